"""The `learned` method: the classifier, the length prior, and the weights that set them against cohesion."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from scipy.ndimage import uniform_filter1d
from scipy.optimize import minimize

from spokenstudio.learning.arrays import Arrays, Floats, Ints
from spokenstudio.progress import SILENT, Progress
from spokenstudio.topics.classifier import Classifier
from spokenstudio.topics.evidence import CUE_COLUMNS
from spokenstudio.topics.lattice import Lattice, Weights
from spokenstudio.topics.prior import SegmentPrior, unaided_prior
from spokenstudio.topics.talk import Talk
from spokenstudio.topics.turns import STARTS, UNKNOWN

LabelledTalk = tuple[Talk, Ints]  # A document, and the state of each of its turns.

# The standard deviation of each learnt weight around the earlier one.
_DEVIATIONS = Weights(
    segment=2.0,
    log_length=1.0,
    log_length_squared=0.5,
    cohesion=0.1,
    relative_cohesion=0.5,
    classifier=0.3,
    cue_strength=0.5,
)
_STORED_NAMES = [name.replace("_", " ") for name in Weights._fields]
_STORED_NUMBERS = ("scale", "growth", "longest", "threshold")  # The first release stored only the first.
_EARLIER_SEGMENTS = 2  # The earlier typical length counts for so many decided segments.
_GROWTH_SHRINKAGE = 3.0  # Towards the square root, where documents are few or of one length.
_TRAINED_THRESHOLD = 0.45
_THOROUGH_TURNS = 21
_THOROUGH_SHARE = 0.8
_MAX_TRAINING_CELLS = 6000  # Plenty for seven weights.
_MAX_EVALUATIONS = 40
_SAMPLED_DOCUMENTS = 10  # Whose earlier priors training starts from.


@dataclass(frozen=True, eq=False)
class Segmenter:
    classifier: Classifier = field(default_factory=Classifier.untrained)
    prior: SegmentPrior | None = None  # Learnt from stretches that are decided throughout.

    def prior_for(self, talk: Talk, states: Ints) -> SegmentPrior:
        return self.prior or unaided_prior(talk, states)

    def typical_length(self, talk: Talk, states: Ints, segments: int | None = None) -> float:
        """A typical segment's length in content words; `segments` is the number that the person wants."""
        if segments:
            return float(talk.extents.sum() / segments)
        return self.prior_for(talk, states).typical_length(talk)

    def probabilities(self, talk: Talk, states: Ints, segments: int | None = None) -> Floats:
        """The marginal probability of a start at each turn, over all segmentations that keep to the decisions."""
        typical = self.typical_length(talk, states, segments)
        lattice = Lattice(talk, self.classifier.scores(talk.evidence), typical, states)
        weights = self.prior_for(talk, states).weights
        return lattice.turn_probabilities(np.array(lattice.expecting(segments, weights) if segments else weights))

    def with_classifier_trained(self, labelled: Sequence[LabelledTalk], iterations: int = 50) -> "Segmenter":
        examples = [(talk.evidence, states) for talk, states in labelled]
        return replace(self, classifier=self.classifier.trained(examples, iterations))

    def trained(self, labelled: Sequence[LabelledTalk], progress: Progress = SILENT) -> "Segmenter":
        """Train further. Scattered decisions train the classifier alone: they say nothing of how often topics start."""
        progress(0)
        trained = self.with_classifier_trained(labelled)
        thorough = [(talk, _thoroughly_decided(states)) for talk, states in labelled]
        if not any((states[1:] == STARTS).any() for _, states in thorough):
            return trained
        progress(0.1)
        order = np.random.default_rng(0).permutation(len(labelled))
        usable = [at for at in order if (thorough[at][1][1:] != UNKNOWN).any()]
        earlier = [self.prior_for(*thorough[at]) for at in usable[:_SAMPLED_DOCUMENTS]]
        prior = _fit_lengths([thorough[at] for at in usable], earlier)
        scores = self.classifier.out_of_fold([(talk.evidence, states) for talk, states in labelled])
        cases: list[tuple[Lattice, Floats]] = []
        for at in usable:
            talk, states = thorough[at]
            if sum(len(penalties) for _, penalties in cases) < _MAX_TRAINING_CELLS:
                lattice = Lattice(talk, scores[at], prior.typical_length(talk), np.full_like(states, UNKNOWN))
                cases.append((lattice, lattice.penalties(states)))
        return replace(trained, prior=prior._replace(weights=_fit_weights(cases, prior.weights, progress.part(0.4, 1))))

    def state(self) -> tuple[dict[str, Any], Arrays]:
        columns = np.flatnonzero(self.classifier.cues)
        header: dict[str, Any] = {"measures": self.classifier.measures, "bias": self.classifier.bias}
        if self.prior:
            header["weights"] = dict(zip(_STORED_NAMES, self.prior.weights, strict=True))
            header |= {name: getattr(self.prior, name) for name in _STORED_NUMBERS}
        return header, {"cue_columns": columns.astype(np.int32), "cue_weights": self.classifier.cues[columns]}

    @staticmethod
    def restore(header: dict[str, Any], arrays: Arrays) -> "Segmenter":
        cues = np.zeros(CUE_COLUMNS, np.float32)
        cues[arrays["cue_columns"]] = arrays["cue_weights"]
        measures = {name: float(weight) for name, weight in dict(header["measures"]).items()}
        classifier = Classifier(measures, cues, float(header["bias"]))
        if "weights" not in header:
            return Segmenter(classifier)
        weights = Weights(*(float(header["weights"][name]) for name in _STORED_NAMES))
        numbers = {name: float(header[name]) for name in _STORED_NUMBERS if name in header}
        return Segmenter(classifier, SegmentPrior(weights, **numbers))


