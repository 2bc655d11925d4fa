"""Transcripts typed as `speaker：text`, perhaps after a time. A line without a name goes on with the last speaker."""

import re
from collections.abc import Iterable, Iterator

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import parse_seconds
from spokenstudio.formats.format import SPEAKERS, Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts.speaker_names import Names, before_colon, names_above, names_in
from spokenstudio.messages import Message

# Headers and comments as the Nagoya corpus and others write them after CHAT's example. "@name hello" is speech.
NOT_SPEECH = re.compile(r"\s{0,9}(?:(?P<comment>[%％][A-Za-zＡ-Ｚａ-ｚ]{2,8}[:：])|＠|@(?:\S*\s*$|[^:：]{1,30}[:：]))")

_TIME = re.compile(r"\s{0,9}[\[(（]?([0-9]{1,2}(?::[0-9]{2}){1,2}(?:[.,][0-9]{1,3})?)[\])）]?\s{0,9}")
_SAMPLE_LINES = 2000  # A turn may run to hundreds.


def recognise(source: Source) -> bool:
    written = [line for line in source.opening.splitlines() if line.strip()]
    lines = [line for line in written if not NOT_SPEECH.match(line)]
    names = _names([_after_time(line)[1] for line in lines[:_SAMPLE_LINES]])
    if lines and NOT_SPEECH.match(written[0]) and names.split(lines[0]):
        return True  # Headers, and then a turn.
    if not names.are_sure and (names.are_likely or names.share >= 0.5):
        source.other_formats.append("text" if names.are_likely else FORMAT.name)
    return names.are_likely


def read(source: Source) -> Iterator[Utterance]:
    lines = []
    for number, line in source.lines():
        if aside := NOT_SPEECH.match(line):
            source.leave_unused("comment lines" if aside["comment"] else "header lines", number)
        elif line.strip():
            lines.append((number, line, *_after_time(line)))
    names = _names([rest for *_, rest in lines])
    speaker = ""
    start = None
    ambiguous = []
    for number, line, time, rest in lines:
        if named := names.split(rest) or (None if names.are_likely else before_colon(rest)):
            (speaker, line), start = named, time
        elif before_colon(rest):
            ambiguous.append(number)
        if line.strip():
            yield Utterance(line.strip(), speaker=speaker, start=start, line=number)
            start = None
    if ambiguous:
        source.notes.append(
            Message(
                "Lines that may begin with a name, but stayed text: {0:,}, the first on line {1}.",
                len(ambiguous),
                ambiguous[0],
            )
        )


def write(utterances: Iterable[Utterance], output: Output) -> None:
    previous: Utterance | None = None
    for utterance in output.only_spoken(utterances):
        speaker, text = " ".join(utterance.speaker.split()), output.on_one_line(utterance.text).strip()
        if previous and previous.document != utterance.document:
            output.write("\n")
        colon = "：" if language_of(utterance) == JAPANESE else ": "
        line = f"{speaker}{colon}{text}" if speaker else text
        found = before_colon(_after_time(line)[1])
        read_back = found.speaker if found else previous.speaker if previous else ""
        output.lose("speakers that an import would misread", read_back != speaker)
        output.write(line + "\n")
        previous = utterance


def _names(lines: list[str]) -> Names:
    names = names_in(lines)
    return above if not names.are_likely and (above := names_above(lines)).are_likely else names


def _after_time(line: str) -> tuple[float | None, str]:
    found = _TIME.match(line)
    return (parse_seconds(found[1]), line[found.end() :]) if found else (None, line)


FORMAT = Format("dialogue", "Speaker：text", (".txt",), recognise, read, write, holds=(SPEAKERS,), has_markup=True)
