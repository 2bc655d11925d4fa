"""The four ways to tag a sequence from partial labels, behind one interface."""

from dataclasses import dataclass, replace

import numpy as np

from spokenstudio.learning.arrays import Bools, Floats, Ints, owners_of, ranges, softmax, starts_of
from spokenstudio.learning.chain import Chain, Grammar, best_path
from spokenstudio.learning.crfsuite import fit_crfsuite
from spokenstudio.learning.features import Features
from spokenstudio.learning.linear import Arrays, LinearModel
from spokenstudio.learning.logistic import DEFAULT_SCHEDULE, Schedule, fit_logistic, out_of_fold
from spokenstudio.learning.partial_crf import fit_partial_crf
from spokenstudio.learning.targets import Targets as Targets
from spokenstudio.progress import SILENT, Progress

LR_CRF, LR, LR_DP, CRF = "lr-crf", "lr", "lr-dp", "crf"

FOLDS = 3
# Decided positions that the second stage needs before it reliably helps. It needs the larger number when much of
# what the LR knows comes from sequences that are too sparsely decided for the second stage.
_MIN_STACKED_POSITIONS, _MIN_WHEN_OUTNUMBERED = 800, 6000
_MAX_STACKED_POSITIONS = 300_000
_MIN_DECIDED_SHARE = 0.25  # Of a sequence, for the second stage to learn from it.
_LR_INTERPOLATION_WEIGHT = 0.3  # Of the LR's scores beside the CRF's. It lets an update of the LR alone show at once.
_LOG_RANGE = 6.0  # The second stage sees log probabilities from -6 to 0 as values from 0 to 1.
_UPDATE = Schedule(epochs=1, rate=0.2, dropout=0.25, batch_size=4096, min_steps=8)


@dataclass(frozen=True)
class Sequences:
    """Sequences end to end, a row a position."""

    lengths: Ints
    features: Features
    context: Features  # What the second stage sees besides the LR's probabilities.

    def beside(self, features: Features) -> "Sequences":
        """The sequences with more features for both stages."""
        return Sequences(self.lengths, self.features.beside(features), self.context.beside(features))

    def with_vectors(self, vectors: Floats | None) -> "Sequences":
        """The sequences with a dense block, which only the first stage sees."""
        return replace(self, features=self.features.with_vectors(vectors))


@dataclass
class Tagger:
    first: LinearModel  # The LR, or the weights of the partial CRF.
    transitions: Floats | None = None  # Of whichever CRF there is.
    second: LinearModel | None = None  # The CRF over the LR's probabilities.

    def copy(self) -> "Tagger":
        """A tagger that can be updated without changing this one."""
        return Tagger(self.first.copy(), None if self.transitions is None else self.transitions.copy(), self.second)

    def chain(self, sequences: Sequences, second_weight: float = 1.0) -> Chain:
        scores = self.first.scores(sequences.features)
        if self.transitions is None:
            return Chain(scores, np.zeros((scores.shape[1],) * 2, np.float32), sequences.lengths)
        if self.second is None:
            return Chain(scores, self.transitions, sequences.lengths)
        stacked = self.second.scores(_stacked_features(sequences.context, softmax(scores)))
        scores = second_weight * stacked + _LR_INTERPOLATION_WEIGHT * scores
        return Chain(scores, second_weight * self.transitions, sequences.lengths)

    def update(self, sequences: Sequences, targets: Targets, grammar: Grammar) -> None:
        """A few steps of the first stage from where it stands: fast enough to follow every edit."""
        self._widen(targets.allowed.shape[1])
        _admit(self.first, sequences, targets)
        matrix = self.first.matrix(sequences.features)
        if self.transitions is not None and self.second is None:
            schedule = replace(_UPDATE, min_steps=3)
            fit_partial_crf(self.first, self.transitions, matrix, sequences.lengths, targets, grammar, schedule)
        else:
            fit_logistic(self.first, matrix, targets.allowed, targets.weights, _UPDATE)

    def to_arrays(self, prefix: str) -> Arrays:
        arrays = self.first.to_arrays(f"{prefix}.first")
        if self.transitions is not None:
            arrays[f"{prefix}.transitions"] = self.transitions
        return arrays | (self.second.to_arrays(f"{prefix}.second") if self.second else {})

    @staticmethod
    def from_arrays(arrays: Arrays, prefix: str) -> "Tagger":
        second = LinearModel.from_arrays(arrays, f"{prefix}.second") if f"{prefix}.second.keys" in arrays else None
        return Tagger(LinearModel.from_arrays(arrays, f"{prefix}.first"), arrays.get(f"{prefix}.transitions"), second)

    def _widen(self, tag_count: int) -> None:
        added = tag_count - self.first.class_count
        if added <= 0:
            return
        self.first.widen(tag_count)
        # A second stage that has never seen a tag would never propose it.
        self.transitions = None if self.second or self.transitions is None else np.pad(self.transitions, (0, added))
        self.second = None


