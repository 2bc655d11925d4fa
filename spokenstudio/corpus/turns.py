"""Speakers' turns from diarisation, and whose each utterance is by them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from spokenstudio.corpus.utterance import Utterance

_NEAR_SECONDS = 0.5  # Recognisers and diarisation draw their edges a little apart.
_SHARED = 0.3  # Of an utterance, in which only another speaker is heard.


class Turn(NamedTuple):
    start: float  # Seconds.
    end: float
    speaker: str


class Attribution(NamedTuple):
    speaker: str
    is_shared: bool  # The utterance runs into another speaker's turn.


def attribute(utterances: Sequence[Utterance], turns: Sequence[Turn]) -> dict[int, Attribution]:
    """The speaker of each utterance at or near a turn, by index. `turns` are in time order."""
    found = {}
    under_way: list[Turn] = []
    begun = 0
    for start, end, index in _extents(utterances):
        while begun < len(turns) and turns[begun].start < end + _NEAR_SECONDS:
            under_way.append(turns[begun])
            begun += 1
        under_way = [turn for turn in under_way if turn.end > start - _NEAR_SECONDS]
        if near := [turn for turn in under_way if turn.start < end + _NEAR_SECONDS]:
            found[index] = _attribution(start, end, near)
    return found


def _extents(utterances: Sequence[Utterance]) -> Iterator[tuple[float, float, int]]:
    """The utterances' times, in order. One without an end lasts until the next begins."""
    starts = sorted((u.start, index) for index, u in enumerate(utterances) if u.start is not None)
    for at, (start, index) in enumerate(starts):
        end = utterances[index].end
        if end is None:
            end = starts[at + 1][0] if at + 1 < len(starts) else start + 1
        yield start, end, index


def _attribution(start: float, end: float, near: list[Turn]) -> Attribution:
    """Choose the speaker who is heard longest. Of two who speak throughout, the one whose turn fits it more closely."""
    heard: dict[str, float] = {}
    misfit: dict[str, float] = {}
    for turn in near:
        heard[turn.speaker] = heard.get(turn.speaker, 0.0) + max(min(end, turn.end) - max(start, turn.start), 0.0)
        distance = abs(turn.start - start) + abs(turn.end - end)
        misfit[turn.speaker] = min(distance, misfit.get(turn.speaker, distance))
    most = max(heard.values())
    speaker = min((name for name in heard if heard[name] >= 0.9 * most), key=misfit.__getitem__)
    others = sum(heard.values()) - heard[speaker]
    return Attribution(speaker, min(others, end - start - heard[speaker]) > _SHARED * (end - start))
