import json
import random
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from sklearn.linear_model import LogisticRegression

from spokenstudio.corpus.decision import ENTITIES, UNSTAMPED, WORDS, Decision, Stamp, Suggestion
from spokenstudio.corpus.editing import actions
from spokenstudio.corpus.editing.correction import replace_words
from spokenstudio.corpus.language import join_words
from spokenstudio.corpus.network import best_words, make_slot
from spokenstudio.corpus.path import confirm, confirmed_slots, is_checked
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.corrections.branches import Branches
from spokenstudio.corrections.language import LanguageTraining
from spokenstudio.corrections.model import CorrectionModel
from spokenstudio.corrections.proposals import applied, slot_suggestions
from spokenstudio.corrections.ranker import CandidatesBuilder, fit
from spokenstudio.corrections.task import TASK
from spokenstudio.learning.model_file import read_model, write_model
from spokenstudio.lm.stream import Stream
from spokenstudio.review.likely_errors import likely_errors
from spokenstudio.tasks import TASKS

ANN = Stamp("ann")


def reference(utterance, text):
    return confirm(replace(utterance, text=text), 0, len(text), UNSTAMPED)


def changes(model, utterance):
    return [(found.value, found.correction) for found in model.suggest([[utterance]])[0]]


def test_the_ranker_agrees_with_scikit_learn_on_two_candidates():
    random_ = np.random.default_rng(0)
    values = random_.normal(size=(300, 3))
    targets = (values @ [1.5, -1, 0.4] + random_.logistic(size=300) > 0).astype(int)
    builder = CandidatesBuilder()
    for row in values:
        builder.add_group([(), zip("abc", row, strict=True)])
    found = fit(builder.build(), targets, {}, lambda _: 2.0)
    judge = LogisticRegression(C=4, fit_intercept=False, tol=1e-8).fit(values, targets)
    assert [found[name] for name in "abc"] == pytest.approx(judge.coef_[0], abs=0.01)


def test_branches_score_an_arc_as_its_whole_sentence_would():
    chance = random.Random(1)
    text = [Utterance(" ".join(chance.choices("abcde", k=9))) for _ in range(200)]
    model = LanguageTraining([text], [0], TASK.settings()).whole.model
    slots = [[("a",), ("b", "c"), ()], [(), ("d",)], [("e",)], [("c",), ("a",)], [("b",), ()]]

    def logs(branches):
        stream = Stream(branches.numbers(model.vocabulary.numbers.get), branches.previous)
        return np.log(np.where(branches.previous < 0, 1, model.mixture.probabilities(stream)))

    def whole(at, keys):
        path = [keys if number == at else slot[0] for number, slot in enumerate(slots)]
        return logs(Branches.of([[[word] for word in path]], [path])).sum()

    tree = Branches.of([slots], [[slot[0] for slot in slots]])
    expected = [whole(at, keys) - whole(0, ("a",)) for at, slot in enumerate(slots) for keys in slot]
    assert tree.gains(logs(tree)) == pytest.approx(expected, abs=1e-5)


def test_confidence_matches_how_often_an_alternative_was_right(heard):
    utterances = [
        reference(heard("the plant:6/plan:4 works", id=str(n)), f"the {'plant' if n % 4 == 0 else 'plan'} works")
        for n in range(200)
    ]
    model = CorrectionModel.train([utterances], TASK.settings())
    (found,) = model.suggest([[heard("the plant:6/plan:4 works"), *utterances[:30]]])[0]
    assert (found.correction, found.confidence) == ("plan", pytest.approx(0.75, abs=0.1))
    figures = model.evaluate([utterances])
    assert (figures["recogniser_word_error"], figures["word_error"]) == pytest.approx((0.75 / 3, 0.25 / 3))


def test_correcting_only_the_wrong_words_does_not_make_all_look_wrong(heard, corrected):
    utterances = [corrected(heard(f"see a{n}x:7/b{n}x:3 now", id=str(n)), f"a{n}x", f"b{n}x") for n in range(100)]
    model = CorrectionModel.train([utterances], TASK.settings())
    assert changes(model, heard("a big:6/pig:4 deal")) == []


def test_unconfirmed_words_are_no_training_targets(heard):
    passed_over = [heard("the plant:6/plan:4 works", id=str(n)) for n in range(50)]
    assert CorrectionModel.train([passed_over], TASK.settings()).slot_weights == (
        CorrectionModel.draft([], TASK.settings()).slot_weights
    )


