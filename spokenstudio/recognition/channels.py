"""Telling a call with one speaker on each channel from a stereo mix."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from spokenstudio.audio.decoding import MIX, probe, read
from spokenstudio.recognition.voice import RATE, levels

_EXCERPTS = 12
_EXCERPT_SECONDS = 10.0
_ACTIVE_RANGE = 20.0  # Decibels under a channel's peak that still count as its speech.
_ABOVE_FLOOR = 12.0
_APART = 10.0  # Decibels between the channels, where one of them has the word.
_LEAST_SHARE = 0.02  # Of the active frames, for each side.
_APART_SHARE = 0.6
_LEAST_LEAK = -35.0  # Decibels. Joint-stereo coding leaks this much, in bursts that the median does not show.


class Side(NamedTuple):
    """One stream of sound to recognise."""

    channel: int  # From 0, or MIX.
    leak: float | None = None  # In a call: the other speaker's level on this channel, in decibels against their own.


def sides_of(path: Path) -> tuple[Side, ...]:
    """Two sides if the channels take turns, otherwise one. Judged on two minutes from all over the recording."""
    info = probe(path)
    if info.channels != 2:
        return (Side(MIX),)
    starts = np.arange(0, info.duration, max(_EXCERPT_SECONDS, info.duration / _EXCERPTS))
    excerpts = [read(path, rate=RATE, start=start, end=start + _EXCERPT_SECONDS) for start in starts.tolist()]
    sound = np.concatenate([np.zeros((0, 2), np.float32), *excerpts])
    level = np.stack([levels(channel) for channel in sound.T])
    if not level.size:
        return (Side(MIX),)
    floor, peak = np.percentile(level, [10, 99.5], axis=1, keepdims=True)
    is_active = (level > peak - _ACTIVE_RANGE) & (level > floor + _ABOVE_FLOOR)
    lead = (level - peak) - (level - peak)[::-1]
    has_the_word = is_active & (lead > _APART)
    shares = has_the_word.sum(axis=1) / max(is_active.any(axis=0).sum(), 1)
    if shares.min() >= _LEAST_SHARE and shares.sum() >= _APART_SHARE:
        usual = [np.median((level[own] - level[1 - own])[has_the_word[1 - own]]) for own in (0, 1)]
        leaks = np.maximum(usual, (peak - peak[::-1])[:, 0] + _LEAST_LEAK)
        return tuple(Side(channel, float(leak)) for channel, leak in enumerate(leaks))
    cancels_out = np.square(sound.sum(axis=1)).sum() < 0.25 * np.square(sound).sum()  # One is wired in reverse.
    return (Side(0 if cancels_out else MIX),)
