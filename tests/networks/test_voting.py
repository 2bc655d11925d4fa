import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spokenstudio.corpus.network import Hypothesis, best_words
from spokenstudio.networks.multiple_alignment import align
from spokenstudio.networks.pruning import pruned
from spokenstudio.networks.voting import best_text, network_of
from spokenstudio.networks.word_times import TimedWord, carry_times

SCORES = st.none() | st.floats(-1e4, 1e4)
ENGLISH = st.lists(st.sampled_from(["a", "A,", "the", "cat", "cats", "sat", "on"]), max_size=7).map(" ".join)
PIECES = ["お", "待ち", "持ち", "いただいて", "た", "3", "円", "IBM", "i", " ", "か\u3099", "𠮷"]
JAPANESE = st.lists(st.sampled_from(PIECES), max_size=7).map("".join)


def unscored(*texts, language="en"):
    return network_of([Hypothesis(text) for text in texts], language)


def is_path(network, text, glue):
    rests = {"".join(word + glue for word in text.split())}
    for slot in network:
        words = ["".join(word + glue for word in arc.word.split()) for arc in slot.arcs if arc.posterior > 0]
        rests = {rest[len(word) :] for rest in rests for word in words if rest.startswith(word)}
    return "" in rests


@pytest.mark.parametrize(("language", "texts", "glue"), [("en", ENGLISH, " "), ("ja", JAPANESE, "")])
@given(data=st.data())
def test_every_hypothesis_is_a_path_and_every_slot_sums_to_one(language, texts, glue, data):
    hypotheses = data.draw(st.lists(st.builds(Hypothesis, texts, SCORES), min_size=1, max_size=6))
    network = network_of(hypotheses, language)
    assert all(is_path(network, hypothesis.text, glue) for hypothesis in hypotheses)
    for slot in network:
        assert sum(arc.posterior for arc in slot.arcs) == pytest.approx(1)
        assert any(arc.word for arc in slot.arcs)
    assert best_words(pruned(network, 0.3)) == best_words(network)


def test_one_hypothesis_gives_certain_slots():
    assert [slot.arcs for slot in unscored("good day")] == [(("good", 1),), (("day", 1),)]
    assert [slot.arcs for slot in unscored("雨です", language="ja")] == [(("雨", 1),), (("です", 1),)]


def test_scores_become_posteriors():
    hypotheses = [Hypothesis(text, math.log(p) - 900) for text, p in (("a b", 0.5), ("a c", 0.3), ("d c", 0.2))]
    first, second = network_of(hypotheses, "en")
    assert dict(first.arcs) == pytest.approx({"a": 0.8, "d": 0.2})
    assert dict(second.arcs) == pytest.approx({"b": 0.5, "c": 0.5})
    assert dict(network_of(hypotheses, "en", scale=2)[0].arcs)["d"] == pytest.approx(0.04 / 0.38)


@pytest.mark.parametrize(
    ("texts", "best"),
    [
        (["x b c", "a y c", "a b z"], "a b c"),
        (["a very b", "a c"], "a very b"),
        (["", "a b", "", "a c"], "a b"),
        (["yellow there", "Hello, there", "hello there"], "Hello, there"),
    ],
)
def test_votes(texts, best):
    assert " ".join(best_words(unscored(*texts))) == best


def test_alternative_insertions_share_a_slot():
    assert [[arc.word for arc in slot.arcs] for slot in unscored("a z", "a five z", "a two z")][1:] == [
        ["", "five", "two"],
        ["z"],
    ]


def test_japanese_slots_are_whole_words():
    network = unscored("この色はとても綺麗です", "この色はとてもきれいです", "この色がとてもきれいです", language="ja")
    words = [[arc.word for arc in slot.arcs] for slot in network]
    assert words == [["この"], ["色"], ["は", "が"], ["とても"], ["きれい", "綺麗"], ["です"]]


def test_japanese_characters_vote_for_a_dictionary_word_that_nobody_has_whole():
    network = unscored("パスケットです", "バスゲットです", "バスケッドです", language="ja")
    assert best_text(network, "ja") == "バスケットです"


@pytest.mark.parametrize("scores", [[None] * 3, [math.log(0.4), math.log(0.3), math.log(0.3)]])
@pytest.mark.parametrize(
    "texts", [("意思", "医師", "技師"), ("その意思です", "その医師です", "その技師です"), ("旧友", "給油", "給与")]
)
def test_characters_do_not_vote_for_what_is_no_word(texts, scores):
    network = network_of(list(map(Hypothesis, texts, scores)), "ja")
    assert best_text(network, "ja") == texts[0]
    assert all(any(arc.word in text for text in texts) for slot in network for arc in slot.arcs)


def test_a_long_flat_list_invents_no_word_either():
    texts = ["意思", *(first + "師" for first in "医技教講漁牧恩絵薬導法禅軍庭猟技老祖仏楽占")]
    network = network_of([Hypothesis(text, -rank / 100) for rank, text in enumerate(texts)], "ja")
    assert best_text(network, "ja") in texts


def test_latin_words_in_japanese_keep_their_spaces():
    network = unscored("New Yorkへ行く", "New Yolkへ行く", "Now Yorkへ行く", language="ja")
    assert best_text(network, "ja") == "New Yorkへ行く"


def test_long_sequences_that_share_nothing_are_still_aligned():
    chance = random.Random(0)
    sequences = [[f"{own}{chance.randrange(50)}" for _ in range(700 + own)] for own in range(3)]
    assert [[unit for unit in row if unit] for row in zip(*align(sequences), strict=True)] == sequences


def test_times_are_carried_to_other_cuts():
    heard = [TimedWord("天", 1.0, 1.2, 0.9), TimedWord("気です", 1.2, 1.8, 0.5)]
    assert carry_times(["天気", "", "です"], heard) == [("天気", 1.0, 1.4, 0.5), TimedWord(""), ("です", 1.4, 1.8, 0.5)]
