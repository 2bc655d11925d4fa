"""A conditional logit model: a softmax over the candidates of each group, with a Gaussian prior on named weights."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_array

from spokenstudio.learning.arrays import Floats, Ints, owners_of, ranges, starts_of

Weights = Mapping[str, float]
Features = Iterable[tuple[str, float]]

_ITERATIONS = 80
_SMALLEST_KEPT = 0.01  # A weight that moves less from its prior is not stored.


class Candidates(NamedTuple):
    """The features of groups of candidates, a row each, the groups end to end."""

    matrix: csr_array
    names: list[str]
    sizes: Ints  # Of each group.

    def probabilities(self, weights: Weights) -> Floats:
        vector = np.array([weights.get(name, 0.0) for name in self.names])
        return np.exp(_log_softmax(self.matrix @ vector, self.sizes))

    def take(self, groups: Ints) -> "Candidates":
        rows = ranges(starts_of(self.sizes)[groups], self.sizes[groups])
        return Candidates(self.matrix[rows], self.names, self.sizes[groups])

    def contrast(self, row: int, other: int, weights: Weights) -> dict[str, float]:
        """How much each feature adds to the log odds of one row against another."""
        differences = (self.matrix[[row]] - self.matrix[[other]]).tocoo()
        named = zip((self.names[column] for column in differences.col), differences.data.tolist(), strict=True)
        return {name: value * weights.get(name, 0.0) for name, value in named}


class CandidatesBuilder:
    def __init__(self) -> None:
        self._columns: dict[str, int] = {}
        self._indices: list[int] = []
        self._values: list[float] = []
        self._row_ends = [0]
        self._sizes: list[int] = []

    def add_group(self, candidates: Sequence[Features]) -> None:
        columns, indices, values = self._columns, self._indices, self._values
        for features in candidates:
            for name, value in features:
                if value:
                    indices.append(columns.setdefault(name, len(columns)))
                    values.append(value)
            self._row_ends.append(len(indices))
        self._sizes.append(len(candidates))

    def build(self) -> Candidates:
        parts = (np.array(self._values), np.array(self._indices, np.int32), np.array(self._row_ends, np.int32))
        matrix = csr_array(parts, (len(self._row_ends) - 1, len(self._columns)))
        return Candidates(matrix, list(self._columns), np.array(self._sizes, np.int64))


def fit(candidates: Candidates, targets: Ints, prior: Weights, spread: Callable[[str], float]) -> dict[str, float]:
    """The weights that the right candidates move away from the prior, as maximum a posteriori estimates.

    `targets` index into each group. `spread` is a feature's prior standard deviation; 0 leaves its weight alone.
    """
    matrix, names, sizes = candidates
    means = np.array([prior.get(name, 0.0) for name in names])
    spreads = np.array([spread(name) for name in names])
    energies = np.bincount(matrix.indices, matrix.data**2, len(names))
    free = np.flatnonzero((spreads > 0) & (energies > 0))
    if not len(free):
        return {}
    # Steps are scaled by each weight's rough curvature, since some features occur once and others everywhere.
    scales = 1 / np.sqrt(spreads[free] ** -2 + 0.05 * energies[free])
    offsets, matrix = matrix @ means, matrix[:, free]
    right = starts_of(sizes)[:-1] + targets

    def loss(steps: Floats) -> tuple[float, Floats]:
        moves = steps * scales
        logs = _log_softmax(offsets + matrix @ moves, sizes)
        errors = np.exp(logs)
        errors[right] -= 1
        pulls = moves / spreads[free] ** 2
        return moves @ pulls / 2 - logs[right].sum(), (errors @ matrix + pulls) * scales

    found = minimize(loss, np.zeros(len(free)), jac=True, method="L-BFGS-B", tol=1e-6, options={"maxiter": _ITERATIONS})
    moves = zip(free.tolist(), (found.x * scales).tolist(), strict=True)
    return {
        names[column]: round(float(means[column]) + move, 4) for column, move in moves if abs(move) >= _SMALLEST_KEPT
    }


def _log_softmax(scores: Floats, sizes: Ints) -> Floats:
    if not len(scores):
        return scores
    starts, owners = starts_of(sizes)[:-1], owners_of(sizes)
    shifted = scores - np.maximum.reduceat(scores, starts)[owners]
    return shifted - np.log(np.add.reduceat(np.exp(shifted), starts))[owners]
