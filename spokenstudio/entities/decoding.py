"""From a chain of scores to suggestions with confidences."""

from collections.abc import Sequence

import numpy as np

from spokenstudio.corpus.decision import ENTITIES, Suggestion
from spokenstudio.entities.bio import begin_tag, runs_of
from spokenstudio.entities.examples import Examples
from spokenstudio.learning.arrays import Ints
from spokenstudio.learning.chain import Chain, Marginals


def suggestions_of(chain: Chain, path: Ints, examples: Examples, labels: Sequence[str]) -> list[list[Suggestion]]:
    """Each entity of the path, with the probability of exactly that span and label."""
    marginals = Marginals(chain)
    runs = runs_of(path, chain.lengths)
    last = runs.ends - 1
    after = np.minimum(runs.ends, len(path) - 1)
    goes_on = marginals.pairs(after, path[last], begin_tag(runs.labels) + 1) * (after > last)
    stops = 1 - goes_on / np.maximum(marginals.tags[last, path[last]], 1e-300)
    confidences = np.clip(marginals.stretches(path, runs.starts, runs.ends) * stops, 0, 1)
    found: list[list[Suggestion]] = [[] for _ in examples.utterances]
    owners = np.searchsorted(examples.starts, runs.starts, "right") - 1
    for owner, start, end, label, confidence in zip(owners, *runs, confidences.tolist(), strict=True):
        words, first = examples.words[owner], examples.starts[owner]
        span = words[start - first].start, words[end - 1 - first].end
        found[owner].append(Suggestion(ENTITIES, *span, labels[label], confidence))
    return found
