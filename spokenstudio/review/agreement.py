"""How far annotators agree, measured only where both of a pair have decided."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import combinations

from spokenstudio.corpus.decided import decided_values
from spokenstudio.corpus.decision import BOUNDARY_LAYERS, CLAUSE, ENTITIES, NO, YES, Decision, Kind, touches
from spokenstudio.corpus.tokenizer import split_spans, word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.learning.model import Figures

LAYERS = (ENTITIES, *BOUNDARY_LAYERS)


@dataclass
class _Tally:
    """The counts of one pair of annotators on one layer."""

    values: Counter[tuple[str, str]] = field(default_factory=Counter)  # Of the words or gaps that both decided.
    matched: int = 0  # Marks that both made, counted for each.
    judged: int = 0  # Marks of either, on a place that the other decided.

    def kappa(self) -> float:
        """Cohen's kappa. Two who only ever said the same one thing agree fully."""
        total = self.values.total()
        first, second = Counter[str](), Counter[str]()
        for (one, other), count in self.values.items():
            first[one] += count
            second[other] += count
        observed = sum(count for (one, other), count in self.values.items() if one == other) / total
        expected = sum(count * second[value] for value, count in first.items()) / total**2
        return (observed - expected) / (1 - expected) if expected < 1 else 1.0


def agreement(utterances: Iterable[Utterance]) -> Figures:
    """For each layer `f1`, `kappa` and `overlap`; with more than two annotators, pairs count by their overlap."""
    tallies: dict[str, dict[tuple[str, str], _Tally]] = {layer: {} for layer in LAYERS}
    for utterance in utterances:
        for layer in LAYERS:
            own = [d for d in utterance.decisions if d.layer == layer and d.kind is not Kind.ADJUDICATION]
            for pair in combinations(sorted({decision.stamp.annotator for decision in own}), 2):
                one, other = (utterance.with_decisions(d for d in own if d.stamp.annotator == name) for name in pair)
                _count(tallies[layer].setdefault(pair, _Tally()), one, other, layer)
    return {layer: _figures([tally for tally in pairs.values() if tally.values]) for layer, pairs in tallies.items()}


def _count(tally: _Tally, one: Utterance, other: Utterance, layer: str) -> None:
    edges = [edge for utterance in (one, other) for mark in utterance.marks(layer) for edge in mark.span]
    places = split_spans(word_spans(one), edges)
    if layer != ENTITIES:
        places = [(gap, gap) for gap in sorted({*(end for _, end in places), *edges})]
    for first, second in zip(decided_values(one, layer, places), decided_values(other, layer, places), strict=True):
        if first is not None and second is not None:
            tally.values[(YES, YES) if _is_some_clause(layer, first, second) else (first, second)] += 1
    for speaker, listener in ((one, other), (other, one)):
        heard = listener.marks(layer)
        for mark in speaker.positives(layer):
            if listener.is_complete(layer) or any(touches(theirs, mark.start, mark.end) for theirs in heard):
                tally.judged += 1
                tally.matched += any(_is_same(mark, theirs) for theirs in heard)


def _is_some_clause(layer: str, first: str, second: str) -> bool:
    return layer == CLAUSE and YES in (first, second) and NO not in (first, second)


def _is_same(one: Decision, other: Decision) -> bool:
    return one.layer_span == other.layer_span and (
        one.value == other.value or _is_some_clause(one.layer, one.value, other.value)
    )


def _figures(tallies: list[_Tally]) -> Figures:
    overlap, judged = sum(tally.values.total() for tally in tallies), sum(tally.judged for tally in tallies)
    return {
        "f1": sum(tally.matched for tally in tallies) / judged if judged else None,
        "kappa": sum(tally.kappa() * tally.values.total() for tally in tallies) / overlap if overlap else None,
        "overlap": overlap,
    }
