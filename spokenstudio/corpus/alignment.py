"""Carrying spans and gaps from one text to another that says nearly the same."""

from collections.abc import Iterable, Sequence
from functools import reduce

from rapidfuzz.distance import Levenshtein

from spokenstudio.corpus.decision import BOUNDARY_LAYERS, ENTITIES, FILLERS, NO, TOPICS, Decision, Kind, Span, touches
from spokenstudio.corpus.editing.marking import beyond, spell_out
from spokenstudio.corpus.utterance import Utterance


class Alignment:
    """A character alignment of `source` with `target`."""

    def __init__(self, source: str, target: str) -> None:
        self.source = source
        self.target = target
        # Where each source character starts and ends in the target; the same offset twice if it is gone.
        self._starts: list[int] = []
        self._ends: list[int] = []
        for _, start, end, target_start, target_end in Levenshtein.opcodes(source, target).as_list():
            size, target_size = end - start, target_end - target_start
            self._starts += (target_start + index * target_size // size for index in range(size))
            self._ends += (target_start + (index + 1) * target_size // size for index in range(size))

    @classmethod
    def of_replacement(cls, source: str, start: int, end: int, replacement: str) -> "Alignment":
        """The alignment of a text with itself after one replacement; a span over the old words covers all the new."""
        alignment = cls(source[start:end], replacement)
        if start < end:
            alignment._starts[0], alignment._ends[-1] = 0, len(replacement)
        after = range(start + len(replacement), len(source) - end + start + len(replacement))
        alignment._starts = [*range(start), *(start + at for at in alignment._starts), *after]
        alignment._ends = [*range(1, start + 1), *(start + at for at in alignment._ends), *(at + 1 for at in after)]
        alignment.source, alignment.target = source, source[:start] + replacement + source[end:]
        return alignment

    def span(self, start: int, end: int) -> Span | None:
        """The stretch of the target that answers to `source[start:end]`, without blanks at its edges."""
        left, right = self._starts[start], self._ends[end - 1]
        stretch = self.target[left:right]
        if not stretch.strip():
            return None
        return left + len(stretch) - len(stretch.lstrip()), left + len(stretch.rstrip())

    def gap(self, offset: int) -> int:
        if offset == len(self.source):
            return len(self.target)
        return self._ends[offset - 1] if offset else 0

    def new_words(self, words: Iterable[Span]) -> list[Span]:
        """Those of the target's words that answer to nothing in the source."""
        images = zip(self.source, self._starts, self._ends, strict=True)
        reached = {at for character, start, end in images if not character.isspace() for at in range(start, end)}
        return [word for word in words if reached.isdisjoint(range(*word))]

    def carry_around(self, utterance: Utterance, new: Sequence[Span]) -> list[Decision]:
        """Like `carry`, but the target's `new` stretches stay unknown: whoever said NO has not seen them."""
        if new:
            utterance = reduce(spell_out, (ENTITIES, FILLERS, *BOUNDARY_LAYERS), utterance)
        decisions = self.carry(utterance.decisions)
        for start, end in new:
            around = [d for d in decisions if d.value == NO and d.start < d.end and touches(d, start, end)]
            decisions = [d for d in decisions if d not in around]
            decisions += (part for no in around for part in beyond(no, start, end, self.target))
        return decisions

    def carry(self, decisions: Iterable[Decision]) -> list[Decision]:
        """The decisions at their places in the target, without those whose text is gone."""
        carried: dict[object, Decision] = {}
        for decision in decisions:
            place: Span | None = (0, 0)
            if decision.start < decision.end:
                place = self.span(decision.start, decision.end)
            elif decision.kind is not Kind.COMPLETE and decision.layer != TOPICS:
                gap = self.gap(decision.start)
                place = (gap, gap) if gap or not decision.start else None
            if place is None:
                continue
            # Two gaps can become one; a boundary then outweighs a NO.
            rejected = decision.value if decision.kind is Kind.REJECTION else None
            key = (decision.layer, place, decision.kind, rejected, decision.stamp.annotator)
            if key not in carried or decision.value != NO:
                carried[key] = decision._replace(start=place[0], end=place[1])
        return list(carried.values())
