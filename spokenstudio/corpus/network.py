"""A recogniser's confusion network: a row of slots, each a choice between words."""

from collections.abc import Iterable
from typing import NamedTuple

EMPTY_WORD = ""


class Arc(NamedTuple):
    word: str
    posterior: float


class Slot(NamedTuple):
    arcs: tuple[Arc, ...]  # Best first; the posteriors sum to 1.
    start: float | None = None  # Seconds from the start of the recording.
    end: float | None = None
    confidence: float | None = None  # From recognisers that say how sure they are but name no alternative.

    @property
    def best(self) -> Arc:
        return self.arcs[0]


Network = tuple[Slot, ...]


class Hypothesis(NamedTuple):
    text: str
    score: float | None = None  # Natural logarithm.


def make_slot(
    weights: Iterable[tuple[str, float]],
    start: float | None = None,
    end: float | None = None,
    confidence: float | None = None,
) -> Slot:
    """Add up repeated words, scale to a sum of 1 and put the best first; ties keep their order."""
    totals: dict[str, float] = {}
    for word, weight in weights:
        totals[word] = totals.get(word, 0.0) + weight
    total = sum(totals.values())
    if total <= 0:
        totals = dict.fromkeys(totals or [EMPTY_WORD], 1.0)
        total = len(totals)
    elif abs(total - 1) < 1e-9:
        total = 1  # Already scaled: dividing would only add rounding noise at each reading.
    arcs = sorted((Arc(word, weight / total) for word, weight in totals.items()), key=lambda arc: -arc.posterior)
    return Slot(tuple(arcs), start, end, confidence)


def best_words(network: Network) -> list[str]:
    return [slot.best.word for slot in network if slot.best.word != EMPTY_WORD]
