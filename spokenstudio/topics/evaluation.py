"""Scoring a segmentation against decisions. What no one has decided is neither right nor wrong."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from spokenstudio.learning.arrays import Bools, Ints
from spokenstudio.topics.turns import CONTINUES, STARTS, UNKNOWN

TOLERANCE = 2  # Turns.


class Scores(NamedTuple):
    """A segmentation's figures; None stands for one that too little is decided to give."""

    precision: float | None
    recall: float | None
    f1: float | None
    precision_within_2: float | None
    recall_within_2: float | None
    f1_within_2: float | None
    pk: float | None
    windowdiff: float | None
    suggested: int  # Boundaries, whether or not they could be judged.
    decided: int


def score(states: Ints, is_start: Bools) -> Scores | None:
    """Score a start at each turn but the first against the decided `states`. None if none of them is decided."""
    states, is_start = states[1:], is_start[1:]
    if not (states != UNKNOWN).any():
        return None
    return Scores(
        *_matching_figures(states, is_start, 0),
        *_matching_figures(states, is_start, TOLERANCE),
        *_window_errors(states, is_start),
        int(is_start.sum()),
        int((states == STARTS).sum()),
    )


def mean_scores(documents: Sequence[Scores]) -> dict[str, float | None]:
    """Each figure's mean over the documents that have it, and the totals of the two counts."""
    means: dict[str, float | None] = {}
    for name in Scores._fields:
        values = [value for scores in documents if (value := getattr(scores, name)) is not None]
        is_count = name in ("suggested", "decided")
        means[name] = sum(values) if is_count else sum(values) / len(values) if values else None
    return means


def _matching_figures(states: Ints, is_start: Bools, tolerance: int) -> tuple[float | None, float | None, float | None]:
    """Precision, recall and F. A boundary is matched once, and is wrong only if all within reach is decided."""
    wanted = np.flatnonzero(states == STARTS).tolist()
    found = np.flatnonzero(is_start)
    unknown = _running(states == UNKNOWN)
    can_judge = unknown[np.minimum(found + tolerance + 1, len(states))] == unknown[np.maximum(found - tolerance, 0)]
    right = wrong = next_wanted = 0
    for gap, is_judged in zip(found.tolist(), can_judge.tolist(), strict=True):
        while next_wanted < len(wanted) and wanted[next_wanted] < gap - tolerance:
            next_wanted += 1
        if next_wanted < len(wanted) and wanted[next_wanted] <= gap + tolerance:
            right += 1
            next_wanted += 1
        else:
            wrong += is_judged
    recall = right / len(wanted) if wanted else None
    # With starts alone decided, nothing could be wrong, and a precision of 1 would be an empty boast.
    if not (states == CONTINUES).any() or not (wanted or wrong):
        return None, recall, None
    return right / max(right + wrong, 1), recall, 2 * right / (right + wrong + len(wanted))


def _window_errors(states: Ints, is_start: Bools) -> tuple[float | None, float | None]:
    """Pk and WindowDiff over the windows that are wholly decided; a window is half a mean segment."""
    turns = (states != UNKNOWN).sum() + 1
    width = max(2, round(turns / ((states == STARTS).sum() + 1) / 2))
    unknown, wanted, found = (
        totals[width:] - totals[:-width] for totals in map(_running, (states == UNKNOWN, states == STARTS, is_start))
    )
    wanted, found = wanted[unknown == 0], found[unknown == 0]
    if len(wanted) < width:
        return None, None
    return float(np.mean((wanted > 0) != (found > 0))), float(np.mean(wanted != found))


def _running(flags: Bools) -> Ints:
    """How many are set before each position, and then in all."""
    return np.append(0, np.cumsum(flags))
