"""Where another hypothesis differs from the best path, letter by letter in Japanese and word by word elsewhere."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import regex
from rapidfuzz.distance import Levenshtein

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import analyse

_LETTER = regex.compile(r"[\p{L}\p{N}]\p{M}*")
_WORD = regex.compile(r"[\p{L}\p{N}](?:\S*[\p{L}\p{N}\p{M}])?")
_MOST_ADDED = 3  # Units.


class Units:
    """A text's letters or words. Punctuation and case are left out, since they are not heard."""

    def __init__(self, text: str, language: str) -> None:
        matches = list((_LETTER if language == JAPANESE else _WORD).finditer(text))
        self.text = text
        self.language = language
        self.spans: list[tuple[int, int]] = [match.span() for match in matches]
        self.spellings: list[str] = [match.group() for match in matches]
        self.keys = [spelling.casefold() for spelling in self.spellings]

    def at(self, offset: int) -> int:
        """The number of units that begin before a character offset."""
        return bisect_left(self.spans, (offset, 0))

    @cached_property
    def word_edges(self) -> set[int]:
        if self.language != JAPANESE:
            return set(range(len(self.keys) + 1))
        return {len(self.keys), *(self.at(word.start) for word in analyse(self.text, JAPANESE))}


class Difference(NamedTuple):
    """The best path's units from `start` to `end`, and what a variant has there."""

    start: int
    end: int
    spellings: tuple[str, ...]
    is_open: bool = False  # The variant stops before it rejoins the best path, so `end` is an estimate.


Variant = tuple[Difference, ...]  # A hypothesis, told by how it differs from the best path.


def differences(best: Units, start: int, end: int, variant: Units, following: Sequence[str] = ()) -> Variant | None:
    """The differences that begin before unit `end`, for a variant that begins at `start`.

    `following` are the keys that come after the best path's own. None stands for a variant that stops short of `end`,
    or that has far more words than there is sound for, as when the model falls back on a stock phrase.
    """
    heard, own = variant.keys, len(best.keys) - start
    rest = [*best.keys[start:], *following]
    # A variant is cut off after some tokens, so it answers to whatever length of the best path it fits best.
    covered = min(
        range(min(len(rest), 2 * len(heard)) + 1),
        key=lambda length: (Levenshtein.distance(rest[:length], heard), abs(length - len(heard))),
    )
    found = []
    for first, last, own_first, own_last in _unequal_blocks(rest[:covered], heard):
        if start + first >= end:
            break
        is_open = own_last == len(heard)
        if last > own or (is_open and last == own):
            own_last, last = min(own_last, own_first + own - first), own
        elif is_open:
            last = min(edge for edge in best.word_edges if edge >= start + max(last, first + 1)) - start
        if own_last - own_first > 2 * (last - first) + _MOST_ADDED:
            return None
        found.append(Difference(start + first, start + last, tuple(variant.spellings[own_first:own_last]), is_open))
    return tuple(found) if found or start + covered >= end else None


def _unequal_blocks(one: Sequence[str], other: Sequence[str]) -> Iterator[tuple[int, int, int, int]]:
    first = own_first = 0
    for block in Levenshtein.opcodes(one, other).as_matching_blocks():
        if (first, own_first) != (block.a, block.b):
            yield first, block.a, own_first, block.b
        first, own_first = block.a + block.size, block.b + block.size


class PlacedVariant:
    """A variant written out in full, and where each cut between the best path's units lies in it."""

    def __init__(self, best: Units, variant: Variant) -> None:
        self._best = best
        self._variant = variant
        self._spellings = list(best.spellings)
        for start, end, spellings, _ in reversed(variant):
            self._spellings[start:end] = spellings
        self._edges = Units(self._spelt(0, len(self._spellings)), best.language).word_edges

    def straddled(self) -> Iterator[int]:
        """The cuts inside a difference that lie inside one of the variant's words."""
        if self._best.language == JAPANESE:
            for start, end, spellings, _ in self._variant:
                first = self._indices(start)[0]
                if spellings and self._edges.isdisjoint(range(first + 1, first + len(spellings))):
                    yield from range(start + 1, end)

    def word(self, word: str, start: int, end: int) -> str:
        """What the variant has for the best path's `word`, with that word's punctuation."""
        first, last = self._indices(start) if start == end else (self._indices(start)[1], self._indices(end)[0])
        if self._spellings[first:last] == self._best.spellings[start:end]:
            return word
        alternative = self._spelt(first, last)
        if alternative and start < end and self._best.language != JAPANESE:
            before, _, after = word.partition(self._best.spellings[start])
            return before + alternative + after
        return alternative

    def _indices(self, cut: int) -> tuple[int, int]:
        """Where a cut lies in the variant: one index twice, or the two ends of what is inserted there."""
        shift = 0
        for start, end, spellings, _ in self._variant:
            first, last = start + shift, start + shift + len(spellings)
            if cut == start == end:
                if first not in self._edges:
                    return last, last
                return (first, last) if last in self._edges else (first, first)
            if cut <= start:
                break
            if cut < end:
                even = first + (cut - start) * len(spellings) / (end - start)
                inner = self._edges.intersection(range(first + 1, last)) or {first, last}
                nearest = min(sorted(inner), key=lambda edge: abs(edge - even))
                return nearest, nearest
            shift += len(spellings) - (end - start)
        return cut + shift, cut + shift

    def _spelt(self, first: int, last: int) -> str:
        return ("" if self._best.language == JAPANESE else " ").join(self._spellings[first:last])
