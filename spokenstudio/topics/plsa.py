"""Probabilistic latent semantic analysis by EM, in time and memory proportional to the counts that are not 0."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.learning.arrays import Floats, owners_of
from spokenstudio.progress import SILENT, Progress

_FLOOR = 1e-15  # Keeps every product of two probabilities above the subnormal numbers, which are slow.
_CHUNK_VALUES = 2**16  # Gathered at a time: few enough to stay in the processor's cache.


@dataclass(frozen=True, eq=False)
class Plsa:
    word_given_topic: Floats  # P(w|t), word by topic.

    @property
    def topic_count(self) -> int:
        return self.word_given_topic.shape[1]

    def fold_in(self, counts: csr_array, iterations: int = 15) -> Floats:
        """P(t|d) for each row of text-by-word counts, with P(w|t) fixed. A row without words gets all zeros."""
        counts = csr_array(counts, dtype=np.float32)
        mixtures = np.full((counts.shape[0], self.topic_count), 1 / self.topic_count, np.float32)
        for _ in range(iterations):
            ratios = _ratios(counts, _predicted(counts, mixtures, self.word_given_topic))
            mixtures *= ratios @ self.word_given_topic
            _normalise(mixtures, axis=1)
        mixtures[counts.sum(axis=1) == 0] = 0
        return mixtures

    def log_likelihood(self, counts: csr_array, mixtures: Floats) -> float:
        """The mean of log P(w|d) over the words counted."""
        return _mean_log(counts, _predicted(counts, mixtures, self.word_given_topic))


def fit_plsa(
    counts: csr_array,
    topic_count: int,
    seed: int = 0,
    progress: Progress = SILENT,
    iterations: int = 100,
    tolerance: float = 1e-3,
) -> tuple[Plsa, Floats]:
    """Fit by EM, until a pass adds less than `tolerance` to the log likelihood a word. Also returns P(t|d)."""
    counts = csr_array(counts, dtype=np.float32)
    random = np.random.default_rng(seed)
    words = _normalise(random.random((counts.shape[1], topic_count), np.float32) ** 2, axis=0)
    mixtures = _normalise(random.random((counts.shape[0], topic_count), np.float32) ** 2, axis=1)
    previous, best_gain = -np.inf, 0.0
    for iteration in range(iterations if counts.nnz else 0):
        progress(iteration / iterations)
        predicted = _predicted(counts, mixtures, words)
        likelihood = _mean_log(counts, predicted)
        gain, previous = likelihood - previous, likelihood
        # From a random start the gains are small and growing, which is no sign of convergence.
        if gain < tolerance and gain <= best_gain / 2:
            break
        best_gain = max(best_gain, gain) if iteration > 1 else 0.0
        ratios = _ratios(counts, predicted)
        word_factors = ratios.T @ mixtures
        mixtures *= ratios @ words
        words *= word_factors
        _normalise(mixtures, axis=1)
        _normalise(words, axis=0)
    mixtures[counts.sum(axis=1) == 0] = 0
    return Plsa(words), mixtures


def _predicted(counts: csr_array, mixtures: Floats, words: Floats) -> Floats:
    """P(w|d) at each stored count. The posteriors P(t|d,w) of the textbook's E step are never laid out."""
    rows = owners_of(np.diff(counts.indptr))
    predicted = np.empty(counts.nnz, np.float32)
    step = max(1, _CHUNK_VALUES // words.shape[1])
    for first in range(0, counts.nnz, step):
        part = slice(first, first + step)
        predicted[part] = np.einsum("ij,ij->i", mixtures.take(rows[part], 0), words.take(counts.indices[part], 0))
    return np.maximum(predicted, _FLOOR, out=predicted)


def _ratios(counts: csr_array, predicted: Floats) -> csr_array:
    return csr_array((counts.data / predicted, counts.indices, counts.indptr), counts.shape)


def _mean_log(counts: csr_array, predicted: Floats) -> float:
    return float(np.average(np.log(predicted, dtype=np.float64), weights=counts.data)) if counts.data.any() else 0.0


def _normalise(values: Floats, axis: int) -> Floats:
    values /= np.maximum(values.sum(axis=axis, keepdims=True), _FLOOR)
    return np.maximum(values, _FLOOR, out=values)
