"""Praat's TextGrid, in its long, short, chronological and binary forms."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.notation import WRITTEN_LAYERS, joined, parted
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts.praat_values import (
    BINARY_SIGNATURE,
    CHRONOLOGICAL_SIGNATURE,
    BinaryValues,
    TextValues,
    Values,
)
from spokenstudio.formats.transcripts.speech_tiers import speech_tiers
from spokenstudio.formats.transcripts.tiers import HOLDS, UNNAMED, Interval, Tier, described, tiers_of, utterances_of
from spokenstudio.messages import Message

_FINER_TIERS = (re.compile(r"phon|seg|syll|mora|音素|音節|モーラ", re.I), re.compile(r"word|単語", re.I))


def recognise(source: Source) -> bool:
    """Whether it is any file of Praat, so that a Pitch or a Sound is refused as such."""
    return '"ooTextFile' in source.opening[:300] or CHRONOLOGICAL_SIGNATURE in source.opening[:300]


def is_binary(source: Source) -> bool:
    return source.data.startswith(BINARY_SIGNATURE)


def read(source: Source) -> list[Utterance]:
    if is_binary(source):
        found = list(_tiers(BinaryValues(source)))
    elif CHRONOLOGICAL_SIGNATURE in source.opening[:300]:
        found = _chronological_tiers(TextValues(source, CHRONOLOGICAL_SIGNATURE))
    else:
        found = list(_tiers(TextValues(source, '"ooTextFile')))
    by_name = {tier.name: tier for tier, _ in found}
    own = []
    for tier, has_intervals in found:
        if owner := described(tier.name, by_name):
            _describe(by_name[owner[0]], owner[1], tier)
        else:
            own.append((tier, has_intervals))
    for tier, _ in own:
        tier.intervals = [interval for interval in tier.intervals if interval.text.strip() or interval.details]
    tiers = [tier for tier, _ in own]
    usual = [tier for tier, has_intervals in own if has_intervals and tier.intervals]
    # Beside utterances, words and phones only say the same again.
    for finer in _FINER_TIERS:
        usual = [tier for tier in usual if tier.keys or not finer.search(tier.name)] or usual
    return utterances_of(tiers, speech_tiers(usual or tiers), source)


def write(utterances: Iterable[Utterance], output: Output) -> None:
    tiers = [each for tier in tiers_of(utterances, output) for each in (tier, *_describing(tier))] or [Tier(UNNAMED)]
    end = max((interval.end or 0 for tier in tiers for interval in tier.intervals), default=1.0)
    output.write(f'File type = "ooTextFile"\nObject class = "TextGrid"\n\nxmin = 0\nxmax = {end}\ntiers? <exists>\n')
    output.write(f"size = {len(tiers)}\nitem []:\n")
    for number, tier in enumerate(tiers, 1):
        intervals = list(_without_gaps(tier.intervals, end))
        fields = ('class = "IntervalTier"', f"name = {_quoted(tier.name)}", "xmin = 0", f"xmax = {end}")
        _write_block(f"item [{number}]:", [*fields, f"intervals: size = {len(intervals)}"], 1, output)
        for index, interval in enumerate(intervals, 1):
            values = (f"xmin = {interval.start}", f"xmax = {interval.end}", f"text = {_quoted(interval.text)}")
            _write_block(f"intervals [{index}]:", values, 2, output)


def _tiers(values: Values) -> Iterator[tuple[Tier, bool]]:
    """Each tier, with whether it holds intervals rather than points."""
    if (kind := values.kind(Message("the object class"))) != "TextGrid":
        raise values.source.error(Message("is a file of Praat, but a {0} and no TextGrid", kind[:40]), values.line)
    values.number("the start"), values.number("the end")
    for _ in range(values.count(Message("the number of tiers")) if values.has_tiers() else 0):
        tier, has_intervals = _empty_tier(values)
        for _ in range(values.count(Message("a tier's size"))):
            tier.intervals.append(_interval(values, has_intervals))
        yield tier, has_intervals
    values.finish()


def _chronological_tiers(values: TextValues) -> list[tuple[Tier, bool]]:
    """The tiers of the chronological form: all are declared first, then each interval follows its tier's number."""
    values.number("the start"), values.number("the end")
    tiers = [_empty_tier(values) for _ in range(values.count(Message("the number of tiers")))]
    while values.has_more():
        if not 1 <= (number := values.number("a tier's number")) <= len(tiers) or number % 1:
            raise values.source.error(Message("has no tier number {0:g}", number), values.line)
        tier, has_intervals = tiers[int(number) - 1]
        tier.intervals.append(_interval(values, has_intervals))
    return tiers


def _empty_tier(values: Values) -> tuple[Tier, bool]:
    has_intervals = values.kind(Message("a tier's class")) == "IntervalTier"
    tier = Tier(values.text("a tier's name"))
    values.number("a tier's start"), values.number("a tier's end")
    return tier, has_intervals


def _interval(values: Values, has_end: bool) -> Interval:
    start = values.number("a time")
    end = values.number("an interval's end") if has_end else start
    return Interval(start, end, values.text("a text"), values.line)


def _describe(owner: Tier, key: str, tier: Tier) -> None:
    """Give the owner's intervals this tier's details, matched by the middle, since a boundary may have been moved."""
    starts = [interval.start or 0 for interval in owner.intervals]
    for interval in (interval for interval in tier.intervals if interval.text.strip()):
        middle = ((interval.start or 0) + (interval.end or 0)) / 2
        if (at := bisect_right(starts, middle) - 1) >= 0 and middle <= (owner.intervals[at].end or 0):
            entries = parted(interval.text) if key in WRITTEN_LAYERS else [interval.text]
            owner.intervals[at].details.setdefault(key, []).extend(entries)


def _describing(tier: Tier) -> Iterator[Tier]:
    for key in tier.keys:
        wording = joined if key in WRITTEN_LAYERS else "".join
        intervals = [Interval(i.start, i.end, wording(i.details[key])) for i in tier.intervals if key in i.details]
        yield Tier(f"{tier.name}: {key}", intervals=intervals)


def _without_gaps(intervals: list[Interval], end: float) -> Iterator[Interval]:
    reached = 0.0
    for interval in intervals:
        if reached < (interval.start or 0):
            yield Interval(reached, interval.start, "")
        yield interval
        reached = interval.end or 0
    if reached < end:
        yield Interval(reached, end, "")


def _write_block(title: str, fields: Iterable[str], depth: int, output: Output) -> None:
    indent = "    " * depth
    output.write(f"{indent}{title}\n" + "".join(f"{indent}    {field}\n" for field in fields))


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


FORMAT = Format("textgrid", "Praat TextGrid", (".textgrid",), recognise, read, write, holds=HOLDS, has_markup=True)
BINARY_FORMAT = replace(FORMAT, recognise=is_binary)  # Asked before anything decodes the file as text.
