"""The prior over segmentations, and how one is chosen for a document when no decision tells how long topics are."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.topics.classifier import Classifier
from spokenstudio.topics.lattice import Lattice, Weights
from spokenstudio.topics.similarity import cosines, range_sums
from spokenstudio.topics.talk import Talk
from spokenstudio.topics.turns import STARTS, UNKNOWN


class SegmentPrior(NamedTuple):
    """The weights of a segment's score, and its typical length: `scale` times the document's to the power `growth`."""

    weights: Weights
    scale: float
    growth: float = 0.5
    longest: float = 2500.0  # Content words, beyond which a document has more topics but no longer ones.
    threshold: float = 0.35  # The probability from which a start is suggested.

    def typical_length(self, talk: Talk) -> float:
        return float(self.scale * min(talk.extents.sum(), self.longest) ** self.growth)


# A news bulletin or an agenda changes its vocabulary with each item, so cohesion alone finds short topics.
_ITEMS = SegmentPrior(Weights(segment=-5, log_length=-1.5, log_length_squared=-0.5, cohesion=0.22, classifier=1), 5)
# A conversation drifts. Its words change all the time, and people divide it into a few parts of uneven length.
_CONVERSATION = SegmentPrior(
    Weights(segment=-4, log_length=-2, log_length_squared=-0.45, cohesion=0.07, classifier=1),
    scale=0.2,
    growth=1,
    longest=6000,
    threshold=0.4,
)
_CONTRASTS = (0.17, 0.27)  # Up to the first a document is a conversation, and from the second a series of items.

_FEWEST_MARKED_GAPS = 3
_MARKED_GAP_FACTOR = 1.5  # A typical segment is at most so many times the mean distance between marked starts.


def unaided_prior(talk: Talk, states: Ints) -> SegmentPrior:
    """One document's prior: between those for items and for a conversation, and finer where marked starts are dense."""
    share = float(np.interp(_contrast(talk), _CONTRASTS, (0, 1)))
    fine = _ITEMS.typical_length(talk)
    typical = fine**share * max(_CONVERSATION.typical_length(talk), fine) ** (1 - share)
    gaps = np.diff(np.append(0, np.cumsum(talk.extents[:-1]))[states == STARTS])
    if len(gaps) >= _FEWEST_MARKED_GAPS:
        typical = min(typical, max(_MARKED_GAP_FACTOR * gaps.mean(), fine / 2))
    weights = share * np.array(_ITEMS.weights) + (1 - share) * np.array(_CONVERSATION.weights)
    threshold = share * _ITEMS.threshold + (1 - share) * _CONVERSATION.threshold
    return SegmentPrior(Weights(*weights.tolist()), float(typical), growth=0, threshold=round(threshold, 2))


@lru_cache(maxsize=4)
def _contrast(talk: Talk) -> float:
    """How sharply the vocabulary changes if the document is cut into short items.

    It is the mean cosine between the two halves of a segment, less that between halves that meet at a boundary.
    """
    count = len(talk.extents)
    scores = Classifier.untrained().scores(talk.evidence)
    lattice = Lattice(talk, scores, _ITEMS.typical_length(talk), np.full(count, UNKNOWN))
    starts = _medians(lattice.turn_probabilities(np.array(_ITEMS.weights)))
    if len(starts) < 2:
        return 1.0  # With nothing to cut even for items, the choice does not matter.
    ends, reach = np.append(starts[1:], count), np.append(0, np.cumsum(talk.extents))
    middles = np.clip(np.searchsorted(reach, (reach[starts] + reach[ends]) / 2), starts, ends)
    front, back = range_sums(talk.counts, starts, middles).sqrt(), range_sums(talk.counts, middles, ends).sqrt()
    return float(cosines(front, back).mean() - cosines(back[:-1], front[1:]).mean())


def _medians(probabilities: Floats) -> Ints:
    """One turn for each whole start that the probabilities add up to, in the middle of its mass."""
    totals = np.cumsum(probabilities)
    return np.unique(np.searchsorted(totals, np.arange(0.5, totals[-1])))
