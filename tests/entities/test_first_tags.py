from dataclasses import replace

import numpy as np
import pytest

from spokenstudio.corpus.decision import ENTITIES, UNSTAMPED
from spokenstudio.corpus.editing import actions
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.model import EntityModel
from spokenstudio.entities.task import TASK
from spokenstudio.formats.reading import read_file
from spokenstudio.learning.model_file import read_model, write_model
from spokenstudio.learning.scoring import outcomes
from spokenstudio.tasks import TASKS

KINDS = {"人": "person", "所": "place", "日": "date", "金": "money"}
NEWS = "田中角栄は5月3日にアメリカで40人に会い、9万円を払った"


def train(utterances, kinds=None, start=None):
    return EntityModel.train([utterances], replace(TASK.settings(), kinds=kinds or {}), start=start)


def shown(model, text):
    return {(text[s.start : s.end], s.value) for s in model.suggest([[Utterance(text)]])[0]}


def test_labels_with_a_kind_are_suggested_before_any_tag(tmp_path):
    write_model(train([], KINDS), tmp_path / "m")
    model = read_model(tmp_path / "m", TASKS)
    assert shown(model, NEWS) == {("田中角栄", "人"), ("5月3日", "日"), ("アメリカ", "所"), ("9万円", "金")}
    assert shown(model, "we paid ten dollars on May 3rd") == {("ten dollars", "金"), ("May 3rd", "日")}
    first = model.suggest([[Utterance(NEWS)]])[0][0]
    assert [name for name, _ in model.explain([Utterance(NEWS)], 0, first)] == ["pattern = full_name"]


def test_the_marginals_agree_with_what_is_suggested(tagged):
    model, utterance = train([], KINDS), tagged("[東京|]と大阪へ行く")
    (suggestion,), ((_, _, values, probabilities),) = model.suggest([[utterance]])[0], model.marginals([[utterance]])[0]
    assert np.allclose(probabilities.sum(axis=1), 1)
    assert probabilities[2, values.index("所")] == pytest.approx(suggestion.confidence)
    assert probabilities[[0, 1, 3, 4], 0] == pytest.approx(1)


def test_one_date_brings_dates_and_nothing_else(tagged):
    assert shown(train([tagged("会議は[12月9日|X]に開かれた")]), NEWS) == {("5月3日", "X")}


def test_a_kind_fades_when_people_decide_against_it(tagged):
    countries = ["フランス", "ドイツ", "中国", "イタリア"]
    model = train([tagged(f"{country}へ行く", is_complete=True) for country in countries], KINDS)
    assert {label for _, label in shown(model, NEWS)} == {"人", "日", "金"}


def test_a_tagged_string_is_offered_where_it_recurs_but_not_inside_a_longer_name(tagged):
    model = train([tagged("[落としぶた|TOOL]をして[日本|X]で煮る")])
    assert ("落としぶた", "TOOL") in shown(model, "ここで落としぶたを外す")
    assert ("日本", "X") in shown(model, "日本は暑い")
    assert ("日本", "X") not in shown(model, "日本銀行は言う")


def test_a_string_recurs_at_once_in_a_trained_model_until_it_is_rejected(calls, tagged):
    model, other = train(calls), Utterance("それなら窓口へどうぞ")
    model.update([[tagged("お近くの[窓口|COMPANY]までお越しください")]], [calls[:30]])
    (suggestion,) = model.suggest([[other]])[0]
    assert other.text[suggestion.start : suggestion.end] == "窓口"
    model.update([[actions.reject(other, [suggestion], UNSTAMPED)]], [calls[:30]])
    assert not shown(model, "はい窓口へ行きます")


def test_a_tagged_function_word_is_not_offered_everywhere(tagged):
    assert not shown(train([tagged("it was [about|MONEY] right")]), "tell me about it")


def test_a_model_with_no_tag_learns_from_its_first_edit(tagged):
    model = train([], KINDS)
    model.update([[tagged("[ほうれん草|F]をゆでる")]], [])
    assert shown(model, "京都のほうれん草を買う") == {("京都", "所"), ("ほうれん草", "F")}


def test_a_starting_model_keeps_its_precedents_and_is_left_as_it_is(tagged):
    start = train([tagged("[落としぶた|TOOL]をする")])
    further = train([tagged("[ほうれん草|F]をゆでる")], start=start)
    assert shown(further, "ほうれん草に落としぶたをする") == {("ほうれん草", "F"), ("落としぶた", "TOOL")}
    assert shown(start, "ほうれん草に落としぶたをする") == {("落としぶた", "TOOL")}


def test_confidence_is_near_precision_after_a_few_tags(shared):
    lone, test = (read_file(shared / "data/gsd" / name).utterances for name in ("lone.jsonl.gz", "dev.bio.gz"))
    bare, judged = [[utterance.without_layers([ENTITIES]) for utterance in test[:250]]], []
    for first in range(0, 40, 10):
        found = train(lone[first : first + 10]).suggest(bare)
        judged += [o for pair in zip(test, found, strict=False) for o in outcomes(*pair, ENTITIES) if o.confidence]
    precision = np.mean([outcome.is_right for outcome in judged])
    assert precision > 0.6
    assert np.mean([outcome.confidence for outcome in judged]) == pytest.approx(precision, abs=0.12)
