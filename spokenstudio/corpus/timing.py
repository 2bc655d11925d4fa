"""When each part of an utterance's text was said: by the recogniser's word times, and evenly between them."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise

from spokenstudio.corpus.path import path_of
from spokenstudio.corpus.utterance import Utterance


class Timing:
    """Converts between offsets in an utterance's text and seconds in its recording."""

    def __init__(self, utterance: Utterance) -> None:
        points = [] if utterance.start is None else [(0, utterance.start)]
        for slot, step in zip(utterance.network, path_of(utterance), strict=True):
            if slot.start is not None and slot.end is not None and step.start < step.end:
                points += [(step.start, slot.start), (step.end, slot.end)]
        if utterance.end is not None:
            points.append((len(utterance.text), utterance.end))
        self._offsets: list[float] = [offset for offset, _ in points]
        self._times: list[float] = []
        for _, time in points:
            self._times.append(max(time, self._times[-1]) if self._times else time)

    @property
    def is_known(self) -> bool:
        return len(self._times) > 1 and self._times[0] < self._times[-1]

    @property
    def whole(self) -> tuple[float, float]:
        return self._times[0], self._times[-1]

    def seconds(self, start: int, end: int) -> tuple[float, float]:
        """When a span of the text begins and ends, without the silence on either side."""
        begins = _between(self._offsets, self._times, start, bisect_right(self._offsets, start))
        return begins, max(begins, _between(self._offsets, self._times, end, bisect_left(self._offsets, end)))

    def offset(self, seconds: float) -> int:
        return int(_between(self._times, self._offsets, seconds, bisect_right(self._times, seconds)))


def pauses(utterance: Utterance, following: Utterance | None) -> dict[int, float]:
    """Seconds of silence by gap: between timed words, and before the `following` utterance."""
    steps = zip(utterance.network, path_of(utterance), strict=True)
    timed = [(step.end, slot.start, slot.end) for slot, step in steps if step.start < step.end]
    if following is not None:
        timed = [*timed[:-1], (len(utterance.text.rstrip()), timed[-1][1] if timed else None, utterance.end)]
        timed.append((0, following.start, None))
    return {
        gap: max(begins - ends, 0.0)
        for (gap, _, ends), (_, begins, _) in pairwise(timed)
        if ends is not None and begins is not None
    }


def _between(xs: Sequence[float], ys: Sequence[float], x: float, at: int) -> float:
    if not 0 < at < len(xs):
        return ys[0 if at == 0 else -1]
    return ys[at - 1] + (ys[at] - ys[at - 1]) * (x - xs[at - 1]) / (xs[at] - xs[at - 1])
