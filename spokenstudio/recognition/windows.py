"""Packing phrases into Whisper's window of 30 seconds, without their pauses and at one loudness."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from spokenstudio.audio.frames import Samples
from spokenstudio.recognition.phrases import Phrase
from spokenstudio.recognition.voice import FRAME, RATE, gain_for, levels

_GAP = 0.1  # Seconds between phrases, which have silent margins of their own.
_FULL = 28.5  # The model needs some silence after the speech, to know that it has ended.
_FIRST = 8.0  # A small first window puts text on the screen sooner.
_LONGEST_WAIT = 300.0  # Of the recording, for a window to fill.


class Window(NamedTuple):
    samples: Samples
    spans: list[tuple[float, float]]  # Where each phrase lies in it, in seconds.


def packed(phrases: Sequence[Phrase]) -> Window:
    parts: list[Samples] = []
    spans = []
    for phrase in phrases:
        level = np.percentile(levels(np.pad(phrase.samples, (0, FRAME))), 95, keepdims=True).astype(np.float32)
        start = sum(map(len, parts)) / RATE
        spans.append((start, start + len(phrase.samples) / RATE))
        parts += [phrase.samples * gain_for(level), np.zeros(int(_GAP * RATE), np.float32)]
    return Window(np.concatenate(parts), spans)


def groups_of(phrases: Iterable[Phrase], start_small: bool) -> Iterator[list[Phrase]]:
    """Consecutive phrases, as many as leave each side within one window."""
    group: list[Phrase] = []
    for phrase in phrases:
        filled = sum(own.end - own.start + _GAP for own in (*group, phrase) if own.side == phrase.side)
        if group and (
            filled > _FULL
            or phrase.start - group[0].start > _LONGEST_WAIT
            or (start_small and (filled > _FIRST or phrase.side != group[0].side))
        ):
            yield group
            group, start_small = [], False
        group.append(phrase)
    if group:
        yield group
