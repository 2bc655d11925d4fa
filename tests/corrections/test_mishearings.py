from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spokenstudio.corpus.decision import Stamp
from spokenstudio.corpus.editing import actions
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.corrections.model import CorrectionModel
from spokenstudio.corrections.phrases import Comparison, Words
from spokenstudio.corrections.proposals import applied
from spokenstudio.corrections.task import TASK


def offered(model, text, document="call"):
    utterance = Utterance(text, document, "new") if isinstance(text, str) else text
    return [(found.value, found.correction) for found in model.suggest([[utterance]])[0]]


def trained(*utterances, terms=()):
    return CorrectionModel.train([utterances], replace(TASK.settings(), terms=dict.fromkeys(terms, "")))


@pytest.mark.parametrize(
    ("first", "old", "new", "later", "found"),
    [
        ("we met mon row today", "mon row", "Monro", "Is Mon Row hiring?", "Mon Row"),
        ("we run on as you're", "as you're", "Azure", "they left as you're too", "as you're"),
        ("sales at monroe rose", "monroe", "monro", "monroe is growing", "monroe"),
        ("担当の再送と申します", "再送", "齋藤", "では再送さんに代わります", "再送"),
        ("三井済み友の口座です", "済み友", "住友", "昨日済み友に行きました", "済み友"),
        ("斉藤と申します", "斉藤", "齋藤", "斎藤さんはいますか", "斎藤"),
        ("斉藤と申します", "斉藤", "齋藤", "サイトーさんはいますか", "サイトー"),
        ("しおみザカ銀行です", "しおみザカ", "汐見坂", "仕組みザカ銀行の森川です", "仕組みザカ"),
        ("北東電力の社債です", "北東", "北灯", "では北東電力を買います", "北東"),
        ("日の出工業です", "日の出", "陽ノ手", "はい、日の出です", "日の出"),
    ],
)
def test_a_name_corrected_once_is_offered_where_it_recurs(corrected, first, old, new, later, found):
    model = trained(corrected(Utterance(first, "call", "1"), old, new))
    assert offered(model, later) == offered(model, later, "another call") == [(found, new)]
    assert model.suggest([[Utterance(later, "call")]])[0][0].confidence > 0.5


@pytest.mark.parametrize(
    ("first", "old", "new", "later"),
    [
        ("it is in the box", "the", "a", "the end of the day"),
        ("about fifteen percent", "fifteen", "fifty", "fifteen people came"),
        ("our customer are happy", "customer", "customers", "one customer called"),
        ("thanks for coming", "thanks", "Thanks", "many thanks"),
        ("駅に行きます", "に", "へ", "三時に会いましょう"),
        ("日の出工業です", "日の出", "陽ノ手", "その日は晴れでした"),
        ("at Acme today", "Acme", "Acme Corp", "we like Acme Corp"),
    ],
)
def test_other_corrections_do_not_spread(corrected, first, old, new, later):
    assert offered(trained(corrected(Utterance(first, "call", "1"), old, new)), later) == []


def test_an_update_offers_a_name_that_no_arc_has_and_a_rejection_withdraws_it(heard, corrected):
    model = CorrectionModel.draft([], TASK.settings())
    first = corrected(heard("call mon:6/man:4 row now", id="1"), "mon row", "Monro")
    second, third = heard("mon row:7/road:3 called", id="2"), heard("ask mon row", id="3")
    for _ in range(2):  # The same edit met twice counts once.
        model.update([[first, second]], [])
    (found,) = model.suggest([[second]])[0]
    assert (found.value, found.correction) == ("mon row", "Monro")
    assert found.confidence == pytest.approx(trained(first).suggest([[second]])[0][0].confidence)
    kind, weight = model.explain([second], 0, found)[0]
    assert kind == "choices" and weight > 3
    assert offered(model, applied(second, [found])) == []
    model.update([[actions.reject(second, [found], Stamp("ann"))]], [])
    assert offered(model, third) == []


def test_listed_terms_are_offered_for_their_homophones_and_other_spacings():
    model = trained(Utterance("x"), terms=["NetSuite", "髙橋", "Apple"])
    assert offered(model, "we use net suite and an apple") == [("net suite", "NetSuite")]
    assert offered(model, "高橋さんと髙橋さん") == [("高橋", "髙橋")]


def test_neighbours_that_a_correction_cuts_anew_are_not_taken_for_corrected(corrected):
    first = corrected(Utterance("こぶつはこぶつ的である", "call", "1"), "こぶつ", "個物")
    assert first.text == "個物はこぶつ的である"
    assert [(change.heard.text, change.said.text) for change in Comparison(first).changes()] == [("こぶつ", "個物")]
    assert offered(trained(first), "荷物をはこぶ人") == []


@given(st.text("はこぶつ個物的で東京都 ", max_size=25), st.text("はこぶつ個物的で東京都 ", max_size=25))
def test_words_that_are_cut_like_another_text_still_spell_their_own(text, other):
    words = Words(text, "ja", cut_like=Words(other, "ja"))
    assert [text[start:end] for start, end in words.spans] == words.surfaces
    assert "".join(words.surfaces) == "".join(Words(text, "ja").surfaces)
