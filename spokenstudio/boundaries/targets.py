"""A stage's training targets: people's decisions and, while these are few or one-sided, pseudo-labels from the rules.

People mark boundaries and seldom their absence, and a classifier that has seen only those finds one at every gap. So
unknown gaps stand in, with the rules' answer, for whichever side is short. Pseudo-labels are never stored.
"""

import numpy as np

from spokenstudio.boundaries.decided import Decided
from spokenstudio.boundaries.gaps import Gaps
from spokenstudio.learning.arrays import Bools, Floats, Ints
from spokenstudio.learning.tagger import Targets

_ENOUGH = 0.5  # A side needs no pseudo-labels once it has this share of the decisions that the other side implies.
_FEW = 30.0  # The rules count for this many decided gaps in any case.


def make_targets(gaps: Gaps, decided: Decided, by_rule: Floats, is_asked: Bools) -> Targets:
    """The allowed values and the weight of each gap. `is_asked` marks those that the stage has to judge."""
    is_real = ~decided.allowed.all(axis=1) & is_asked
    allowed, weights = decided.allowed.copy(), is_real.astype(np.float32)
    is_open = is_asked & ~is_real
    says_yes = by_rule[:, 0] < 0.5
    yes_share = float(np.clip(1 - by_rule[is_asked, 0].mean(), 0.05, 0.95)) if is_asked.any() else 0.5
    yes, no = decided.is_yes & is_real, decided.is_no & is_real
    _, words = np.unique(gaps.column("lower"), return_inverse=True)
    for is_yes, share, own, other in ((True, yes_share, yes, no), (False, 1 - yes_share, no, yes)):
        is_ruled = is_asked & (says_yes == is_yes)
        pseudo_labelled = is_open & is_ruled
        missing = max(0.0, other.sum() * share / (1 - share) - own.sum() / _ENOUGH) + _FEW * share
        coverage = min(1.0, (other.sum() + 1) / (is_asked.sum() * (1 - share) + 1))
        trust = 1 - _corrected_share(words, is_ruled, other, coverage)[pseudo_labelled]
        allowed[pseudo_labelled] = (np.arange(allowed.shape[1]) > 0) == is_yes
        weights[pseudo_labelled] = trust * min(1.0, missing / max(pseudo_labelled.sum(), 1))
    return Targets(decided.allowed, allowed, weights)


def _corrected_share(words: Ints, is_ruled: Bools, is_contradicted: Bools, coverage: float) -> Floats:
    """How often the rules' answer is wrong after each gap's word, so that no pseudo-label undoes a correction.

    People have marked only a share of such places, `coverage`, so each of their marks stands for several.
    """
    ruled, corrected = (np.bincount(words, mask) for mask in (is_ruled, is_ruled & is_contradicted))
    return np.minimum(corrected / np.maximum(ruled * coverage, 1), 1)[words]
