"""A second opinion on each entity's label. Given the span, that is a far easier question than finding it."""

from collections.abc import Iterator, Sequence

import numpy as np

from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.bio import runs_of
from spokenstudio.entities.examples import ExampleMaker
from spokenstudio.learning.features import mix
from spokenstudio.learning.linear import LinearModel
from spokenstudio.learning.logistic import Schedule, out_of_fold
from spokenstudio.learning.model import Opinion
from spokenstudio.learning.task import Settings

_FOLDS = 8
_SCHEDULE = Schedule(rate=0.1, dropout=0.4)


def label_opinions(utterances: Sequence[Utterance], settings: Settings) -> Iterator[Opinion]:
    """Objections to labels, from an out-of-fold classifier on each entity's first and last word."""
    labels = sorted({mark.value for utterance in utterances for mark in utterance.positives(ENTITIES)})
    if len(labels) < 2:
        return
    examples = ExampleMaker(settings).make(utterances, labels)
    starts, ends, given = runs_of(examples.tags, examples.sequences.lengths)
    first, last = (examples.sequences.features.take(rows) for rows in (starts, ends - 1))
    features = first.beside(last._replace(keys=mix(last.keys, np.ones(len(last.keys), np.uint64))))
    if first.vectors is not None and last.vectors is not None:
        features = features.with_vectors(np.hstack([first.vectors, last.vectors]))
    model = LinearModel.empty(len(labels))
    model.admit(features, np.zeros(len(given), bool))
    targets, every = np.eye(len(labels), dtype=bool)[given], np.arange(len(given))
    chances = out_of_fold(
        model, model.matrix(features), targets, np.ones(len(given), np.float32), every % _FOLDS, _SCHEDULE
    )
    # Against the label's share, or every use of a rare label would look like a mistake.
    surprises = np.log(np.bincount(given)[given] / len(given) / (chances[every, given] + 1e-12))
    owners = np.searchsorted(examples.starts, starts, "right") - 1
    for at in np.flatnonzero(chances.argmax(axis=1) != given):
        words, offset, alternative = examples.words[owners[at]], examples.starts[owners[at]], int(chances[at].argmax())
        span = words[starts[at] - offset].start, words[ends[at] - 1 - offset].end
        yield Opinion(
            int(owners[at]),
            ENTITIES,
            *span,
            labels[given[at]],
            labels[alternative],
            float(chances[at, alternative]),
            float(surprises[at]),
        )
