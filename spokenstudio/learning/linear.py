"""Weights over sparse features and perhaps a dense block, and the AdaGrad step that the LR and the partial CRF take."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.learning.arrays import Arrays as Arrays
from spokenstudio.learning.arrays import Bools, Floats, Ints, Keys
from spokenstudio.learning.dense import DenseBlock, Quantised, with_dropout
from spokenstudio.learning.feature_index import FeatureIndex
from spokenstudio.learning.features import Features
from spokenstudio.learning.schedule import Schedule

_MAX_WEIGHTS = 30_000_000  # Beyond this the rarest features are left out, so that memory stays bounded.
_NEGLIGIBLE = 0.01
_INITIAL_SQUARES = 0.01


@dataclass(frozen=True)
class Matrix:
    """A design matrix: features in one model's columns, and vectors as that model standardises them."""

    sparse: csr_array
    dense: Quantised | None = None

    @staticmethod
    def of(matrix: "Matrix | csr_array") -> "Matrix":
        return matrix if isinstance(matrix, Matrix) else Matrix(matrix)

    def __getitem__(self, rows: Ints | slice) -> "Matrix":
        return Matrix(self.sparse[rows], None if self.dense is None else self.dense[rows])


class Batch(NamedTuple):
    """Some rows of a matrix with only the columns that they use, so that a step costs nothing for the rest."""

    rows: Ints
    columns: Ints
    sparse: csr_array
    dense: Quantised | None

    @staticmethod
    def of(matrix: Matrix | csr_array, rows: Ints) -> "Batch":
        part = Matrix.of(matrix)[rows]
        sparse = part.sparse
        # Whichever entry is written last stands for its column: distinct columns without a sort.
        last_entry = np.empty(sparse.shape[1], np.int32)
        entries = np.arange(sparse.nnz, dtype=np.int32)
        last_entry[sparse.indices] = entries
        columns = sparse.indices[last_entry[sparse.indices] == entries]
        last_entry[columns] = entries[: len(columns)]
        narrow = csr_array((sparse.data, last_entry[sparse.indices], sparse.indptr), (len(rows), len(columns)))
        return Batch(rows, columns, narrow, part.dense)

    def dropped(self, share: float, random: np.random.Generator) -> csr_array:
        """The sparse features with some hidden at random, which keeps any one of them from being relied on."""
        matrix = self.sparse
        kept = random.random(matrix.nnz, np.float32) >= share
        return csr_array((matrix.data * kept / np.float32(1 - share), matrix.indices, matrix.indptr), matrix.shape)


