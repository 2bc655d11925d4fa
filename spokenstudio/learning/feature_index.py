"""Feature keys to column numbers: a hash table that is probed for all keys at once, and can grow."""

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.learning.arrays import Ints, Keys
from spokenstudio.learning.features import Features

_FREE = -1


class FeatureIndex:
    def __init__(self, keys: Keys | None = None) -> None:
        """Index distinct `keys`; the first is column 0."""
        self.keys: Keys = np.zeros(0, np.uint64) if keys is None else keys
        self._rebuild()

    def __len__(self) -> int:
        return len(self.keys)

    def add(self, keys: Keys) -> None:
        """Give the next columns to those of these distinct keys that have none."""
        first = len(self.keys)
        self.keys = np.concatenate([self.keys, keys[self.columns(keys) == _FREE]])
        if len(self.keys) * 3 > len(self._slots):
            self._rebuild()
        else:
            self._insert(np.arange(first, len(self.keys), dtype=np.int32))

    def columns(self, keys: Keys) -> Ints:
        """Each key's column, or -1."""
        slots = self._home(keys)
        columns = self._slots[slots]
        if not len(self.keys):
            return columns
        probing = np.flatnonzero((columns != _FREE) & (self.keys[columns] != keys))
        while len(probing):
            slots[probing] = (slots[probing] + 1) % len(self._slots)
            found = columns[probing] = self._slots[slots[probing]]
            probing = probing[(found != _FREE) & (self.keys[found] != keys[probing])]
        return columns

    def matrix(self, features: Features) -> csr_array:
        """A row for each row of `features`, without the features that have no column."""
        columns = self.columns(features.keys)
        known = columns != _FREE
        starts = np.concatenate([np.zeros(1, np.int32), np.cumsum(known, dtype=np.int32)])[features.starts]
        return csr_array((features.values[known], columns[known], starts), shape=(features.row_count, len(self)))

    def _home(self, keys: Keys) -> Ints:
        return (keys & np.uint64(len(self._slots) - 1)).view(np.int64)

    def _rebuild(self) -> None:
        self._slots = np.full(1 << (len(self.keys) * 4 + 15).bit_length(), _FREE, np.int32)
        self._insert(np.arange(len(self.keys), dtype=np.int32))

    def _insert(self, columns: Ints) -> None:
        slots = self._home(self.keys[columns])
        while len(columns):
            is_free = self._slots[slots] == _FREE
            self._slots[slots[is_free]] = columns[is_free]
            lost = self._slots[slots] != columns
            columns, slots = columns[lost], (slots[lost] + 1) % len(self._slots)
