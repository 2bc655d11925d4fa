"""The part of a recording that the timeline shows, and where its seconds lie on the screen."""

import math
from dataclasses import dataclass, replace

from spokenstudio.gui.widgets import clock

SHORTEST_SECONDS = 0.4

_TICKS = (0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200)
_TICK_PIXELS = 76


@dataclass(frozen=True)
class Scale:
    start: float = 0.0
    length: float = 30.0  # Seconds.
    left: float = 0.0  # Pixels.
    width: float = 1.0

    @property
    def end(self) -> float:
        return self.start + self.length

    def x(self, second: float) -> float:
        return self.left + (second - self.start) * self.width / self.length

    def second(self, x: float) -> float:
        return self.start + (x - self.left) * self.length / self.width

    def shows(self, second: float) -> bool:
        return self.start <= second <= self.end

    def within(self, duration: float) -> "Scale":
        length = max(min(self.length, duration), SHORTEST_SECONDS)
        return replace(self, start=max(min(self.start, duration - length), 0.0), length=length)

    def zoomed(self, factor: float, around: float) -> "Scale":
        length = max(self.length / factor, SHORTEST_SECONDS)
        return replace(self, start=around - (around - self.start) * length / self.length, length=length)

    def ticks(self) -> list[tuple[float, str]]:
        """Round times, far enough apart to be labelled."""
        step = next((step for step in _TICKS if step * self.width / self.length >= _TICK_PIXELS), _TICKS[-1])
        numbers = range(math.ceil(self.start / step), math.floor(self.end / step) + 1)
        return [(number * step, precise_clock(number * step, (step < 1) + (step < 0.1))) for number in numbers]


def precise_clock(seconds: float, decimals: int = 2) -> str:
    """A time with decimals, such as 01:05.25."""
    whole, fraction = divmod(round(seconds * 10**decimals), 10**decimals)
    return f"{clock(whole)}.{fraction:0{decimals}}" if decimals else clock(whole)
