"""Interpolated modified Kneser-Ney smoothing (Chen and Goodman)."""

from typing import NamedTuple

import numpy as np

from spokenstudio.learning.arrays import Bools, Floats, Ints
from spokenstudio.lm.ngrams import Level, Ngrams, make_keys
from spokenstudio.lm.stream import BEGIN, NOWHERE, Stream

_LEAST_DISCOUNT = 0.1


class _Counted(NamedTuple):
    keys: Ints
    counts: Ints
    suffixes: Ints  # The index of each n-gram without its first word, in the level below.


def estimate(stream: Stream, order: int, is_known: Bools) -> Ngrams:
    """Estimate a model. `is_known` is the vocabulary: the words that share what the unigrams' discounts set free."""
    counted = _count(stream, order, len(is_known))
    uniform = is_known.astype(np.float64)
    uniform[BEGIN] = 0
    lower = uniform / uniform.sum()
    levels: list[Level] = []
    for below, (keys, counts, suffixes) in enumerate(counted):
        if below + 1 < len(counted):
            # Only an n-gram that opens a sentence has no word before it, and it keeps its own count.
            continuations = np.bincount(counted[below + 1].suffixes, minlength=len(keys))
            counts = np.where(continuations > 0, continuations, counts)
        level = Level.blank(keys)
        taken = discounts(counts)[np.minimum(counts, 3)]
        histories, history_count = level.histories, len(levels[-1].keys) if levels else 1
        totals = np.bincount(histories, counts, history_count)
        freed = np.where(totals > 0, np.bincount(histories, taken, history_count) / np.maximum(totals, 1), 1.0)
        lower = (counts - taken) / np.maximum(totals, 1)[histories] + freed[histories] * lower[suffixes]
        level.probabilities[:] = lower
        if levels:
            levels[-1].backoffs[:] = freed
        levels.append(level)
    return Ngrams(levels)


def discounts(counts: Ints) -> Floats:
    """The discounts for counts of 0, 1, 2, and 3 or more. Too small a text gives a single one, or constants."""
    frequencies = np.bincount(np.minimum(counts, 5), minlength=6)[1:5]
    if not frequencies[:2].all():
        return np.array([0, 0.5, 1, 1.5])
    single = frequencies[0] / (frequencies[0] + 2 * frequencies[1])
    if frequencies.all():
        sizes = np.arange(1, 4)
        three = sizes - (sizes + 1) * single * frequencies[1:] / frequencies[:-1]
        if (three >= _LEAST_DISCOUNT).all():
            return np.append(0, three)
    return np.append(0, np.full(3, max(single, _LEAST_DISCOUNT)))


def _count(stream: Stream, order: int, size: int) -> list[_Counted]:
    """Count the n-grams, up to the highest order that the text has."""
    nodes = stream.words
    counted = [_Counted(np.arange(size), np.bincount(nodes[nodes != BEGIN], minlength=size), np.arange(size))]
    for _ in range(1, order):
        histories = stream.before(nodes)
        at = np.flatnonzero(histories != NOWHERE)
        if not len(at):
            break
        keys, found, counts = np.unique(
            make_keys(histories[at], stream.words[at]), return_inverse=True, return_counts=True
        )
        suffixes = np.empty(len(keys), np.int64)
        suffixes[found] = nodes[at]
        counted.append(_Counted(keys, counts, suffixes))
        nodes = np.full(len(nodes), NOWHERE)
        nodes[at] = found
    return counted
