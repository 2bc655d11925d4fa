"""Names for array types, and index arithmetic on ragged rows."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]
Keys = NDArray[np.uint64]
Arrays = dict[str, NDArray[Any]]  # A model's state, by name.


def starts_of(lengths: Ints) -> Ints:
    """Where each row begins when the rows lie end to end, and then where the last one ends."""
    return np.concatenate([np.zeros(1, np.int64), np.cumsum(lengths, dtype=np.int64)])


def ranges(starts: Ints, lengths: Ints) -> Ints:
    """`range(start, start + length)` for each pair, end to end."""
    offsets = starts_of(lengths)
    return np.repeat(starts - offsets[:-1], lengths) + np.arange(offsets[-1])


def positions(lengths: Ints) -> Ints:
    """For each item of rows that lie end to end, its index in its row."""
    return ranges(np.zeros(len(lengths), np.int64), lengths)


def owners_of(lengths: Ints) -> Ints:
    """For each item of rows that lie end to end, the number of its row."""
    return np.repeat(np.arange(len(lengths)), lengths)


def softmax(scores: Floats) -> Floats:
    exponents = np.exp(scores - scores.max(axis=1, keepdims=True))
    exponents /= exponents.sum(axis=1, keepdims=True)
    return exponents
