import pytest
from hypothesis import given
from hypothesis import strategies as st

from spokenstudio.corpus.decision import NO, Decision
from spokenstudio.corpus.editing.deletion import Deletion
from spokenstudio.corpus.editing.punctuation import punctuation_to_sentences
from spokenstudio.corpus.network import make_slot
from spokenstudio.corpus.path import has_reference
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions


@pytest.mark.parametrize(
    ("punctuated", "expected"),
    [
        ("はい、そうです。本当？！では", "はいそうです|本当|では"),
        ("気温は3.5度、１，０００円です．", "気温は3.5度１，０００円です|"),
        ("「行く。」と言った。「はい。」次へ…", "行くと言った|はい|次へ"),
        ("3、4個のコーヒー・カップ。", "3 4個のコーヒー・カップ|"),
        ("Mr. Lee paid $3.50, didn't he? Yes.", "Mr. Lee paid $3.50 didn't he| Yes|"),
        (
            "J. Doe of the U.S. Army left at 9:30 p.m. Then rain.",
            "J. Doe of the U.S. Army left at 9:30 p.m| Then rain|",
        ),
        ('"Why?" she asked... and went—fast . See a.com.', "Why she asked and went fast| See a.com|"),
    ],
)
def test_punctuation_becomes_sentence_ends(punctuated, expected):
    bare = punctuation_to_sentences(Utterance(punctuated))
    text = bare.text
    for mark in reversed(bare.positives("sentence")):
        text = f"{text[: mark.start]}|{text[mark.start :]}"
    assert (text, bare.is_complete("sentence")) == (expected, True)


def test_other_decisions_move_and_a_persons_no_holds():
    decisions = [Decision("entities", 1, 3, "LOC"), Decision("bunsetsu", 6, 6, "yes"), Decision("sentence", 6, 6, NO)]
    tokens = ((0, 1), (1, 3), (3, 4), (4, 5), (5, 6), (6, 8))
    bare = punctuation_to_sentences(Utterance("「京都」へ。行く", tokens=tokens).with_decisions(decisions))
    assert (bare.text, bare.tokens) == ("京都へ行く", ((0, 2), (2, 3), (3, 5)))
    assert [d[:4] for d in bare.decisions if d.end] == [
        ("bunsetsu", 3, 3, "yes"),
        ("entities", 0, 2, "LOC"),
        ("sentence", 3, 3, NO),
    ]


def test_a_recognisers_text_does_not_turn_into_a_reference():
    network = tuple(make_slot([(word, 1.0)]) for word in ("yes,", "go", "."))
    bare = punctuation_to_sentences(Utterance("yes, go.", network=network))
    assert ([slot.best.word for slot in bare.network], has_reference(bare)) == (["yes", "go"], False)


def test_an_unpunctuated_document_stays_unknown(write):
    reading = read_file(write("a.txt", "はい、そうです\nでは"), ReadOptions(punctuation_to_sentences=True))
    assert not any(utterance.decisions for utterance in reading.utterances) and reading.notes


@given(st.text("abc ,", min_size=1, max_size=12), st.integers(0, 12), st.integers(1, 12))
def test_a_span_keeps_exactly_its_undeleted_letters(text, place, size):
    start = place % len(text)
    end = min(start + size, len(text))
    deletion = Deletion(text, [(at, at + 1) for at, character in enumerate(text) if character == ","])
    left, right = deletion.span(start, end) or (0, 0)
    assert deletion.target[left:right].replace(" ", "") == text[start:end].replace(",", "").replace(" ", "")
    assert deletion.target.split() == text.replace(",", "").split()