def test_a_language_model_that_only_remembers_its_references_is_not_trusted(heard):
    chance, words = random.Random(0), [f"w{n}x" for n in range(40)]
    utterances = []
    for n in range(150):
        pairs = [chance.sample(words, 2) for _ in range(6)]
        slots = " ".join(f"{a}:51/{b}:49" for a, b in pairs)
        utterances.append(reference(heard(slots, id=str(n)), " ".join(map(chance.choice, pairs))))
    model = CorrectionModel.train([utterances], TASK.settings())
    assert model.language.model is not None
    assert model.slot_weights["language model: in context"] < 0.1


def test_a_word_of_a_held_out_fold_is_unknown_even_with_a_base(write):
    settings = TASK.settings(given={"base": str(write("base.txt", "we sell boats"))})
    training = LanguageTraining([[Utterance("we sell tyres")], [Utterance("we sell cars")]], [0, 1], settings)
    branches = Branches.of([[[("tyres",), ("cars",), ("boats",)]]], [[("tyres",)]])
    assert training.without(0).columns(branches, [])["language model: best word unknown"].tolist() == [1, 0, 0]


@pytest.mark.parametrize("option", ["base", "collection"])
def test_written_text_tips_a_close_call_and_is_kept_in_the_model(heard, write, tmp_path, option):
    articles = ["the striker scored a late goal in the football match", "miners dig coal from the deep pit"] * 3
    path = write(
        "articles.jsonl", "\n".join(json.dumps({"document": str(n), "text": t}) for n, t in enumerate(articles))
    )
    utterance = heard("the striker scored a late coal:52/goal:48 in the match")
    assert changes(CorrectionModel.train([[utterance]], TASK.settings()), utterance) == []
    write_model(CorrectionModel.train([[utterance]], TASK.settings(given={option: str(path)})), tmp_path / "model")
    path.unlink()
    model = read_model(tmp_path / "model", TASKS)
    (found,) = model.suggest([[utterance]])[0]
    assert found.correction == "goal"
    assert model.explain([utterance], 0, found)[0][0] == {"base": "language model", "collection": "topic"}[option]


def test_words_nearby_count_only_within_their_topic(heard):
    model, close = CorrectionModel.draft([], TASK.settings()), heard("the coal:52/goal:48 stood")
    before = [heard("what a goal"), heard("the goal stood")]
    assert [found.correction for found in model.suggest([[*before, close]])[2]] == ["goal"]
    assert model.suggest([[*before, close.with_decisions([Decision("topics", 0, 0, "yes")])]])[2] == []


def test_confirmed_words_are_never_changed(heard, corrected):
    settings = replace(TASK.settings(), terms={"acme": ""})
    model = CorrectionModel.train([[corrected(heard("mon row called"), "mon row", "Monro")]], settings)
    utterance = heard("pay acne:6/acme:4 and mon row", id="2")
    found = model.suggest([[utterance]])[0]
    assert changes(model, utterance) == [("acne", "acme"), ("mon row", "Monro")]
    for start, end, left in ((4, 8, ["Monro"]), (17, 20, ["acme"]), (0, 20, [])):
        confirmed = confirm(utterance, start, end, ANN)
        assert [new for _, new in changes(model, confirmed)] == left
        assert [s.correction for s in actions.acceptable(confirmed, found)] == left


@pytest.mark.parametrize(
    ("slots", "language", "right", "wording", "text"),
    [
        ("pay the:6/_:4 bill", "en", {1}, ("the", ""), "pay bill"),
        ("uh:6/_:4 pay", "en", {0}, ("uh", ""), "pay"),
        ("pay _:6/the:4 bill", "en", {1}, ("pay", "pay the"), "pay the bill"),
        ("_:6/do:4 pay", "en", {0}, ("pay", "do pay"), "do pay"),
        ("one:6/_:4 percent:6/1%:4 up", "en", {0, 1}, ("one percent", "1%"), "1% up"),
        ("公園 _:6/へ:4 行く", "ja", {1}, ("公園", "公園へ"), "公園へ行く"),
    ],
)
def test_every_shape_of_change_can_be_accepted_rejected_and_applied(heard, slots, language, right, wording, text):
    utterance = heard(slots, language)
    (found,) = slot_suggestions(utterance, dict.fromkeys(right, (0.1, 0.8, 0.1)))
    assert (found.value, found.correction) == wording
    accepted, rejected = (answer(utterance, [found], ANN) for answer in (actions.accept, actions.reject))
    assert (accepted.text, rejected.text) == (text, utterance.text)
    assert right <= set(confirmed_slots(accepted)) & set(confirmed_slots(rejected))
    made = applied(utterance, [found])
    assert (made.text, made.decisions, made.network) == (text, (), utterance.network)
    assert made.text[slice(*made.suggestions[0].span)] == found.correction


