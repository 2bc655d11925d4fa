"""The filler learner's training targets: people's decisions and rejections, and pseudo-labels for ordinary words."""

from collections.abc import Collection

import numpy as np

from spokenstudio.corpus.decided import covering
from spokenstudio.corpus.decision import FILLER_TYPES, FILLERS
from spokenstudio.fillers.examples import ORDINARY, UNKNOWN, UNLISTED, VALUES, Examples
from spokenstudio.fillers.lexicon import POSSIBLE, TAGGED
from spokenstudio.learning.arrays import Bools, Floats

_UNCERTAIN_PSEUDO_LABEL_WEIGHT = 0.3


def make_targets(
    examples: Examples, pseudo_label_weight: float, marked_sounds: Collection[str]
) -> tuple[Bools, Floats]:
    """The tags that each row may have, and its weight.

    People mark fillers and little else. So the unknown words beside their marks are pseudo-labelled as ordinary,
    unless the lexicon takes them for fillers. Pseudo-labels are never stored.
    """
    allowed = examples.decided
    is_unknown = examples.tags == UNKNOWN
    safety = [
        _UNCERTAIN_PSEUDO_LABEL_WEIGHT * kind.startswith((POSSIBLE, TAGGED))
        if kind != UNLISTED
        else float(sound not in marked_sounds)
        for kind, sound in zip(examples.listed, examples.sounds, strict=True)
    ]
    weights = np.where(is_unknown, pseudo_label_weight * np.array(safety), 1).astype(np.float32)
    allowed[is_unknown & (weights > 0), ORDINARY + 1 :] = False
    for utterance, words, first in zip(examples.utterances, examples.words, examples.starts, strict=False):
        for rejection in utterance.rejections(FILLERS):
            rows = first + np.array(covering(words, *rejection.span), np.int64)
            if len(rows) and is_unknown[rows].all() and rejection.value in FILLER_TYPES:
                allowed[rows[0], VALUES.index(rejection.value)] = False
                weights[rows[0]] = 1
    return allowed, weights
