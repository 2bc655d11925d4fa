"""What the decisions so far say about whole spans, with no training: their counts, and each label's mean vector."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from spokenstudio.entities.bio import Runs, runs_of
from spokenstudio.entities.counts import Counts
from spokenstudio.entities.examples import Examples
from spokenstudio.entities.nearest import count_candidates, nearest_labels, span_vectors, with_similarity
from spokenstudio.entities.recurrence import count_strings, recurring
from spokenstudio.learning.arrays import Arrays, Floats, Ints, Keys
from spokenstudio.learning.dense import DenseBlock
from spokenstudio.learning.linear import LinearModel

_LEAST_PROBABILITY = 0.05


class Proposals(NamedTuple):
    """Spans with labels and probabilities. They may overlap."""

    runs: Runs
    probabilities: Floats

    def take(self, chosen: Ints) -> "Proposals":
        return Proposals(Runs(*(column[chosen] for column in self.runs)), self.probabilities[chosen])


class Proposed(NamedTuple):
    nearest: Proposals
    recurring: Proposals
    recent: Proposals  # The likely ones of `recurring` that the tagger has not been trained on, and so cannot judge.


@dataclass
class Precedents:
    counts: Counts
    tag_counts: Floats  # By label.
    mean_vectors: Floats | None = None  # Label by dimension: of the unit vectors of its tags; zeros if it has none.
    recent_strings: Keys = field(default_factory=lambda: np.zeros(0, np.uint64))  # Tagged since the last training.

    @staticmethod
    def empty(label_count: int) -> "Precedents":
        return Precedents(Counts(LinearModel.empty(2 * label_count + 1)), np.zeros(label_count, np.float32))

    def copy(self) -> "Precedents":
        return Precedents(Counts(self.counts.table.copy()), self.tag_counts, self.mean_vectors)

    def add(self, examples: Examples, labels: list[str], dense: DenseBlock | None, is_recent: bool) -> None:
        """Count these decisions. `dense` standardises the vectors."""
        self.counts.table.widen(2 * len(labels) + 1)
        count_candidates(self.counts, examples, labels)
        strings = count_strings(self.counts, examples, labels)
        if is_recent:
            self.recent_strings = np.union1d(self.recent_strings, strings)
        tags = runs_of(examples.tags, examples.sequences.lengths)
        before = np.pad(self.tag_counts, (0, len(labels) - len(self.tag_counts)))
        self.tag_counts = (before + np.bincount(tags.labels, minlength=len(labels))).astype(np.float32)
        if (vectors := span_vectors(examples, tags.starts, tags.ends, dense)) is not None:
            sums = np.eye(len(labels), dtype=np.float32)[tags.labels].T @ vectors
            if self.mean_vectors is None:
                before[:] = 0
            else:
                sums[: len(self.mean_vectors)] += self.mean_vectors * before[: len(self.mean_vectors), None]
            counts = before + np.bincount(tags.labels, minlength=len(labels))
            self.mean_vectors = (sums / np.maximum(counts, 1)[:, None]).astype(np.float32)

    def propose(
        self, examples: Examples, labels: list[str], kinds: Mapping[str, str], dense: DenseBlock | None
    ) -> Proposed:
        starts, ends, patterns = examples.candidates
        probabilities = nearest_labels(self.counts, examples, labels, kinds)
        if self.mean_vectors is not None and (vectors := span_vectors(examples, starts, ends, dense)) is not None:
            cosines = vectors @ self.mean_vectors.T
            probabilities = with_similarity(probabilities, patterns, cosines, self.tag_counts, kinds, labels)
        chosen, its_labels = np.nonzero(probabilities >= _LEAST_PROBABILITY)
        nearest = Proposals(Runs(starts[chosen], ends[chosen], its_labels), probabilities[chosen, its_labels])
        runs, chances, strings = recurring(self.counts, examples)
        again = Proposals(runs, chances)
        is_recent = np.isin(strings, self.recent_strings) & (chances >= 0.5)
        return Proposed(nearest, again, again.take(np.flatnonzero(is_recent)))

    def to_arrays(self) -> Arrays:
        arrays = self.counts.table.to_arrays("counts") | {"tag_counts": self.tag_counts}
        return arrays if self.mean_vectors is None else arrays | {"mean_vectors": self.mean_vectors}

    @staticmethod
    def from_arrays(arrays: Arrays, label_count: int) -> "Precedents | None":
        """Read the precedents; None for a model of the first release."""
        if "tag_counts" not in arrays:
            return None
        table, tag_counts = LinearModel.from_arrays(arrays, "counts"), arrays["tag_counts"].astype(np.float32)
        vectors = arrays.get("mean_vectors")
        sizes = {table.class_count // 2, len(tag_counts), label_count if vectors is None else len(vectors)}
        if sizes != {label_count}:
            raise ValueError("its labels and its counts do not agree")
        return Precedents(Counts(table), tag_counts, vectors)
