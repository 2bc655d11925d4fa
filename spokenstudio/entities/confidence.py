"""One calibrated confidence from the precedents and the tagger, which takes over as a label gains tags."""

from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from spokenstudio.entities.bio import UNKNOWN, Runs
from spokenstudio.entities.decoding import span_probabilities
from spokenstudio.entities.precedents import Proposals, Proposed
from spokenstudio.learning.arrays import Floats, Ints, owners_of, ranges, starts_of
from spokenstudio.learning.chain import Marginals

# Chosen on validation data in both languages, from one tag to thousands, partly and fully annotated.
_TAGS_FOR_HALF_TRUST, _TAGS_FOR_HALF_VETO = 6.0, 20.0
_SLOPE, _PSEUDO_LABEL_SHIFT, _AGREEMENT_SHIFT = 0.8, -1.7, 1.0  # In log odds.


class Calibration(NamedTuple):
    tag_counts: Floats  # By label.
    pseudo_label_weight: float

    @property
    def trust(self) -> Floats:
        """How much the tagger's own suggestions count for each label, from 0 to 1."""
        return self.tag_counts / (self.tag_counts + _TAGS_FOR_HALF_TRUST)

    @property
    def veto(self) -> Floats:
        """How much the tagger can lower what the precedents propose for each label, from 0 to 1."""
        return self.tag_counts / (self.tag_counts + _TAGS_FOR_HALF_VETO)

    def of_tagger(self, probabilities: Floats) -> Floats:
        """Platt scaling, with a shift for a tagger that knows "outside" from pseudo-labels, and so is far too sure."""
        return expit(_SLOPE * _log_odds(probabilities) + _PSEUDO_LABEL_SHIFT * self.pseudo_label_weight)

    def combined(self, by_tagger: Floats, by_precedent: Floats, labels: Ints) -> Floats:
        """The probability that the precedent holds and the tagger lets it stand, or that the tagger alone is right."""
        agreement = expit(_SLOPE * _log_odds(by_tagger) + _AGREEMENT_SHIFT)
        upheld = 1 - self.veto[labels] * (1 - agreement)
        return by_precedent * upheld + (1 - by_precedent) * self.trust[labels] * self.of_tagger(by_tagger)


def best_spans(
    marginals: Marginals,
    on_path: Proposals,
    proposed: Proposed,
    tags: Ints,
    calibration: Calibration,
    least_confidence: float,
) -> Proposals:
    """The surest spans of the tagger's path and the precedents' proposals that overlap no decision and no other."""
    spans = np.hstack([np.stack(own.runs) for own in (on_path, *proposed)])
    shape = (len(tags) + 1, len(tags) + 1, len(calibration.tag_counts))
    _, firsts, numbers = np.unique(np.ravel_multi_index(tuple(spans), shape), return_index=True, return_inverse=True)
    runs, path_size = Runs(*spans[:, firsts]), len(on_path.probabilities)
    by_tagger, by_precedent = span_probabilities(marginals, runs), np.zeros(len(firsts))
    by_tagger[numbers[:path_size]] = on_path.probabilities
    np.maximum.at(by_precedent, numbers[path_size:], np.concatenate([own.probabilities for own in proposed]))
    confidences = calibration.combined(by_tagger, by_precedent, runs.labels)
    recent = proposed.recent.probabilities
    np.maximum.at(confidences, numbers[len(numbers) - len(recent) :], recent)
    decided = starts_of(tags != UNKNOWN)
    order = np.flatnonzero((confidences >= least_confidence) & (decided[runs.starts] == decided[runs.ends]))
    order = order[np.argsort(-confidences[order], kind="stable")]
    is_taken, kept = bytearray(len(tags)), []
    for number, start, end in zip(order.tolist(), runs.starts[order].tolist(), runs.ends[order].tolist(), strict=True):
        if not any(is_taken[start:end]):
            is_taken[start:end] = b"\1" * (end - start)
            kept.append(number)
    return Proposals(runs, confidences).take(np.sort(np.array(kept, np.int64)))


def word_probabilities(by_tagger: Floats, spans: Proposals, tags: Ints, calibration: Calibration) -> Floats:
    """Word by value, outside first: the tagger's marginals, calibrated and made to agree with the chosen spans."""
    inside = by_tagger[:, 1:].sum(axis=1, keepdims=True)
    labelled = by_tagger[:, 1:] / np.maximum(inside, 1e-300) * calibration.of_tagger(inside) * calibration.trust
    sizes = spans.runs.ends - spans.runs.starts
    rows, owners = ranges(spans.runs.starts, sizes), owners_of(sizes)
    labels = spans.runs.labels[owners]
    own = labelled[rows, labels]
    raised = np.maximum(own, spans.probabilities[owners])
    labelled[rows] *= ((1 - raised) / (1 - own))[:, None]
    labelled[rows, labels] = raised
    calibrated = np.hstack([np.maximum(1 - labelled.sum(axis=1, keepdims=True), 0), labelled])
    return np.where((tags == UNKNOWN)[:, None], calibrated, by_tagger)


def _log_odds(probabilities: Floats) -> Floats:
    return logit(np.clip(probabilities, 1e-12, 1 - 1e-4))
