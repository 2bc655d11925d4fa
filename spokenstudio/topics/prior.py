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

_LONG_DOCUMENT = 2500  # Content words, beyond which a document has more topics but no longer ones.

# A news bulletin or an agenda changes its vocabulary with each item, so cohesion alone finds short topics.
_ITEM_WEIGHTS = Weights(segment=-5.0, log_length=-1.5, log_length_squared=-0.5, cohesion=0.22, classifier=1.0)
_ITEM_SCALE = 5.0
_ITEM_THRESHOLD = 0.35
# A conversation drifts. Its words change all the time, and people divide it into a few parts of uneven length.
_CONVERSATION_WEIGHTS = Weights(segment=-4.0, log_length=-2.0, log_length_squared=-0.45, cohesion=0.07, classifier=1.0)
_CONVERSATION_SEGMENTS = 5
_LONGEST_TYPICAL = 1200  # Content words.
_CONVERSATION_THRESHOLD = 0.4
_CONTRASTS = (0.17, 0.27)  # Up to the first a document is a conversation, and from the second a series of items.

_FEWEST_MARKED_GAPS = 3
_MARKED_GAP_FACTOR = 1.5  # A typical segment is at most so many times the mean distance between marked starts.


class SegmentPrior(NamedTuple):
    weights: Weights
    scale: float  # A typical segment's length, over `root_length` of its document.
    threshold: float = _ITEM_THRESHOLD  # The probability from which a start is suggested.


def root_length(talk: Talk) -> float:
    return float(np.sqrt(min(talk.extents.sum(), _LONG_DOCUMENT)))


def unaided_prior(talk: Talk, states: Ints) -> SegmentPrior:
    """A prior between that for items and that for a conversation, and finer where marked starts lie close together."""
    share = float(np.interp(_contrast(talk), _CONTRASTS, (0, 1)))
    root, reach = root_length(talk), np.append(0, np.cumsum(talk.extents))
    coarse = max(min(reach[-1] / _CONVERSATION_SEGMENTS, _LONGEST_TYPICAL) / root, _ITEM_SCALE)
    scale = _ITEM_SCALE**share * coarse ** (1 - share)
    if len(gaps := np.diff(reach[:-1][states == STARTS])) >= _FEWEST_MARKED_GAPS:
        scale = min(scale, max(_MARKED_GAP_FACTOR * gaps.mean() / root, _ITEM_SCALE / 2))
    weights = share * np.array(_ITEM_WEIGHTS) + (1 - share) * np.array(_CONVERSATION_WEIGHTS)
    threshold = share * _ITEM_THRESHOLD + (1 - share) * _CONVERSATION_THRESHOLD
    return SegmentPrior(Weights(*weights.tolist()), float(scale), round(threshold, 2))


@lru_cache(maxsize=4)
def _contrast(talk: Talk) -> float:
    """How sharply the vocabulary changes if the document is cut into short items.

    It is the mean cosine between the two halves of a segment, less that between halves that meet at a boundary.
    """
    count = len(talk.extents)
    scores = Classifier.untrained().scores(talk.evidence)
    lattice = Lattice(talk, scores, _ITEM_SCALE * root_length(talk), np.full(count, UNKNOWN))
    starts = _medians(lattice.turn_probabilities(np.array(_ITEM_WEIGHTS)))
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
