"""Unknown-word rate and perplexity against the amount of text that adaptation adds."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from spokenstudio.corpus.utterance import Passage
from spokenstudio.errors import StudioError
from spokenstudio.learning.arrays import Ints
from spokenstudio.lm.adaptation import Adaptation, Choice, fitted_weight
from spokenstudio.lm.perplexity import perplexity
from spokenstudio.lm.results import AT_RANDOM, BY_TURN, CurvePoint
from spokenstudio.progress import SILENT, Progress

THRESHOLDS = (0.8, 0.6, 0.4, 0.2, 0.1, 0.05)
_NOTHING_RETRIEVED = 1.0


def curve(
    adaptation: Adaptation,
    kind: str,
    weight: float | None,
    thresholds: Sequence[float] = THRESHOLDS,
    progress: Progress = SILENT,
) -> list[CurvePoint]:
    """The base alone, then a point for each threshold. With no `weight`, it is fitted at each point.

    The control takes, for each segment, as many articles at random as retrieval took.
    """
    units = [
        (number, speech)
        for number, segment in enumerate(adaptation.segments)
        for speech in (_turns(segment) if kind == BY_TURN else [segment])
    ]
    streams = [adaptation.stream_of(speech) for _, speech in units]
    if not any(len(stream.words) for stream in streams):
        raise StudioError("there are no words to measure adaptation on")
    cosines = adaptation.collection.cosines([speech for _, speech in units])
    if kind == AT_RANDOM:
        cosines = np.random.default_rng(0).permuted(cosines, axis=1)
    points = []
    for step, threshold in enumerate((_NOTHING_RETRIEVED, *thresholds)):
        chosen: list[Ints] = [np.flatnonzero(np.minimum(row, 1) > threshold) for row in cosines]
        part = progress.nth(step, len(thresholds) + 1)
        trials = [
            adaptation.trial(number, stream, Choice(articles))
            for (number, _), stream, articles in zip(part.each(units), streams, chosen, strict=True)
        ]
        used = 0.0 if not any(map(len, chosen)) else fitted_weight(trials) if weight is None else weight
        points.append(
            CurvePoint(
                threshold,
                float(np.mean([len(articles) for articles in chosen])),
                float(np.mean([adaptation.text_size(articles) for articles in chosen])),
                float(np.mean([trial.new_words for trial in trials])),
                sum(trial.unknown_words for trial in trials) / sum(trial.words for trial in trials),
                perplexity(np.concatenate([trial.mixed(used) for trial in trials])),
                used,
            )
        )
    return points


def _turns(segment: Passage) -> list[Passage]:
    """A segment's turns. Where no speaker is named, each utterance is one."""
    runs = groupby(enumerate(segment), lambda pair: pair[1].speaker or pair[0])
    return [[utterance for _, utterance in run] for _, run in runs]
