"""Cutting a recording into phrases, the stretches of speech between its pauses, while it is decoded."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spokenstudio.audio.decoding import MIX, probe, stream
from spokenstudio.audio.frames import Samples
from spokenstudio.progress import SILENT, Progress
from spokenstudio.recognition.channels import Side
from spokenstudio.recognition.voice import FRAME, RATE, VoiceDetector, levels, loudest_nearby

# Lengths in frames of 32 ms.
_BLOCK = 250
_PAUSE = 12  # A shorter silence is part of a phrase.
_LEAD, _MARGIN = 10, 6  # Kept before and after a phrase, for the soft sounds that the detector misses.
_HEARD_MARGIN = 4
_SHORTEST = 3
_LONGEST = 440
_ECHO_REACH = 8
_SURE_VOICE = 0.5  # A phrase reaches this probability somewhere,
_POSSIBLE_VOICE = 0.25  # and goes on for as long as it has this one.
_ABOVE_LEAK = 8.0  # Decibels.


class Phrase(NamedTuple):
    side: int  # An index into the recording's sides.
    first: int  # The number of its first sample, at RATE.
    samples: Samples
    speech: tuple[float, float]  # Its seconds in the recording with narrower margins, which leave the pauses whole.

    @property
    def start(self) -> float:
        return self.first / RATE

    @property
    def end(self) -> float:
        return (self.first + len(self.samples)) / RATE


def phrases_of(
    path: Path, sides: Sequence[Side], starts: Sequence[float], end: float | None = None, progress: Progress = SILENT
) -> Generator[Phrase, None, None]:
    """Each side's phrases from its own start on, all in the order in which they begin."""
    start = min(starts)
    length = max((probe(path).duration if end is None else end) - start, 1e-3)
    cutters = [_Cutter(number, round(start * RATE), round(own * RATE)) for number, own in enumerate(starts)]
    detectors = [VoiceDetector() for _ in sides]
    channel = MIX if sides[0].channel == MIX else None
    waiting: list[Phrase] = []
    with closing(stream(path, rate=RATE, channel=channel, start=start, end=end, block=_BLOCK * FRAME)) as blocks:
        for number, block in enumerate(blocks):
            progress(number * _BLOCK * FRAME / RATE / length)
            sound = np.pad(block.reshape(len(block), -1), ((0, -len(block) % FRAME), (0, 0))).T
            for side, detector, cutter in zip(sides, detectors, cutters, strict=True):
                own = sound[side.channel]
                voice = detector.probabilities(own)
                if side.leak is not None:
                    leaked = loudest_nearby(levels(sound[1 - side.channel]), _ECHO_REACH) + side.leak
                    voice[loudest_nearby(levels(own), _ECHO_REACH // 2) < leaked + _ABOVE_LEAK] = 0
                waiting += cutter.feed(own[: len(block)], voice)
            settled = min(cutter.first for cutter in cutters)
            yield from sorted((phrase for phrase in waiting if phrase.first < settled), key=_order)
            waiting = [phrase for phrase in waiting if phrase.first >= settled]
    yield from sorted([*waiting, *(phrase for cutter in cutters for phrase in cutter.finish())], key=_order)


def _order(phrase: Phrase) -> tuple[int, int]:
    return phrase.first, phrase.side


class _Cutter:
    """Holds one side's sound from the earliest sample at which its next phrase can begin."""

    def __init__(self, side: int, first: int, wanted_from: int) -> None:
        self.first = first
        self._side = side
        self._wanted_from = wanted_from
        self._samples = np.zeros(0, np.float32)
        self._voice = np.zeros(0, np.float32)

    def feed(self, samples: Samples, voice: Samples) -> Iterator[Phrase]:
        self._samples = np.concatenate([self._samples, samples])
        self._voice = np.concatenate([self._voice, voice])
        self._drop(min(max(self._wanted_from - self.first, 0) // FRAME, len(self._voice)))
        return self._complete_phrases()

    def finish(self) -> Iterator[Phrase]:
        return self.feed(np.zeros(0, np.float32), np.zeros(_PAUSE + 1, np.float32))

    def _complete_phrases(self) -> Iterator[Phrase]:
        while (voiced := np.flatnonzero(self._voice >= _POSSIBLE_VOICE)).size:
            if voiced[0] > _LEAD:
                self._drop(int(voiced[0]) - _LEAD)
                continue
            before_pauses = voiced[np.diff(voiced, append=len(self._voice)) > _PAUSE]
            end = int(before_pauses[0] if before_pauses.size else voiced[-1]) + 1 + _MARGIN
            if end > _LONGEST:
                end = self._quietest_frame()
            elif not before_pauses.size:
                return
            voice = self._voice[:end]
            if voice.max() >= _SURE_VOICE and np.count_nonzero(voice >= _POSSIBLE_VOICE) >= _SHORTEST:
                yield self._phrase(end)
            self._drop(end)
        self._drop(max(len(self._voice) - _LEAD, 0))

    def _phrase(self, end: int) -> Phrase:
        samples = self._samples[: end * FRAME].copy()
        voiced = np.flatnonzero(self._voice[:end] >= _POSSIBLE_VOICE).tolist()
        edges = max(voiced[0] - _HEARD_MARGIN, 0) * FRAME, min((voiced[-1] + _HEARD_MARGIN) * FRAME, len(samples))
        return Phrase(self._side, self.first, samples, ((self.first + edges[0]) / RATE, (self.first + edges[1]) / RATE))

    def _quietest_frame(self) -> int:
        """Where to cut speech that does not pause."""
        level = levels(self._samples[: _LONGEST * FRAME])
        cost = np.convolve(level + 20 * self._voice[: len(level)], np.ones(5), "valid")
        return _LONGEST // 3 + int(np.argmin(cost[_LONGEST // 3 : -_PAUSE])) + 2

    def _drop(self, frames: int) -> None:
        self.first += frames * FRAME
        self._samples = self._samples[frames * FRAME :]
        self._voice = self._voice[frames:]
