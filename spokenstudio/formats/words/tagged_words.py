"""Words divided by spaces in KyTea's manner, as the partial-annotation paper writes them: `黒/F-B 胡椒/F-I を`.

A word without a tag is unknown, so the format holds partial work.
"""

import re
from collections.abc import Iterable, Iterator

from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.corpus.language import detect_language
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.words.word_tags import (
    OUTSIDE,
    Tag,
    TaggedWord,
    as_iob2,
    language_in,
    to_utterance,
    words_to_write,
)
from spokenstudio.messages import Message

_ITEM = re.compile(r"(?:\\.|[^ \t\\]|\\$)+")
_FIELD = re.compile(r"(?:^|/)((?:\\.|[^/\\]|\\$)*)")
_ENTITY_TAG = re.compile(r"(\s*\S.*)-([BI])")
_NEEDS_ESCAPE = re.compile(r"[ \t/&\\]")


def recognise(source: Source) -> bool:
    items = [split_fields(item) for line in source.head for item in _ITEM.findall(line)]
    slashed = [fields for fields in items if len(fields) > 1]
    with_entity_tag = sum(entity_tag(fields[1:]) is not None for fields in slashed)
    # Either entity tags are the rule among slashes, or every word has some tag, as in KyTea's own output.
    tagged = [fields for fields in slashed if any(map(str.isalpha, fields[1]))]
    return with_entity_tag * 2 > len(slashed) or (len(items) > len(source.head) and len(tagged) > 0.95 * len(items))


def read(source: Source) -> Iterator[Utterance]:
    usual = detect_language(" ".join(source.head))
    other_tags = 0
    for number, line in source.lines():
        words: list[TaggedWord] = []
        for item in _ITEM.findall(line):
            surface, *tags = split_fields(item)
            if not surface:
                raise source.error(
                    Message("'{0}' has a tag but no word; write a slash that is a word as \\/", item[:40]), number
                )
            tag = entity_tag(tags)
            other_tags += tag is None and any(tags)
            if surface.strip():
                words.append((surface, tag))
        if words:
            language = source.options.language or language_in(words, usual)
            yield to_utterance(words, language, number)
    if other_tags:
        source.notes.append(
            Message("{0:,} words have tags other than O, LABEL-B or LABEL-I; they stay unknown.", other_tags)
        )


def write(utterances: Iterable[Utterance], output: Output) -> None:
    for utterance in utterances:
        items = [_item(surface, tag) for surface, tag in words_to_write(utterance, output)]
        if items:
            output.write(" ".join(items) + "\n")
        else:
            output.left_out["no text"] += 1


def tag_text(tag: Tag) -> str:
    return "O" if tag == OUTSIDE else f"{tag.label}-{as_iob2(tag).position}"


def _item(surface: str, tag: Tag | None) -> str:
    return _escaped(surface) if tag is None else f"{_escaped(surface)}/{_escaped(tag_text(tag))}"


def _escaped(field: str) -> str:
    return _NEEDS_ESCAPE.sub(r"\\\g<0>", re.sub(r"[\r\n]", " ", field))


def split_fields(item: str) -> list[str]:
    fields = _FIELD.findall(item)
    return [re.sub(r"\\(.)", r"\1", field) for field in fields]


def entity_tag(tags: list[str]) -> Tag | None:
    for written in reversed(tags):
        if written == "O":
            return OUTSIDE
        if match := _ENTITY_TAG.fullmatch(written):
            return Tag(match[2], match[1])
    return None


FORMAT = Format("kytea", "KyTea-style word/LABEL-B", (".kytea", ".word"), recognise, read, write, holds=(ENTITIES,))
