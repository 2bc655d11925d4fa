"""Entities as one tag a word, shared by the formats that write them so."""

from collections.abc import Sequence
from typing import NamedTuple

from spokenstudio.corpus.decision import ENTITIES, NO, Decision, completion
from spokenstudio.corpus.language import detect_language, join_words
from spokenstudio.corpus.tokenizer import split_spans, word_spans
from spokenstudio.corpus.utterance import Utterance


class Tag(NamedTuple):
    position: str  # B(eginning), I(nside), L(ast), U(nit) or O(utside).
    label: str = ""


OUTSIDE = Tag("O")
TaggedWord = tuple[str, Tag | None]  # None: unknown.


def to_utterance(words: Sequence[TaggedWord], language: str | None, line: int, document: str = "") -> Utterance:
    """Reads IOB1, IOB2 and BILOU alike: an I that continues nothing opens an entity."""
    surfaces = [surface for surface, _ in words]
    text, spans = join_words(surfaces, language or detect_language(" ".join(surfaces)))
    decisions: list[Decision] = []
    previous: Tag | None = None
    for (start, end), (_, tag) in zip(spans, words, strict=True):
        if tag is not None:
            goes_on = previous is not None and previous.label == tag.label and previous.position in "BIO"
            if goes_on and tag.position in "ILO":
                start = decisions.pop().start
            decisions.append(Decision(ENTITIES, start, end, tag.label))
        previous = tag
    if all(tag is not None for _, tag in words):
        decisions = [*(d for d in decisions if d.value != NO), completion(ENTITIES)]
    return Utterance(text, document=document, tokens=tuple(spans), line=line).with_decisions(decisions)


def to_tagged_words(utterance: Utterance) -> list[TaggedWord]:
    """The words with BILOU tags, split where a span starts or ends inside one."""
    marks = utterance.marks(ENTITIES)
    spans = split_spans(word_spans(utterance), (edge for mark in marks for edge in (mark.start, mark.end)))
    tags: list[Tag | None] = [OUTSIDE if utterance.is_complete(ENTITIES) else None] * len(spans)
    for mark in marks:
        inside = [index for index, (start, end) in enumerate(spans) if mark.start <= start and end <= mark.end]
        for index in inside:
            position = "U" if len(inside) == 1 else "B" if index == inside[0] else "L" if index == inside[-1] else "I"
            tags[index] = Tag(position, mark.value) if mark.value != NO else OUTSIDE
    return [(utterance.text[start:end], tag) for (start, end), tag in zip(spans, tags, strict=True)]


def as_iob2(tag: Tag) -> Tag:
    return tag._replace(position={"U": "B", "L": "I"}.get(tag.position, tag.position))
