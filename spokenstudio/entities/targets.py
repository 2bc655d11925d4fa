"""Training targets: people's decisions, their rejections, and pseudo-labels for what is outside.

People tag entities and little else, and a classifier that has seen only those calls every word an entity. So while
real outside words are scarce, unknown words of touched utterances stand in for them. Pseudo-labels are never stored.
"""

from collections.abc import Sequence

import numpy as np

from spokenstudio.corpus.decided import covering
from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.corpus.tokenizer import Entry
from spokenstudio.entities.bio import OUTSIDE, UNKNOWN, allowed_tags, begin_tag
from spokenstudio.entities.examples import Examples
from spokenstudio.entities.function_words import is_function_word
from spokenstudio.learning.arrays import Bools, Floats, owners_of
from spokenstudio.learning.targets import Targets

_ENOUGH_OUTSIDE = 3.0  # Real outside words for each entity word, at which pseudo-labels have faded to nothing.
_CONTENT_WORD_SAFETY = 0.3


def scarcity(outside_words: int, entity_words: int) -> float:
    """The weight of pseudo-labels: 1 with no real outside word, 0 with enough."""
    return max(0.0, 1 - outside_words / (_ENOUGH_OUTSIDE * max(entity_words, 1)))


def entity_words(examples: Examples) -> set[int]:
    """The codes of the words that are in an entity at least a third of the times that they are decided."""
    is_decided = examples.tags != UNKNOWN
    codes, owners = np.unique(examples.word_codes[is_decided], return_inverse=True)
    inside = np.bincount(owners, examples.tags[is_decided] > OUTSIDE)
    return set(codes[3 * inside >= np.bincount(owners)].tolist())


def make_targets(
    examples: Examples, labels: Sequence[str], pseudo_label_weight: float, likely_entity: Bools | None
) -> Targets:
    """Each word's target. No pseudo-label goes on a word that `likely_entity` marks, by an earlier model."""
    decided = allowed_tags(examples.tags, len(labels))
    allowed = decided.copy()
    is_unknown = examples.tags == UNKNOWN
    weights = (~is_unknown).astype(np.float32)
    if pseudo_label_weight > 0:
        pseudo_labels = pseudo_label_weight * _outside_pseudo_labels(examples) * is_unknown
        if likely_entity is not None:
            pseudo_labels[likely_entity] = 0
        allowed[pseudo_labels > 0] = np.arange(allowed.shape[1]) == OUTSIDE
        weights += pseudo_labels
    is_rejected = np.zeros_like(decided)
    for utterance, words, first in zip(examples.utterances, examples.words, examples.starts, strict=False):
        for rejection in utterance.rejections(ENTITIES):
            rows = first + np.array(covering(words, *rejection.span), np.int64)
            # A later tag on a part of the span explains the rejection: the label was right, the extent was not.
            if rejection.value in labels and not (examples.tags[rows] > OUTSIDE).any():
                begin = begin_tag(labels.index(rejection.value))
                is_rejected[rows, begin : begin + 2] = True
    # A rejection says only what the words are not, so it replaces their pseudo-labels.
    rows = np.flatnonzero(is_rejected.any(axis=1))
    allowed[rows], weights[rows] = decided[rows] & ~is_rejected[rows], 1
    return Targets(decided, allowed, weights)


def _outside_pseudo_labels(examples: Examples) -> Floats:
    """How safe it is to call each word outside, from 0 to 1."""
    is_entity = examples.tags > OUTSIDE
    pseudo_labels = np.array([_safety(word.entry) for words in examples.words for word in words], np.float32)
    owners = owners_of(examples.sequences.lengths)
    same_utterance = owners[1:] == owners[:-1]
    is_neighbour = np.append(is_entity[1:] & same_utterance, False) | np.append(False, is_entity[:-1] & same_utterance)
    is_tagged_elsewhere = np.isin(examples.word_codes, examples.word_codes[is_entity])
    pseudo_labels[is_tagged_elsewhere & (pseudo_labels < 1)] = 0
    pseudo_labels[is_neighbour & ~is_tagged_elsewhere] = 1
    return pseudo_labels


def _safety(entry: Entry) -> float:
    if is_function_word(entry):
        return 1.0
    first = entry.surface[0]
    looks_like_a_name = entry.pos[1] in ("固有名詞", "数詞") or first.isupper() or first.isdigit()
    return 0.0 if looks_like_a_name else _CONTENT_WORD_SAFETY
