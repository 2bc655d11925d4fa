"""The transcripts of the Corpus of Spontaneous Japanese: a timed unit, then its bunsetsu as `spelling & reading`."""

import re
from collections.abc import Iterator
from dataclasses import replace

from spokenstudio.corpus.decision import BUNSETSU, YES, Decision, completion
from spokenstudio.corpus.editing.marking import unmark
from spokenstudio.corpus.language import JAPANESE, join_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import read_times
from spokenstudio.formats.format import Format
from spokenstudio.formats.markup import read_markup
from spokenstudio.formats.source import Source

_UNIT = re.compile(r"([0-9]{1,6}) ([0-9.]{1,12})-([0-9.]{1,12}) ([A-Z]):(.*)")
_TALK = re.compile(r"%講演ID[:：](.*)")


def recognise(source: Source) -> bool:
    return any(map(_UNIT.match, [line for line in source.head if not line.startswith("%")][:2]))


def read(source: Source) -> Iterator[Utterance]:
    for utterance in read_markup(list(_units(source)), source, is_expected=True):
        # A speaker may pause inside a bunsetsu, so the unit's end stays unknown.
        end = len(utterance.text)
        yield unmark(utterance, BUNSETSU, end, end) if utterance.is_complete(BUNSETSU) else utterance


def _units(source: Source) -> Iterator[Utterance]:
    talk = ""
    units: list[tuple[Utterance, list[str]]] = []
    for number, line in source.lines():
        if unit := _UNIT.match(line):
            start, end = read_times(unit[2], unit[3], source, number)
            units.append((Utterance(unit[5].strip(), talk, unit[1], JAPANESE, unit[4], start, end, line=number), []))
        elif named := _TALK.match(line):
            talk = named[1].strip()
        elif line.strip() and not line.startswith("%") and units:
            if "&" not in line:
                raise source.error("expected a unit's number and times, or 'spelling & reading'", number)
            units[-1][1].append(line.rpartition("&")[0].strip())
        elif line.strip() and not line.startswith("%"):
            source.leave_unused("lines above the first time", number)
    for utterance, bunsetsu in units:
        if bunsetsu:
            text, spans = join_words([utterance.text, *bunsetsu], JAPANESE)
            marks = [Decision(BUNSETSU, end, end, YES) for _, end in spans[1:] if end]
            utterance = replace(utterance, text=text).with_decisions([*marks, completion(BUNSETSU)])
        if utterance.text:
            yield utterance


FORMAT = Format("csj-trn", "CSJ transcript", (), recognise, read)
