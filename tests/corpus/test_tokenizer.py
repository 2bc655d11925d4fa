from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spokenstudio.corpus.folding import fold, fold_with_spans
from spokenstudio.corpus.language import detect_language, join_words
from spokenstudio.corpus.tokenizer import analyse, character_edges, word_spans, words_of
from spokenstudio.corpus.utterance import Utterance

CLUSTERS = [
    *("𠮷", "😀", "👨‍👩‍👧", "👍🏽", "🇯🇵", "か\u3099", "e\u0301", "葛\U000e0100", "ｶﾞ", "㍿", "…", "ﷺ", "1️⃣"),
    "🏴\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f",
]
PIECES = [*CLUSTERS, "東京都", "に行く", "New York", "don't", "3.5", " ", "  ", "\u3000", "\r\n", "。", "ーー", "\0"]
texts = st.lists(st.sampled_from(PIECES), max_size=12).map("".join)
languages = st.sampled_from(["ja", "en"])


def check_cover(text, words):
    assert all(text[word.start : word.end] == word.entry.surface != "" for word in words)
    assert all(before.end <= after.start for before, after in pairwise(words))
    assert "".join(word.entry.surface for word in words) == "".join(text.split())


@given(texts, languages)
def test_words_cover_the_text_and_keep_characters_whole(text, language):
    words = analyse(text, language)
    check_cover(text, words)
    assert {edge for word in words for edge in word[:2]} <= set(character_edges(text))
    assert word_spans(Utterance(text, language=language)) == [word[:2] for word in words]


@given(st.text(st.characters(codec="utf-8") | st.sampled_from(" \u0301\x1cあa"), max_size=20), languages)
def test_any_text_is_covered(text, language):
    check_cover(text, analyse(text, language))


def test_offsets_count_code_points():
    assert (4, 6) in word_spans(Utterance("𠮷田は😀東京へ"))


@pytest.mark.parametrize("piece", ["東京へ行きました。", "あ", "𠮷", "ﷺ", "か\u3099き"])
def test_twenty_thousand_characters(piece):
    text = "の" + piece * (20_000 // len(piece))
    check_cover(text, analyse(text, "ja"))


@given(texts, languages, st.sets(st.integers(0, 30), max_size=4))
def test_cuts_add_edges_and_nothing_else(text, language, cuts):
    utterance = Utterance(text, language=language)
    spans, words = word_spans(utterance), words_of(utterance, cuts)
    check_cover(text, words)
    inside = {cut for cut in cuts if any(start < cut < end for start, end in spans)}
    assert {word.start for word in words} == {start for start, _ in spans} | inside


def test_given_tokens_replace_the_dictionary():
    words = words_of(Utterance("訪日した", tokens=((0, 1), (1, 2), (2, 4))))
    assert [word.entry.surface for word in words] == ["訪", "日", "した"]


@pytest.mark.parametrize(
    ("text", "language"),
    [("IBMのThinkPad", "ja"), ("ｶﾀｶﾅ", "ja"), ("", "en"), ("we met in the city of 京都 late last year", "en")],
)
def test_language(text, language):
    assert detect_language(text) == language


def test_joining_words():
    assert join_words(["New", "York", "へ", "", "行く"], "ja")[0] == "New Yorkへ行く"
    assert join_words(["to", "", "go"], "en") == ("to go", [(0, 2), (2, 2), (3, 5)])


@given(texts)
def test_folding_knows_where_each_character_came_from(text):
    folded, places = fold_with_spans(text)
    assert folded == fold(text)
    assert all(character in fold(text[start:end]) for character, (start, end) in zip(folded, places, strict=True))
