"""How often spans with some key, such as their string or their pattern, were tagged, rejected or decided otherwise."""

from typing import NamedTuple

import numpy as np

from spokenstudio.corpus.decided import covering
from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.entities.bio import UNKNOWN, begin_tag, runs_of
from spokenstudio.entities.examples import Examples
from spokenstudio.learning.arrays import Floats, Ints, Keys, starts_of
from spokenstudio.learning.features import Features
from spokenstudio.learning.linear import LinearModel

# A verdict is a column of the table: 0 for "no entity with these edges", then each label's tags and rejections.
OTHERWISE, NO_VERDICT = 0, -1


class Tally(NamedTuple):
    tagged: Floats  # Span by label.
    rejected: Floats  # Span by label.
    otherwise: Floats  # One column.

    @property
    def entities(self) -> Floats:
        return self.tagged.sum(axis=1, keepdims=True)


class Counts:
    """A hash table of counts. Its keys are hashes, so a model file holds no text."""

    def __init__(self, table: LinearModel) -> None:
        self.table = table

    def add(self, keys: Keys, verdicts: Ints) -> None:
        keys, verdicts = keys[verdicts != NO_VERDICT], verdicts[verdicts != NO_VERDICT]
        self.table.admit(Features(np.arange(len(keys) + 1), keys, np.ones(len(keys))), np.ones(len(keys), bool))
        rows = self.table.index.columns(keys)
        np.add.at(self.table.weights, (rows[rows >= 0], verdicts[rows >= 0]), 1)

    def of(self, keys: Keys) -> Tally:
        rows = self.table.index.columns(keys)
        found = np.zeros((len(keys), self.table.class_count), np.float32)
        found[rows >= 0] = self.table.weights[rows[rows >= 0]]
        return Tally(found[:, 1::2], found[:, 2::2], found[:, :1])


def verdicts_on(examples: Examples, labels: list[str], starts: Ints, ends: Ints) -> Ints:
    """What people have decided about each span of rows. A tag with other edges counts against it."""
    decided = starts_of(examples.tags != UNKNOWN)
    verdicts = np.where(decided[ends] > decided[starts], OTHERWISE, NO_VERDICT)
    known = {}
    for utterance, words, first in zip(examples.utterances, examples.words, examples.starts.tolist(), strict=False):
        for rejection in utterance.rejections(ENTITIES):
            rows = covering(words, *rejection.span)
            is_open = (examples.tags[first + rows.start : first + rows.stop] == UNKNOWN).all()
            if rejection.value in labels and is_open:
                known[first + rows.start, first + rows.stop] = begin_tag(labels.index(rejection.value)) + 1
    tags = runs_of(examples.tags, examples.sequences.lengths)
    spans = zip(tags.starts.tolist(), tags.ends.tolist(), strict=True)
    known.update(zip(spans, begin_tag(tags.labels).tolist(), strict=True))
    asked = zip(starts.tolist(), ends.tolist(), verdicts.tolist(), strict=True)
    return np.array([known.get((start, end), verdict) for start, end, verdict in asked], np.int64)