def train_tagger(
    method: str,
    sequences: Sequences,
    targets: Targets,
    grammar: Grammar,
    progress: Progress = SILENT,
    start: Tagger | None = None,
    order: Floats | None = None,
    sharing: Floats | None = None,
) -> Tagger:
    """Train by one of the four methods. `start` is an earlier tagger to go on from; it is left as it is.

    `order` places each sequence from 0 to 1, and folds are then thirds of that range instead of every third sequence.
    `sharing` is for the LR; see `Schedule`.
    """
    tag_count = targets.allowed.shape[1]
    first = start.first.copy() if start else LinearModel.empty(tag_count)
    first.widen(tag_count)
    _admit(first, sequences, targets)
    matrix = first.matrix(sequences.features)
    if method == CRF:
        transitions = np.zeros((tag_count, tag_count), np.float32)
        fit_partial_crf(first, transitions, matrix, sequences.lengths, targets, grammar, progress=progress)
        return Tagger(first.compacted(), transitions)
    schedule = replace(DEFAULT_SCHEDULE, sharing=sharing)
    chosen = _sequences_to_stack(sequences.lengths, targets.decided) if method == LR_CRF else None
    if chosen is None:
        fit_logistic(first, matrix, targets.allowed, targets.weights, schedule, progress)
        return Tagger(first.compacted())
    fold_of = np.arange(len(sequences.lengths)) % FOLDS if order is None else (order * FOLDS).astype(int)
    folds = np.repeat(fold_of, sequences.lengths)
    held_out = out_of_fold(first, matrix, targets.allowed, targets.weights, folds, schedule, progress.part(0, 0.35))
    fit_logistic(first, matrix, targets.allowed, targets.weights, schedule, progress.part(0.35, 0.5))
    lengths = sequences.lengths[chosen]
    rows = ranges(starts_of(sequences.lengths)[chosen], lengths)
    tags = _filled_in(held_out[rows], lengths, targets.decided[rows], grammar)
    features = _stacked_features(sequences.context.take(rows), held_out[rows])
    second, transitions = fit_crfsuite(features, lengths, tags, tag_count, progress.part(0.5, 1))
    return Tagger(first.compacted(), transitions, second.compacted())


def _admit(model: LinearModel, sequences: Sequences, targets: Targets) -> None:
    rows = np.flatnonzero(targets.weights)
    features = sequences.features if len(rows) == len(targets.weights) else sequences.features.take(rows)
    model.admit(features, ~targets.allowed[rows, 0] | (targets.weights[rows] > 1))


def _sequences_to_stack(lengths: Ints, decided: Bools) -> Ints | None:
    """The sequences that are decided enough to show the second stage what whole sequences look like."""
    is_decided = decided.sum(axis=1) == 1
    owners = owners_of(lengths)
    counts = np.bincount(owners, is_decided, len(lengths))
    says_no = np.bincount(owners, is_decided & decided[:, 0], len(lengths)) > 0
    chosen = np.flatnonzero((counts >= _MIN_DECIDED_SHARE * lengths) & (lengths > 0) & (says_no | (counts == lengths)))
    positives = np.bincount(owners, ~decided[:, 0], len(lengths))
    needed = _MIN_STACKED_POSITIONS if positives[chosen].sum() >= 2 / 3 * positives.sum() else _MIN_WHEN_OUTNUMBERED
    if counts[chosen].sum() < needed or len(chosen) < 10 * FOLDS:
        return None
    chosen = np.random.default_rng(0).permutation(chosen)
    return np.sort(chosen[starts_of(lengths[chosen])[:-1] < _MAX_STACKED_POSITIONS])


def _filled_in(probabilities: Floats, lengths: Ints, decided: Bools, grammar: Grammar) -> Ints:
    """A tag for every position, as crfsuite needs: the best path, out of fold, that fits the decisions."""
    scores = np.log(probabilities + 1e-12)
    scores[:, 0] -= 1  # Or the pseudo-labels would favour "nothing here", and so would the CRF.
    return best_path(Chain(scores, np.zeros((scores.shape[1],) * 2), lengths).only(decided).within(grammar))


def _stacked_features(context: Features, probabilities: Floats) -> Features:
    graded = np.maximum(0, 1 + np.log(probabilities + 1e-12) / _LOG_RANGE)
    return context.beside(Features.from_dense("probability", graded))
