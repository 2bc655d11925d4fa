"""brat's standoff: `name.ann` lists the spans of `name.txt`, which holds an utterance a line."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import count, pairwise
from pathlib import Path

from spokenstudio.atomic import replacing
from spokenstudio.corpus.decision import ENTITIES, completion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import ReadOptions, Source
from spokenstudio.formats.spans.standoff import Entities, Labelled, labelled, placed
from spokenstudio.messages import Message

_SPAN = re.compile(r"T\S*\t(\S+) ([0-9]{1,12} [0-9]{1,12}(?:;[0-9]{1,12} [0-9]{1,12})*)(?:\t(.*)|\s*$)")
_OTHER = re.compile(r"(?:[REAMN#][0-9]*|\*)\t")
_LINE = re.compile(r"[^\r\n]+")


def recognise(source: Source) -> bool:
    if source.extension == ".txt" and _beside(source.path, ".ann").is_file():
        return True
    return any(map(_SPAN.match, source.head)) and all(_SPAN.match(line) or _OTHER.match(line) for line in source.head)


def read(source: Source) -> Iterator[Utterance]:
    is_text = source.extension == ".txt"
    other = Source(_beside(source.path, ".ann" if is_text else ".txt"), ReadOptions(encoding=source.options.encoding))
    if not other.path.is_file():
        raise source.error(Message("brat keeps text and spans in two files; put {0} beside it", other.path.name))
    texts, annotations = (source, other) if is_text else (other, source)
    entities = Entities(source)
    marks = sorted(entities.marks(texts.text, _spans(annotations, texts.text, source.notes)))
    entities.report()
    starts = [mark.start for mark in marks]
    # brat makes an empty .ann for every new text, so only one with a span shows that somebody has read it.
    verdict = [completion(ENTITIES)] if marks else []
    first = None
    for line in _LINE.finditer(texts.text):
        first = line.start() if first is None else first
        own = marks[bisect_left(starts, first) : bisect_left(starts, line.end())]
        if own and own[-1].end > line.end():
            continue  # A span runs on, so the next line belongs to this utterance.
        if (text := texts.text[first : line.end()]).strip():
            moved = [mark._replace(start=mark.start - first, end=mark.end - first) for mark in own]
            yield Utterance(text).with_decisions([*moved, *verdict])
        first = None


def write(utterances: Iterable[Utterance], output: Output) -> None:
    if output.path is None or output.path.suffix.lower() in (".gz", ".txt"):
        raise StudioError("brat keeps text and spans in two files; give a name that ends in .ann", output.path)
    lines = []
    numbers = count(1)
    offset = 0
    for utterance in output.only_spoken(output.only_complete(utterances, ENTITIES)):
        text = output.on_one_line(utterance.text)
        for mark in utterance.positives(ENTITIES):
            label = "_".join(mark.value.split())
            output.lose("spaces in labels", label != mark.value)
            offsets = f"{offset + mark.start} {offset + mark.end}"
            output.write(f"T{next(numbers)}\t{label} {offsets}\t{text[mark.start : mark.end]}\n")
        lines.append(text + "\n")
        offset += len(text) + 1
    data = "".join(lines).encode()
    path = _beside(output.path, ".txt")
    if path.exists() and not output.path.exists() and path.read_bytes() != data:
        raise StudioError("would be replaced by brat's text file; choose another name for the export", path)
    with replacing(path) as stream:
        stream.write(data)
    output.notes.append(Message("The text is in {0}.", path.name))


def _spans(annotations: Source, text: str, notes: list[str]) -> list[Labelled]:
    spans, lines = [], []
    others = 0
    for number, line in annotations.lines():
        if found := _SPAN.match(line):
            pieces = [tuple(map(int, piece.split())) for piece in found[2].split(";")]
            # brat breaks a span at each line's end; pieces with only blanks between them are one span.
            if not any(text[end:start].strip() for (_, end), (start, _) in pairwise(pieces)):
                pieces = [(pieces[0][0], pieces[-1][1])]
            quoted = found[3] if len(pieces) == 1 else None
            spans += [labelled(start, end, found[1], quoted, annotations, number) for start, end in pieces]
            lines += [number] * len(pieces)
        elif _OTHER.match(line):
            others += 1
        elif line.strip():
            raise annotations.error("expected a line such as 'T1<tab>Person 0 4<tab>Anna'", number)
    if others:
        notes.append(Message("Relations, events, attributes and notes are not read: {0:,}.", others))
    return placed(text, spans, annotations, lines)


def _beside(path: Path, extension: str) -> Path:
    return path.with_name(Path(path.name.removesuffix(".gz")).stem + extension)


FORMAT = Format("brat", "brat standoff", (".ann",), recognise, read, write, holds=(ENTITIES,))
