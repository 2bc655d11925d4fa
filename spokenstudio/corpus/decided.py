"""What is decided of the words or gaps of an utterance."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import Any

from spokenstudio.corpus.decision import NO, Span
from spokenstudio.corpus.utterance import Utterance


def decided_values(utterance: Utterance, layer: str, places: Sequence[Span]) -> list[str | None]:
    """For each of the places, which are in order: its value, or None if it is unknown."""
    values: list[str | None] = [NO if utterance.is_complete(layer) else None] * len(places)
    for mark in utterance.marks(layer):
        for at in covering(places, mark.start, mark.end):
            values[at] = mark.value
    return values


def covering(places: Sequence[tuple[Any, ...]], start: int, end: int) -> range:
    """The indices of the words that a span touches, or of the one gap that it is. A place begins with its offsets."""
    if start == end:
        return range(bisect_left(places, (start, end)), bisect_right(places, (start, end)))
    return range(bisect_right(places, start, key=lambda p: p[1]), bisect_left(places, end, key=lambda p: p[0]))
