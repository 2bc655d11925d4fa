"""Networks as one tree of words, so that an n-gram model scores every alternative in its context at once."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.lm.stream import BEGIN, END, NOWHERE
from spokenstudio.lm.words import SPECIAL_WORDS, sentences_in

_FOLLOWING = 2  # Words after an alternative whose probability it changes, under a trigram.

Keys = tuple[str, ...]  # A word of a network as the language model's words: several in Japanese, none for punctuation.


@lru_cache(maxsize=100_000)
def keys_of(word: str, language: str) -> Keys:
    return tuple(token.key for sentence in sentences_in(Utterance(word, language=language)) for token in sentence)


class Branches(NamedTuple):
    """Each utterance's path is a trunk, and each alternative a branch that goes on for two more of its words."""

    keys: list[str]
    previous: Ints
    ranges: Ints  # For each arc: its own positions, those of the trunk's that it replaces, and the end of its word.

    @staticmethod
    def of(arcs: Sequence[Sequence[Sequence[Keys]]], paths: Sequence[Sequence[Keys]]) -> "Branches":
        """`arcs` are by utterance, slot and arc; `paths` by utterance and slot."""
        keys: list[str] = []
        previous: list[int] = []
        ranges = []
        for slots, path in zip(arcs, paths, strict=True):
            begin = len(keys)
            keys += [SPECIAL_WORDS[BEGIN], *(key for word in path for key in word), SPECIAL_WORDS[END]]
            previous += [NOWHERE, *range(begin, len(keys) - 1)]
            end, at = len(keys), begin + 1
            for alternatives, word in zip(slots, path, strict=True):
                after = at + len(word)
                stop = min(after + _FOLLOWING, end)
                for alternative in alternatives:
                    first = at
                    if alternative != word:
                        first = len(keys)
                        keys += [*alternative, *keys[after:stop]]
                        previous += [at - 1, *range(first, len(keys) - 1)]
                    ranges.append((first, first + len(alternative) + stop - after, at, stop, first + len(alternative)))
                at = after
        return Branches(keys, np.array(previous, np.int64), np.array(ranges, np.int64).reshape(-1, 5))

    def numbers(self, number_of: Callable[[str], int]) -> Ints:
        known = {key: number_of(key) for key in set(self.keys)}
        return np.array([known[key] for key in self.keys], np.int32)

    def gains(self, values: Floats) -> Floats:
        """For each arc, the sum of a value over its branch, less that over the trunk."""
        sums = _running_sums(values)[self.ranges]
        return sums[:, 1] - sums[:, 0] - sums[:, 3] + sums[:, 2]

    def totals(self, values: Floats) -> tuple[Floats, Floats]:
        """For each arc, the sum of a value over its own words, and over those that follow."""
        sums = _running_sums(values)[self.ranges]
        return sums[:, 4] - sums[:, 0], sums[:, 1] - sums[:, 4]


def _running_sums(values: Floats) -> Floats:
    return np.concatenate([[0.0], np.cumsum(values, dtype=np.float64)])
