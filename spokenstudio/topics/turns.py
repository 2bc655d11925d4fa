"""Grouping a document's utterances into turns, and what people have decided about each."""

from collections.abc import Collection, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from spokenstudio.corpus.decision import TOPICS, YES
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.learning.arrays import Ints

UNKNOWN, CONTINUES, STARTS = -1, 0, 1

_MONOLOGUE_UTTERANCES = 20  # A longer run is a talk of its own, in which the topic may well change.


class Turn(NamedTuple):
    first: int  # Utterance indices in the document, both included.
    last: int
    speaker: str
    start: float | None  # Seconds.


def state_of(utterance: Utterance) -> int:
    if utterance.positives(TOPICS):
        return STARTS
    is_rejected = any(rejection.value == YES for rejection in utterance.rejections(TOPICS))
    return CONTINUES if is_rejected or utterance.marks(TOPICS) or utterance.is_complete(TOPICS) else UNKNOWN


def decided_turns(passage: Passage, left_out: Collection[str]) -> tuple[list[Turn], Ints]:
    """The turns and their states. A decided start begins a turn, even inside a run or of a speaker left out."""
    states = [state_of(utterance) for utterance in passage]
    turns = _turns(passage, left_out, {index for index, state in enumerate(states) if state == STARTS})
    return turns, np.array([states[turn.first] for turn in turns], np.int8)


def hidden_turns(passage: Passage, left_out: Collection[str]) -> tuple[list[Turn], Ints]:
    """Turns that give no decision away. A start inside a turn, or left out just before it, counts as the turn's."""
    states = [state_of(utterance) for utterance in passage]
    turns = _turns(passage, left_out, ())
    reached = [0, *(turn.last + 1 for turn in turns)]
    found = [
        STARTS if STARTS in states[first : turn.last + 1] else states[turn.first]
        for first, turn in zip(reached, turns, strict=False)
    ]
    return turns, np.array(found, np.int8)


def _turns(passage: Passage, left_out: Collection[str], cuts: Collection[int]) -> list[Turn]:
    return [
        Turn(first, end - 1, passage[first].speaker, passage[first].start)
        for run in _runs(passage)
        for first, end in pairwise([run.start, *(index for index in run[1:] if index in cuts), run.stop])
        if first in cuts or passage[first].speaker not in left_out
    ]


def _runs(passage: Passage) -> Iterator[range]:
    first = 0
    for speaker, group in groupby(passage, lambda utterance: utterance.speaker):
        size = sum(1 for _ in group)
        if speaker and size < len(passage) and size <= _MONOLOGUE_UTTERANCES:
            yield range(first, first + size)
        else:
            yield from (range(index, index + 1) for index in range(first, first + size))
        first += size
