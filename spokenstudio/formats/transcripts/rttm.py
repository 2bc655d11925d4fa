"""NIST's RTTM, as diarisation writes it: who speaks when, without the words."""

import re
from typing import NoReturn

from spokenstudio.corpus.turns import Turn
from spokenstudio.errors import StudioError
from spokenstudio.formats.format import Format
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import amount

_ROW = re.compile(r"\s*(?:SPEAKER|SPKR-INFO|LEXEME|NON-LEX|NON-SPEECH|SEGMENT)\s.{1,300}\s(?:<NA>|[0-9.]+)\s")
# The recording's name may hold spaces, against the rules.
_TURN = re.compile(r"SPEAKER\s+(\S.{0,300}?)\s+\S{1,4}\s+([-+0-9.eE]+)\s+([-+0-9.eE]+)\s+[^\s0-9]\S*\s+\S+\s+(\S.*)")
_LAST_FIELDS = re.compile(r"(?:\s+(?:<NA>|[0-9.]+)){1,2}$")


class NoWords(StudioError):
    """The file is RTTM, which only a project's timed document can use."""


def recognise(source: Source) -> bool:
    rows = [line for line in source.head if not line.lstrip().startswith((";;", "#"))][:20]
    return bool(rows) and sum(bool(_ROW.match(row)) and len(row.split()) >= 8 for row in rows) > 0.7 * len(rows)


def read_turns(source: Source) -> dict[str, list[Turn]]:
    """The speakers' turns by recording, in time order."""
    turns: dict[str, list[Turn]] = {}
    for number, written in source.lines():
        line = written.strip()
        if found := len(line) < 1000 and _TURN.fullmatch(line):
            start = amount(found[2], "the start", source, number)
            end = round(start + amount(found[3], "the duration", source, number), 3)
            if (speaker := _LAST_FIELDS.sub("", found[4])) != "<NA>":
                turns.setdefault(found[1], []).append(Turn(start, end, speaker))
            else:
                source.leave_unused("turns without a speaker", number)
        elif line.startswith("SPEAKER"):
            raise source.error(
                "expected SPEAKER, a recording, a channel, a start, a duration, <NA> <NA> and a name", number
            )
        elif line and not line.startswith((";;", "#", "SPKR-INFO")):
            source.leave_unused("lines that are no speaker's turn", number)
    if not turns:
        raise source.error("holds no speaker's turn")
    return {recording: sorted(own) for recording, own in turns.items()}


def _refuse(source: Source) -> NoReturn:
    cause = "is RTTM, which says who speaks when but holds no words; import it into the project that has the transcript"
    raise NoWords(cause, source.path)


FORMAT = Format("rttm", "RTTM, speakers' turns", (".rttm",), recognise, _refuse)
