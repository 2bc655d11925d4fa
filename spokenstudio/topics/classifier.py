"""The pointwise classifier: how much the start of a turn looks like the start of a topic.

It is a logistic regression whose weights are drawn towards those of an earlier one. The first of all has weights set
in advance, so that it works without decisions and a handful of them cannot upset it.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import maximum_filter1d
from scipy.optimize import minimize
from scipy.sparse import csr_array, hstack, vstack
from scipy.special import expit, logsumexp

from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.topics.evidence import CUE_COLUMNS, MEANING_WINDOWS, WORD_WINDOWS, Evidence, cue_column
from spokenstudio.topics.turns import CONTINUES, STARTS, UNKNOWN

Example = tuple[Evidence, Ints]  # A document, and the state of each of its turns.

_UNTRAINED = {
    **{
        f"{kind} of {unit} over {width} words": 0.08
        for kind in ("change", "valley")
        for unit in ("topics", "words")
        for width in WORD_WINDOWS
    },
    **{f"valley of meaning over {width} words": 0.08 for width in MEANING_WINDOWS},
    "opening phrase": 1.5,
    "closing phrase in the turn before": 0.7,
    "speaker was long silent": 0.2,
    "next speaker was long silent": 0.2,
    "change of speakers over 8 turns": 0.2,
    "pause before": 0.3,
    "long turn": 0.3,
    "no content word": -1.0,
}
# Standard deviations of the weights around the earlier ones.
_MEASURE_DEVIATION = 0.15
# By the number of starts: a few must move their cues to help at all, and with many the rare cues only add noise.
_CUE_DEVIATIONS = {10: 0.3, 100: 0.14}
_MIN_CUE_TURNS = 3
_VAGUE_TURNS = 2  # So near to a start, an unknown turn is much like it, and is not pseudo-labelled.
_ENOUGH_NOS = 30  # For each start, at which pseudo-labels have faded out.
_FOLDS = 5


@dataclass(frozen=True, eq=False)
class Classifier:
    measures: dict[str, float]
    cues: Floats
    bias: float = 0.0

    @staticmethod
    def untrained() -> "Classifier":
        return Classifier(dict(_UNTRAINED), np.zeros(CUE_COLUMNS, np.float32))

    def scores(self, evidence: Evidence) -> Floats:
        """For each turn, the log odds of a start, but for a constant that the length prior supplies."""
        measured = sum(self.measures.get(name, 0.0) * values for name, values in evidence.measures.items())
        return self.bias + measured + evidence.cues @ self.cues

    def reasons(self, evidence: Evidence, turn: int, cues: Sequence[str]) -> list[tuple[str, float]]:
        weighed = [(name, self.measures.get(name, 0.0) * values[turn]) for name, values in evidence.measures.items()]
        weighed += [(cue, self.cues[cue_column(cue)]) for cue in cues]
        return sorted(((name, float(weight)) for name, weight in weighed if weight), key=lambda pair: -abs(pair[1]))

    def trained(self, examples: Sequence[Example], iterations: int = 50) -> "Classifier":
        if not examples:
            return self
        rows = _Rows(self, examples)
        changes, shift = rows.fit(rows.weights, iterations)
        measures = dict(self.measures)
        for name, change in zip(rows.names, changes.tolist(), strict=False):
            measures[name] = measures.get(name, 0.0) + change
        cues = self.cues.copy()
        cues[rows.cue_columns] += changes[len(rows.names) :]
        return Classifier(measures, cues, self.bias + shift)

    def out_of_fold(self, examples: Sequence[Example], iterations: int = 30) -> list[Floats]:
        """Each document's scores from classifiers that were trained on other stretches than the one they score."""
        rows = _Rows(self, examples)
        scores = rows.offsets.copy()
        folds = np.cumsum(rows.weights > 0) * _FOLDS // (np.count_nonzero(rows.weights) + 1)
        for fold in range(_FOLDS):
            changes, shift = rows.fit(rows.weights * (folds != fold), iterations)
            scores[folds == fold] += (rows.matrix @ changes)[folds == fold] + shift
        return np.split(scores, np.cumsum([len(states) for _, states in examples[:-1]], dtype=int))


class _Rows:
    """The turns of all examples, end to end."""

    def __init__(self, earlier: Classifier, examples: Sequence[Example]) -> None:
        self.names = sorted({name for evidence, _ in examples for name in evidence.measures})
        measures = [
            np.column_stack([evidence.measures.get(name, np.zeros(len(states))) for name in self.names])
            for evidence, states in examples
        ]
        cues = vstack([evidence.cues for evidence, _ in examples], "csr")
        self.cue_columns = np.flatnonzero(np.bincount(cues.indices) >= _MIN_CUE_TURNS)
        self.matrix = hstack([csr_array(np.vstack(measures)), cues[:, self.cue_columns]], "csr")
        self.offsets = np.concatenate([earlier.scores(evidence) for evidence, _ in examples])
        states = np.concatenate([states for _, states in examples])
        is_gap = np.concatenate([np.arange(len(states)) > 0 for _, states in examples])
        self.is_start = states == STARTS
        cue_deviation = np.interp(self.is_start.sum(), list(_CUE_DEVIATIONS), list(_CUE_DEVIATIONS.values()))
        self.deviations = np.repeat([_MEASURE_DEVIATION, cue_deviation], [len(self.names), len(self.cue_columns)])
        self.weights = _row_weights(states) * is_gap

    def fit(self, weights: Floats, iterations: int) -> tuple[Floats, float]:
        """The change of each weight, and that of the bias which leaves the mean odds as they were."""
        starts, others = weights @ self.is_start, weights @ ~self.is_start
        if not starts or not others:
            return np.zeros(len(self.deviations)), 0.0
        offsets = self.offsets + np.log(starts / others) - self.offsets.mean()

        def loss(point: Floats) -> tuple[float, Floats]:
            intercept, steps = point[0], point[1:]
            scores = offsets + _MEASURE_DEVIATION * intercept + self.matrix @ (self.deviations * steps)
            errors = weights * (expit(scores) - self.is_start)
            value = weights @ (np.logaddexp(0, scores) - self.is_start * scores) + steps @ steps / 2
            return value, np.append(_MEASURE_DEVIATION * errors.sum(), self.deviations * (errors @ self.matrix) + steps)

        origin = np.zeros(1 + len(self.deviations))
        changes = (
            self.deviations * minimize(loss, origin, jac=True, method="L-BFGS-B", options={"maxiter": iterations}).x[1:]
        )
        return changes, float(logsumexp(self.offsets) - logsumexp(self.offsets + self.matrix @ changes))


def _row_weights(states: Ints) -> Floats:
    """The weight of each turn in training.

    People mark starts and little else. While real NOs are scarce, unknown turns are pseudo-labelled NO at a low weight,
    or a start would have nothing to differ from. Sparing the likeliest turns would only confirm the earlier weights.
    """
    weights = (states != UNKNOWN).astype(float)
    lacking = _ENOUGH_NOS * (states == STARTS).sum() - (states == CONTINUES).sum()
    pseudo_labelled = (states == UNKNOWN) & ~maximum_filter1d(states == STARTS, 2 * _VAGUE_TURNS + 1)
    if lacking > 0 and pseudo_labelled.any():
        weights[pseudo_labelled] = min(lacking / pseudo_labelled.sum(), 0.5)
    return weights
