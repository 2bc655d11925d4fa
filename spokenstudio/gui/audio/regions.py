"""A document's regions in order of time, with a lane and a colour for each speaker."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterable, Sequence
from itertools import cycle
from operator import attrgetter

from spokenstudio.project.labels import PALETTE
from spokenstudio.project.times import Region

MAX_LANES = 4  # Further speakers share them.

_start = attrgetter("start")


class Regions:
    def __init__(self, regions: Sequence[Region] = ()) -> None:
        self.by_id = {region.id: region for region in regions}
        self._sorted = sorted(regions)
        self._longest = max((region.end - region.start for region in regions), default=0.0)
        self._assign_lanes()

    def update(self, ids: Iterable[int], present: Iterable[Region]) -> bool:
        """Bring the utterances `ids` up to date, of which `present` have regions now. Whether any differs."""
        before, after = {self.by_id[id_] for id_ in ids if id_ in self.by_id}, set(present)
        for region in before - after:
            del self._sorted[bisect_left(self._sorted, region)], self.by_id[region.id]
        for region in after - before:
            insort(self._sorted, region)
            self.by_id[region.id] = region
            self._longest = max(self._longest, region.end - region.start)
        if before - after or any(region.speaker not in self.lanes for region in after):
            self._assign_lanes()
        return before != after

    def overlapping(self, start: float, end: float) -> list[Region]:
        first = bisect_left(self._sorted, start - self._longest, key=_start)
        near = self._sorted[first : bisect_right(self._sorted, end, key=_start)]
        return [region for region in near if region.end >= start]

    def last_begun(self, second: float, other_than: int = 0) -> Region | None:
        at = bisect_right(self._sorted, second, key=_start)
        return next((r for r in reversed(self._sorted[max(at - 2, 0) : at]) if r.id != other_than), None)

    def next_after(self, second: float) -> Region | None:
        at = bisect_right(self._sorted, second, key=_start)
        return self._sorted[at] if at < len(self._sorted) else None

    def colour_of(self, speaker: str) -> str:
        return self.colours.get(speaker, "muted" if self.colours else "accent")

    def _assign_lanes(self) -> None:
        speakers = sorted(dict.fromkeys(map(attrgetter("speaker"), self._sorted)), key=lambda name: not name)
        self.lanes = dict(zip(speakers, cycle(range(MAX_LANES))))
        self.lane_count = min(max(len(speakers), 1), MAX_LANES)
        self.shares_lanes = len(speakers) > MAX_LANES
        self.colours = dict(zip(filter(None, speakers), cycle(PALETTE)))
