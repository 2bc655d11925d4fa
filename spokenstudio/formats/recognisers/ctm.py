"""NIST CTM: `recording channel start duration word [confidence]`, a word a line."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from spokenstudio.corpus.network import Hypothesis, Slot, make_slot
from spokenstudio.corpus.tokenizer import language_of, spoken_words
from spokenstudio.corpus.utterance import Utterance, by_document
from spokenstudio.formats.format import TIMES, Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.recognisers.network_writing import as_token
from spokenstudio.formats.recognisers.recognised import from_hypotheses, from_slots, spoken, text_of
from spokenstudio.formats.recognisers.side_files import Segment, SideFiles, rows
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import NUMBER, amount, number
from spokenstudio.networks.word_times import TimedWord, carry_times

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
    segments: dict[str, list[tuple[str, Segment]]] = {}
    for key, segment in sorted(side.segments.items(), key=lambda item: item[1].start):
        segments.setdefault(segment.recording, []).append((key, segment))
    for name, by_channel in channels.items():
        if name in side.segments and len(segments.get(name, ())) < 2:
            yield side.placed(_utterance(sorted(w for words in by_channel.values() for w in words), source), name)
        elif name in segments and len(by_channel) == 1:
            yield from _by_segments(sorted(*by_channel.values()), segments[name], source)
        else:
            yield from _by_pauses(name, by_channel, source)


def write(utterances: Iterable[Utterance], output: Output) -> None:
    for document in by_document(utterances):
        name = "_".join(document[0].document.split()).lstrip(";") or "recording"
        lines = []
        for utterance in document:
            words = _with_every_time(utterance)
            if not words:
                output.left_out["no times" if utterance.text.strip() else "no text"] += 1
            channel = utterance.speaker if utterance.speaker in ("A", "B", "1", "2") else "1"
            for word, start, end, confidence in words:
                confidence_text = "" if confidence is None else f" {confidence:.4g}"
                row = f"{name} {channel} {start:.3f} {end - start:.3f} {as_token(word, '@', output)}{confidence_text}\n"
                lines.append((channel, start, row))
        output.write("".join(row for _, _, row in sorted(lines, key=lambda line: line[:2])))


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
            _utterance(words, source),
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


def _with_every_time(utterance: Utterance) -> list[tuple[str, float, float, float | None]]:
    """The words of the text as it now is. Those without a time share what lies between their neighbours."""
    heard = [
        TimedWord(s.best.word, s.start, s.end, s.best.posterior if len(s.arcs) > 1 else s.confidence)
        for s in utterance.network
        if s.best.word
    ]
    if "".join("".join(word.word for word in heard).split()) != "".join(utterance.text.split()):
        sure_of = {word.word for word in heard}
        carried = carry_times(spoken_words(utterance.text, language_of(utterance)), heard)
        heard = [word if word.word in sure_of else word._replace(confidence=None) for word in carried]
    times = [time for time in (utterance.start, utterance.end) if time is not None]
    times += (time for word in heard for time in (word.start, word.end) if time is not None)
    if not times:
        return []
    words: list[tuple[str, float, float, float | None]] = []
    for is_untimed, group in groupby(heard, lambda word: word.start is None or word.end is None):
        run = list(group)
        if not is_untimed:
            words += ((w.word, w.start or 0.0, max(w.start or 0.0, w.end or 0.0), w.confidence) for w in run)
            continue
        start = words[-1][2] if words else min(times)
        following = heard[len(words) + len(run) :][:1]
        end = following[0].start or 0.0 if following else max(times)
        start = min(start, end)
        step = (end - start) / len(run)
        words += ((w.word, start + step * at, start + step * (at + 1), w.confidence) for at, w in enumerate(run))
    return words


FORMAT = Format("ctm", "NIST CTM", (".ctm",), recognise, read, write, holds=(TIMES,))
