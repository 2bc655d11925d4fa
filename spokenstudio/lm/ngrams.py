"""A back-off n-gram model as sorted arrays, one level an order."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spokenstudio.learning.arrays import Bools, Floats, Ints, starts_of
from spokenstudio.learning.linear import Arrays
from spokenstudio.lm.stream import BEGIN, NOWHERE, Stream

IMPOSSIBLE = 1e-30  # Stands for 0 where a logarithm must be taken.
_WORD_BITS = 32


class Level(NamedTuple):
    """The n-grams of one order. Those of the first are the whole vocabulary, so a word is its own index."""

    keys: Ints  # Sorted: the index of the history in the level below, then the last word.
    probabilities: Floats  # Not logarithms.
    backoffs: Floats

    @staticmethod
    def blank(keys: Ints) -> "Level":
        return Level(keys, np.zeros(len(keys), np.float32), np.ones(len(keys), np.float32))

    @property
    def histories(self) -> Ints:
        return self.keys >> _WORD_BITS

    @property
    def words(self) -> Ints:
        return self.keys & (2**_WORD_BITS - 1)

    def find(self, histories: Ints, words: Ints) -> Ints:
        """The index of each n-gram, or NOWHERE."""
        found = np.full(len(words), NOWHERE)
        if len(self.keys):
            asked = np.flatnonzero(histories != NOWHERE)
            keys = make_keys(histories[asked], words[asked])
            at = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
            found[asked] = np.where(self.keys[at] == keys, at, NOWHERE)
        return found


class Lookup(NamedTuple):
    probabilities: Floats
    contexts: Ints  # Of each position, the longest history that the model has: a position in `Ngrams.tree`.


def make_keys(histories: Ints, words: Ints) -> Ints:
    return histories.astype(np.int64) << _WORD_BITS | words


@dataclass(frozen=True, eq=False)
class Ngrams:
    """A back-off model. Every n-gram's history is an n-gram too; a word beyond the vocabulary has probability 0."""

    levels: Sequence[Level]

    @property
    def order(self) -> int:
        return len(self.levels)

    @property
    def size(self) -> int:
        """The size of the vocabulary."""
        return len(self.levels[0].keys)

    @property
    def starts(self) -> Ints:
        """Where each level begins in `tree`."""
        return starts_of(np.array([len(level.keys) for level in self.levels]))

    @property
    def is_known(self) -> Bools:
        """Which words have any probability."""
        return self.levels[0].probabilities > 0

    def tree(self) -> Stream:
        """Every n-gram as one position, level after level."""
        pointers = [level.histories + start for level, start in zip(self.levels[1:], self.starts, strict=False)]
        words = np.concatenate([level.words for level in self.levels])
        return Stream(words, np.concatenate([np.full(self.size, NOWHERE), *pointers]))

    def look_up(self, stream: Stream) -> Lookup:
        return deque(self._by_order(stream), maxlen=1)[0]

    def probabilities(self, stream: Stream) -> Floats:
        return self.look_up(stream).probabilities

    def class_masses(self, classes: Ints, class_count: int) -> Floats:
        """Context by class: the probability that the next word is of the class. The last row is for no context.

        The words that a context lacks have their share of what the shorter context leaves, so no sum runs over
        the vocabulary.
        """
        starts = self.starts
        masses = np.empty((starts[-2] + 1, class_count))
        masses[-1] = np.bincount(classes[: self.size], self.levels[0].probabilities, class_count)
        for below, level in enumerate(self.levels[1:]):
            shape = (len(self.levels[below].keys), class_count)
            cells = level.histories * class_count + classes[level.words]
            own, lower = (
                np.bincount(cells, values, shape[0] * class_count).reshape(shape)
                for values in (level.probabilities, self._shorter[below].probabilities)
            )
            left = np.maximum(masses[self._suffixes[below]] - lower, 0)
            masses[starts[below] : starts[below + 1]] = own + self.levels[below].backoffs[:, None] * left
        return masses

    def normalised(self, keep_backoffs: bool) -> "Ngrams":
        """A model that sums to 1 after every history: by scaling all that follows it, or by its back-off weight."""
        levels = [Level(keys, p * (keys % 2**_WORD_BITS != BEGIN), b.copy()) for keys, p, b in self.levels]
        levels[0].probabilities[:] /= levels[0].probabilities.sum(dtype=np.float64)
        for order, level in enumerate(levels[1:], 1):
            backoffs = levels[order - 1].backoffs
            own = np.bincount(level.histories, level.probabilities, len(backoffs))
            left = 1 - np.bincount(level.histories, backed_off(levels[: order + 1]), len(backoffs))
            left = np.maximum(left, 1e-7)  # Less is rounding error.
            wanted = backoffs if keep_backoffs else np.maximum(1 - own, 1e-7) / left
            totals = own + wanted * left
            backoffs[:] = np.maximum(wanted / totals, IMPOSSIBLE)
            level.probabilities[:] /= totals[level.histories]
        return Ngrams(levels)

    def widened(self, size: int) -> "Ngrams":
        """The model over a larger vocabulary, where each new word is as likely as the least likely one."""
        first = Level.blank(np.arange(size))
        first.probabilities[: self.size], first.backoffs[: self.size] = self.levels[0][1:]
        possible = first.probabilities[first.probabilities > 2 * IMPOSSIBLE]
        first.probabilities[first.probabilities <= 2 * IMPOSSIBLE] = possible.min(initial=1.0)
        return Ngrams([first, *self.levels[1:]]).normalised(keep_backoffs=True)

    def to_arrays(self, prefix: str) -> Arrays:
        return {
            f"{prefix}.{order}.{name}": array
            for order, level in enumerate(self.levels, 1)
            for name, array in level._asdict().items()
        }

    @staticmethod
    def from_arrays(arrays: Arrays, prefix: str) -> "Ngrams":
        levels: list[Level] = []
        while not levels or f"{prefix}.{len(levels) + 1}.keys" in arrays:
            levels.append(Level(*(arrays[f"{prefix}.{len(levels) + 1}.{name}"] for name in Level._fields)))
        return Ngrams(levels)

    def _by_order(self, stream: Stream) -> Iterator[Lookup]:
        """The lookup under the model cut to one order, to two, and so on."""
        nodes = np.where(stream.words < self.size, stream.words, NOWHERE)
        probabilities = np.append(self.levels[0].probabilities, 0.0)[nodes]
        contexts = np.full(len(nodes), NOWHERE)
        yield Lookup(probabilities, contexts)
        for below, level, start in zip(self.levels, self.levels[1:], self.starts, strict=False):
            histories = stream.before(nodes)
            nodes = level.find(histories, stream.words)
            has_history, is_found = histories != NOWHERE, nodes != NOWHERE
            probabilities = probabilities.copy()
            probabilities[has_history] *= below.backoffs[histories[has_history]]
            probabilities[is_found] = level.probabilities[nodes[is_found]]
            contexts = np.where(has_history, histories + start, contexts)
            yield Lookup(probabilities, contexts)

    @cached_property
    def _shorter(self) -> list[Lookup]:
        """For each level from the second, its n-grams looked up without their first word."""
        starts = self.starts
        return [
            Lookup(probabilities[first:end].copy(), contexts[first:end].copy())
            for first, end, (probabilities, contexts) in zip(
                starts[1:-1], starts[2:], self._by_order(self.tree()), strict=False
            )
        ]

    @cached_property
    def _suffixes(self) -> list[Ints]:
        """For each level but the last, the context to which each of its n-grams backs off."""
        starts = self.starts
        histories = Ngrams(self.levels[:-1]).tree()
        # A word is asked for after each history, only to learn in which context the model answers.
        count = len(histories.words)
        asking = Stream(np.tile(histories.words, 2), np.append(histories.previous, np.arange(count)))
        return [
            lookup.contexts[count + first : count + end].copy()
            for first, end, lookup in zip(starts[:-2], starts[1:], self._by_order(asking), strict=False)
        ]


