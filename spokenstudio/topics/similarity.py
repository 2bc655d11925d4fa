"""How alike the talk is on the two sides of each turn's start, and the valleys of that curve."""

from typing import Any

import numpy as np
from scipy.ndimage import maximum_filter1d
from scipy.sparse import csr_array

from spokenstudio.learning.arrays import Floats, Ints, ranges, starts_of

_BLOCK_TURNS = 2000  # Compared at a time, so that memory does not grow with the width of the windows.


def windowed_similarity(vectors: Floats | csr_array, sizes: Floats, width: float) -> Floats:
    """For each turn, the cosine between the sums of about `width` of `sizes` before it and from it on.

    Turns of size 0 take the value of the next one that has a size. An empty side gives the mean of the others.
    """
    filled = np.flatnonzero(sizes > 0)
    if len(filled) < 2:
        return np.ones(len(sizes))
    vectors = vectors[filled]
    reach = np.concatenate([[0], np.cumsum(sizes[filled], dtype=np.float64)])
    gaps = np.arange(1, len(filled))
    firsts = np.clip(np.searchsorted(reach, reach[gaps] - width, "right") - 1, 0, gaps - 1)
    ends = np.clip(np.searchsorted(reach, reach[gaps] + width), gaps + 1, len(filled))
    blocks = [slice(first, first + _BLOCK_TURNS) for first in range(0, len(gaps), _BLOCK_TURNS)]
    values = np.concatenate(
        [
            cosines(range_sums(vectors, firsts[part], gaps[part]), range_sums(vectors, gaps[part], ends[part]))
            for part in blocks
        ]
    )
    # A window that the document's edge cuts short is unlike anything, so it is shrunk towards the mean.
    fullness = np.minimum(np.minimum(reach[gaps], reach[-1] - reach[gaps]) / width, 1)
    mean = np.average(values, weights=fullness)
    curve = np.concatenate([[mean], mean + (values - mean) * np.sqrt(fullness), [mean]])
    return curve[np.searchsorted(filled, np.arange(len(sizes)))]


def valley_depths(curve: Floats, sizes: Floats, width: float) -> Floats:
    """How far each point lies below the highest within about `width` of `sizes`, as the mean of the two sides."""
    reach = int(np.clip(width * len(sizes) / max(sizes.sum(), 1), 1, max(len(sizes), 1)))
    sides = [maximum_filter1d(way, reach + 1, origin=reach // 2, mode="nearest") for way in (curve, curve[::-1])]
    return (sides[0] + sides[1][::-1]) / 2 - curve


def range_sums(vectors: Floats | csr_array, firsts: Ints, ends: Ints) -> Any:
    """The sum of the rows of each range, as sparse or dense as `vectors`."""
    columns = ranges(firsts, ends - firsts)
    shape = (len(firsts), vectors.shape[0])
    return csr_array((np.ones(len(columns), np.float32), columns, starts_of(ends - firsts)), shape) @ vectors


def cosines(left: Floats | csr_array, right: Floats | csr_array) -> Floats:
    norms = np.sqrt((left * left).sum(axis=1) * (right * right).sum(axis=1))
    return (left * right).sum(axis=1) / np.maximum(norms, 1e-12)
