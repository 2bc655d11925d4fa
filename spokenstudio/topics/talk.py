"""A document as the three methods see it: turns, their words and topics, and the evidence at their starts."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property

from scipy.sparse import csr_array

from spokenstudio.corpus.decision import FILLERS
from spokenstudio.corpus.utterance import Passage
from spokenstudio.learning.arrays import Floats
from spokenstudio.pretrained.encoder import Encoder
from spokenstudio.topics.counting import content_words, count_matrix, make_vocabulary, merged
from spokenstudio.topics.evidence import Evidence, gather_evidence
from spokenstudio.topics.space import TopicSpace
from spokenstudio.topics.turns import Turn
from spokenstudio.topics.vectors import turn_vectors


@dataclass(frozen=True, eq=False)
class Talk:
    """A document without its decisions. Arrays have a row for each turn, and there is at least one."""

    words: tuple[str, ...]  # The document's own content words, whether or not PLSA knows them.
    counts: csr_array
    mixtures: Floats
    known: Floats  # How many of the turn's words PLSA knows.
    evidence: Evidence
    vectors: Floats | None = None  # From the encoder, if there is one.

    @cached_property
    def extents(self) -> Floats:
        """Each turn's part of the document's length, in content words: half is its own, half an even share."""
        sizes = self.counts.sum(axis=1, dtype=float)
        return (sizes + max(sizes.mean(), 0.1)) / 2


def read_talk(passage: Passage, turns: Sequence[Turn], space: TopicSpace, encoder: Encoder | None = None) -> Talk:
    bags = [merged(map(content_words, passage[turn.first : turn.last + 1])) for turn in turns]
    vocabulary = make_vocabulary(bags)
    counts = count_matrix(bags, vocabulary)
    mixtures, known = space.fold_in(bags)
    vectors = turn_vectors(passage, turns, encoder) if encoder else None
    evidence = gather_evidence(passage, turns, counts, mixtures, known, vectors)
    return Talk(tuple(vocabulary), counts, mixtures, known, evidence, vectors)


def fingerprint(passage: Passage, turns: Sequence[Turn]) -> Hashable:
    """A key that changes with anything that `read_talk` reads in a document."""
    said = ((u.text, u.language, u.tokens, u.network, u.original, u.end, tuple(u.positives(FILLERS))) for u in passage)
    return tuple(turns), tuple(said)
