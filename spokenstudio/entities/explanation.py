"""The reasons for a suggestion, each with its weight in log odds."""

import math

import numpy as np

from spokenstudio.entities.bio import OUTSIDE, begin_tag
from spokenstudio.entities.examples import ExampleMaker, Examples
from spokenstudio.entities.patterns import PATTERNS
from spokenstudio.entities.precedents import Proposed
from spokenstudio.learning.linear import LinearModel

_BASE_ODDS = 0.05  # That some noun is an entity of a given label.


def tagger_reasons(
    model: LinearModel, maker: ExampleMaker, examples: Examples, rows: range, label: int
) -> dict[str, float]:
    """What each feature of one utterance's `rows` says for the label against "outside"."""
    reasons: dict[str, float] = {}
    vectors = examples.sequences.features.vectors
    for row in rows:
        tag = begin_tag(label) + (row > rows.start)
        weighed = model.contributions(maker.spelled(examples.utterances[0], examples.words[0], row), tag, OUTSIDE)
        if model.dense and vectors is not None:
            scores = model.dense.scores(model.dense.quantised(vectors[row : row + 1]))[0]
            weighed.append(("what the words mean here", float(scores[tag] - scores[OUTSIDE])))
        for name, weight in weighed:
            reasons[name] = reasons.get(name, 0) + weight
    reasons.pop("bias", None)
    return reasons


def precedent_reasons(proposed: Proposed, examples: Examples, rows: range, label: int) -> dict[str, float]:
    starts, ends, patterns = examples.candidates
    names = [f"pattern = {PATTERNS[number].name}" for number in patterns[(starts == rows.start) & (ends == rows.stop)]]
    sources = {"the same words were tagged": proposed.recurring} | dict.fromkeys(names, proposed.nearest)
    reasons = {}
    for name, (runs, probabilities) in sources.items():
        is_it = (runs.starts == rows.start) & (runs.ends == rows.stop) & (runs.labels == label)
        for probability in np.clip(probabilities[is_it], 0.001, 0.999).tolist():
            reasons[name] = math.log(probability / (1 - probability) / _BASE_ODDS)
    return reasons