def backed_off(levels: Sequence[Level]) -> Floats:
    """What the levels below the last give to each of its n-grams without the first word."""
    return Ngrams(levels[:-1]).probabilities(Ngrams(levels).tree())[Ngrams(levels).starts[-2] :]


def union(models: Sequence[Ngrams]) -> Ngrams:
    """Blank levels that hold every n-gram of these models."""
    levels = [Level.blank(np.arange(max(model.size for model in models)))]
    indices = [np.arange(model.size) for model in models]  # Of each model's n-grams, in the last level made.
    for below in range(1, max(model.order for model in models)):
        keys = [
            make_keys(own_indices[model.levels[below].histories], model.levels[below].words)
            if below < model.order
            else np.zeros(0, np.int64)
            for model, own_indices in zip(models, indices, strict=True)
        ]
        ordered = np.sort(np.concatenate(keys))
        levels.append(Level.blank(ordered[np.diff(ordered, prepend=NOWHERE) != 0]))
        indices = [np.searchsorted(levels[-1].keys, own) for own in keys]
    return Ngrams(levels)


def filled(blank: Ngrams, probabilities: Floats) -> Ngrams:
    """The back-off model that gives these probabilities to the n-grams of `blank.tree()`."""
    parts = np.split(probabilities.astype(np.float32), blank.starts[1:-1])
    levels = [level._replace(probabilities=part) for level, part in zip(blank.levels, parts, strict=True)]
    return Ngrams(levels).normalised(keep_backoffs=False)
