"""Entities as a tag a word: 0 is outside, and label `k` begins with `2k + 1` and goes on with `2k + 2`."""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from spokenstudio.corpus.decided import covering
from spokenstudio.corpus.decision import ENTITIES, NO
from spokenstudio.corpus.tokenizer import Word
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.learning.arrays import Bools, Floats, Ints, starts_of
from spokenstudio.learning.chain import Grammar

Number = TypeVar("Number", int, Ints)

OUTSIDE = 0
UNKNOWN = -1


class Runs(NamedTuple):
    """Entities as rows of words."""

    starts: Ints
    ends: Ints
    labels: Ints


def begin_tag(label: Number) -> Number:
    return 2 * label + 1


def is_inside(tags: Ints) -> Bools:
    return (tags > OUTSIDE) & (tags % 2 == 0)


def bio_grammar(label_count: int) -> Grammar:
    tags = np.arange(2 * label_count + 1)
    inside = is_inside(tags)
    return Grammar(~inside, ~inside | (tags[:, None] == tags) | (tags[:, None] == tags - 1))


def tag_sharing(label_count: int) -> Floats:
    """What each tag learns from another: all from its label's other tag, and a little from other labels' like tags."""
    tags = np.arange(2 * label_count + 1)
    labels = (tags + 1) // 2
    related = 1.0 * (labels[:, None] == labels) + 0.2 * (tags[:, None] % 2 == tags % 2)
    related[OUTSIDE] = related[:, OUTSIDE] = 0
    return (np.eye(len(tags)) + related).astype(np.float32)


def decided_tags(utterance: Utterance, words: Sequence[Word], labels: Sequence[str]) -> list[int]:
    """Each word's tag, or UNKNOWN. A label that the model lacks is shown to it as outside."""
    tags = [OUTSIDE if utterance.is_complete(ENTITIES) else UNKNOWN] * len(words)
    for mark in utterance.marks(ENTITIES):
        inside = covering(words, *mark.span)
        if not inside:
            continue
        if mark.value == NO or mark.value not in labels:
            tags[inside.start : inside.stop] = [OUTSIDE] * len(inside)
        else:
            begin = begin_tag(labels.index(mark.value))
            tags[inside.start : inside.stop] = [begin] + [begin + 1] * (len(inside) - 1)
    return tags


def allowed_tags(tags: Ints, label_count: int) -> Bools:
    """The tags that each word may have. The word after a decided entity cannot continue it."""
    every = np.arange(2 * label_count + 1)
    allowed = (tags[:, None] == every) | (tags[:, None] == UNKNOWN)
    follows_an_entity = np.flatnonzero((tags[1:] == UNKNOWN) & (tags[:-1] > OUTSIDE)) + 1
    allowed[np.ix_(follows_an_entity, is_inside(every))] = False
    return allowed


def runs_of(tags: Ints, lengths: Ints) -> Runs:
    """The entities in a path. As in seqeval, an inside tag that continues nothing opens one; plain `lr` gives such."""
    labels = (tags - 1) // 2
    continues = is_inside(tags) & (labels == np.roll(labels, 1))
    continues[starts_of(lengths)[:-1][lengths > 0]] = False
    starts = np.flatnonzero((tags > OUTSIDE) & ~continues)
    ends = np.flatnonzero((tags > OUTSIDE) & ~np.append(continues[1:], False)[: len(tags)]) + 1
    return Runs(starts, ends, labels[starts])
