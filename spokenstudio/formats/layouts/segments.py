"""Topic segments as a table, an outline or chapters. A segment runs from one topic start to the next."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from spokenstudio.corpus.decision import TOPICS
from spokenstudio.corpus.editing.marking import is_fully_decided
from spokenstudio.corpus.utterance import Passage, Utterance, by_document
from spokenstudio.formats.clock import clock_text
from spokenstudio.formats.format import SPEAKERS, Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.tables.delimited import write_rows
from spokenstudio.formats.transcripts import subtitles
from spokenstudio.formats.transcripts.timeline import timed
from spokenstudio.messages import Message

_OPENING_CHARACTERS = 30
_MARKDOWN_SIGN = re.compile(r"[\\`*_\[\]<>#|&~]|^[-+]|(?<=^[0-9])[.)]|(?<=^[0-9]{2})[.)]")
_HEADER = ("document", "segment", "name", "first id", "last id", "utterances", "start", "end", "speakers", "opening")


class _Segment(NamedTuple):
    number: int  # In its document, from 1.
    name: str
    utterances: Passage

    @property
    def opening(self) -> str:
        words = " ".join(" ".join(u.text for u in self.utterances[:_OPENING_CHARACTERS]).split())
        return words if len(words) <= _OPENING_CHARACTERS else words[:_OPENING_CHARACTERS] + "…"

    @property
    def title(self) -> str:
        return self.name or self.opening or str(self.number)

    @property
    def start(self) -> float | None:
        return min((u.start for u in self.utterances if u.start is not None), default=None)

    @property
    def end(self) -> float | None:
        return max((u.end for u in self.utterances if u.end is not None), default=None)


def write_table(utterances: Iterable[Utterance], output: Output) -> None:
    def row(segment: _Segment) -> tuple[str | float | None, ...]:
        first, last = segment.utterances[0], segment.utterances[-1]
        speakers = ", ".join(dict.fromkeys(u.speaker for u in segment.utterances if u.speaker))
        extent = (first.id, last.id, len(segment.utterances), segment.start, segment.end)
        return (first.document, segment.number, segment.name, *extent, speakers, segment.opening)

    write_rows([_HEADER, *map(row, _segments(utterances, output))], output, ",")


def write_outline(utterances: Iterable[Utterance], output: Output) -> None:
    for segment in _segments(utterances, output):
        if segment.number == 1:
            output.write(f"# {_markdown(segment.utterances[0].document)}\n\n")
        times = "–".join(clock_text(time)[:-4] for time in (segment.start, segment.end) if time is not None)
        output.write(f"## {segment.number}. {_markdown(segment.title)}{f' ({times})' if times else ''}\n\n")
        for utterance in output.only_spoken(segment.utterances):
            speaker = f"**{_markdown(utterance.speaker)}**: " if utterance.speaker else ""
            output.write(f"- {speaker}{_markdown(utterance.text)}\n")
        output.write("\n")


def write_chapters(utterances: Iterable[Utterance], output: Output) -> None:
    cues = []
    for segment in _segments(utterances, output):
        if segment.start is None:
            output.left_out["no times"] += len(segment.utterances)
        else:
            cues.append(Utterance(segment.title, segment.utterances[0].document, start=segment.start, end=segment.end))
    cues = timed(cues, output)
    # Players want chapters that neither overlap nor leave gaps.
    cues[:-1] = [replace(chapter, end=following.start) for chapter, following in pairwise(cues)]
    subtitles.write_cues(cues, output, is_vtt=True)


def _segments(utterances: Iterable[Utterance], output: Output) -> Iterator[_Segment]:
    undecided = 0
    for document in by_document(utterances):
        if not any(utterance.is_touched([TOPICS]) for utterance in document):
            output.left_out["no topic is decided in their document"] += len(document)
            continue
        undecided += not all(is_fully_decided(utterance, TOPICS) for utterance in document[1:])
        starts = [0, *(at for at, utterance in enumerate(document) if at and utterance.positives(TOPICS))]
        for number, (first, last) in enumerate(pairwise([*starts, len(document)]), 1):
            name = next((mark.name for mark in document[first].positives(TOPICS)), "")
            yield _Segment(number, name, document[first:last])
    if undecided:
        output.notes.append(
            Message("Documents not complete on topics, whose segments may hold more starts: {0:,}.", undecided)
        )


def _markdown(text: str) -> str:
    return _MARKDOWN_SIGN.sub(r"\\\g<0>", " ".join(text.split()))


TABLE_FORMAT = Format("segments", "Topic segments, CSV", (".csv",), write=write_table, holds=(TOPICS,), has_text=False)
OUTLINE_FORMAT = Format("outline", "Topic outline, Markdown", (".md",), write=write_outline, holds=(TOPICS, SPEAKERS))
CHAPTERS_FORMAT = Format(
    "chapters", "Topic chapters, WebVTT", (".vtt",), write=write_chapters, holds=(TOPICS,), has_text=False
)
