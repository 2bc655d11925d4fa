"""Cutting text into words: Japanese by Sudachi's shortest units, English at spaces and punctuation."""

import threading
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import regex

from spokenstudio.corpus.decision import Span
from spokenstudio.corpus.language import JAPANESE, detect_language
from spokenstudio.corpus.utterance import Utterance

# Sudachi refuses 49,149 bytes a call, and 65,535 once normalised, which can make one character eighteen.
_CHUNK_CHARACTERS = 1800
_CHUNK_END = regex.compile(r"(?r)[。！？、\s]")
_ENGLISH_WORD = regex.compile(
    r"[\p{L}\p{N}\p{M}]+(?:(?:['’](?=\p{L})|(?<=\d)[.,](?=\d))[\p{L}\p{N}\p{M}]+)*"
    r"|(?![\s\x1c-\x1f])\X"  # Blank to str.isspace, though not to \s.
)
_JOINS_ITS_NEIGHBOUR = regex.compile(r"[\p{M}\p{Grapheme_Extend}\u200d\p{Emoji_Modifier}\p{Regional_Indicator}]")
_NEEDS_CARE = regex.compile(rf"[\s\x1c-\x1f]|{_JOINS_ITS_NEIGHBOUR.pattern}")
_CHARACTER = regex.compile(r"\X")
_NO_POS = ("*",) * 6
_per_thread = threading.local()


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    """What the dictionary says of a word. Shared between occurrences, so it makes a cheap cache key."""

    surface: str
    pos: tuple[str, ...]  # Four levels of part of speech, inflection type, inflected form; all "*" in English.
    lemma: str  # Dictionary form; lower case in English.
    reading: str = ""  # Katakana.
    is_unknown: bool = False


class Word(NamedTuple):
    start: int
    end: int
    entry: Entry
    unit: Entry  # Sudachi's longest unit around the word.
    position: str  # In that unit: S(ingle), B(eginning), M(iddle) or E(nd).


_entry = lru_cache(maxsize=100_000)(Entry)


def language_of(utterance: Utterance) -> str:
    return utterance.language or detect_language(utterance.text)


def analyse(text: str, language: str) -> list[Word]:
    """The words of a text. White space belongs to no word."""
    if language != JAPANESE:
        return [_english_word(match.start(), match.end(), match.group()) for match in _ENGLISH_WORD.finditer(text)]
    words = [word for offset, chunk in _chunks(text) for word in _japanese_words(chunk, offset)]
    if not _JOINS_ITS_NEIGHBOUR.search(text):
        return words
    edges = set(character_edges(text))
    spans: list[Span] = []
    for word in words:
        joined = spans and word.start not in edges and word.start == spans[-1][1]
        spans.append((spans.pop()[0] if joined else word.start, word.end))
    return recut(text, words, spans, language)


def words_of(utterance: Utterance, cuts: Iterable[int] = ()) -> list[Word]:
    """The utterance's words, by its own `tokens` if it has any, and split further at each offset in `cuts`."""
    language = language_of(utterance)
    words = analyse(utterance.text, language)
    natural = [(word.start, word.end) for word in words]
    spans = split_spans(natural if utterance.tokens is None else utterance.tokens, cuts)
    return words if spans == natural else recut(utterance.text, words, spans, language)


def word_spans(utterance: Utterance) -> list[Span]:
    """Where the words are; cheaper than `words_of` for those who need no dictionary."""
    if utterance.tokens is not None:
        return list(utterance.tokens)
    if language_of(utterance) != JAPANESE:
        return [match.span() for match in _ENGLISH_WORD.finditer(utterance.text)]
    if len(utterance.text) > _CHUNK_CHARACTERS or _NEEDS_CARE.search(utterance.text):
        return [(word.start, word.end) for word in analyse(utterance.text, JAPANESE)]
    edges = [0, *(morpheme.end() for morpheme in _tokenizer("A").tokenize(utterance.text))]
    return [(start, end) for start, end in pairwise(edges) if start < end]


