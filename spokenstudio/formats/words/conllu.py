"""Universal Dependencies' CoNLL-U, with the bunsetsu and entity labels that Japanese treebanks keep under MISC."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from spokenstudio.corpus.decision import SENTENCE, YES, Decision, Span, completion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.source import Source
from spokenstudio.formats.words.parsed import Bunsetsu, bunsetsu_decisions
from spokenstudio.formats.words.word_tags import OUTSIDE, entity_decisions, parse_tag
from spokenstudio.messages import Message

_ID = re.compile(r"([0-9]{1,6})(?:([-.])([0-9]{1,6}))?")
_COMMENT = re.compile(r"#\s*(newdoc|newdoc id|sent_id|speaker|speaker_id)\s*(?:=(.*))?$")
_HAS_ENTITIES = re.compile(r"[\t|]NE=[BIUS]-")
_COLUMNS = 10


class _Word(NamedTuple):
    id: str
    form: str
    head: str
    misc: dict[str, str]


def recognise(source: Source) -> bool:
    rows = [line.split("\t") for line in source.head if not line.startswith("#")][:10]
    fitting = sum(len(row) >= _COLUMNS and bool(_ID.fullmatch(row[0])) and _is_head(row[6]) for row in rows)
    return fitting >= max(1, len(rows) - 1) and parse_tag(rows[-1][-1]) is None


def read(source: Source) -> Iterator[Utterance]:
    has_entities = _HAS_ENTITIES.search(source.text) is not None
    documents = 0
    document = ""
    for block in source.blocks():
        comments = {found[1]: (found[2] or "").strip() for _, line in block if (found := _COMMENT.match(line))}
        if comments.keys() & {"newdoc", "newdoc id"}:
            documents += 1
            document = comments.get("newdoc id") or f"{source.name}-{documents}"
        if words := list(_words(block, source)):
            speaker = comments.get("speaker") or comments.get("speaker_id", "")
            utterance = _utterance(words, has_entities)
            yield replace(
                utterance, document=document, id=comments.get("sent_id", ""), speaker=speaker, line=block[0][0]
            )


def _words(block: list[tuple[int, str]], source: Source) -> Iterator[_Word]:
    """A sentence's words as written: "don't" stands for the words that its range covers."""
    covered = 0
    for number, line in block:
        if line.startswith("#") or (number == 1 and "\t" not in line):
            continue
        row = line.split("\t")
        if len(row) < _COLUMNS or not (id_ := _ID.fullmatch(row[0])):
            raise source.error(
                Message("expected a word's number and nine more columns, found {0} columns", len(row)), number
            )
        if id_[2] != "." and int(id_[1]) > covered and row[1].strip():
            covered = int(id_[3] or 0)
            misc = dict(entry.partition("=")[::2] for entry in row[9].strip().split("|"))
            yield _Word(id_[1], row[1].strip(), row[6], misc)


def _utterance(words: list[_Word], has_entities: bool) -> Utterance:
    pieces = [word.form + ("" if word.misc.get("SpaceAfter") == "No" else " ") for word in words]
    text = "".join(pieces).rstrip()
    starts = accumulate(map(len, pieces), initial=0)
    tokens = [(start, start + len(word.form)) for start, word in zip(starts, words, strict=False)]
    decisions = [Decision(SENTENCE, len(text), len(text), YES), completion(SENTENCE)]
    if all("BunsetuBILabel" in word.misc for word in words):
        decisions += bunsetsu_decisions(_bunsetsu(words, tokens))
    if has_entities:
        decisions += entity_decisions(tokens, [parse_tag(word.misc.get("NE", "")) or OUTSIDE for word in words])
    return Utterance(text, tokens=tuple(tokens)).with_decisions(decisions)


def _bunsetsu(words: list[_Word], tokens: list[Span]) -> list[Bunsetsu]:
    parts: list[Bunsetsu] = []
    indices = list(accumulate((word.misc["BunsetuBILabel"] == "B" for word in words[1:]), initial=0))
    index_of = {word.id: index for word, index in zip(words, indices, strict=True)}
    for word, index, (_, end) in zip(words, indices, tokens, strict=True):
        head = parts.pop().head if index < len(parts) else None
        own = index_of.get(word.head, index)
        parts.append(Bunsetsu(end, own if head is None and own != index else head))
    return parts


def _is_head(cell: str) -> bool:
    return cell == "_" or (cell.isascii() and cell.isdigit())


FORMAT = Format("conllu", "CoNLL-U", (".conllu",), recognise, read)
