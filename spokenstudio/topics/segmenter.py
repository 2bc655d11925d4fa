"""The `learned` method: the classifier, the length prior, and the weights that set them against cohesion."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from scipy.ndimage import uniform_filter1d
from scipy.optimize import minimize

from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.learning.linear import Arrays
from spokenstudio.progress import SILENT, Progress
from spokenstudio.topics.classifier import Classifier
from spokenstudio.topics.evidence import CUE_COLUMNS
from spokenstudio.topics.lattice import TERMS, Lattice
from spokenstudio.topics.talk import Talk
from spokenstudio.topics.turns import STARTS, UNKNOWN

Lesson = tuple[Talk, Ints]  # A document, and the state of each of its turns.

# For each of TERMS: its weight without decisions, and the standard deviation of the learnt weight around that.
_UNTRAINED_WEIGHTS = np.array([-5.0, -1.5, -0.5, 0.22, 0.0, 1.0, 0.0])
_FREEDOM = np.array([2.0, 1.0, 0.5, 0.1, 0.5, 0.3, 0.5])
_UNTRAINED_SCALE = 5.0
_SCALE_SEGMENTS = 2  # The earlier scale counts for so many decided segments.
_LONG_DOCUMENT = 2500  # Content words, beyond which a document has more topics but no longer ones.
_THOROUGH_TURNS = 21
_THOROUGH_SHARE = 0.8
_MAX_TRAINING_CELLS = 6000  # Plenty for seven weights.


@dataclass(frozen=True, eq=False)
class Segmenter:
    classifier: Classifier = field(default_factory=Classifier.untrained)
    weights: Floats = field(default_factory=_UNTRAINED_WEIGHTS.copy)
    scale: float = _UNTRAINED_SCALE  # A typical segment's length, over the square root of its document's.

    def typical_length(self, talk: Talk) -> float:
        """In content words."""
        return self.scale * _root_length(talk)

    def probabilities(self, talk: Talk, states: Ints) -> Floats:
        """That a topic starts at each turn, over all segmentations that keep to the decisions."""
        lattice = Lattice(talk, self.classifier.scores(talk.evidence), self.typical_length(talk), states)
        return lattice.turn_probabilities(self.weights)

    def with_classifier_updated(self, lessons: Sequence[Lesson], iterations: int = 50) -> "Segmenter":
        examples = [(talk.evidence, states) for talk, states in lessons]
        return replace(self, classifier=self.classifier.allowed(examples, iterations))

    def allowed(self, lessons: Sequence[Lesson], progress: Progress = SILENT) -> "Segmenter":
        """Scattered decisions teach the classifier alone: they say nothing of how often topics start."""
        progress(0)
        allowed = self.with_classifier_updated(lessons)
        thorough = [(talk, _thoroughly_decided(states)) for talk, states in lessons]
        if not any((states[1:] == STARTS).any() for _, states in thorough):
            return allowed
        progress(0.1)
        allowed = replace(allowed, scale=self._fit_scale(thorough))
        scores = self.classifier.out_of_fold([(talk.evidence, states) for talk, states in lessons])
        cases: list[tuple[Lattice, Floats]] = []
        for index in np.random.default_rng(0).permutation(len(lessons)):
            talk, states = thorough[index]
            if (states[1:] != UNKNOWN).any() and sum(len(case[1]) for case in cases) < _MAX_TRAINING_CELLS:
                lattice = Lattice(talk, scores[index], allowed.typical_length(talk), np.full_like(states, UNKNOWN))
                cases.append((lattice, lattice.penalties(states)))
        return replace(allowed, weights=_fit_weights(cases, self.weights, progress.part(0.4, 1)))

    def state(self) -> tuple[dict[str, Any], Arrays]:
        columns = np.flatnonzero(self.classifier.cues)
        header = {
            "measures": self.classifier.measures,
            "bias": self.classifier.bias,
            "weights": dict(zip(TERMS, self.weights.tolist(), strict=True)),
            "scale": self.scale,
        }
        return header, {"cue_columns": columns.astype(np.int32), "cue_weights": self.classifier.cues[columns]}

    @staticmethod
    def restore(header: dict[str, Any], arrays: Arrays) -> "Segmenter":
        cues = np.zeros(CUE_COLUMNS, np.float32)
        cues[arrays["cue_columns"]] = arrays["cue_weights"]
        measures = {name: float(weight) for name, weight in dict(header["measures"]).items()}
        weights = np.array([header["weights"][term] for term in TERMS], float)
        return Segmenter(Classifier(measures, cues, float(header["bias"])), weights, float(header["scale"]))

    def _fit_scale(self, lessons: Sequence[Lesson]) -> float:
        length, segments = self.scale * _SCALE_SEGMENTS, float(_SCALE_SEGMENTS)
        for talk, states in lessons:
            length += talk.extents[states != UNKNOWN].sum() / _root_length(talk)
            segments += (states[1:] == STARTS).sum() + np.mean(states != UNKNOWN)
        return float(length / segments)


def _root_length(talk: Talk) -> float:
    return float(np.sqrt(min(talk.extents.sum(), _LONG_DOCUMENT)))


def _thoroughly_decided(states: Ints) -> Ints:
    """The states in stretches where somebody has decided nearly every turn; the rest become unknown."""
    share = uniform_filter1d((states != UNKNOWN).astype(float), _THOROUGH_TURNS)
    return np.where(share >= _THOROUGH_SHARE, states, UNKNOWN)


def _fit_weights(cases: Sequence[tuple[Lattice, Floats]], earlier: Floats, progress: Progress) -> Floats:
    """Make the segmentations that keep to the decisions as likely as can be, against all others."""
    limit = 40
    calls = 0

    def loss(steps: Floats) -> tuple[float, Floats]:
        nonlocal calls
        progress(calls / limit)
        calls += 1
        weights = earlier + _FREEDOM * steps
        value, gradient = steps @ steps / 2, steps.copy()
        for lattice, penalties in cases:
            free, held = lattice.posterior(weights), lattice.posterior(weights, penalties)
            value += free.log_total - held.log_total
            gradient += _FREEDOM * (free.terms - held.terms)
        return float(value), gradient

    options = {"maxfun": limit, "maxcor": 20, "gtol": 0.1}
    return earlier + _FREEDOM * minimize(loss, np.zeros(len(TERMS)), jac=True, method="L-BFGS-B", options=options).x
