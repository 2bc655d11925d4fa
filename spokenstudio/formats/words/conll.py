"""CoNLL columns: a word a line, its tag in the last column, a blank line after each utterance."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain

from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.corpus.language import detect_language
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.words.word_tags import (
    OUTSIDE,
    TaggedWord,
    as_iob2,
    language_in,
    parse_tag,
    to_utterance,
    words_to_write,
)
from spokenstudio.messages import Message

_DOCUMENT_START = "-DOCSTART-"
_BREAKS_A_ROW = re.compile(r"[\t\r\n]")


def recognise(source: Source) -> bool:
    rows = [_columns(line) for line in source.head[:-1] or source.head if not _is_comment(line)]
    tagged = sum(len(row) > 1 and parse_tag(row[-1]) is not None for row in rows)
    # Prose may end in a capital O too, but not with the same number of words on each line.
    is_tabular = (len(source.head) > 1 and len({len(row) for row in rows}) <= 2) or any(
        "\t" in line for line in source.head
    )
    return tagged > 0.8 * len(rows) and is_tabular


def read(source: Source) -> Iterator[Utterance]:
    usual = detect_language(" ".join(_columns(line)[0] for line in source.head))
    has_documents = source.text.count(_DOCUMENT_START) > source.opening.startswith(_DOCUMENT_START)
    documents = int(not source.opening.startswith(_DOCUMENT_START))
    words: list[TaggedWord] = []
    for number, line in chain(source.lines(), [(0, "")]):
        if _is_comment(line) and not words:
            continue
        if line.strip() and not line.startswith(_DOCUMENT_START):
            if not words:
                first_line = number
            words += _tagged_word(line, number, source)
            continue
        if words:
            language = source.options.language or language_in(words, usual)
            yield to_utterance(words, language, first_line, f"{source.name}-{documents}" if has_documents else "")
            words = []
        documents += line.startswith(_DOCUMENT_START)


def write(utterances: Iterable[Utterance], output: Output, scheme: str) -> None:
    document = None
    for utterance in output.only_complete(utterances, ENTITIES):
        words = [(surface, tag or OUTSIDE) for surface, tag in words_to_write(utterance, output)]
        if not words:
            output.left_out["no text"] += 1
            continue
        if document not in (None, utterance.document):
            # Only between documents, so that a file of one is as plain as can be.
            output.write(f"{_DOCUMENT_START}\tO\n\n")
            output.lose("document names", 1 if output.lost["document names"] else 2)
        document = utterance.document
        previous = OUTSIDE
        for surface, tag in words:
            if scheme != "bilou":
                tag = as_iob2(tag)
            if scheme == "iob1" and tag.position == "B" and previous.label != tag.label:
                tag = tag._replace(position="I")
            written = "O" if tag == OUTSIDE else f"{tag.position}-{tag.label}"
            output.write(f"{_BREAKS_A_ROW.sub(' ', surface)}\t{_BREAKS_A_ROW.sub(' ', written)}\n")
            previous = tag
        output.write("\n")


def _tagged_word(line: str, number: int, source: Source) -> list[TaggedWord]:
    columns = _columns(line)
    if len(columns) < 2:
        raise source.error(Message("expected a word and its tag, found only '{0}'", line.strip()[:40]), number)
    tag = parse_tag(columns[-1])
    if tag is None:
        raise source.error(
            Message("'{0}' is not a tag; expected O, or B-, I-, L- or U- and a label", columns[-1][:40]), number
        )
    # Some corpora list a full-width space as a word of its own.
    return [(columns[0], tag)] if columns[0].strip() else []


def _columns(line: str) -> list[str]:
    line = line.rstrip(" \t")
    return [column.strip(" ") for column in line.split("\t")] if "\t" in line else re.split(" +", line.lstrip(" "))


def _is_comment(line: str) -> bool:
    return line.startswith("#") and parse_tag(_columns(line)[-1]) is None


def _format(name: str, title: str, extensions: tuple[str, ...], scheme: str) -> Format:
    return Format(name, title, extensions, recognise, read, partial(write, scheme=scheme), holds=(ENTITIES,))


FORMAT = _format("conll", "CoNLL, IOB2", (".conll", ".bio", ".iob", ".iob2"), "iob2")
IOB1_FORMAT = _format("iob1", "CoNLL, IOB1", (".iob1",), "iob1")
BILOU_FORMAT = _format("bilou", "CoNLL, BILOU", (".bilou",), "bilou")
