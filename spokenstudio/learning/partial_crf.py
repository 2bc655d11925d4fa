"""A CRF trained on partial labels: it raises the total probability of all paths that agree with them."""

from functools import partial
from typing import NamedTuple

import numpy as np

from spokenstudio.learning.arrays import Bools, Floats, Ints, ranges, starts_of
from spokenstudio.learning.chain import Chain, Grammar, Marginals
from spokenstudio.learning.linear import Batch, LinearModel, Matrix
from spokenstudio.learning.schedule import Schedule
from spokenstudio.learning.targets import Targets
from spokenstudio.progress import SILENT, Progress

CRF_SCHEDULE = Schedule(epochs=8, batch_size=1024, dense_rate=8.0)


class Loss(NamedTuple):
    value: float
    score_gradient: Floats
    transition_gradient: Floats


def marginal_loss(chain: Chain, allowed: Bools) -> Loss:
    """The negative log probability of the paths that use only allowed tags."""
    every, agreeing = Marginals(chain), Marginals(chain.only(allowed))
    return Loss(
        every.log_partition - agreeing.log_partition,
        every.tags - agreeing.tags,
        every.transition_counts() - agreeing.transition_counts(),
    )


def fit_partial_crf(
    model: LinearModel,
    transitions: Floats,
    matrix: Matrix,
    lengths: Ints,
    targets: Targets,
    grammar: Grammar,
    schedule: Schedule = CRF_SCHEDULE,
    progress: Progress = SILENT,
) -> None:
    """Improve `model` and `transitions` in place.

    A path has no room for a row's weight, so a target of weight below 1 is in force in that share of the steps.
    """
    random = np.random.default_rng(0)
    starts = starts_of(lengths)
    # Sequences of about one length go together, because a batch takes as many steps as its longest has positions.
    order = np.argsort(lengths * random.uniform(0.7, 1.3, len(lengths)))
    numbers = starts_of(lengths[order])[:-1] // schedule.batch_size
    groups = np.split(order, np.flatnonzero(np.diff(numbers)) + 1)
    batches = [Batch.of(matrix, ranges(starts[group], lengths[group])) for group in groups]
    squares = np.ones_like(transitions)

    def errors_of(number: int, rate: float, scores: Floats) -> Floats:
        """The gradient by the scores. The transitions take their step here too."""
        chain = Chain(scores, transitions, lengths[groups[number]]).within(grammar)
        rows = batches[number].rows
        weights, allowed = targets.weights[rows], targets.allowed[rows]
        if (weak := np.flatnonzero((weights > 0) & (weights < 1))).size:
            lifted = weak[random.random(len(weak)) >= weights[weak]]
            allowed[lifted] = targets.decided[rows[lifted]]
        loss = marginal_loss(chain, allowed)
        squares[:] += loss.transition_gradient**2
        transitions[:] -= rate * loss.transition_gradient / np.sqrt(squares)
        errors = np.where(np.abs(loss.score_gradient) < 1e-12, 0, loss.score_gradient)
        return (errors * np.maximum(weights, 1)[:, None]).astype(np.float32)

    for number, rate in schedule.steps(len(batches), random, progress):
        model.learn(batches[number], partial(errors_of, number, rate), rate, schedule, random)
