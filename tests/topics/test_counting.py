from dataclasses import replace

import pytest

from spokenstudio.corpus.decision import FILLERS, Decision
from spokenstudio.corpus.network import make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.topics.counting import content_words


def test_english_loses_stop_words_numbers_and_case():
    assert content_words(Utterance("Um, the Budget's fine, but we don’t like budget cuts of 20.")) == {
        "budget": 2,
        "cuts": 1,
    }


def test_japanese_is_counted_in_dictionary_forms():
    assert content_words(Utterance("えー、野菜を三個食べたことがあります。")) == {"野菜": 1, "食べる": 1}


def test_a_marked_fragment_is_not_counted():
    assert content_words(Utterance("bud budget", decisions=(Decision(FILLERS, 0, 3, "fragment"),))) == {"budget": 1}


def test_a_network_gives_expected_counts_until_it_is_corrected():
    network = (make_slot([("tax", 0.7), ("tacks", 0.2), ("", 0.1)]), make_slot([("the", 0.6), ("tax", 0.4)]))
    heard = Utterance("tax the", network=network)
    assert content_words(heard) == pytest.approx({"tax": 1.1, "tacks": 0.2})
    assert content_words(replace(heard, text="taxi", original="tax the")) == {"taxi": 1}