def _fit_lengths(labelled: Sequence[LabelledTalk], earlier: Sequence[SegmentPrior]) -> SegmentPrior:
    """Fit how the mean segment length grows with the document's. `earlier` has a prior for each of the first few."""
    sizes = np.array([talk.extents.sum() for talk, _ in labelled])
    decided = np.array([talk.extents[states != UNKNOWN].sum() for talk, states in labelled])
    counts = np.array([(states[1:] == STARTS).sum() + np.mean(states != UNKNOWN) for _, states in labelled])
    centred = np.log(sizes) - np.average(np.log(sizes), weights=counts)
    covariance, variance = counts * centred @ np.log(decided / counts), counts @ centred**2
    growth = float(np.clip((covariance + _GROWTH_SHRINKAGE / 2) / (variance + _GROWTH_SHRINKAGE), 0, 1))
    scales = [
        prior.typical_length(talk) / talk.extents.sum() ** growth
        for prior, (talk, _) in zip(earlier, labelled, strict=False)
    ]
    scale = (_EARLIER_SEGMENTS * np.mean(scales) + decided @ sizes**-growth) / (_EARLIER_SEGMENTS + counts.sum())
    weights = Weights(*np.mean([prior.weights for prior in earlier], axis=0).tolist())
    return SegmentPrior(weights, float(scale), growth, float(2 * sizes.max()), _TRAINED_THRESHOLD)


def _thoroughly_decided(states: Ints) -> Ints:
    """The states in stretches where somebody has decided nearly every turn; the rest become unknown."""
    share = uniform_filter1d((states != UNKNOWN).astype(float), _THOROUGH_TURNS)
    return np.where(share >= _THOROUGH_SHARE, states, UNKNOWN)


def _fit_weights(cases: Sequence[tuple[Lattice, Floats]], earlier: Weights, progress: Progress) -> Weights:
    """Maximise the marginal likelihood of the segmentations that keep to the decisions."""
    origin, deviations = np.array(earlier), np.array(_DEVIATIONS)
    calls = 0

    def loss(steps: Floats) -> tuple[float, Floats]:
        nonlocal calls
        progress(calls / _MAX_EVALUATIONS)
        calls += 1
        weights = origin + deviations * steps
        value, gradient = steps @ steps / 2, steps.copy()
        for lattice, penalties in cases:
            free, held = lattice.posterior(weights), lattice.posterior(weights, penalties)
            value += free.log_total - held.log_total
            gradient += deviations * (free.terms - held.terms)
        return float(value), gradient

    options = {"maxfun": _MAX_EVALUATIONS, "maxcor": 20, "gtol": 0.1}
    steps = minimize(loss, np.zeros(len(origin)), jac=True, method="L-BFGS-B", options=options).x
    return Weights(*(origin + deviations * steps).tolist())
