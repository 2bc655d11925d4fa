"""The notes that account for a file: what was not used, what stayed in the text, and how else it could be read."""

import re
from collections.abc import Sequence

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.source import Source
from spokenstudio.messages import Message

_SIGNS = {
    Message("times"): re.compile(
        r"(?<![\d:])\d{1,3}[:;]\d\d(?!\d)|^\W{0,3}\d+\.\d+\W{1,5}\d+\.\d+|\d+\.\d+\s+\d+\.\d+|^\d+ \d{5,} \S"
    ),
    Message("markup"): re.compile(
        r"</?[A-Za-z][^<>]{0,200}>|<\|[^|]{1,30}\|>|^\s*\\[a-z]+|\{\\|^\s*\|.*\||\*\*\S|\"\w+\"\s*:"
    ),
    Message("columns"): re.compile(r"\S *\t\s*\S|^[^,\s。、]{0,40}(?:,(?!\d{3}\D)[^,\s。、]*){2}"),
    Message("names or labels"): re.compile(
        r"^\s*(?:[^\s:：。、]{1,20}(?: [^\s:：]{1,20}){0,2} ?(?::\s|：)|[\[【(（<＜][^\]】)）>＞]{1,30}[\]】)）>＞]|>>)"
    ),
}
_LIST_NUMBER = re.compile(r"\s*(?:[\[【(（](\d{1,2})[\]】)）]|(?:(?i:step) |手順)?(\d{1,2})(?::\s|：))")
_QUANTITY = re.compile(r"[^:：]{1,30}(?::\s|：)\s*(?:[大小]さじ)?[\d½¼¾][\d./]* ?[^\W\d]{0,6}\s*$")  # "Flour: 200 g"
_SAMPLE = 500
_LOOKED_AT = 400  # Characters at each end of a line.
_MOST_KINDS = 12


def left_in_the_text(utterances: Sequence[Utterance]) -> list[str]:
    """The kinds of thing that most lines carry besides words, such as times or markup."""
    texts = [
        utterance.text if len(utterance.text) < 2 * _LOOKED_AT else utterance.text[:_LOOKED_AT] + utterance.text[-99:]
        for utterance in utterances[:: len(utterances) // _SAMPLE + 1]
    ]
    texts = _without_list_marks(texts)
    having = {kind: {at for at, text in enumerate(texts) if sign.search(text)} for kind, sign in _SIGNS.items()}
    # Two in five, since a time's line has its text below it.
    if len(set().union(*having.values())) < max(0.4 * len(texts), min(len(texts), 2)):
        return []
    return [kind for kind, lines in having.items() if 4 * len(lines) > len(texts)] or [*filter(having.get, having)]


def notes_on(source: Source) -> list[str]:
    notes = list(source.notes)
    if unused := [_counted(things, *amount) for things, amount in source.unused.items()]:
        notes.append(Message("Not read: {0}.", unused[:_MOST_KINDS] + ["…"] * (len(unused) > _MOST_KINDS)))
    return list(dict.fromkeys(notes))


def hints_on(source: Source, format_: Format) -> list[str]:
    """The other readings, with the flags that choose them. The window has controls instead."""
    hints: list[str] = [
        Message("Read with {0}; --read-as {1} reads it with {2}.", taken.description, *other)
        for taken, offered in source.choices
        for other in offered
        if other != taken and taken.name not in source.options.read_as
    ]
    hints += (Message("Read as {0}; --format {1} may fit too.", format_.title, name) for name in source.other_formats)
    return hints


def _without_list_marks(texts: list[str]) -> list[str]:
    """The lines without a list's numbers and quantities. Numbers that come back are speakers, and stay."""
    numbers = [found[1] or found[2] for text in texts if (found := _LIST_NUMBER.match(text))]
    if len(set(numbers)) == len(numbers):
        texts = [text[found.end() :] if (found := _LIST_NUMBER.match(text)) else text for text in texts]
    return ["" if _QUANTITY.match(text) else text for text in texts]


def _counted(things: str, count: int, line: int | None) -> str:
    if line is None:
        return Message("{0} ({1:,})", things, count)
    return Message("{0} ({1:,}, from line {2})", things, count, line)
