"""A document's topic segments."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from spokenstudio.corpus.decision import TOPICS
from spokenstudio.corpus.utterance import Passage
from spokenstudio.topics.counting import Bag, content_words, merged

_KEY_WORDS = 5


class Segment(NamedTuple):
    utterances: Passage
    first: int  # Its first utterance's index among those of all passages.

    @property
    def name(self) -> str:
        """What a person has called the topic, if anything."""
        return next((mark.name for mark in self.utterances[0].positives(TOPICS)), "")


def segments_of(passages: Sequence[Passage], suggested: Collection[int] = ()) -> list[Segment]:
    """The segments: one begins with each passage, at each decided topic start, and at the `suggested` indices."""
    segments: list[Segment] = []
    offset = 0
    for passage in passages:
        starts = [at for at, u in enumerate(passage) if not at or u.positives(TOPICS) or offset + at in suggested]
        segments += (Segment(passage[first:end], offset + first) for first, end in pairwise([*starts, len(passage)]))
        offset += len(passage)
    return segments


def bag_of(passage: Passage) -> Bag:
    return merged(map(content_words, passage))


def key_words(segments: Sequence[Segment]) -> list[list[str]]:
    """For each segment, the content words that are frequent in it and rare in the others."""
    bags = [bag_of(segment.utterances) for segment in segments]
    spread = Counter(word for bag in bags for word in bag)
    merits = (
        Counter({word: count * math.log((len(bags) + 1) / spread[word]) for word, count in bag.items()}) for bag in bags
    )
    return [[word for word, _ in merit.most_common(_KEY_WORDS)] for merit in merits]
