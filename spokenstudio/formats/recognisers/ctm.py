"""NIST CTM: `recording channel start duration word [confidence]`, a word a line."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from spokenstudio.corpus.network import Hypothesis, Slot, make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import TIMES, Format
from spokenstudio.formats.recognisers.channels import on_channel
from spokenstudio.formats.recognisers.ctm_writing import write
from spokenstudio.formats.recognisers.recognised import (
    account_for_parts_of_speech,
    from_hypotheses,
    from_slots,
    spoken,
    text_of,
)
from spokenstudio.formats.recognisers.side_files import Segment, SideFiles, rows
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import NUMBER, amount, number

DEFAULT_PAUSE_SECONDS = 0.5

_MOST_WORDS = 100  # A longer stretch is cut at its longest pause, however short that is.
_ROW = re.compile(rf"\s*\S+\s+\S+\s+({NUMBER}\s+{NUMBER}|\*\s+\*)\s+\S+(\s+({NUMBER}|NA)(\s+\S+){{0,2}})?\s*$")


class _Word(NamedTuple):
    start: float
    end: float
    line: int
    slot: Slot


def recognise(source: Source) -> bool:
    lines = [line for line in source.head if not line.lstrip().startswith(";;")][:20]
    matching = [line for line in lines if _ROW.match(line)]
    # STM and tables of numbers fit the pattern too, by chance; words with fractional times do not.
    is_likely = any("." in line.split()[2] and not line.split()[4][0].isdigit() for line in matching)
    return source.extension != ".stm" and is_likely and len(matching) == len(lines)


def read(source: Source) -> Iterator[Utterance]:
    side = SideFiles(source)
    channels = _channels(source)
    account_for_parts_of_speech(source)
    segments: dict[str, list[tuple[str, Segment]]] = {}
    for key, segment in sorted(side.segments.items(), key=lambda item: item[1].start):
        segments.setdefault(segment.recording, []).append((key, segment))
    for name, by_channel in channels.items():
        channel = min(by_channel)
        if name in side.segments and len(segments.get(name, ())) < 2:
            whole = _utterance(sorted(w for words in by_channel.values() for w in words), source)
            yield on_channel(side.placed(whole, name), channel, [channel])
        elif name in segments and len(by_channel) == 1:
            heard = _by_segments(sorted(*by_channel.values()), segments[name], source)
            yield from (on_channel(utterance, channel, [channel]) for utterance in heard)
        else:
            yield from _by_pauses(name, by_channel, source)


def _channels(source: Source) -> dict[str, dict[str, list[_Word]]]:
    channels: dict[str, dict[str, list[_Word]]] = {}
    alternatives: list[list[_Word]] | None = None
    opened = 0
    for line, fields in rows(source):
        if fields[0].startswith(";;"):
            continue
        if len(fields) < 5:
            raise source.error("expected a recording, a channel, a start, a duration and a word", line)
        words = channels.setdefault(fields[0], {}).setdefault(fields[1], [])
        mark = fields[4].upper()
        if mark == "<ALT_BEGIN>" and alternatives is None:
            alternatives, opened = [[]], line
        elif mark == "<ALT>" and alternatives is not None:
            alternatives.append([])
        elif mark == "<ALT_END>" and alternatives is not None:
            words += _alternatives(alternatives, source)
            alternatives = None
        elif fields[4] != "@" and spoken(fields[4]):
            (words if alternatives is None else alternatives[-1]).append(_word(fields, source, line))
    if alternatives is not None:
        raise source.error("<ALT_BEGIN> has no <ALT_END>", opened)
    return channels


def _word(fields: list[str], source: Source, line: int) -> _Word:
    start = amount(fields[2], "the start", source, line)
    end = round(start + amount(fields[3], "the duration", source, line), 3)
    confidence = None if fields[5:6] in ([], ["NA"]) else number(fields[5], "the confidence", source, line)
    if confidence is not None:
        # Outside 0 to 1 it is on a scale of the recogniser's own; Kaldi's rounding can give 1.01.
        confidence = min(confidence, 1.0) if 0 <= confidence < 1.1 else None
    return _Word(
        start, max(start, end), line, make_slot([(spoken(fields[4]), 1.0)], start, max(start, end), confidence)
    )


def _alternatives(alternatives: list[list[_Word]], source: Source) -> list[_Word]:
    words = [word for alternative in alternatives for word in alternative]
    if not words:
        return []
    hypotheses = [Hypothesis(text_of((w.slot.best.word for w in own), source)) for own in alternatives]
    network = from_hypotheses(hypotheses, 1.0, source, None).network
    start, end = min(word.start for word in words), max(word.end for word in words)
    edges = [round(start + (end - start) * index / max(len(network), 1), 3) for index in range(len(network) + 1)]
    return [
        _Word(edges[at], edges[at + 1], words[0].line + at, Slot(slot.arcs, edges[at], edges[at + 1]))
        for at, slot in enumerate(network)
    ]


def _utterance(words: list[_Word], source: Source) -> Utterance:
    return from_slots((word.slot for word in words), source, words[0].line if words else None)


def _by_segments(words: list[_Word], segments: list[tuple[str, Segment]], source: Source) -> Iterator[Utterance]:
    starts = [segment.start for _, segment in segments]
    own: list[list[_Word]] = [[] for _ in segments]
    for word in words:
        own[max(bisect_right(starts, (word.start + word.end) / 2) - 1, 0)].append(word)
    for (key, (recording, start, end)), heard in zip(segments, own, strict=True):
        yield replace(_utterance(heard, source), document=recording, id=key, start=start, end=end)


def _by_pauses(name: str, by_channel: dict[str, list[_Word]], source: Source) -> list[Utterance]:
    pause = source.options.pause_seconds or DEFAULT_PAUSE_SECONDS
    # An id made of the time cannot be taken for that of another stretch in another recogniser's file.
    utterances = [
        replace(
            on_channel(_utterance(words, source), channel, by_channel),
            document=name,
            id=f"{channel}-{words[0].start:.3f}",
            speaker=channel if len(by_channel) > 1 else "",
        )
        for channel, all_words in by_channel.items()
        for words in _stretches(sorted(all_words, key=lambda word: word.start), pause)
    ]
    if len(utterances) == 1:
        return [replace(utterances[0], id=name)]
    return sorted(utterances, key=lambda utterance: utterance.start or 0.0)


def _stretches(words: list[_Word], pause: float) -> Iterator[list[_Word]]:
    silences = []
    reached = 0.0
    for word in words:
        silences.append(round(word.start - reached, 3))
        reached = max(reached, word.end)
    first = 0
    for at in range(1, len(words)):
        if silences[at] >= pause:
            yield words[first:at]
            first = at
        elif at - first >= _MOST_WORDS:
            cut = max(range(at - _MOST_WORDS * 3 // 4, at + 1), key=silences.__getitem__)
            if words[cut].start > words[first].start:
                yield words[first:cut]
                first = cut
    if words:
        yield words[first:]


FORMAT = Format("ctm", "NIST CTM", (".ctm",), recognise, read, write, holds=(TIMES,))
