"""How long work reports on itself."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Progress:
    """A progress callback: call it with the fraction done. `part` hands a share of the whole to one step."""

    report: Callable[[float, str], None] | None = None
    low: float = 0.0
    high: float = 1.0
    stage: str = ""

    def __call__(self, fraction: float) -> None:
        if self.report is not None:
            self.report(self._overall(fraction), self.stage)

    def part(self, low: float, high: float, stage: str = "") -> "Progress":
        return Progress(self.report, self._overall(low), self._overall(high), stage or self.stage)

    def nth(self, number: int, count: int, stage: str = "") -> "Progress":
        """One of `count` equal parts, from 0."""
        return self.part(number / count, (number + 1) / count, stage)

    def each(self, items: Sequence[T]) -> Iterator[T]:
        """Yield the items, reporting about a hundred times."""
        step = max(1, len(items) // 100)
        for index, item in enumerate(items):
            if index % step == 0:
                self(index / len(items))
            yield item

    def _overall(self, fraction: float) -> float:
        return self.low + (self.high - self.low) * min(max(fraction, 0.0), 1.0)


SILENT = Progress()