def test_applying_moves_decisions_and_deletes_no_marked_words(heard):
    utterance = confirm(heard("mon row and uh bob pay"), 19, 22, ANN)
    utterance = utterance.with_decisions([*utterance.decisions, Decision(ENTITIES, 15, 18, "PERSON")])
    wanted = [(0, 7, "Monro", 0.9), (8, 11, "or", 0.4), (12, 14, "", 0.9), (15, 18, "", 0.9)]
    made = applied(utterance, [Suggestion(WORDS, a, b, utterance.text[a:b], p, new) for a, b, new, p in wanted])
    assert made.text == "Monro and bob pay"
    assert [made.text[d.start : d.end] for d in made.decisions] == ["bob", "pay"]
    assert [(s.value, s.span) for s in made.suggestions] == [("mon row", (0, 5)), ("uh", (9, 9))]


def test_likely_errors_are_ranked_before_any_correction_and_pass_over_punctuation(heard):
    passage = [heard("Yes,:5/yes:5 we sell:7/sail:3 boats:4/votes:3/coats:3"), heard("so _:51/far:49 good:97/could:3")]
    found = likely_errors(CorrectionModel.draft([], TASK.settings()), [passage], 10)
    assert [(finding.row, finding.text) for finding in found] == [(0, "boats"), (1, ""), (0, "sell")]


def test_reopening_keeps_only_the_corrections_confirmed(heard, corrected):
    utterance = corrected(heard("pay acne:6/acme:4 now"), "acne", "acme")
    reopened = actions.reopen_words(confirm(utterance, 0, 12, ANN))
    assert (is_checked(reopened), reopened.decisions) == (False, utterance.decisions)
    assert confirmed_slots(actions.unconfirm(confirm(utterance, 0, 12, ANN), 9, 12)) == [0, 1]


@pytest.mark.parametrize("seed", range(12))
def test_odd_networks_and_edits_never_lose_a_confirmed_word(seed):
    chance = random.Random(seed)
    language = chance.choice(["en", "ja"])
    words = ["", "", "Acme", "acme,", "a b", ".", "斉藤", "さいとう", "ｶﾞ", "👍🏽", "<s>", "1,000", "uh", "-", "の"]
    utterances = []
    for number in range(8):
        slots = [[(word, chance.random()) for word in chance.sample(words, 2)] for _ in range(chance.randrange(6))]
        network = tuple(make_slot(slot, confidence=chance.choice([None, 0, 0.5])) for slot in slots)
        utterance = Utterance(join_words(best_words(network), language)[0], "a", str(number), language, network=network)
        for _ in range(chance.randrange(3)):
            span = chance.choice(word_spans(utterance) or [(0, 0)])
            utterance = replace_words(utterance, *span, chance.choice(words), ANN)[0]
        utterances.append(reference(utterance, utterance.text) if number < 2 else utterance)
    model = CorrectionModel.train([utterances], replace(TASK.settings(), terms={"齋藤": "", "ACME Inc.": "", "…": ""}))
    likely_errors(model, [utterances], 5)
    for index, (utterance, found) in enumerate(zip(utterances, model.suggest([utterances]), strict=True)):
        confirmed = Counter(
            utterance.text[slice(*mark.span)] for mark in utterance.marks(WORDS) if mark.start < mark.end
        )
        for changed in (applied(utterance, found), actions.accept(utterance, found, ANN)):
            assert confirmed <= Counter(changed.text[slice(*mark.span)] for mark in changed.marks(WORDS))
        made = applied(utterance, found)
        assert all(made.text[slice(*change.span)] == change.correction for change in made.suggestions)
        assert all(model.explain(utterances, index, suggestion) for suggestion in found)
