"""A recording's peak levels at several resolutions, from which a waveform is drawn at any zoom in constant time."""

from collections import Counter
from itertools import accumulate, pairwise
from typing import NamedTuple

PEAKS_A_SECOND = 400
REDUCTIONS = (1, 16, 256)  # How many of the finest peaks make one at each level.
PART_SECONDS = 16  # Holds a whole number of peaks at every level.

_CLIPPED_SHARE = 0.05


class OutlinePart(NamedTuple):
    """The peaks of the next PART_SECONDS. A peak is 255 times the square root of the amplitude."""

    duration: float  # Of the whole recording.
    peaks: list[list[bytes]]  # By channel (one, or the two of a stereo file), then by level.


class Outline:
    """As much of the outline as has arrived: 1.5 MB an hour for each channel."""

    def __init__(self) -> None:
        self.duration = 0.0
        self.full_scale = 1  # The peak of loud speech, by which the waveform is scaled. Clicks exceed it.
        self._counts: Counter[int] = Counter()  # Of the coarsest peaks.
        self._peaks: list[list[bytearray]] = []

    @property
    def channels(self) -> int:
        return len(self._peaks)

    @property
    def known_until(self) -> float:
        return len(self._peaks[0][0]) / PEAKS_A_SECOND if self._peaks else 0.0

    def extend(self, part: OutlinePart) -> None:
        self._peaks = self._peaks or [[bytearray() for _ in REDUCTIONS] for _ in part.peaks]
        for held, arrived in zip(self._peaks, part.peaks, strict=True):
            for level, peaks in zip(held, arrived, strict=True):
                level += peaks
            self._counts.update(arrived[-1])
        falling = sorted(self._counts, reverse=True)
        louder = accumulate(self._counts[peak] for peak in falling)
        most = self._counts.total() * _CLIPPED_SHARE
        self.full_scale = max(
            next(p for p, count in zip(falling, louder, strict=True) if count > most), falling[0] // 2, 1
        )
        self.duration = max(part.duration, self.known_until)

    def bars(self, channel: int, first: int, count: int, seconds: float) -> list[int]:
        """The peak in each of `count` stretches of `seconds`, from the `first` such stretch of the recording on."""
        wanted = seconds * PEAKS_A_SECOND
        level = sum(wanted >= 2 * reduction for reduction in REDUCTIONS[1:])
        peaks, step = self._peaks[channel][level], wanted / REDUCTIONS[level]
        edges = [int(number * step) for number in range(first, first + count + 1)]
        return [max(peaks[a : max(b, a + 1)], default=0) for a, b in pairwise(edges)]
