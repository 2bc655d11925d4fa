"""From a chain of scores to suggestions with confidences."""

from collections.abc import Sequence

import numpy as np

from spokenstudio.corpus.decision import ENTITIES, Suggestion
from spokenstudio.entities.bio import Runs, begin_tag
from spokenstudio.entities.examples import Examples
from spokenstudio.learning.arrays import Floats, Ints, owners_of, ranges
from spokenstudio.learning.chain import Marginals

_TINY = 1e-300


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
