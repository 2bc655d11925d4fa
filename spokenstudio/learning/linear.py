"""Weights over sparse features, and the AdaGrad step that both the LR and the partial CRF take."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from spokenstudio.learning.arrays import Bools, Floats, Ints, Keys
from spokenstudio.learning.feature_index import FeatureIndex
from spokenstudio.learning.features import Features

Arrays = dict[str, NDArray[Any]]

_MAX_WEIGHTS = 30_000_000  # Beyond this the rarest features are left out, so that memory stays bounded.
_NEGLIGIBLE = 0.01
_INITIAL_SQUARES = 0.01


class Batch(NamedTuple):
    """Some rows of a matrix with only the columns that they use, so that a step costs nothing for the rest."""

    rows: Ints
    columns: Ints
    matrix: csr_array

    @staticmethod
    def of(matrix: csr_array, rows: Ints) -> "Batch":
        part = matrix[rows]
        # Whichever entry is written last stands for its column: distinct columns without a sort.
        last_entry = np.empty(matrix.shape[1], np.int32)
        entries = np.arange(part.nnz, dtype=np.int32)
        last_entry[part.indices] = entries
        columns = part.indices[last_entry[part.indices] == entries]
        last_entry[columns] = entries[: len(columns)]
        return Batch(
            rows, columns, csr_array((part.data, last_entry[part.indices], part.indptr), (len(rows), len(columns)))
        )

    def dropped(self, share: float, random: np.random.Generator) -> csr_array:
        """The matrix with features hidden at random, which keeps any one of them from being relied on."""
        matrix = self.matrix
        kept = random.random(matrix.nnz, np.float32) >= share
        return csr_array((matrix.data * kept / np.float32(1 - share), matrix.indices, matrix.indptr), matrix.shape)


class LinearModel:
    """`weights` has a row for each feature of `index`, perhaps some spare rows, and a column for each class."""

    def __init__(self, index: FeatureIndex, weights: Floats, squares: Floats | None = None) -> None:
        self.index = index
        self.weights = weights
        # AdaGrad's memory, one number a feature: well-known features move little when one more example comes.
        self.squares = np.full(len(weights), _INITIAL_SQUARES, np.float32) if squares is None else squares

    @staticmethod
    def empty(class_count: int) -> "LinearModel":
        return LinearModel(FeatureIndex(), np.zeros((0, class_count), np.float32))

    @property
    def class_count(self) -> int:
        return self.weights.shape[1]

    def copy(self) -> "LinearModel":
        return LinearModel(FeatureIndex(self.index.keys), self.weights.copy(), self.squares.copy())

    def scores(self, features: Features) -> Floats:
        return self.matrix_scores(self.index.matrix(features))

    def matrix_scores(self, matrix: csr_array) -> Floats:
        return matrix @ self.weights[: len(self.index)]

    def contributions(self, spelled: dict[int, str], wanted: int, alternative: int) -> list[tuple[str, float]]:
        """How much each known feature speaks for one class against another, strongest first."""
        columns = self.index.columns(np.array(list(spelled), np.uint64))
        weighed = (
            (name, float(self.weights[column, wanted] - self.weights[column, alternative]))
            for name, column in zip(spelled.values(), columns, strict=True)
            if column >= 0
        )
        return sorted(weighed, key=lambda pair: -abs(pair[1]))

    def admit(self, features: Features, is_rare_class: Bools) -> None:
        """Make room for the features that occur twice, or once in a row that teaches something rare."""
        keys, counts = _counted(features.keys)
        precious, _ = _counted(features.keys[np.repeat(is_rare_class, np.diff(features.starts))])
        counts[np.searchsorted(keys, precious)] += 1
        keys, counts = keys[counts > 1], counts[counts > 1]
        room = _MAX_WEIGHTS // self.class_count
        self.index.add(keys if len(keys) <= room else keys[np.argpartition(-counts, room)[:room]])
        if len(self.index) > len(self.weights):
            # Spare rows, so that a model that grows with every edit is seldom copied.
            self._resize(len(self.index) + len(self.weights) // 8, self.class_count)

    def widen(self, class_count: int) -> None:
        """Add classes, which start as unlikely as the average class is."""
        known = self.class_count
        if class_count > known:
            self._resize(len(self.weights), class_count)
            self.weights[:, known:] = np.minimum(np.median(self.weights[:, :known], axis=1, keepdims=True), 0)

    def step(self, columns: Ints, weights: Floats, gradient: Floats, rate: float) -> None:
        """`weights` are the present ones of `columns`; both arrays are used up."""
        squares = self.squares[columns] + np.einsum("ij,ij->i", gradient, gradient)
        self.squares[columns] = squares
        gradient *= (rate / np.sqrt(squares))[:, None]
        weights -= gradient
        # Each row as one opaque item, which NumPy copies several times faster than a row of numbers.
        row = np.dtype((np.void, weights.itemsize * self.class_count))
        self.weights.view(row).put(columns, weights.view(row))

    def compacted(self) -> "LinearModel":
        """Without what hardly matters, and at the precision of a model file, so that saving changes nothing."""
        size = len(self.index)
        matters = np.abs(self.weights[:size]) >= _NEGLIGIBLE
        kept = np.flatnonzero(matters.any(axis=1))
        weights = np.round(self.weights[kept] * matters[kept] * 1024) / 1024
        return LinearModel(FeatureIndex(self.index.keys[kept]), weights, self.squares[kept])

    def to_arrays(self, prefix: str) -> Arrays:
        size = len(self.index)
        sparse = csr_array(self.weights[:size])
        parts = {
            "keys": self.index.keys,
            "squares": self.squares[:size],
            "weights": sparse.data,
            "classes": sparse.indices.astype(np.uint16),
            "starts": sparse.indptr,
            "class_count": np.array(self.class_count),
        }
        return {f"{prefix}.{name}": array for name, array in parts.items()}

    @staticmethod
    def from_arrays(arrays: Arrays, prefix: str) -> "LinearModel":
        keys, squares, weights, classes, starts, class_count = (
            arrays[f"{prefix}.{name}"] for name in ("keys", "squares", "weights", "classes", "starts", "class_count")
        )
        sparse = csr_array((weights, classes, starts), (len(keys), int(class_count)), np.float32)
        sparse.check_format()  # SciPy trusts indices, and these come from a file.
        return LinearModel(FeatureIndex(keys.astype(np.uint64)), sparse.toarray(), squares.astype(np.float32))

    def _resize(self, row_count: int, class_count: int) -> None:
        weights = np.zeros((row_count, class_count), np.float32)
        weights[: len(self.weights), : self.class_count] = self.weights
        spare = np.full(row_count - len(self.squares), _INITIAL_SQUARES, np.float32)
        self.weights, self.squares = weights, np.concatenate([self.squares, spare])


def _counted(keys: Keys) -> tuple[Keys, Ints]:
    ordered = np.sort(keys)
    firsts = np.flatnonzero(np.concatenate([[True], ordered[1:] != ordered[:-1]])[: len(ordered)])
    return ordered[firsts], np.diff(firsts, append=len(ordered))
