"""The three methods' curves, in a form that any threshold cuts at once. Imports NumPy alone, for the window."""

from dataclasses import dataclass
from math import sqrt
from typing import NamedTuple

import numpy as np

from spokenstudio.learning.arrays import Bools, Floats, Ints
from spokenstudio.topics.turns import STARTS, UNKNOWN

_BISECTIONS = 14


class Segmentation(NamedTuple):
    curve: Floats  # A value from 0 to 1 at the start of each turn.
    boundaries: Ints  # The turns at which a topic starts, people's included; never turn 0.
    suggested: Ints  # Those of them that no one has decided.
    confidences: Floats  # Of the suggested.


@dataclass(frozen=True, eq=False)
class PeakCurve:
    """A curve on which a boundary is a peak that reaches the threshold."""

    values: Floats
    is_peak: Bools
    threshold: float  # The default.
    range = (0.0, 1.0)

    def segment(self, states: Ints, threshold: float) -> Segmentation:
        return _segmentation(self.values, self.is_peak & (self.values >= threshold), self.values, states)

    def threshold_for(self, segments: int, states: Ints) -> float:
        """A threshold that gives so many segments, the decided ones included, or as near as the peaks allow."""
        heights = np.sort(self.values[1:][(self.is_peak & (states == UNKNOWN))[1:]])[::-1]
        wanted = int(np.clip(segments - 1 - (states[1:] == STARTS).sum(), 0, len(heights)))
        return float(np.mean([1, *heights.tolist(), 0][wanted : wanted + 2]))


@dataclass(frozen=True, eq=False)
class MergeCurve:
    """The merge method: a turn joins the running segment if its cosine to that one's mean is above the threshold."""

    mixtures: Floats
    threshold: float  # The default.
    range = (0.0, 1.0)

    def segment(self, states: Ints, threshold: float) -> Segmentation:
        """Cut in one pass. A turn without words, or after nothing but such turns, has the similarity 1 and joins."""
        squares = np.einsum("ij,ij->i", self.mixtures, self.mixtures).tolist()
        curve = [1.0] * len(states)
        is_cut = np.zeros(len(states), bool)
        # The sum points the same way as the mean, and its squared length can be kept up without a second product.
        total, total_square = np.zeros(self.mixtures.shape[1], self.mixtures.dtype), 0.0
        for turn, (mixture, square, state) in enumerate(zip(self.mixtures, squares, states.tolist(), strict=True)):
            product = 0.0
            if square and total_square:
                product = float(total.dot(mixture))
                curve[turn] = cosine = product / sqrt(square * total_square)
                if cosine <= threshold and state == UNKNOWN:
                    is_cut[turn] = True
                    state = STARTS
            if state == STARTS:
                total, total_square = mixture.copy(), square
            elif square:
                total += mixture
                total_square += 2 * product + square
        values = np.minimum(curve, 1)
        return _segmentation(values, is_cut, 1 - values, states)

    def threshold_for(self, segments: int, states: Ints) -> float:
        """A threshold that gives about so many segments, by bisection."""
        low, high = self.range
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            found = len(self.segment(states, middle).boundaries) + 1
            if found == segments:
                break
            low, high = (middle, high) if found < segments else (low, middle)
        return middle


Curve = PeakCurve | MergeCurve


def claim_turns(heights: Floats, states: Ints, radius: int) -> Ints:
    """For each turn, the peak that it belongs to, or -1.

    Decided starts claim the turns within `radius` first, then the highest unknown turn that is still free, and so on.
    """
    owners = np.full(len(heights), -1)
    owners[:1] = 0
    ranked = np.argsort(-heights, kind="stable")
    decided = np.flatnonzero(states == STARTS)
    owners[decided] = decided
    for turn in [*decided.tolist(), *ranked[(states[ranked] == UNKNOWN) & (heights[ranked] > 0)].tolist()]:
        if owners[turn] < 0 or states[turn] == STARTS:
            near = owners[max(turn - radius, 0) : turn + radius + 1]
            near[near < 0] = turn
    return owners


def _segmentation(curve: Floats, is_cut: Bools, confidences: Floats, states: Ints) -> Segmentation:
    is_suggested = is_cut & (states == UNKNOWN)
    suggested = np.flatnonzero(is_suggested[1:]) + 1
    boundaries = np.flatnonzero((is_suggested | (states == STARTS))[1:]) + 1
    return Segmentation(curve, boundaries, suggested, confidences[suggested])
