"""Multinomial logistic regression by mini-batch AdaGrad with feature dropout.

A row's target is the set of classes that it may have: one for a decided word, all but a few for a rejection.
"""

import math
from functools import partial

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.learning.arrays import Bools, Floats, Ints, softmax
from spokenstudio.learning.linear import Batch, LinearModel, Matrix
from spokenstudio.learning.schedule import Schedule as Schedule
from spokenstudio.progress import SILENT, Progress

DEFAULT_SCHEDULE = Schedule(dense_rate=8.0)


def fit_logistic(
    model: LinearModel,
    matrix: Matrix | csr_array,
    allowed: Bools,
    row_weights: Floats,
    schedule: Schedule = DEFAULT_SCHEDULE,
    progress: Progress = SILENT,
) -> None:
    """Improve `model` in place. A row of weight 0 is no training row."""
    random = np.random.default_rng(0)
    rows = random.permutation(np.flatnonzero(row_weights))
    if not len(rows):
        return
    batches = [Batch.of(matrix, part) for part in np.array_split(rows, math.ceil(len(rows) / schedule.batch_size))]

    def errors_of(rows: Ints, scores: Floats) -> Floats:
        errors = score_gradient(scores, allowed.take(rows, axis=0))
        errors *= row_weights[rows, None]
        return errors

    for number, rate in schedule.steps(len(batches), random, progress):
        model.learn(batches[number], partial(errors_of, batches[number].rows), rate, schedule, random)


def score_gradient(scores: Floats, allowed: Bools) -> Floats:
    """The gradient, by the scores, of the negative log probability of each row's allowed classes."""
    # The floor keeps the sum above 0, and keeps out subnormal numbers, which are slow.
    probabilities = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), -30))
    wanted = probabilities * allowed
    return probabilities / probabilities.sum(axis=1, keepdims=True) - wanted / wanted.sum(axis=1, keepdims=True)


def out_of_fold(
    start: LinearModel,
    matrix: Matrix | csr_array,
    allowed: Bools,
    row_weights: Floats,
    folds: Ints,
    schedule: Schedule = DEFAULT_SCHEDULE,
    progress: Progress = SILENT,
) -> Floats:
    """Each row's probabilities from a model that has not seen the row's fold."""
    probabilities = np.empty(allowed.shape, np.float32)
    names = np.unique(folds)
    for number, fold in enumerate(names):
        model = start.twin()
        part = progress.nth(number, len(names))
        fit_logistic(model, matrix, allowed, row_weights * (folds != fold), schedule, part)
        held_out = np.flatnonzero(folds == fold)
        probabilities[held_out] = softmax(model.matrix_scores(matrix[held_out]))
    return probabilities
