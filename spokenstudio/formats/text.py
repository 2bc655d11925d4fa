"""Plain text: one utterance a line."""

from collections.abc import Iterable, Iterator

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source


def read(source: Source) -> Iterator[Utterance]:
    return (Utterance(line, line=number) for number, line in source.lines() if line.strip())


def write(utterances: Iterable[Utterance], output: Output) -> None:
    for utterance in output.only_spoken(utterances):
        output.write(output.on_one_line(utterance.text) + "\n")


FORMAT = Format("text", "Plain text", (".txt", ".text"), read=read, write=write, has_markup=True)
