"""Praat's TextGrid. Its long and short forms hold the same values in the same order, so labels are skipped."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import LONGEST_SECONDS
from spokenstudio.formats.format import Format
from spokenstudio.formats.notation import WRITTEN_LAYERS, joined, parted
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts.tiers import HOLDS, UNNAMED, Interval, Tier, described, tiers_of, utterances_of
from spokenstudio.messages import Message

_TOKEN = re.compile(r'"(?P<text>(?:[^"]++|"")*+)"|![^\r\n]*|\[[0-9 ]*\]|(?P<equals>= {0,9})?(?P<word>[^\s"=\[]+)')
_NUMBER = re.compile(r"[-+]?(?:[0-9]++(?:[.,][0-9]*+)?|\.[0-9]++)(?:[eE][-+]?[0-9]+)?")
_FINER_TIERS = (re.compile(r"phon|seg|syll|mora|音素|音節|モーラ", re.I), re.compile(r"word|単語", re.I))


def recognise(source: Source) -> bool:
    return '"ooTextFile' in source.opening[:300] and '"TextGrid"' in source.opening[:400]


def read(source: Source) -> list[Utterance]:
    found = list(_tiers(_Values(source)))
    by_name = {tier.name: tier for tier, _ in found}
    tiers, usual = [], []
    for tier, has_intervals in found:
        if owner := described(tier.name, by_name):
            _describe(by_name[owner[0]], owner[1], tier)
        else:
            tiers.append(tier)
            usual += [tier] if has_intervals and tier.intervals else []
    # Beside utterances, words and phones only say the same again.
    for finer in _FINER_TIERS:
        usual = [tier for tier in usual if tier.keys or not finer.search(tier.name)] or usual
    return utterances_of(tiers, usual or tiers, source)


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


class _Values:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.line = 1
        self._reached = max(source.text.find('"ooTextFile'), 0)
        self.line += source.text.count("\n", 0, self._reached)
        tokens = _TOKEN.finditer(source.text, self._reached)
        self._tokens = (t for t in tokens if t["text"] is not None or t["equals"] or _NUMBER.fullmatch(t["word"] or ""))

    def text(self, what: str) -> str:
        return self._next("text", Message("{0} in quotes", what)).replace('""', '"')

    def number(self, what: str) -> float:
        number = float(self._next("word", what).replace(",", "."))
        if abs(number) > LONGEST_SECONDS:
            raise self.source.error(Message("{0} cannot be {1}", what, number), self.line)
        return max(number, 0.0)

    def finish(self) -> None:
        if token := next(self._tokens, None):
            line = self.line + self.source.text.count("\n", self._reached, token.start())
            raise self.source.error("holds more tiers or intervals than its sizes say", line)

    def _next(self, kind: str, what: str) -> str:
        token = next(self._tokens, None)
        if token is None:
            raise self.source.error(Message("ends where {0} should follow; is the file cut short?", what), self.line)
        self.line += self.source.text.count("\n", self._reached, token.start())
        self._reached = token.start()
        if token[kind] is None or (kind == "word" and not _NUMBER.fullmatch(token[kind])):
            raise self.source.error(Message("expected {0}, found {1}", what, token[0].lstrip("= ")[:40]), self.line)
        return token[kind]


def _tiers(values: _Values) -> Iterator[tuple[Tier, bool]]:
    """Each with whether it holds intervals rather than points."""
    values.text("the file type")
    if values.text("the object class") != "TextGrid":
        raise values.source.error("is a file of Praat, but no TextGrid", values.line)
    values.number("the start"), values.number("the end")
    for _ in range(int(values.number("the number of tiers"))):
        has_intervals = values.text("a tier's class") == "IntervalTier"
        tier = Tier(values.text("a tier's name"))
        values.number("a tier's start"), values.number("a tier's end")
        for _ in range(int(values.number("a tier's size"))):
            start = values.number("a time")
            end = values.number("an interval's end") if has_intervals else start
            if (text := values.text("a text")).strip():
                tier.intervals.append(Interval(start, end, text, values.line))
        yield tier, has_intervals
    values.finish()


def _describe(owner: Tier, key: str, tier: Tier) -> None:
    """By the middle, since someone may have moved a boundary on one of the two tiers."""
    starts = [interval.start or 0 for interval in owner.intervals]
    for interval in tier.intervals:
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
