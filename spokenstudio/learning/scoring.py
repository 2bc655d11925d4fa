"""Scoring suggestions against decisions. What no one has decided is neither right nor wrong."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from spokenstudio.corpus.decision import CLAUSE, NO, YES, Suggestion, touches
from spokenstudio.corpus.utterance import Utterance


class Outcome(NamedTuple):
    """One place where a person or the model said something other than NO."""

    start: int
    end: int
    decided: str
    suggested: str
    confidence: float | None  # None where the model suggested nothing.

    @property
    def is_right(self) -> bool:
        return self.decided == self.suggested


def outcomes(gold: Utterance, suggestions: Iterable[Suggestion], layer: str) -> list[Outcome]:
    """Match suggestions with decisions by exact spans. A suggestion is wrong only where a decision says so."""
    marks = gold.marks(layer)
    missed = {(mark.start, mark.end): mark.value for mark in marks if mark.value != NO}
    rejected = {rejection.statement for rejection in gold.rejections(layer)}
    is_complete = gold.is_complete(layer)
    found = []
    for suggestion in suggestions:
        _, start, end, value, confidence, correction = suggestion
        if suggestion.layer != layer or value == NO or correction:
            continue
        decided = missed.pop((start, end), NO)
        if layer == CLAUSE and decided == YES:
            value = YES  # The person did not say which type, so every type is right.
        if (
            decided != NO
            or is_complete
            or suggestion.statement in rejected
            or any(touches(m, start, end) for m in marks)
        ):
            found.append(Outcome(start, end, decided, value, confidence))
    return found + [Outcome(start, end, value, NO, None) for (start, end), value in missed.items()]


def figures(right: float, suggested: float, decided: float) -> dict[str, float]:
    return {
        "precision": right / suggested if suggested else 0.0,
        "recall": right / decided if decided else 0.0,
        "f1": 2 * right / (suggested + decided) if right else 0.0,
        "right": right,
        "suggested": suggested,
        "decided": decided,
    }


def overall(found: Sequence[Outcome]) -> dict[str, float]:
    return figures(
        sum(outcome.is_right for outcome in found),
        sum(outcome.suggested != NO for outcome in found),
        sum(outcome.decided != NO for outcome in found),
    )


def by_value(found: Sequence[Outcome]) -> dict[str, dict[str, float]]:
    right = Counter(outcome.decided for outcome in found if outcome.is_right)
    suggested = Counter(outcome.suggested for outcome in found)
    decided = Counter(outcome.decided for outcome in found)
    values = sorted({*suggested, *decided} - {NO})
    return {value: figures(right[value], suggested[value], decided[value]) for value in values}
