"""All that the view shows of one document. Plain values and arrays; imports NumPy alone, for the window."""

from bisect import bisect_right
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.topics.curves import Curve, Segmentation
from spokenstudio.topics.evaluation import Scores, score
from spokenstudio.topics.turns import UNKNOWN, Turn

_FREQUENCY_MERIT = 0.1  # Orders the words of a segment that is the whole document, where none is peculiar.


class WordCounts(NamedTuple):
    """The counts of content words, turn by word, in compressed rows."""

    words: tuple[str, ...]
    starts: Ints
    columns: Ints
    counts: Floats
    shares: Floats  # Of each word in the document.


@dataclass(frozen=True, eq=False)
class Trial:
    """The curves of a segmenter from which the decisions were hidden, and the decisions to score it on."""

    curves: dict[str, Curve]
    states: Ints

    def segment(self, method: str, threshold: float | None = None) -> Segmentation:
        curve = self.curves[method]
        return curve.segment(np.full_like(self.states, UNKNOWN), curve.threshold if threshold is None else threshold)

    def scores(self, method: str, threshold: float | None = None) -> Scores | None:
        is_start = np.zeros(len(self.states), bool)
        is_start[self.segment(method, threshold).boundaries] = True
        return score(self.states, is_start)


@dataclass(frozen=True, eq=False)
class Analysis:
    turns: tuple[Turn, ...]  # Without those of speakers who are left out, unless a person starts a topic there.
    states: Ints  # Of each turn: STARTS, CONTINUES or UNKNOWN, from `topics.turns`.
    topic_weights: Floats  # Turn by topic; zeros for a turn without a word that PLSA knows.
    topic_words: tuple[tuple[str, ...], ...]
    curves: dict[str, Curve]  # By method; each has a default `threshold` and a `range`.
    topic_similarity: Floats  # For each turn, the cosine between the topic weights before it and from it on.
    vector_similarity: Floats | None  # The same between sentence vectors; None without an encoder.
    counts: WordCounts
    trial: Trial | None  # None if nothing is decided.

    @property
    def is_timed(self) -> bool:
        return all(turn.start is not None for turn in self.turns)

    def turn_of(self, utterance: int) -> int:
        """The turn that holds an utterance; for one that is left out, the turn before it, or else 0."""
        return max(bisect_right(self.turns, utterance, key=lambda turn: turn.first) - 1, 0)

    def segment(self, method: str, threshold: float | None = None) -> Segmentation:
        curve = self.curves[method]
        return curve.segment(self.states, curve.threshold if threshold is None else threshold)

    def key_words(self, first_turn: int, last_turn: int, count: int = 5) -> list[str]:
        """The words that most set these turns, both included, apart from the rest of the document."""
        words, starts, columns, counts, shares = self.counts
        part = slice(starts[first_turn], starts[last_turn + 1])
        totals = np.bincount(columns[part], counts[part])
        used = np.flatnonzero(totals)
        totals = totals[used]
        merits = totals * (np.log(totals / totals.sum() / shares[used]) + _FREQUENCY_MERIT)
        return [words[column] for column in used[np.argsort(-merits, kind="stable")[:count]]]

    def scores(self, method: str, threshold: float | None = None) -> Scores | None:
        """Score a method on the decided turns, with the decisions hidden from it."""
        return self.trial.scores(method, threshold) if self.trial else None

    def sweep(self, method: str, steps: int = 19) -> list[tuple[float, Scores]]:
        """Scores at evenly spaced thresholds inside the method's range; empty if nothing is decided."""
        thresholds = np.linspace(*self.curves[method].range, steps + 2)[1:-1].round(6).tolist()
        return [(threshold, scores) for threshold in thresholds if (scores := self.scores(method, threshold))]
