"""What learners know of a word: its spelling, what the dictionary says, and the run of nouns it stands in."""

import unicodedata
from collections import OrderedDict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from spokenstudio.corpus.tokenizer import Entry, Word, words_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.learning.features import ABSENT, Table, Values, code

_OF_ENTRY = (
    *("word", "lower", "lemma", "shape", "first1", "first2", "first3", "last1", "last2", "last3", "size"),
    *("pos1", "pos2", "pos", "inflection", "form", "unknown"),
)
_OF_UNIT = ("unit", "unit_pos", "unit_last")
_OF_RUN = ("run_last", "run_place", "run_first_pos", "run_after", "run_last_pos")
ATTRIBUTES = (*_OF_ENTRY, *_OF_UNIT, *_OF_RUN)

_REMEMBERED_WORDS, _OVERHEAD_WORDS = 250_000, 3
_NOUN_LIKE = ("名詞", "接頭辞", "接尾辞", "記号")


class _Run(NamedTuple):
    first: Entry
    last: Entry
    after: str
    position: str


class Described(NamedTuple):
    words: list[Word]
    table: Table  # A row for each word, a column for each of ATTRIBUTES.


def describe(utterance: Utterance, cuts: Iterable[int] = ()) -> Described:
    """The utterance's words, split at `cuts`. Remembered, since training meets the same utterances again."""
    plain = memory.described(utterance, ())
    inner = set(cuts).difference(*zip(*(word[:2] for word in plain.words), strict=True))
    return memory.described(utterance, tuple(sorted(inner))) if inner else plain


def attribute_table(words: Sequence[Word]) -> Table:
    rows = [
        _entry_codes(word.entry) + _unit_codes(word.unit, word.position) + _run_codes(run)
        for word, run in zip(words, _noun_runs(words), strict=True)
    ]
    return np.array(rows, np.uint32).reshape(-1, len(ATTRIBUTES))


def attribute_values(words: Sequence[Word]) -> list[Values]:
    """What `attribute_table` holds, as text for people."""
    return [
        _entry_values(word.entry) + _unit_values(word.unit, word.position) + _run_values(run)
        for word, run in zip(words, _noun_runs(words), strict=True)
    ]


@lru_cache(maxsize=20_000)
def character_type(character: str) -> str:
    """K(anji), H(iragana), T (katakana), D(igit), N (kanji numeral), A and a (Latin), or S(ymbol)."""
    if character in "〇一二三四五六七八九十百千万億兆":
        return "N"
    if character.isdigit():
        return "D"
    name = unicodedata.name(character, "")
    if "KATAKANA" in name and "DOT" not in name:
        return "T"
    if name.startswith("HIRAGANA"):
        return "H"
    if name.startswith("CJK") or character == "々":
        return "K"
    return "A" if character.isupper() else "a" if character.isalpha() else "S"


def _entry_values(entry: Entry) -> Values:
    surface = entry.surface
    lower = unicodedata.normalize("NFKC", surface).lower()
    shape = "".join(kind for kind, _ in groupby(map(character_type, surface)))
    spelling = (surface, lower, entry.lemma, shape, lower[:1], lower[:2], lower[:3], lower[-1:], lower[-2:], lower[-3:])
    size = f"{shape}{min(len(surface), 6)}"
    if entry.pos[0] == "*":
        return (*spelling, size, *[None] * 6)
    levels = ("-".join(part for part in entry.pos[:depth] if part != "*") for depth in (1, 2, 4))
    return (*spelling, size, *levels, entry.pos[4], entry.pos[5], shape if entry.is_unknown else None)


def _unit_values(unit: Entry, position: str) -> Values:
    if unit.pos[0] == "*":
        return (None,) * len(_OF_UNIT)
    tag = f"{'-'.join(part for part in unit.pos[:4] if part != '*')} {position}"
    return (
        (None, tag, None) if position == "S" else (f"{unit.surface} {position}", tag, f"{unit.surface[-1:]} {position}")
    )


def _run_values(run: _Run | None) -> Values:
    if run is None:
        return (None,) * len(_OF_RUN)
    return (run.last.surface, run.position, "-".join(run.first.pos[:4]), run.after, "-".join(run.last.pos[:4]))


def _codes(values: Values) -> tuple[int, ...]:
    return tuple(ABSENT if value is None else code(value) for value in values)


@lru_cache(maxsize=100_000)
def _entry_codes(entry: Entry) -> tuple[int, ...]:
    return _codes(_entry_values(entry))


@lru_cache(maxsize=100_000)
def _unit_codes(unit: Entry, position: str) -> tuple[int, ...]:
    return _codes(_unit_values(unit, position))


@lru_cache(maxsize=20_000)
def _run_codes(run: _Run | None) -> tuple[int, ...]:
    return _codes(_run_values(run))


class _Memory:
    """The latest descriptions, bounded by their words: a bound on utterances would be none for long ones."""

    def __init__(self) -> None:
        self._described: OrderedDict[object, Described] = OrderedDict()
        self._words = 0

    def described(self, utterance: Utterance, cuts: tuple[int, ...]) -> Described:
        key = (utterance.text, utterance.language, utterance.tokens, cuts)
        if (found := self._described.get(key)) is not None:
            self._described.move_to_end(key)
            return found
        words = words_of(utterance, cuts)
        found = self._described[key] = Described(words, attribute_table(words))
        self._words += len(words) + _OVERHEAD_WORDS
        while self._words > _REMEMBERED_WORDS:
            self._words -= len(self._described.popitem(last=False)[1].words) + _OVERHEAD_WORDS
        return found

    def clear(self) -> None:
        self._described.clear()
        self._words = 0


memory = _Memory()


def _noun_runs(words: Sequence[Word]) -> list[_Run | None]:
    runs: list[_Run | None] = []
    for is_noun, group in groupby(words, lambda word: word.entry.pos[0] in _NOUN_LIKE or word.entry.surface == "・"):
        nouns = list(group)
        if not is_noun:
            runs += [None] * len(nouns)
            continue
        end = len(runs) + len(nouns)
        after = words[end].entry.surface if end < len(words) else "<end>"
        positions = "S" if len(nouns) == 1 else "B" + "M" * (len(nouns) - 2) + "E"
        runs += (_Run(nouns[0].entry, nouns[-1].entry, after, position) for position in positions)
    return runs
