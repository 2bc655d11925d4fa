"""What people's decisions, and what these imply, leave possible at each gap."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spokenstudio.boundaries.gaps import Gaps
from spokenstudio.corpus.decision import (
    BOUNDARY_LAYERS,
    CLAUSE,
    CLAUSE_TYPES,
    NO,
    YES,
    Kind,
)
from spokenstudio.learning.arrays import Bools

VALUES = {layer: (NO, *CLAUSE_TYPES) if layer == CLAUSE else (NO, YES) for layer in BOUNDARY_LAYERS}


class Decided(NamedTuple):
    """The values that decisions leave possible on one layer."""

    allowed: Bools  # Gap by value.
    is_stated: Bools  # Decided on this very layer, not merely implied by another.

    @property
    def is_yes(self) -> Bools:
        return ~self.allowed[:, 0]

    @property
    def is_no(self) -> Bools:
        return self.allowed[:, 1:].sum(axis=1) == 0


def word_before(starts: Sequence[int], offset: int) -> int:
    """The word that an offset lies in or after, or -1: white space after a word belongs to the word's gap."""
    return bisect_left(starts, offset) - 1


def read_decisions(gaps: Gaps) -> dict[str, Decided]:
    decided = _stated(gaps)
    bunsetsu, link, clause, sentence = (decided[layer] for layer in BOUNDARY_LAYERS)
    _imply(bunsetsu, link.is_yes | clause.is_yes | sentence.is_yes, True)
    _imply(link, bunsetsu.is_no | sentence.is_yes, False)
    _imply(clause, bunsetsu.is_no, False)
    _imply(sentence, bunsetsu.is_no | link.is_yes, False)
    return decided


def _imply(decided: Decided, where: Bools, is_yes: bool) -> None:
    """Apply an implication, but not over a stated decision: where people's disagree, each holds on its own layer."""
    decided.allowed[where & ~decided.is_stated] = (np.arange(decided.allowed.shape[1]) > 0) == is_yes


def _stated(gaps: Gaps) -> dict[str, Decided]:
    allowed = {layer: np.ones((len(gaps), len(values)), bool) for layer, values in VALUES.items()}
    for utterance, words, rows in zip(gaps.utterances, gaps.words, gaps.rows, strict=True):
        own = [decision for decision in utterance.decisions if decision.layer in VALUES]
        starts = [word.start for word in words] if own else []
        # What says more comes later and prevails: "complete", rejections, NO, YES, a clause type.
        own.sort(key=lambda d: (d.kind is not Kind.COMPLETE, d.kind is Kind.MARK, d.value != NO, d.value != YES))
        for layer, offset, _, value, kind, *_ in own:
            if kind is Kind.COMPLETE:
                allowed[layer][rows, 1:] = False
                continue
            index = word_before(starts, offset)
            if index < 0 or offset < words[index].end or (layer, value) not in _MEANT:
                continue
            if kind is Kind.MARK:
                allowed[layer][rows.start + index] = _MEANT[layer, value]
            elif value != NO:
                allowed[layer][rows.start + index] &= ~_MEANT[layer, value]
    return {layer: Decided(mask, mask[:, 0] != mask[:, 1:].any(axis=1)) for layer, mask in allowed.items()}


_MEANT = {
    (layer, value): np.array([own != NO if value == YES else own == value for own in values])
    for layer, values in VALUES.items()
    for value in (*values, YES)
}
