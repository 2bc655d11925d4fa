"""Entities as one tag a word, shared by the formats that write them so."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from spokenstudio.corpus.decision import ENTITIES, NO, Decision, Span, completion
from spokenstudio.corpus.language import JAPANESE, detect_language, join_words
from spokenstudio.corpus.tokenizer import language_of, split_spans, word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.output import Output

_TAG = re.compile(r"([BILUES])-(\s*\S.*)")
_BIOES = {"E": "L", "S": "U"}


class Tag(NamedTuple):
    position: str  # B(eginning), I(nside), L(ast), U(nit) or O(utside).
    label: str = ""


OUTSIDE = Tag("O")
TaggedWord = tuple[str, Tag | None]  # None: unknown.


def parse_tag(written: str) -> Tag | None:
    """Parse `O`, or a position and a label as in `B-LOC`."""
    if written == "O":
        return OUTSIDE
    match = _TAG.fullmatch(written)
    return Tag(_BIOES.get(match[1], match[1]), match[2]) if match else None


def to_utterance(words: Sequence[TaggedWord], language: str | None, line: int, document: str = "") -> Utterance:
    surfaces = [surface for surface, _ in words]
    text, spans = join_words(surfaces, language or detect_language(" ".join(surfaces)))
    decisions = entity_decisions(spans, [tag for _, tag in words])
    return Utterance(text, document=document, tokens=tuple(spans), decisions=tuple(sorted(decisions)), line=line)


def language_in(words: Sequence[TaggedWord], usual: str) -> str:
    """The file's usual language, unless the sentence is clearly in the other. Numerals or one name show nothing."""
    own = detect_language(" ".join(surface for surface, _ in words))
    is_clear = own == JAPANESE or sum(surface.isascii() and surface.isalpha() for surface, _ in words) > 1
    return own if is_clear else usual


def entity_decisions(spans: Sequence[Span], tags: Sequence[Tag | None]) -> list[Decision]:
    """Decisions from tags in IOB1, IOB2 or BILOU alike: an I that continues nothing opens an entity."""
    decisions: list[Decision] = []
    previous: Tag | None = None
    for (start, end), tag in zip(spans, tags, strict=True):
        if tag is not None:
            goes_on = previous is not None and previous.label == tag.label and previous.position in "BIO"
            if goes_on and tag.position in "ILO":
                start = decisions.pop().start
            decisions.append(Decision(ENTITIES, start, end, tag.label))
        previous = tag
    if None in tags:
        return decisions
    return [*(d for d in decisions if d.value != NO), completion(ENTITIES)]


def tagged_spans(utterance: Utterance) -> list[tuple[Span, Tag | None]]:
    """The words with BILOU tags, split where a span starts or ends inside one."""
    marks = utterance.marks(ENTITIES)
    spans = split_spans(word_spans(utterance), (edge for mark in marks for edge in (mark.start, mark.end)))
    starts, ends = [start for start, _ in spans], [end for _, end in spans]
    tags: list[Tag | None] = [OUTSIDE if utterance.is_complete(ENTITIES) else None] * len(spans)
    for mark in marks:
        inside = range(bisect_left(starts, mark.start), bisect_right(ends, mark.end))
        for index in inside:
            position = "U" if len(inside) == 1 else "B" if index == inside[0] else "L" if index == inside[-1] else "I"
            tags[index] = Tag(position, mark.value) if mark.value != NO else OUTSIDE
    return list(zip(spans, tags, strict=True))


def words_to_write(utterance: Utterance, output: Output) -> list[TaggedWord]:
    """The tagged words, for a format that keeps them but not what stood between them."""
    words = [(utterance.text[start:end], tag) for (start, end), tag in tagged_spans(utterance)]
    words = [(surface, tag) for surface, tag in words if surface.strip()]
    if join_words((surface for surface, _ in words), language_of(utterance))[0] != utterance.text:
        output.lose("texts' own spacing")
    return words


def only_tagged(utterances: Iterable[Utterance], output: Output) -> Iterator[Utterance]:
    """Leave out utterances without a known tag, which give no training target."""
    for utterance in output.only_spoken(utterances):
        if utterance.is_complete(ENTITIES) or utterance.marks(ENTITIES):
            yield utterance
        else:
            output.left_out["no word's tag is known"] += 1


def as_iob2(tag: Tag) -> Tag:
    return tag._replace(position={"U": "B", "L": "I"}.get(tag.position, tag.position))
