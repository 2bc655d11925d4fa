"""Features as 64-bit keys, made for all words at once.

Each word is described once, by a row of hashed attributes. A template such as `pos-1 pos` then becomes a feature
of every word by arithmetic on whole columns, so no string is built for any feature.
"""

import re
import zlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spokenstudio.learning.arrays import Floats, Ints, Keys, positions, ranges, starts_of

Table = NDArray[np.uint32]  # A row a word, a column an attribute.
Values = tuple[str | None, ...]  # One such row before hashing.

ABSENT = 0  # An attribute that a word lacks. No template that uses it fires.
_BEYOND_THE_EDGE = 1
_ROWS_AT_ONCE = 512  # So that every template's keys stay in the processor's cache.
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_TERM = re.compile(r"([a-z_0-9]+)([+-]\d+)?")


def code(value: str) -> int:
    """An attribute's value as a number. Model files depend on this staying the same."""
    return max(zlib.crc32(value.encode()), 2)


def mix(keys: Keys, codes: Ints) -> Keys:
    mixed = (keys ^ codes.astype(np.uint64, copy=False)) * _MULTIPLIER
    mixed ^= mixed >> np.uint64(29)
    return mixed


def keys_for(template: str, codes: Ints) -> Keys:
    """The keys that a template of one term gives to these attribute values."""
    return mix(_seed(template, len(codes)), codes)


class Features(NamedTuple):
    """Sparse rows: row `i` has `keys[starts[i]:starts[i + 1]]`, with `values` beside them."""

    starts: Ints
    keys: Keys
    values: Floats
    vectors: Floats | None = None  # A dense block beside them, such as an encoder's word vectors; not standardised.

    @staticmethod
    def from_entries(row_count: int, rows: Ints, keys: Keys, values: Floats) -> "Features":
        order = np.argsort(rows, kind="stable")
        return Features(
            starts_of(np.bincount(rows, minlength=row_count)), keys[order], values[order].astype(np.float32)
        )

    @staticmethod
    def from_dense(name: str, values: Floats, smallest: float = 1e-6) -> "Features":
        """A feature for each column, left out where its value is about 0."""
        present = np.abs(values) >= smallest
        keys = keys_for(name, np.arange(values.shape[1]))[np.nonzero(present)[1]]
        return Features(starts_of(present.sum(axis=1)), keys, values[present].astype(np.float32))

    @property
    def row_count(self) -> int:
        return len(self.starts) - 1

    def take(self, rows: Ints) -> "Features":
        sizes = self.starts[rows + 1] - self.starts[rows]
        entries = ranges(self.starts[rows], sizes)
        vectors = None if self.vectors is None else self.vectors[rows]
        return Features(starts_of(sizes), self.keys[entries], self.values[entries], vectors)

    def with_vectors(self, vectors: Floats | None) -> "Features":
        return self._replace(vectors=vectors)

    def beside(self, other: "Features") -> "Features":
        """Each row with the other's features added. At most one of the two has vectors."""
        starts = self.starts + other.starts
        own = np.zeros(starts[-1], bool)
        own[ranges(starts[:-1], np.diff(self.starts))] = True
        keys, values = np.empty(len(own), np.uint64), np.empty(len(own), np.float32)
        keys[own], values[own] = self.keys, self.values
        keys[~own], values[~own] = other.keys, other.values
        return Features(starts, keys, values, other.vectors if self.vectors is None else self.vectors)


class Templates:
    """Feature templates: terms divided by spaces, each an attribute and an offset, as in `word-1 word`."""

    def __init__(self, attributes: Sequence[str], templates: Sequence[str]) -> None:
        self.names = tuple(templates)
        self.terms = [
            [(attributes.index(name), int(offset or 0)) for name, offset in _TERM.findall(template)]
            for template in templates
        ]
        distinct = sorted({term for terms in self.terms for term in terms})
        self._attributes, self._offsets = np.array(distinct, np.int64).reshape(-1, 2).T[:, :, None]
        self.reach = int(np.abs(self._offsets).max(initial=0))
        self._seeds = np.array([_seed(name, 1) for name in templates], np.uint64).reshape(-1, 1)
        # For the first terms, then the second ones and so on: the templates that have one, and which it is.
        self._rounds = [
            np.array([(at, distinct.index(own[depth])) for at, own in enumerate(self.terms) if len(own) > depth]).T
            for depth in range(max(map(len, self.terms), default=0))
        ]

    def features(self, table: Table, lengths: Ints) -> Features:
        """Apply the templates to sequences that lie end to end in `table`; no offset reaches from one into the next."""
        count, table = len(table), np.ascontiguousarray(table)
        before = positions(lengths)
        remaining = np.repeat(lengths, lengths) - before
        keys = np.repeat(self._seeds, count, axis=1)
        fires = np.ones(keys.shape, bool)
        for first in range(0, count, _ROWS_AT_ONCE):
            part = slice(first, min(first + _ROWS_AT_ONCE, count))
            cells = (np.arange(part.start, part.stop) + self._offsets) * table.shape[1] + self._attributes
            is_inside = (-before[part] <= self._offsets) & (self._offsets < remaining[part])
            codes = np.where(is_inside, table.take(cells, mode="clip"), _BEYOND_THE_EDGE)
            for templates, terms in self._rounds:
                keys[templates, part] = mix(keys[templates, part], codes[terms])
                fires[templates, part] &= codes[terms] != ABSENT
        flat = keys.T[fires.T]
        return Features(starts_of(fires.sum(axis=0)), flat, np.ones(len(flat), np.float32))

    def spelled(self, rows: Sequence[Values], position: int) -> dict[int, str]:
        """The features of one position of one sequence, by key, as text such as `word-1 = 株式`."""
        spelled = {}
        for name, terms in zip(self.names, self.terms, strict=True):
            key = _seed(name, 1)
            shown = []
            for attribute, offset in terms:
                is_inside = 0 <= position + offset < len(rows)
                value = rows[position + offset][attribute] if is_inside else "<edge>"
                if value is None:
                    break
                key = mix(key, np.array([code(value) if is_inside else _BEYOND_THE_EDGE]))
                shown.append(value)
            else:
                spelled[int(key[0])] = f"{name} = {' '.join(shown)}" if terms else "bias"
        return spelled


def _seed(template: str, count: int) -> Keys:
    return np.full(count, code(template) << 32, np.uint64)