class LinearModel:
    """A linear classifier. `weights` has a row for each feature of `index`, perhaps more, and a column a class."""

    def __init__(
        self, index: FeatureIndex, weights: Floats, squares: Floats | None = None, dense: DenseBlock | None = None
    ) -> None:
        self.index = index
        self.weights = weights
        # AdaGrad's accumulators, one a feature: well-known features move little when one more example comes.
        self.squares = np.full(len(weights), _INITIAL_SQUARES, np.float32) if squares is None else squares
        self.dense = dense

    @staticmethod
    def empty(class_count: int) -> "LinearModel":
        return LinearModel(FeatureIndex(), np.zeros((0, class_count), np.float32))

    @property
    def class_count(self) -> int:
        return self.weights.shape[1]

    def copy(self) -> "LinearModel":
        twin = self.twin()
        twin.index = FeatureIndex(self.index.keys)
        return twin

    def twin(self) -> "LinearModel":
        """A copy of the weights that shares the index: it can learn from the same matrix, but must admit nothing."""
        return LinearModel(self.index, self.weights.copy(), self.squares.copy(), self.dense and self.dense.copy())

    def matrix(self, features: Features) -> Matrix:
        if self.dense is None or features.vectors is None:
            return Matrix(self.index.matrix(features))
        return Matrix(self.index.matrix(features), self.dense.quantised(features.vectors))

    def scores(self, features: Features) -> Floats:
        return self.matrix_scores(self.matrix(features))

    def matrix_scores(self, matrix: Matrix | csr_array) -> Floats:
        matrix = Matrix.of(matrix)
        scores: Floats = matrix.sparse @ self.weights[: len(self.index)]
        if self.dense is not None and matrix.dense is not None:
            scores += self.dense.scores(matrix.dense)
        return scores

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
        """Make room for the features that occur twice, or once in a row of a rare class.

        The first vectors that a model is shown fix how it standardises all later ones.
        """
        if self.dense is None and features.vectors is not None and features.row_count:
            self.dense = DenseBlock.fitted_to(features.vectors, self.class_count)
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
            if self.dense:
                self.dense.widen(class_count)

    def learn(
        self,
        batch: Batch,
        errors_of: Callable[[Floats], Floats],
        rate: float,
        schedule: Schedule,
        random: np.random.Generator,
    ) -> None:
        """One step with dropout. `errors_of` turns the batch's scores into the gradient of the loss by those."""
        seen = batch.dropped(schedule.dropout, random)
        weights = self.weights.take(batch.columns, axis=0)
        scores = seen @ weights
        dense = None if batch.dense is None else self.dense
        if dense and batch.dense is not None:
            values, factor = with_dropout(batch.dense, schedule.dense_dropout, random)
            scores += values @ dense.weights * factor
        errors = errors_of(scores) if schedule.sharing is None else errors_of(scores) @ schedule.sharing
        if dense:
            dense.step(values.T @ errors * factor, rate * schedule.dense_rate)
        self._step(batch.columns, weights, seen.T @ errors, rate)

    def _step(self, columns: Ints, weights: Floats, gradient: Floats, rate: float) -> None:
        """Take an AdaGrad step. `weights` are the present ones of `columns`; both arrays are used up."""
        squares = self.squares[columns] + np.einsum("ij,ij->i", gradient, gradient)
        self.squares[columns] = squares
        gradient *= (rate / np.sqrt(squares))[:, None]
        weights -= gradient
        # Each row as one opaque item, which NumPy copies several times faster than a row of numbers.
        row = np.dtype((np.void, weights.itemsize * self.class_count))
        self.weights.view(row).put(columns, weights.view(row))

    def compacted(self) -> "LinearModel":
        """A copy without negligible weights, at the precision of a model file, so that saving changes nothing."""
        size = len(self.index)
        matters = np.abs(self.weights[:size]) >= _NEGLIGIBLE
        kept = np.flatnonzero(matters.any(axis=1))
        weights = np.round(self.weights[kept] * matters[kept] * 1024) / 1024
        dense = self.dense and self.dense.copy()
        return LinearModel(FeatureIndex(self.index.keys[kept]), weights, self.squares[kept], dense)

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
        dense = self.dense.to_arrays(f"{prefix}.dense") if self.dense else {}
        return {f"{prefix}.{name}": array for name, array in parts.items()} | dense

    @staticmethod
    def from_arrays(arrays: Arrays, prefix: str) -> "LinearModel":
        keys, squares, weights, classes, starts, class_count = (
            arrays[f"{prefix}.{name}"] for name in ("keys", "squares", "weights", "classes", "starts", "class_count")
        )
        sparse = csr_array((weights, classes, starts), (len(keys), int(class_count)), np.float32)
        sparse.check_format()  # SciPy trusts indices, and these come from a file.
        dense = DenseBlock.from_arrays(arrays, f"{prefix}.dense", int(class_count))
        return LinearModel(FeatureIndex(keys.astype(np.uint64)), sparse.toarray(), squares.astype(np.float32), dense)

    def _resize(self, row_count: int, class_count: int) -> None:
        weights = np.zeros((row_count, class_count), np.float32)
        weights[: len(self.weights), : self.class_count] = self.weights
        spare = np.full(row_count - len(self.squares), _INITIAL_SQUARES, np.float32)
        self.weights, self.squares = weights, np.concatenate([self.squares, spare])


def averaged(twins: list[LinearModel]) -> LinearModel:
    """The mean of models that share an index."""
    mean = twins[0].twin()
    mean.weights = np.mean([twin.weights for twin in twins], axis=0)
    if mean.dense:
        mean.dense.weights = np.mean([twin.dense.weights for twin in twins if twin.dense], axis=0)
    return mean


def _counted(keys: Keys) -> tuple[Keys, Ints]:
    ordered = np.sort(keys)
    firsts = np.flatnonzero(np.concatenate([[True], ordered[1:] != ordered[:-1]])[: len(ordered)])
    return ordered[firsts], np.diff(firsts, append=len(ordered))
