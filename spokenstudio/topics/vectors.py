"""A vector for each turn, from the pretrained encoder's sentence vectors."""

from collections.abc import Sequence

import numpy as np

from spokenstudio.corpus.utterance import Passage
from spokenstudio.learning.arrays import Floats
from spokenstudio.pretrained.encoder import Encoder
from spokenstudio.topics.counting import content_words
from spokenstudio.topics.turns import Turn

_TINY = 1e-6


def turn_vectors(passage: Passage, turns: Sequence[Turn], encoder: Encoder) -> Floats:
    """The sum of each turn's sentence vectors, weighted by the square root of their number of content words.

    They are standardised within the document: raw ones are all alike, with cosines near 1.
    """
    said = [
        (number, utterance) for number, turn in enumerate(turns) for utterance in passage[turn.first : turn.last + 1]
    ]
    sizes = np.array([sum(content_words(utterance).values()) for _, utterance in said], np.float32)
    kept = np.flatnonzero(sizes)
    sums = np.zeros((len(turns), encoder.dimension), np.float32)
    if len(kept):
        vectors = encoder.sentence_vectors([said[at][1].text for at in kept])
        vectors -= np.average(vectors, axis=0, weights=sizes[kept])
        vectors /= np.sqrt(np.average(vectors**2, axis=0, weights=sizes[kept])) + _TINY
        vectors *= (np.sqrt(sizes[kept]) / (np.linalg.norm(vectors, axis=1) + _TINY))[:, None]
        np.add.at(sums, [said[at][0] for at in kept], vectors)
    return sums
