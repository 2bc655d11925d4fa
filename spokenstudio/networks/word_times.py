"""Carrying a recogniser's times and confidences between two cuttings of nearly the same words."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from spokenstudio.corpus.alignment import Alignment
from spokenstudio.corpus.network import EMPTY_WORD, Network


class TimedWord(NamedTuple):
    word: str
    start: float | None = None  # Seconds.
    end: float | None = None
    confidence: float | None = None


def timed_words(network: Network) -> list[TimedWord]:
    """The words of the best path, with their times and confidences."""
    return [TimedWord(s.best.word, s.start, s.end, s.confidence) for s in network if s.best.word != EMPTY_WORD]


def with_times(network: Network, heard: Sequence[TimedWord]) -> Network:
    """Give each slot the times of its word in `heard`, and its confidence too if the slot has no alternative."""
    timed = carry_times([slot.best.word for slot in network], heard)
    return tuple(
        slot._replace(start=word.start, end=word.end, confidence=word.confidence if len(slot.arcs) == 1 else None)
        for slot, word in zip(network, timed, strict=True)
    )


def carry_times(words: Sequence[str], heard: Sequence[TimedWord]) -> list[TimedWord]:
    """Each word with the time of its characters in `heard`, and the lowest confidence among them."""
    own = [_letters(word) for word in words]
    letters = [letter for word in heard for letter in _timed_letters(word)]
    alignment = Alignment("".join(own), "".join(letter.word for letter in letters))
    timed = []
    for word, (start, end) in zip(words, pairwise(accumulate(map(len, own), initial=0)), strict=True):
        span = alignment.span(start, end) if start < end else None
        found = letters[span[0] : span[1]] if span else []
        timed.append(
            TimedWord(
                word,
                min((letter.start for letter in found if letter.start is not None), default=None),
                max((letter.end for letter in found if letter.end is not None), default=None),
                min((letter.confidence for letter in found if letter.confidence is not None), default=None),
            )
        )
    return timed


def _letters(word: str) -> str:
    return "".join(word.casefold().split())


def _timed_letters(word: TimedWord) -> list[TimedWord]:
    letters = _letters(word.word)
    if word.start is None or word.end is None or not letters:
        return [TimedWord(letter, None, None, word.confidence) for letter in letters]
    step = max(word.end - word.start, 0.0) / len(letters)
    edges = [round(word.start + step * index, 3) for index in range(len(letters) + 1)]
    return [TimedWord(letter, *times, word.confidence) for letter, times in zip(letters, pairwise(edges), strict=True)]
