"""Best paths and marginals of linear chains, for many sequences at once.

Sequences lie end to end, a row a position. Scores are logarithms, and -inf forbids a tag or a transition.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spokenstudio.learning.arrays import Bools, Floats, Ints, owners_of, ranges, starts_of


class Grammar(NamedTuple):
    """Which tags can begin a sequence, and which can follow which."""

    may_begin: Bools
    may_follow: Bools

    @staticmethod
    def free(tag_count: int) -> "Grammar":
        return Grammar(np.ones(tag_count, bool), np.ones((tag_count, tag_count), bool))


class Chain(NamedTuple):
    scores: Floats  # Position by tag.
    transitions: Floats  # From by to.
    lengths: Ints

    def within(self, grammar: Grammar) -> "Chain":
        scores = self.scores.copy()
        scores[np.ix_(starts_of(self.lengths)[:-1][self.lengths > 0], ~grammar.may_begin)] = -np.inf
        return Chain(scores, np.where(grammar.may_follow, self.transitions, -np.inf), self.lengths)

    def only(self, allowed: Bools) -> "Chain":
        return self._replace(scores=np.where(allowed, self.scores, -np.inf))


def best_path(chain: Chain) -> Ints:
    """The Viterbi path: a tag for every position."""
    steps = list(_steps(chain.lengths))
    best = chain.scores.astype(np.float32)
    transitions = chain.transitions.astype(np.float32)
    for rows in steps[1:]:
        previous = best[rows - 1]
        previous -= previous.max(axis=1, keepdims=True)
        best[rows] += (previous.T[:, :, None] + transitions[:, None, :]).max(axis=0)
    # Going back, the one tag that was chosen is cheap to trace, so no back-pointers were kept.
    tags = best.argmax(axis=1)
    for rows in reversed(steps[1:]):
        tags[rows - 1] = (best[rows - 1] + transitions.T[tags[rows]]).argmax(axis=1)
    return tags


class Marginals:
    """The forward-backward algorithm, rescaled at each position so that it can use matrix products."""

    def __init__(self, chain: Chain) -> None:
        steps = list(_steps(chain.lengths))
        peaks = chain.scores.max(axis=1, keepdims=True).astype(np.float64)
        # The floor keeps a path alive that a person demands and the model finds absurd.
        emissions = np.exp(np.maximum(chain.scores - peaks, -80)) * np.isfinite(chain.scores)
        self._transitions = np.exp(chain.transitions.astype(np.float64))
        self._forward = emissions.copy()
        scales = np.ones((len(emissions), 1))
        for number, rows in enumerate(steps):
            reached = emissions[rows] * (self._forward[rows - 1] @ self._transitions) if number else emissions[rows]
            scales[rows] = total = reached.sum(axis=1, keepdims=True)
            self._forward[rows] = reached / total
        backward = np.ones_like(emissions)
        self._onward = emissions / scales  # Becomes: all that lies at and after a position, given its tag.
        for rows in reversed(steps[1:]):
            self._onward[rows] = onward = self._onward[rows] * backward[rows]
            backward[rows - 1] = onward @ self._transitions.T
        if steps:
            self._onward[steps[0]] = 0  # No transition leads into a sequence.
        self.tags: Floats = self._forward * backward
        self.log_partition = float(np.log(scales).sum() + peaks.sum())

    def transition_counts(self) -> Floats:
        return self._transitions * (self._forward[:-1].T @ self._onward[1:])

    def pairs(self, rows: Ints, before: Ints, tags: Ints) -> Floats:
        """The probability that each row has its tag and the row before it has `before`; 0 at a sequence's start."""
        return self._forward[rows - 1, before] * self._transitions[before, tags] * self._onward[rows, tags]

    def stretches(self, path: Ints, starts: Ints, ends: Ints) -> Floats:
        """The probability that all of `path[start:end]` is right, for each stretch."""
        rows = ranges(starts + 1, ends - starts - 1)
        tiny = np.finfo(np.float64).tiny
        continues = self.pairs(rows, path[rows - 1], path[rows]) / np.maximum(self.tags[rows - 1, path[rows - 1]], tiny)
        owners = owners_of(ends - starts - 1)
        logs = np.bincount(owners, np.log(np.maximum(continues, tiny)), len(starts))
        return self.tags[starts, path[starts]] * np.exp(logs)


def _steps(lengths: Ints) -> Iterator[Ints]:
    """The rows of all first positions, then of all second ones, and so on."""
    order = np.argsort(-lengths, kind="stable")
    starts = starts_of(lengths)[order]
    longest = int(lengths.max(initial=0))
    for position, count in enumerate(np.searchsorted(-lengths[order], -np.arange(longest), "left").tolist()):
        yield starts[:count] + position
