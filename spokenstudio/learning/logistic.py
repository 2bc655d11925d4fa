"""Multinomial logistic regression by mini-batch AdaGrad with feature dropout.

A row's target is the set of classes that it may have: one for a decided word, all but a few for a rejection.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.learning.arrays import Bools, Floats, Ints, softmax
from spokenstudio.learning.linear import Batch, LinearModel
from spokenstudio.progress import SILENT, Progress


@dataclass(frozen=True)
class Schedule:
    epochs: int = 5
    rate: float = 0.2
    dropout: float = 0.25
    batch_size: int = 512
    min_steps: int = 60  # A handful of rows needs more passes than a corpus does.

    def steps(self, batch_count: int, random: np.random.Generator, progress: Progress) -> Iterator[tuple[int, float]]:
        """Which batch to learn from next, and at what rate; that falls to about half."""
        epochs = max(self.epochs, math.ceil(self.min_steps / batch_count))
        for epoch in range(epochs):
            progress(epoch / epochs)
            for number in random.permutation(batch_count):
                yield number, self.rate * (1 - epoch / epochs * 0.5)


DEFAULT_SCHEDULE = Schedule()


def fit_logistic(
    model: LinearModel,
    matrix: csr_array,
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
    for number, rate in schedule.steps(len(batches), random, progress):
        batch = batches[number]
        seen = batch.dropped(schedule.dropout, random)
        weights = model.weights.take(batch.columns, axis=0)
        errors = score_gradient(seen @ weights, allowed.take(batch.rows, axis=0))
        errors *= row_weights[batch.rows, None]
        model.step(batch.columns, weights, seen.T @ errors, rate)


def score_gradient(scores: Floats, allowed: Bools) -> Floats:
    """Of the negative log of the probability that each row has one of its allowed classes."""
    # The floor keeps the sum above 0, and keeps out subnormal numbers, which are slow.
    probabilities = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), -30))
    wanted = probabilities * allowed
    return probabilities / probabilities.sum(axis=1, keepdims=True) - wanted / wanted.sum(axis=1, keepdims=True)


def out_of_fold(
    start: LinearModel,
    matrix: csr_array,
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
        model = LinearModel(start.index, start.weights.copy(), start.squares.copy())
        part = progress.nth(number, len(names))
        fit_logistic(model, matrix, allowed, row_weights * (folds != fold), schedule, part)
        held_out = np.flatnonzero(folds == fold)
        probabilities[held_out] = softmax(model.matrix_scores(matrix[held_out]))
    return probabilities
