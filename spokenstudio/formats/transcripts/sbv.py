"""YouTube's and Google Meet's SubViewer captions: `0:00:01.500,0:00:03.000` above each cue's lines."""

import re
from collections.abc import Iterator

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import read_times
from spokenstudio.formats.format import Format
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts.cues import Cue, Line, find_speakers, utterances_of
from spokenstudio.formats.transcripts.roll_up import unrolled

_TIME = r"([0-9]{1,3}:[0-9]{1,2}:[0-9]{1,2}\.[0-9]{1,3})"
_TIMING = re.compile(rf"\s{{0,9}}{_TIME} ?, ?{_TIME}\s*+$")
_BROKEN_TIMING = re.compile(r"[0-9]+:[0-9]+:[0-9.]+,\S*\s*+$")
_HEADER = re.compile(r"\[[A-Z ]+\]")  # Of SubViewer's own files.


def recognise(source: Source) -> bool:
    return any(map(_TIMING.match, [line for line in source.head if not _HEADER.match(line)][:3]))


def read(source: Source) -> Iterator[Utterance]:
    cues: list[Cue] = []
    for number, line in source.lines():
        if timing := _TIMING.match(line):
            cues.append(Cue(*read_times(timing[1], timing[2], source, number), number, []))
        elif _BROKEN_TIMING.match(line[:60]):
            raise source.error("expected a cue's times, as in 0:00:01.500,0:00:03.000", number)
        elif cues:
            cues[-1].lines += (Line(text.strip()) for text in line.split("[br]") if text.strip())
        elif line.strip():
            source.leave_unused("lines above the first cue", number)
    cues = unrolled(cues, source)
    find_speakers(cues, source)
    return utterances_of(cues, source)


FORMAT = Format("sbv", "SBV subtitles", (".sbv",), recognise, read, has_markup=True)