def split_spans(spans: Sequence[Span], cuts: Iterable[int]) -> list[Span]:
    inner = sorted(set(cuts))
    if not inner:
        return list(spans)
    pieces: list[Span] = []
    for start, end in spans:
        pieces += pairwise([start, *inner[bisect_right(inner, start) : bisect_right(inner, end - 1)], end])
    return pieces


def recut(text: str, words: Sequence[Word], spans: Iterable[Span], language: str) -> list[Word]:
    """The words for other spans than the tokenizer's.

    One that the dictionary did not find takes after the word in which it starts.
    """
    if language != JAPANESE or not words:
        return [_english_word(start, end, text[start:end]) for start, end in spans]
    starts = [word.start for word in words]
    result = []
    for start, end in spans:
        word = words[max(bisect_right(starts, start) - 1, 0)]
        if (word.start, word.end) != (start, end):
            surface = text[start:end]
            word = Word(start, end, _entry(surface, word.entry.pos, surface, "", True), word.unit, word.position)
        result.append(word)
    return result


def character_edges(text: str) -> list[int]:
    """Offsets between characters as a reader sees them: a combining mark stays with its base."""
    return [0, *(match.end() for match in _CHARACTER.finditer(text))]


def _english_word(start: int, end: int, surface: str) -> Word:
    entry = _entry(surface, _NO_POS, surface.lower())
    return Word(start, end, entry, entry, "S")


def _chunks(text: str) -> Iterator[tuple[int, str]]:
    start = 0
    while len(text) - start > _CHUNK_CHARACTERS:
        pause = _CHUNK_END.search(text, start, start + _CHUNK_CHARACTERS)
        end = pause.end() if pause else start + _CHUNK_CHARACTERS
        yield start, text[start:end]
        start = end
    yield start, text[start:]


def _japanese_words(text: str, offset: int) -> Iterator[Word]:
    for morpheme in _tokenizer("C").tokenize(text):
        unit = _entry_of(morpheme)
        # Not add_single=True: SudachiPy 0.7.0 panics on the morphemes that it then returns.
        parts = morpheme.split("A", add_single=False) if len(unit.surface) > 1 else ()
        if len(parts) < 2:
            yield from _unspaced(offset + morpheme.begin(), unit, unit, "S")
            continue
        for index, part in enumerate(parts):
            position = "B" if index == 0 else "E" if index == len(parts) - 1 else "M"
            yield from _unspaced(offset + part.begin(), _entry_of(part), unit, position)


def _unspaced(start: int, entry: Entry, unit: Entry, position: str) -> list[Word]:
    """The words of a dictionary entry: none for a blank, and several for one such as "New York"."""
    pieces = entry.surface.split()
    if pieces == [entry.surface]:
        return [Word(start, start + len(entry.surface), entry, unit, position)]
    words = []
    end = 0
    for piece in pieces:
        begin = entry.surface.index(piece, end)
        end = begin + len(piece)
        words.append(Word(start + begin, start + end, _entry(piece, entry.pos, piece), unit, position))
    return words


def _entry_of(morpheme: Any) -> Entry:
    return _entry(
        morpheme.surface(),
        morpheme.part_of_speech(),
        morpheme.dictionary_form(),
        morpheme.reading_form(),
        morpheme.is_oov(),
    )


def _tokenizer(mode: str) -> Any:
    """This thread's Sudachi tokenizer, since one cannot be shared."""
    if not hasattr(_per_thread, mode):
        setattr(_per_thread, mode, _dictionary().tokenizer(mode))
    return getattr(_per_thread, mode)


@cache
def _dictionary() -> Any:
    from sudachipy import Dictionary

    return Dictionary()


def spoken_words(text: str, language: str) -> list[str]:
    """Words as recognisers count them: English at spaces, Japanese by the tokenizer."""
    return [text[word.start : word.end] for word in analyse(text, JAPANESE)] if language == JAPANESE else text.split()
