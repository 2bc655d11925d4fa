"""Making each method's curve for a document."""

from dataclasses import replace

import numpy as np
from scipy.ndimage import convolve1d

from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.topics.curves import Curve, MergeCurve, PeakCurve, claim_turns
from spokenstudio.topics.segmenter import Segmenter
from spokenstudio.topics.similarity import valley_depths, windowed_similarity
from spokenstudio.topics.talk import Talk
from spokenstudio.topics.task import MERGE, WINDOW
from spokenstudio.topics.turns import CONTINUES

_MERGE_THRESHOLD = 0.15  # The paper's best.
_WINDOW_DEVIATIONS = 1.5  # A valley counts if it is so much deeper than the document's mean.
_SHALLOWEST_VALLEY = 0.1
# As shares of a typical segment:
_WINDOW_WIDTH = 0.4
_VALLEY_RADIUS = 0.4
_PEAK_RADIUS = 0.15
_MIN_RADIUS = 2  # Turns.
_SMOOTHING = (0.3, 0.5, 1, 0.5, 0.3)


def make_curve(method: str, talk: Talk, states: Ints, segmenter: Segmenter, segments: int | None = None) -> Curve:
    """One method's curve, with its own threshold or, if `segments` are wanted, the one that gives so many."""
    curve: Curve
    if method == MERGE:
        curve = MergeCurve(talk.mixtures, _MERGE_THRESHOLD)
    elif method == WINDOW:
        curve = _valleys(talk, states, segmenter.typical_length(talk, states, segments))
    else:
        radius = _radius(talk, _PEAK_RADIUS * segmenter.typical_length(talk, states, segments))
        threshold = segmenter.prior_for(talk, states).threshold
        curve = _likely_starts(segmenter.probabilities(talk, states, segments), states, radius, threshold)
    return replace(curve, threshold=curve.threshold_for(segments, states)) if segments else curve


def topic_similarity(talk: Talk, typical: float) -> Floats:
    """For each turn, the cosine between the topic weights before it and from it on."""
    return windowed_similarity(talk.mixtures * talk.known[:, None], talk.known, _width(talk, talk.known, typical))


def vector_similarity(talk: Talk, typical: float) -> Floats | None:
    """For each turn, the cosine between the sentence vectors before it and from it on; None without an encoder."""
    sizes = talk.counts.sum(axis=1)
    return None if talk.vectors is None else windowed_similarity(talk.vectors, sizes, _width(talk, sizes, typical))


def _width(talk: Talk, sizes: Floats, typical: float) -> float:
    """A window's width, in the units of `sizes`."""
    return float(_WINDOW_WIDTH * typical * max(sizes.sum(), 1) / talk.extents.sum())


def _valleys(talk: Talk, states: Ints, typical: float) -> PeakCurve:
    similarity, width = topic_similarity(talk, typical), _width(talk, talk.known, typical)
    depths = np.clip(valley_depths(similarity, talk.known, width), 0, 1)
    heights = depths * (talk.known > 0)
    owners = claim_turns(heights, states, _radius(talk, _VALLEY_RADIUS * typical))
    # The slope of a valley that is claimed, or that a person has refused, is no valley of its own.
    is_top = (depths >= np.append(0, depths[:-1])) & (depths >= np.append(depths[1:], 0))
    threshold = np.clip(depths.mean() + _WINDOW_DEVIATIONS * depths.std(), _SHALLOWEST_VALLEY, 1)
    return PeakCurve(depths, is_top & (owners == np.arange(len(owners))), float(threshold))


def _likely_starts(probabilities: Floats, states: Ints, radius: int, threshold: float) -> PeakCurve:
    """The curve of starts. A change is often surer than its exact turn, so each peak sums the turns around it."""
    probabilities[0] = 0
    heights = convolve1d(probabilities, _SMOOTHING, mode="constant") * (states != CONTINUES)
    owners = claim_turns(heights, states, radius)
    is_claimed = owners > 0
    peaks = owners[is_claimed]
    sums = np.bincount(peaks, probabilities[is_claimed], len(owners)).astype(float)
    values = np.zeros(len(owners))
    values[is_claimed] = np.minimum(sums[peaks], 1) * np.minimum(heights[is_claimed] / heights[peaks], 1)
    return PeakCurve(values, owners == np.arange(len(owners)), threshold)


def _radius(talk: Talk, words: float) -> int:
    return max(_MIN_RADIUS, int(words / talk.extents.mean()))
