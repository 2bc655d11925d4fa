"""N-grams in which frequent words stand for themselves and the rest for their class.

They learn the frames of speech, such as "we expect ___ to ___", from sentences whose topic words never recur.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.learning.arrays import Bools, Floats, Ints
from spokenstudio.learning.linear import Arrays
from spokenstudio.lm.kneser_ney import estimate
from spokenstudio.lm.ngrams import Ngrams
from spokenstudio.lm.stream import UNKNOWN, Stream

# The share of the spoken words that stand for themselves, and the classes for the rest. Their errors differ.
SHAPES = ((0.5, 48), (0.7, 8), (0.7, 32), (0.85, 8), (0.85, 24))

_ANCHORS = 200  # The commonest words, which describe their neighbours as themselves and not as a class.
_PASSES = 12
_SMOOTHING = 0.1
_MAX_BASE_PAIRS = 200_000


class ClassModel(NamedTuple):
    ngrams: Ngrams
    classes: Ints  # Of each word.
    shares: Floats  # Of each word in its class.

    def probabilities(self, stream: Stream) -> Floats:
        of_class = self.ngrams.probabilities(Stream(self.classes[stream.words], stream.previous))
        return of_class * self.shares[stream.words]

    def to_arrays(self, prefix: str) -> Arrays:
        return {**self.ngrams.to_arrays(prefix), f"{prefix}.classes": self.classes, f"{prefix}.shares": self.shares}

    @staticmethod
    def from_arrays(arrays: Arrays, prefix: str) -> "ClassModel":
        return ClassModel(Ngrams.from_arrays(arrays, prefix), arrays[f"{prefix}.classes"], arrays[f"{prefix}.shares"])


def class_models(words: Ints, is_known: Bools, is_filler: Bools, base: Ngrams | None, order: int) -> list[ClassModel]:
    size = len(is_known)
    counts = np.bincount(words, minlength=size)
    ranking = np.argsort(-counts, kind="stable")
    coverage = np.empty(size)
    coverage[ranking] = np.cumsum(counts[ranking]) / len(words)
    pairs = _word_pairs(words[~is_filler[words]], counts, base)
    unigrams = estimate(Stream.of(words), 1, is_known).levels[0].probabilities.astype(np.float64)
    models = []
    for seed, (share, class_count) in enumerate(SHAPES):
        is_classed = (coverage > share) & ~is_filler & (np.arange(size) >= UNKNOWN)
        labels = _cluster(pairs, ranking[:_ANCHORS], is_classed, class_count, seed)
        classes = np.unique(np.where(is_classed, size + labels, np.arange(size)), return_inverse=True)[1]
        totals = np.bincount(classes, unigrams)
        ngrams = estimate(Stream.of(classes[words]), order, totals > 0)
        shares = np.divide(unigrams, totals[classes], out=np.zeros(size), where=unigrams > 0)
        models.append(ClassModel(ngrams, classes.astype(np.int32), shares))
    return models


def _word_pairs(words: Ints, counts: Ints, base: Ngrams | None) -> csr_array:
    """Which word has followed which. The base shows how words behave that the speech has once or never."""
    left, right = words[:-1], words[1:]
    if base and base.order > 1:
        histories, following = base.levels[1].histories, base.levels[1].words
        is_spoken = counts > 0
        relevance = is_spoken[histories].astype(np.int8) + is_spoken[following]
        kept = np.argsort(-relevance, kind="stable")[:_MAX_BASE_PAIRS]
        left, right = np.append(left, histories[kept]), np.append(right, following[kept])
    pairs = csr_array((np.ones(len(left), np.float32), (left, right)), (len(counts), len(counts)))
    pairs.data[:] = 1
    return pairs


def _cluster(pairs: csr_array, anchors: Ints, is_classed: Bools, class_count: int, seed: int) -> Ints:
    """Hard EM: each word goes to the class that best predicts the classes of its neighbours on both sides."""
    cells = pairs.tocoo()
    words, neighbours = np.append(cells.row, cells.col), np.append(cells.col, cells.row)
    width = class_count + len(anchors)
    sides = np.repeat([0, width], cells.nnz)
    wanted = np.flatnonzero(is_classed[words])
    wanted = wanted[np.argsort(words[wanted], kind="stable")]
    words, neighbours, sides = words[wanted], neighbours[wanted], sides[wanted]
    starts = np.searchsorted(words, np.arange(len(is_classed) + 1))
    labels = np.random.default_rng(seed).integers(class_count, size=len(is_classed))
    for _ in range(_PASSES):
        seen_as = labels.copy()
        seen_as[anchors] = class_count + np.arange(len(anchors))
        columns = seen_as[neighbours] + sides
        profiles = np.bincount(labels[words] * 2 * width + columns, minlength=class_count * 2 * width) + _SMOOTHING
        profiles = profiles.reshape(class_count, -1)
        logs = np.log(profiles / profiles.sum(axis=1, keepdims=True)).astype(np.float32)
        contexts = csr_array((np.ones(len(words), np.float32), columns, starts), (len(is_classed), 2 * width))
        labels = (contexts @ logs.T).argmax(axis=1)
    return labels
