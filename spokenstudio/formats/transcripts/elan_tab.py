"""ELAN's tab-delimited export: tier, participant, times in one or more notations, and the annotation."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import parse_seconds
from spokenstudio.formats.format import Format
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts.speech_tiers import speech_tiers
from spokenstudio.formats.transcripts.tiers import Interval, Tier, chosen_tiers
from spokenstudio.messages import Message

_FILE_NAME = re.compile(r".+\.eaf", re.IGNORECASE)


class _Row(NamedTuple):
    tier: str
    participant: str
    start: float
    end: float
    text: str
    is_unmistakable: bool


def recognise(source: Source) -> bool:
    rows = [_row(line) for line in source.head[:20]]
    # Above them may stand the media's path, a title, or the columns' names.
    first = next((at for at, row in enumerate(rows[:4]) if row), None)
    if first is None or any("\t" in line and "Begin Time" not in line for line in source.head[:first]):
        return False
    return sum(bool(row and row.is_unmistakable) for row in rows) >= 0.8 * (len(rows) - first)


def read(source: Source) -> Iterator[Utterance]:
    rows: list[tuple[int, _Row]] = []
    for number, line in source.lines():
        if row := _row(line):
            rows.append((number, row))
        elif line.strip() and (rows or number > 10):
            raise source.error("expected a tier, a start, an end and an annotation, divided by tabs", number)
    tiers: dict[str, Tier] = {}
    for _, row in rows:
        tier = tiers.setdefault(row.tier, Tier(row.tier, row.participant))
        tier.intervals.append(Interval(row.start, row.end, row.text))
    chosen = chosen_tiers(list(tiers.values()), speech_tiers(list(tiers.values())), source)
    for number, row in sorted(rows, key=lambda entry: entry[1].start):
        if row.end < row.start:
            raise source.error(Message("the end ({0}) is before the start ({1})", row.end, row.start), number)
        if row.tier in chosen and row.text:
            yield Utterance(row.text, speaker=row.participant or row.tier, start=row.start, end=row.end, line=number)


def _row(line: str) -> _Row | None:
    cells = [cell.strip() for cell in line.split("\t", 40)]
    while len(cells) > 4 and (_FILE_NAME.fullmatch(cells[-1]) or not (cells[-1] or _is_time(cells[-2]))):
        cells.pop()
    if len(cells) < 4:
        return None
    first = 1 if _is_time(cells[1]) else 2
    written = cells[first:-1]
    times = [seconds for seconds in map(parse_seconds, written) if seconds is not None]
    if len(written) < 2 or len(times) < len(written):
        return None
    # The start comes in each notation that was ticked, then the end, then perhaps the duration.
    notations = [(":" in cell, cell.isdigit()) for cell in written]
    count = notations.index(notations[0], 1) if notations[0] in notations[1:] else 1
    in_milliseconds = all(cell.isdigit() for cell in written)
    start, end, *duration = (time / 1000 if in_milliseconds else time for time in times[::count])
    is_unmistakable = abs(end - start - duration[0]) < 0.002 and end > start if duration else not cells[1]
    return _Row(cells[0], cells[1] if first == 2 else "", start, end, cells[-1], is_unmistakable)


def _is_time(cell: str) -> bool:
    return parse_seconds(cell) is not None


FORMAT = Format("elan-tab", "ELAN tab-delimited text", (), recognise, read, has_markup=True)
