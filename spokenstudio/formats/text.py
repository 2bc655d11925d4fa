"""Plain text: one utterance a line."""

import re
from collections.abc import Iterable, Iterator

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source

_LINE_BREAKS = re.compile(r"[\r\n]+")


def read(source: Source) -> Iterator[Utterance]:
    return (Utterance(line, line=number) for number, line in source.lines() if line.strip())


def write(utterances: Iterable[Utterance], output: Output) -> None:
    for utterance in utterances:
        if utterance.text.strip():
            output.write(_LINE_BREAKS.sub(" ", utterance.text) + "\n")
        else:
            output.left_out["no text"] += 1


FORMAT = Format("text", "Plain text", (".txt", ".text"), read=read, write=write, has_markup=True)
