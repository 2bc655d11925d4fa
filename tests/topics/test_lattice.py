from itertools import combinations, pairwise, product

import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.stats import dirichlet_multinomial, multinomial

from spokenstudio.topics.cohesion import cohesion_band
from spokenstudio.topics.lattice import Lattice
from spokenstudio.topics.similarity import valley_depths, windowed_similarity
from spokenstudio.topics.talk import Talk
from spokenstudio.topics.turns import CONTINUES, STARTS, UNKNOWN

COUNTS = np.random.default_rng(0).poisson(1.2, (8, 6))
WEIGHTS = np.array([-1, -0.5, -0.3, 0.02, 0.3, 1, 0.2])


def lattice(states):
    talk = Talk((), csr_array(COUNTS), None, None, None)
    return Lattice(talk, np.random.default_rng(1).normal(size=8), 20, states)


def test_cohesion_is_the_dirichlet_multinomial_likelihood_ratio():
    band = cohesion_band(csr_array(COUNTS), 5, 7.0)
    rates = COUNTS.sum(axis=0) / COUNTS.sum()
    for last, back in product(range(8), range(5)):
        if back <= last:
            words = COUNTS[last - back : last + 1].sum(axis=0)
            own = dirichlet_multinomial.logpmf(words, 7 * rates, words.sum())
            assert band[last, back] == pytest.approx(own - multinomial.logpmf(words, words.sum(), rates))


@pytest.mark.parametrize("decided", [{}, {3: STARTS, 5: CONTINUES}])
def test_the_posterior_is_that_of_all_segmentations_listed(decided):
    states = np.array([decided.get(turn, UNKNOWN) for turn in range(8)])
    free = lattice(np.full(8, UNKNOWN))
    total, starts, terms = 0, np.zeros(8), np.zeros(len(WEIGHTS))
    for cuts in (cuts for size in range(8) for cuts in combinations(range(1, 8), size)):
        if all((turn in cuts) == (state == STARTS) for turn, state in decided.items()):
            places = [(end - 1, end - 1 - first) for first, end in pairwise([0, *cuts, 8])]
            summed = sum(free.terms[place] for place in places)
            weight = np.exp(summed @ WEIGHTS + sum(free.base[place] for place in places))
            total += weight
            starts[[0, *cuts]] += weight
            terms += weight * summed
    found = free.posterior(WEIGHTS, free.penalties(states))
    assert found.log_total == pytest.approx(np.log(total), abs=1e-4)
    assert found.starts == pytest.approx(starts / total, abs=1e-4)
    assert found.terms == pytest.approx(terms / total, rel=1e-3)


def test_decisions_hold_in_the_probabilities():
    states = np.full(8, UNKNOWN)
    states[[3, 5]] = STARTS, CONTINUES
    assert lattice(states).turn_probabilities(WEIGHTS)[[3, 5]] == pytest.approx([1, 0])


def test_windows_compare_the_turns_on_both_sides():
    curve = windowed_similarity(COUNTS.astype(float), np.ones(8), 2)
    for gap in range(2, 7):
        left, right = COUNTS[gap - 2 : gap].sum(axis=0), COUNTS[gap : gap + 2].sum(axis=0)
        assert curve[gap] == pytest.approx(left @ right / np.linalg.norm(left) / np.linalg.norm(right))


@pytest.mark.parametrize("reach", [1, 2, 3])
def test_a_valley_is_measured_from_the_highest_point_on_each_side(reach):
    curve = np.random.default_rng(2).random(12)
    expected = [
        (curve[max(at - reach, 0) : at + 1].max() + curve[at : at + reach + 1].max()) / 2 - curve[at]
        for at in range(12)
    ]
    assert valley_depths(curve, np.ones(12), reach) == pytest.approx(expected)
