"""From a chain of scores to suggestions with confidences."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spokenstudio.corpus.decision import ENTITIES, Suggestion
from spokenstudio.entities.bio import OUTSIDE, Runs, begin_tag, bio_grammar
from spokenstudio.entities.examples import Examples
from spokenstudio.learning.arrays import Bools, Floats, Ints, owners_of, ranges
from spokenstudio.learning.chain import Marginals, best_path
from spokenstudio.learning.tagger import Sequences, Tagger

_TINY = 1e-300


class _Weighting(NamedTuple):
    class_bias: float  # Against "outside": left alone, a tagger misses more entities than it invents.
    second_weight: float = 1.0  # Of the stacked CRF, which is too sure of itself.
    path_bias: float = 0.0  # A further class bias for the path alone, so that it takes in spans of under even odds.


_ONE_STAGE, _STACKED_UNCALIBRATED = _Weighting(class_bias=1.0), _Weighting(class_bias=0.5)
_STACKED = _Weighting(class_bias=1.0, second_weight=0.7, path_bias=1.0)


def decode(
    tagger: Tagger, sequences: Sequences, allowed: Bools, *, is_calibrated: bool, is_pointwise: bool
) -> tuple[Marginals, Ints]:
    """The marginals and the best path among the allowed tags. A pointwise path may break the BIO constraints."""
    weighting = _ONE_STAGE if tagger.second is None else _STACKED if is_calibrated else _STACKED_UNCALIBRATED
    chain = tagger.chain(sequences, weighting.second_weight).only(allowed)
    chain.scores[:, OUTSIDE] -= weighting.class_bias
    if is_pointwise:
        return Marginals(chain), chain.scores.argmax(axis=1)
    chain = chain.within(bio_grammar(allowed.shape[1] // 2))
    marginals = Marginals(chain)
    chain.scores[:, OUTSIDE] -= weighting.path_bias
    return marginals, best_path(chain)


def span_probabilities(marginals: Marginals, spans: Runs) -> Floats:
    """For each span, the probability that exactly those words are an entity of its label."""
    sizes, begins = spans.ends - spans.starts, begin_tag(spans.labels)
    rows, owners = ranges(spans.starts + 1, sizes - 1), owners_of(sizes - 1)
    before = begins[owners] + (rows > spans.starts[owners] + 1)
    continues = _given_previous(marginals, rows, before, begins[owners] + 1)
    inner = np.exp(np.bincount(owners, np.log(np.maximum(continues, _TINY)), len(sizes)))
    after = np.minimum(spans.ends, len(marginals.tags) - 1)
    goes_on = _given_previous(marginals, after, begins + (sizes > 1), begins + 1) * (after == spans.ends)
    return np.clip(marginals.tags[spans.starts, begins] * inner * (1 - goes_on), 0, 1)


def _given_previous(marginals: Marginals, rows: Ints, before: Ints, tags: Ints) -> Floats:
    return marginals.pairs(rows, before, tags) / np.maximum(marginals.tags[rows - 1, before], _TINY)


def path_probabilities(marginals: Marginals, path: Ints, runs: Runs) -> Floats:
    """The probability of each entity of a path, which with plain `lr` may open on an inside tag."""
    last = runs.ends - 1
    after = np.minimum(runs.ends, len(path) - 1)
    goes_on = _given_previous(marginals, after, path[last], begin_tag(runs.labels) + 1) * (after > last)
    return np.clip(marginals.stretches(path, runs.starts, runs.ends) * (1 - goes_on), 0, 1)


def suggestions_of(
    runs: Runs, confidences: Floats, examples: Examples, labels: Sequence[str]
) -> list[list[Suggestion]]:
    """Spans of rows as each utterance's suggestions."""
    found: list[list[Suggestion]] = [[] for _ in examples.utterances]
    owners = np.searchsorted(examples.starts, runs.starts, "right") - 1
    for owner, start, end, label, confidence in zip(owners, *runs, confidences.tolist(), strict=True):
        words, first = examples.words[owner], examples.starts[owner]
        span = words[start - first].start, words[end - 1 - first].end
        found[owner].append(Suggestion(ENTITIES, *span, labels[label], confidence))
    return found
