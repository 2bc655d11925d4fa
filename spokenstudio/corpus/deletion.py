"""Taking characters out of a text, such as markup or punctuation, while everything placed on it moves along."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import accumulate, compress

from spokenstudio.corpus.decision import NO, TOPICS, Decision, Kind, Span
from spokenstudio.corpus.utterance import Utterance


class Deletion:
    """Exact, unlike an alignment. A space goes too where it would be left doubled or at an end of the text."""

    def __init__(self, source: str, stretches: Iterable[Span]) -> None:
        kept = [True] * len(source)
        for start, end in stretches:
            kept[start:end] = [False] * (end - start)
        _drop_stranded_spaces(source, kept)
        self.target = "".join(compress(source, kept))
        self._offsets = list(accumulate(kept, initial=0))

    def span(self, start: int, end: int) -> Span | None:
        left = self._offsets[start]
        stretch = self.target[left : self._offsets[end]]
        if not stretch.strip():
            return None
        return left + len(stretch) - len(stretch.lstrip()), left + len(stretch.rstrip())

    def gap(self, offset: int) -> int:
        """A gap stands right after a word, so it moves back over spaces."""
        at = self._offsets[offset]
        while at and self.target[at - 1].isspace():
            at -= 1
        return at

    def carry(self, decisions: Iterable[Decision]) -> list[Decision]:
        """Where the gaps on both sides of a deleted word become one, a boundary outweighs a NO."""
        carried: dict[object, Decision] = {}
        for decision in decisions:
            place: Span | None = (0, 0)
            if decision.start < decision.end:
                place = self.span(decision.start, decision.end)
            elif decision.kind is not Kind.COMPLETE and decision.layer != TOPICS:
                gap = self.gap(decision.start)
                place = (gap, gap) if gap or not decision.start else None
            if place is not None:
                rejected = decision.value if decision.kind is Kind.REJECTION else None
                key = (decision.layer, place, decision.kind, rejected, decision.stamp.annotator)
                if key not in carried or decision.value != NO:
                    carried[key] = decision._replace(start=place[0], end=place[1])
        return list(carried.values())


def delete(utterance: Utterance, stretches: Iterable[Span]) -> Utterance:
    """Suggestions are dropped: they were made for another text."""
    deletion = Deletion(utterance.text, stretches)
    if deletion.target == utterance.text:
        return utterance
    tokens = tuple(filter(None, (deletion.span(*token) for token in utterance.tokens or ()))) or None
    decisions = tuple(sorted(deletion.carry(utterance.decisions)))
    return replace(utterance, text=deletion.target, tokens=tokens, decisions=decisions, suggestions=(), predicted=())


def _drop_stranded_spaces(text: str, kept: list[bool]) -> None:
    follows_space = True  # The start of the text counts as one.
    follows_deletion = False
    for at, character in enumerate(text):
        if not kept[at]:
            follows_deletion = True
        elif character.isspace() and follows_space and follows_deletion:
            kept[at] = False
        else:
            follows_space, follows_deletion = character.isspace(), False
    tail = len(text)
    while tail and (not kept[tail - 1] or text[tail - 1].isspace()):
        tail -= 1
    if not all(kept[tail:]):
        kept[tail:] = [False] * (len(text) - tail)
