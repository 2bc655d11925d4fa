"""Every way to cut a document into segments, summed by dynamic programming.

A segment scores for its cohesion, its length, and the classifier's score for its first turn. Neighbouring turns share
a cell with one candidate boundary, and a segment spans a bounded number of cells, so the cost is linear in the text.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import logsumexp

from spokenstudio.learning.arrays import Bools, Floats, Ints
from spokenstudio.topics.cohesion import band_sums, cohesion_band
from spokenstudio.topics.similarity import range_sums
from spokenstudio.topics.talk import Talk
from spokenstudio.topics.turns import CONTINUES, STARTS

_CELLS_A_SEGMENT = 25  # Of typical length.
_SPAN = 160  # Cells.
_PRIOR_SEGMENTS = 0.7  # How many typical segments' worth of words the Dirichlet prior is.
_COHESION_WORDS = 150  # Cohesion grows with length, so it is scaled to what a segment of so many words would have.
_IMPOSSIBLE = -1e4  # Finite, so that sums stay numbers even where decisions leave no way through.
_EVEN_LENGTHS = -1.0  # The weight of the squared log length for a person who has said how long segments are.
_COUNT_STEPS = 8


class Weights(NamedTuple):
    """The weight of each term in a segment's score. Lengths are multiples of the typical one."""

    segment: float = 0.0  # For being a segment at all.
    log_length: float = 0.0
    log_length_squared: float = 0.0
    cohesion: float = 0.0
    relative_cohesion: float = 0.0  # Cohesion, over what a cut usually gains in this document.
    classifier: float = 0.0  # The log odds of a start at its first turn, against the document's mean odds.
    cue_strength: float = 0.0  # Those mean odds: how full the document is of signs of a start.


class Posterior(NamedTuple):
    log_total: float
    starts: Floats  # The probability that a segment starts in each cell.
    terms: Floats  # The expected sum of each term.


class Lattice:
    """The candidate segments of a document. A band holds at [j, d] a value for the segment of cells j - d to j."""

    def __init__(self, talk: Talk, scores: Floats, typical: float, states: Ints) -> None:
        """Build it from the classifier's `scores`, the `typical` length in content words, and the decided `states`."""
        extents = talk.extents
        reach = np.append(0, np.cumsum(extents))
        is_fixed = states == STARTS
        is_fixed[0] = True
        self.turns = np.flatnonzero(is_fixed | (states != CONTINUES))
        self.turn_count = len(states)
        self.cells = _cells(reach[self.turns] * _CELLS_A_SEGMENT // typical, is_fixed[self.turns])
        firsts = np.flatnonzero(np.diff(self.cells, prepend=-1))

        strength = logsumexp(scores) - np.log(len(scores))
        odds = scores[self.turns] - strength
        cell_odds = np.logaddexp.reduceat(odds, firsts)
        self.shares = np.exp(odds - cell_odds[self.cells])
        cuts = self.turns[np.lexsort((-odds, self.cells))[firsts]]
        ends = np.append(cuts[1:], len(states))

        span = min(_SPAN, len(cuts))
        self.origins = np.arange(len(cuts))[:, None] - np.arange(span)
        lengths = band_sums(reach[ends] - reach[cuts], span) / typical
        cohesion = cohesion_band(range_sums(talk.counts, cuts, ends), span, _PRIOR_SEGMENTS * typical)
        cohesion *= _COHESION_WORDS / typical
        logs = np.log(lengths)
        opening = np.append(0, cell_odds[1:])[np.maximum(self.origins, 0)]
        terms = (1, logs, logs**2, cohesion, cohesion / _usual_gain(cohesion, lengths), opening, strength)
        self.terms = np.stack(np.broadcast_arrays(*terms), axis=-1, dtype=np.float32)
        # The chance of a boundary at any one turn falls with the number of turns that a segment has.
        self.base = np.log(extents.mean() / typical) + self._crossings(is_fixed[cuts])

    def penalties(self, states: Ints) -> Floats:
        """A band that rules out what goes against decisions of which the lattice was not told."""
        starts = np.bincount(self.cells, states[self.turns] == STARTS) > 0
        is_closed = np.bincount(self.cells, states[self.turns] != CONTINUES) == 0
        is_closed[0] = False
        return self._crossings(starts) + _IMPOSSIBLE * is_closed[np.maximum(self.origins, 0)]

    def posterior(self, weights: Floats, penalties: Floats | float = 0.0) -> Posterior:
        band = np.einsum("jdt,t->jd", self.terms, weights) + self.base + penalties
        count, span = band.shape
        # Both passes read a window of their totals, which the padding keeps inside the document.
        before = np.full(span + count, -np.inf)
        before[span - 1] = 0
        for cell, row in enumerate(band[:, ::-1]):
            before[span + cell] = _log_sum(before[cell : cell + span] + row)
        after = np.full(count + span, -np.inf)
        after[count] = 0
        by_origin = band[np.minimum(np.arange(count)[:, None] + np.arange(span), count - 1), np.arange(span)]
        for cell in range(count - 1, -1, -1):
            after[cell] = _log_sum(after[cell + 1 : cell + 1 + span] + by_origin[cell])
        total = after[0]
        segments = np.exp(np.maximum(before[span - 1 + self.origins] + band + after[1 : count + 1, None] - total, -60))
        starts = np.exp(before[span - 1 : -1] + after[:count] - total)
        return Posterior(total, starts, np.einsum("jd,jdt->t", segments, self.terms))

    def expecting(self, segments: int, weights: Weights) -> Weights:
        """The weights, changed so that lengths are fairly even and the expected number of segments is about this."""
        weights = weights._replace(log_length=-1.0, log_length_squared=min(weights.log_length_squared, _EVEN_LENGTHS))
        step, direction = 4.0, 0.0
        for _ in range(_COUNT_STEPS):
            shortfall = np.log(segments / self.posterior(np.array(weights)).starts.sum())
            if abs(shortfall) < 0.05:
                break
            step /= 2 if shortfall * direction < 0 else 1
            direction = float(np.sign(shortfall))
            weights = weights._replace(segment=weights.segment + direction * step)
        return weights

    def turn_probabilities(self, weights: Floats) -> Floats:
        probabilities = np.zeros(self.turn_count)
        probabilities[self.turns] = self.posterior(weights).starts[self.cells] * self.shares
        return probabilities

    def _crossings(self, is_start: Bools) -> Floats:
        latest = np.maximum.accumulate(np.where(is_start, np.arange(len(is_start)), 0))
        return _IMPOSSIBLE * (self.origins < latest[:, None])


def _cells(positions: Floats, is_fixed: Bools) -> Ints:
    """Each turn's cell. Turns at one position share a cell, but a decided start has its own."""
    return np.cumsum(np.append(False, (positions[1:] != positions[:-1]) | is_fixed[1:] | is_fixed[:-1]))


def _usual_gain(cohesion: Floats, lengths: Floats) -> float:
    """How much it matters, in this document, whether a stretch of two typical segments is cut in the middle."""
    last = np.arange(1, len(cohesion))
    back = np.clip((lengths[1:] < 2).sum(axis=1), 1, np.minimum(last, cohesion.shape[1] - 1))
    half = back // 2
    gains = cohesion[last, half] + cohesion[last - half - 1, back - half - 1] - cohesion[last, back]
    return float(gains.std()) + 1 if len(gains) else 1.0


def _log_sum(values: Floats) -> float:
    top = values.max()
    return top + np.log(np.exp(values - top).sum())
