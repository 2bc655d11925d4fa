"""Support vector machines with the paper's cubic kernel: trained by scikit-learn, applied in NumPy."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.errors import StudioError
from spokenstudio.learning.arrays import Bools, Floats, Ints, softmax
from spokenstudio.learning.feature_index import FeatureIndex
from spokenstudio.learning.features import Features
from spokenstudio.learning.linear import Arrays
from spokenstudio.messages import Message

MAX_GAPS = 20_000  # Training time grows with the square of the gaps, and is some minutes at this size.

_DEGREE = 3
_SHARPNESS = 3.0  # A point on the margin gets a probability of 0.95.
_BLOCK = 512  # Rows of the kernel matrix in memory at once.


@dataclass(frozen=True)
class Machines:
    """A layer's SVMs: column 0 tells a boundary from none, and each further one a value from the other boundaries."""

    index: FeatureIndex
    vectors: csr_array
    coefficients: Floats  # Support vector by machine.
    intercepts: Floats

    def margins(self, features: Features) -> Floats:
        matrix = self.index.matrix(features)
        margins = np.zeros((features.row_count, len(self.intercepts)), np.float32)
        columns = self.vectors.T.tocsr()
        for first in range(0, features.row_count, _BLOCK):
            shared = (matrix[first : first + _BLOCK] @ columns).toarray() + 1.0
            margins[first : first + _BLOCK] = (shared**_DEGREE) @ self.coefficients + self.intercepts
        return margins

    def probabilities(self, features: Features) -> Floats:
        scores = _SHARPNESS * self.margins(features)
        whether = softmax(np.column_stack([np.zeros(len(scores), np.float32), scores[:, 0]]))
        return np.hstack([whether[:, :1], whether[:, 1:] * softmax(scores[:, 1:])])

    def contributions(self, spelled: dict[int, str]) -> list[tuple[str, float]]:
        """How much the margin for a boundary falls without each feature of one gap."""
        keys = np.array(list(spelled), np.uint64)
        rows, columns = np.nonzero(~np.eye(len(keys) + 1, len(keys), dtype=bool))
        *without, whole = self.margins(Features.from_entries(len(keys) + 1, rows, keys[columns], np.ones(len(rows))))
        return [(name, float(whole[0] - rest[0])) for name, rest in zip(spelled.values(), without, strict=True)]

    def to_arrays(self, prefix: str) -> Arrays:
        parts = {
            "keys": self.index.keys,
            "columns": self.vectors.indices,
            "starts": self.vectors.indptr,
            "coefficients": self.coefficients,
            "intercepts": self.intercepts,
        }
        return {f"{prefix}.{name}": array for name, array in parts.items()}

    @staticmethod
    def from_arrays(arrays: Arrays, prefix: str) -> "Machines":
        keys, columns, starts, coefficients, intercepts = (
            arrays[f"{prefix}.{name}"] for name in ("keys", "columns", "starts", "coefficients", "intercepts")
        )
        vectors = csr_array((np.ones(len(columns), np.float32), columns, starts), (len(coefficients), len(keys)))
        vectors.check_format()  # SciPy trusts indices, and these come from a file.
        return Machines(FeatureIndex(keys.astype(np.uint64)), vectors, coefficients, intercepts)


def check_size(gap_count: int) -> None:
    if gap_count > MAX_GAPS:
        raise StudioError(
            Message(
                "the method 'svm' is for small corpora, up to {0:,} words in and around labelled utterances, and"
                " this one has {1:,}; use 'cascade', or train on a part",
                MAX_GAPS,
                gap_count,
            )
        )


def train_machines(features: Features, allowed: Bools, weights: Floats) -> Machines:
    index = FeatureIndex(np.unique(features.keys))
    matrix = index.matrix(features)
    is_yes, is_no = ~allowed[:, 0], ~allowed[:, 1:].any(axis=1)
    is_typed = is_yes & (allowed.sum(axis=1) == 1)
    problems = [(is_yes | is_no, is_yes), *((is_typed, column) for column in allowed.T[1:])]
    coefficients = np.zeros((len(weights), len(problems)))
    intercepts = np.zeros(len(problems))
    for number, (is_known, answers) in enumerate(problems):
        rows = np.flatnonzero(is_known & (weights > 0))
        support, duals, intercepts[number] = _fit(matrix[rows], answers[rows], weights[rows])
        coefficients[rows[support], number] = duals
    kept = np.flatnonzero(coefficients.any(axis=1))
    supports = features.take(kept)
    index = FeatureIndex(np.unique(supports.keys))
    return Machines(index, index.matrix(supports), coefficients[kept], intercepts)


def _fit(matrix: csr_array, answers: Bools, weights: Floats) -> tuple[Ints, Floats, float]:
    from sklearn.svm import SVC

    if answers.all() or not answers.any():
        return np.zeros(0, np.int64), np.zeros(0), 1.0 if answers.any() else -1.0
    machine = SVC(kernel="poly", degree=_DEGREE, gamma=1, coef0=1, cache_size=500)
    narrow = csr_array((matrix.data, matrix.indices.astype(np.int32), matrix.indptr.astype(np.int32)), matrix.shape)
    machine.fit(narrow.sorted_indices(), answers, weights)
    return machine.support_, machine.dual_coef_.toarray()[0], float(machine.intercept_[0])
