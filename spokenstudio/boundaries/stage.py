"""The learner of one layer: a tagger that starts from the rules, or support vector machines."""

from typing import NamedTuple

import numpy as np

from spokenstudio.boundaries.svm import Machines, train_machines
from spokenstudio.learning.arrays import Bools, Floats, Ints, softmax
from spokenstudio.learning.chain import Grammar, Marginals
from spokenstudio.learning.feature_index import FeatureIndex
from spokenstudio.learning.features import Features, keys_for
from spokenstudio.learning.linear import LinearModel, Matrix
from spokenstudio.learning.logistic import Schedule, fit_logistic, out_of_fold
from spokenstudio.learning.tagger import FOLDS, LR_CRF, Sequences, Tagger, Targets, train_tagger
from spokenstudio.progress import Progress

Learner = Tagger | Machines

_RULES = "the rules' verdict"
_VECTORS = "the encoder's word vectors"
_RULE_INERTIA = 100.0  # AdaGrad's accumulator for the rules' weights at the start: a few labels hardly move them.
_CLASS_BIAS = 0.35  # Towards a boundary. F is best when one is suggested at a chance a little under a half.
_FULL = Schedule(epochs=8, rate=0.05, dropout=0.3, min_steps=30, dense_rate=10, dense_dropout=0.1)
_HELD_OUT = Schedule(epochs=3, rate=0.08, dropout=0.3, min_steps=20)
_QUICK = Schedule(epochs=1, rate=0.06, dropout=0.25, batch_size=4096, min_steps=5)
_QUICK_ROWS = 120  # An update has this many of the rows that the model gets most wrong, and as many others.


class Rows(NamedTuple):
    """A stage's input, a row a gap."""

    features: Features
    by_rule: Floats
    owners: Ints  # The utterance.
    is_asked: Bools  # Whether the stage learns from such a gap.

    def take(self, rows: Ints) -> "Rows":
        return Rows(self.features.take(rows), self.by_rule[rows], self.owners[rows], self.is_asked[rows])

    def verdicts(self) -> Features:
        logs = np.log(self.by_rule)
        return Features.from_dense(_RULES, logs - logs.mean(axis=1, keepdims=True))

    def sequences(self) -> Sequences:
        firsts = np.flatnonzero(np.diff(self.owners, prepend=-1))
        verdicts = self.verdicts()
        return Sequences(np.diff(firsts, append=len(self.owners)), self.features.beside(verdicts), verdicts)


def rule_follower(value_count: int) -> Tagger:
    """A tagger that says just what the rules say. Learning starts here, and departs as far as the labels demand."""
    index = FeatureIndex(keys_for(_RULES, np.arange(value_count)))
    inertia = np.full(value_count, _RULE_INERTIA, np.float32)
    return Tagger(LinearModel(index, np.eye(value_count, dtype=np.float32), inertia))


def predict(learner: Learner, rows: Rows) -> Floats:
    if isinstance(learner, Machines):
        return learner.probabilities(rows.features)
    probabilities = softmax(learner.first.scores(rows.features) + learner.first.scores(rows.verdicts()))
    if learner.second and rows.is_asked.any():
        asked = np.flatnonzero(rows.is_asked)
        probabilities[asked] = Marginals(learner.chain(rows.take(asked).sequences())).tags
    return _with_class_bias(probabilities)


def train_logistic(
    start: Tagger, rows: Rows, targets: Targets, folds: Ints | None, with_crf: bool, progress: Progress
) -> tuple[Learner, Floats]:
    """The learner and, if there are `folds`, each row's probabilities from an LR that has not seen its fold."""
    model = start.first.copy()
    matrix = _matrix(model, rows, targets.weights)
    held_out = rows.by_rule
    share = 0.0 if folds is None else 0.45
    if folds is not None:
        part = progress.part(0, share)
        held_out = out_of_fold(model, matrix, targets.allowed, targets.weights, folds, _HELD_OUT, part)
    if with_crf:
        asked = np.flatnonzero(rows.is_asked)
        narrowed = Targets(targets.decided[asked], targets.allowed[asked], targets.weights[asked])
        grammar = Grammar.free(model.class_count)
        sequences = rows.take(asked).sequences()
        tagger = train_tagger(LR_CRF, sequences, narrowed, grammar, progress.part(share, 1), Tagger(model))
    else:
        fit_logistic(model, matrix, targets.allowed, targets.weights, _FULL, progress.part(share, 1))
        tagger = Tagger(model.compacted())
    return tagger, _with_class_bias(held_out)


def train_svm(rows: Rows, targets: Targets, folds: Ints | None, progress: Progress) -> tuple[Learner, Floats]:
    """The machines and, if there are `folds`, each row's probabilities from ones that have not seen its fold."""
    held_out = rows.by_rule.copy()
    for fold in range(0 if folds is None else FOLDS):
        progress(fold / (FOLDS + 2))
        others, own = targets.weights * (folds != fold), np.flatnonzero(folds == fold)
        if others.any():
            held_out[own] = train_machines(rows.features, targets.allowed, others).probabilities(
                rows.features.take(own)
            )
    return train_machines(rows.features, targets.allowed, targets.weights), held_out


def update_stage(tagger: Tagger, rows: Rows, targets: Targets, marginals_before: Floats) -> None:
    """Take a few steps from where the LR stands, on a bounded number of rows."""
    trainable = np.flatnonzero(targets.weights)
    errors = (targets.weights * (marginals_before * ~targets.allowed).sum(axis=1))[trainable]
    worst, rest = np.split(trainable[np.argsort(-errors)], [_QUICK_ROWS])
    sample = np.random.default_rng(0).permutation(rest)[:_QUICK_ROWS]
    chosen = np.concatenate([worst, sample])
    weights = targets.weights[chosen]
    weights[len(worst) :] *= len(rest) / max(len(sample), 1)
    matrix = _matrix(tagger.first, rows.take(chosen), weights)
    fit_logistic(tagger.first, matrix, targets.allowed[chosen], weights, _QUICK)


def reasons(learner: Learner, row: Rows, spelled: dict[int, str], value: int) -> list[tuple[str, float]]:
    """The features that weigh for a value at one gap, and against it."""
    if isinstance(learner, Machines):
        return learner.contributions(spelled)
    model = learner.first
    blocks = {_RULES: model.scores(row.verdicts())[0]}
    if model.dense is not None and row.features.vectors is not None:
        blocks[_VECTORS] = model.dense.scores(model.dense.quantised(row.features.vectors))[0]
    weighed = [(name, float(scores[value] - scores[0])) for name, scores in blocks.items()]
    return [*model.contributions(spelled, value, 0), *weighed]


def _matrix(model: LinearModel, rows: Rows, weights: Floats) -> Matrix:
    # Features seen once are admitted for every value. For boundaries alone, they would make the unseen look like NO.
    trained_on = rows.features if weights.all() else rows.features.take(np.flatnonzero(weights))
    model.admit(trained_on, np.ones(trained_on.row_count, bool))
    matrix = model.matrix(rows.features)
    return Matrix(matrix.sparse + model.index.matrix(rows.verdicts()), matrix.dense)


def _with_class_bias(probabilities: Floats) -> Floats:
    biased = probabilities.copy()
    biased[:, 0] *= np.exp(-_CLASS_BIAS)
    return biased / biased.sum(axis=1, keepdims=True)
