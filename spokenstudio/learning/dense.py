"""Weights over a dense block of features, such as an encoder's word vectors."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from spokenstudio.learning.arrays import Arrays, Floats

# Standardised values in steps of 1/24: a quarter of the memory of floats, and much quicker to gather and mask.
Quantised = NDArray[np.int8]

_STEPS = 24  # To a standard deviation.
_SAMPLED_ROWS = 20_000
_PRIOR_ROWS = 10  # The typical dimension's variance counts as this many rows, so that a few rows give a sane scale.
_CHUNK_ROWS = 1024
_MASK_SIZE = 1 << 20
_INITIAL_SQUARES = 0.01


@dataclass
class DenseBlock:
    """Standardises vectors, and weighs them. All its weights share one AdaGrad accumulator."""

    mean: Floats
    deviation: Floats
    weights: Floats  # Dimension by class.
    squares: float = _INITIAL_SQUARES

    @staticmethod
    def fitted_to(vectors: Floats, class_count: int) -> "DenseBlock":
        """A block that standardises by these vectors, with weights of 0."""
        sample = vectors[:: len(vectors) // _SAMPLED_ROWS + 1].astype(np.float32)
        variance = sample.var(axis=0)
        prior = float(np.median(variance)) or 1.0
        variance = (len(sample) * variance + _PRIOR_ROWS * prior) / (len(sample) + _PRIOR_ROWS)
        return DenseBlock(sample.mean(axis=0), np.sqrt(variance), np.zeros((len(variance), class_count), np.float32))

    def copy(self) -> "DenseBlock":
        return replace(self, weights=self.weights.copy())

    def quantised(self, vectors: Floats) -> Quantised:
        levels = np.empty(vectors.shape, np.int8)
        factor = _STEPS / self.deviation
        for first in range(0, len(vectors), _CHUNK_ROWS):
            chunk = vectors[first : first + _CHUNK_ROWS] - self.mean
            chunk *= factor
            levels[first : first + _CHUNK_ROWS] = np.rint(np.clip(chunk, -127, 127, out=chunk), out=chunk)
        return levels

    def scores(self, levels: Quantised) -> Floats:
        scores = np.empty((len(levels), self.weights.shape[1]), np.float32)
        weights = self.weights / _STEPS
        for first in range(0, len(levels), _CHUNK_ROWS):
            scores[first : first + _CHUNK_ROWS] = levels[first : first + _CHUNK_ROWS].astype(np.float32) @ weights
        return scores

    def step(self, gradient: Floats, rate: float) -> None:
        """Take an AdaGrad step. `rate` is divided among the dimensions, so that it suits any size of encoder."""
        self.squares += float(np.vdot(gradient, gradient)) / len(gradient)
        self.weights -= gradient * np.float32(rate / np.sqrt(self.squares * len(gradient)))

    def widen(self, class_count: int) -> None:
        self.weights = np.pad(self.weights, ((0, 0), (0, class_count - self.weights.shape[1])))

    def to_arrays(self, prefix: str) -> Arrays:
        parts = {"mean": self.mean, "deviation": self.deviation, "weights": self.weights, "squares": self.squares}
        return {f"{prefix}.{name}": np.asarray(part) for name, part in parts.items()}

    @staticmethod
    def from_arrays(arrays: Arrays, prefix: str, class_count: int) -> "DenseBlock | None":
        if f"{prefix}.weights" not in arrays:
            return None
        mean, deviation, weights = (
            arrays[f"{prefix}.{name}"].astype(np.float32) for name in ("mean", "deviation", "weights")
        )
        if weights.shape != (len(mean), class_count) or deviation.shape != mean.shape or not (deviation > 0).all():
            raise ValueError("its weights for the encoder's vectors do not fit together")
        return DenseBlock(mean, deviation, weights, float(arrays[f"{prefix}.squares"]))


def with_dropout(levels: Quantised, share: float, random: np.random.Generator) -> tuple[Floats, np.float32]:
    """The values with some hidden at random, and the factor that makes them standardised values of the same mean."""
    masks = _masks(share, max(_MASK_SIZE, 1 << levels.size.bit_length()))
    first = random.integers(len(masks) - levels.size)
    kept = levels & masks[first : first + levels.size].reshape(levels.shape)
    return kept.astype(np.float32), np.float32(1 / (_STEPS * (1 - share)))


@lru_cache(maxsize=4)
def _masks(share: float, size: int) -> Quantised:
    """Dropout masks, drawn once and read from a random offset: fresh ones would cost more than the learning."""
    return -(np.random.default_rng(0).random(size, np.float32) >= share).astype(np.int8)
