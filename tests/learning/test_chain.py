from itertools import product

import numpy as np
import pytest
from scipy.special import logsumexp

from spokenstudio.learning.chain import Chain, Marginals, best_path
from spokenstudio.learning.partial_crf import marginal_loss

TAGS = 3


def random_problem(seed):
    random = np.random.default_rng(seed)
    lengths = random.integers(0, 5, 4)
    lengths[0] += 1
    chain = Chain(random.normal(0, 2, (lengths.sum(), TAGS)), random.normal(0, 2, (TAGS, TAGS)), lengths)
    allowed = random.random(chain.scores.shape) < 0.6
    allowed[np.arange(len(allowed)), random.integers(0, TAGS, len(allowed))] = True
    return chain, allowed


def enumerated(chain):
    """For each sequence: its first row, all its paths, and their scores."""
    first = 0
    for length in chain.lengths:
        if length:
            paths = np.array(list(product(range(TAGS), repeat=length)))
            scores = chain.scores[first + np.arange(length), paths].sum(axis=1)
            yield first, paths, scores + chain.transitions[paths[:, :-1], paths[:, 1:]].sum(axis=1)
        first += length


@pytest.mark.parametrize("seed", range(10))
def test_marginals_and_best_path_are_those_of_enumeration(seed):
    chain, allowed = random_problem(seed)
    chain = chain.only(allowed)
    marginals, path = Marginals(chain), best_path(chain)
    counts, log_partition = np.zeros((TAGS, TAGS)), 0.0
    for first, paths, scores in enumerated(chain):
        chances = np.exp(scores - logsumexp(scores))
        log_partition += logsumexp(scores)
        own = path[first : first + paths.shape[1]]
        assert own.tolist() == paths[scores.argmax()].tolist()
        for at in range(paths.shape[1]):
            assert marginals.tags[first + at] == pytest.approx(np.bincount(paths[:, at], chances, TAGS))
            if at:
                np.add.at(counts, (paths[:, at - 1], paths[:, at]), chances)
            stretch = marginals.stretches(path, np.array([first + at]), np.array([first + len(own)]))
            assert stretch[0] == pytest.approx(chances[(paths[:, at:] == own[at:]).all(axis=1)].sum())
    assert marginals.log_partition == pytest.approx(log_partition)
    assert marginals.transition_counts() == pytest.approx(counts)


@pytest.mark.parametrize("seed", range(4))
def test_the_partial_crfs_gradient_is_that_of_finite_differences(seed):
    chain, allowed = random_problem(seed)
    loss = marginal_loss(chain, allowed)
    for array, gradient in ((chain.scores, loss.score_gradient), (chain.transitions, loss.transition_gradient)):
        for index in np.ndindex(array.shape):
            array[index] += 1e-5
            above = marginal_loss(chain, allowed).value
            array[index] -= 2e-5
            below = marginal_loss(chain, allowed).value
            array[index] += 1e-5
            assert gradient[index] == pytest.approx((above - below) / 2e-5, abs=1e-6)


def test_a_sequence_with_nothing_decided_has_no_gradient():
    chain, allowed = random_problem(0)
    loss = marginal_loss(chain, np.ones_like(allowed))
    assert loss.value == pytest.approx(0)
    assert np.abs(loss.score_gradient).max() < 1e-12


def test_a_long_sequence_that_the_model_finds_absurd_does_not_underflow():
    scores = np.tile([0.0, -500.0], (5000, 1))
    chain = Chain(scores, np.zeros((2, 2)), np.array([5000])).only(scores < 0)
    assert Marginals(chain).tags[:, 1] == pytest.approx(1)
