"""Interpolation whose weights depend on the situation and on the group of the predicted word."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from spokenstudio.learning.arrays import Floats, Ints

SITUATIONS = 2  # After an ordinary word, and after a filler.

# Pulls on the log weights, which matter only when a few words are held out: to equality, and to each other.
_SHRINKAGE, _TYING = 0.2, 2.0


class Terms(NamedTuple):
    """What several models say at each position."""

    probabilities: Floats  # Position by model, of the word that came.
    masses: Floats  # Position by model by group: of all the group's words together.
    groups: Ints  # Of the word that came.
    situations: Ints

    @staticmethod
    def plain(probabilities: Sequence[Floats], situations: Ints | None = None) -> "Terms":
        """The terms with all words in one group."""
        table = np.stack(probabilities, axis=1)
        zeros = np.zeros(len(table), np.int64)
        return Terms(table, np.ones((*table.shape, 1)), zeros, zeros if situations is None else situations)

    @staticmethod
    def joined(parts: Sequence["Terms"]) -> "Terms":
        return Terms(*map(np.concatenate, zip(*parts, strict=True)))

    def take(self, positions: Ints) -> "Terms":
        return Terms._make(values[positions] for values in self)

    def interpolated(self, weights: Floats) -> Floats:
        """The interpolated probabilities, normalised by the masses. `weights` are situation by model by group."""
        return self.numerators(weights).sum(axis=1) / np.einsum("ijk,ijk->i", weights[self.situations], self.masses)

    def numerators(self, weights: Floats) -> Floats:
        return weights[self.situations, :, self.groups] * self.probabilities


def fit_weights(terms: Terms) -> Floats:
    """The interpolation weights under which the words are likeliest; equal ones if there are no words."""
    shape = (SITUATIONS, *terms.masses.shape[1:])
    count = len(terms.groups)
    in_situation = np.eye(SITUATIONS)[terms.situations]
    in_cell = np.eye(SITUATIONS * shape[2])[terms.situations * shape[2] + terms.groups]
    masses = terms.masses.reshape(count, shape[1] * shape[2])

    def loss(flat: Floats) -> tuple[float, Floats]:
        logs = flat.reshape(shape)
        weights = np.exp(logs)
        parts = terms.numerators(weights)
        numerators = parts @ np.ones(shape[1])
        denominators = (masses @ weights.reshape(SITUATIONS, -1).T)[np.arange(count), terms.situations]
        expected = ((in_situation / denominators[:, None]).T @ masses).reshape(shape) * weights
        observed = (in_cell.T @ (parts / numerators[:, None])).reshape(SITUATIONS, shape[2], -1).swapaxes(1, 2)
        apart = logs - logs.mean(axis=(0, 2), keepdims=True)
        value = np.log(denominators / numerators).sum() + (_SHRINKAGE * logs**2 + _TYING * apart**2).sum() / 2
        return value, (expected - observed + _SHRINKAGE * logs + _TYING * apart).ravel()

    size = int(np.prod(shape))
    found = minimize(loss, np.zeros(size), jac=True, method="L-BFGS-B", bounds=[(-15, 15)] * size, tol=1e-7)
    weights = np.exp(found.x.reshape(shape))
    return weights / weights.sum(axis=1, keepdims=True).mean(axis=2, keepdims=True)
