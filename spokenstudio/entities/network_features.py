"""The confusion-network paper's features: words valued by their posteriors, and mutual-information classes."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

import numpy as np

from spokenstudio.corpus.path import open_slots, path_of
from spokenstudio.corpus.tokenizer import Word
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.bio import OUTSIDE, UNKNOWN
from spokenstudio.learning.arrays import Bools, Floats, Ints, positions
from spokenstudio.learning.feature_index import FeatureIndex
from spokenstudio.learning.features import Features, code, keys_for
from spokenstudio.learning.linear import LinearModel

# Before, inside and after a numeric entity; the same for the others; none.
CLASS_COUNT = 7

_NONE = 6
_SMALLEST_POSTERIOR = 0.02
_SMOOTHING = 0.5  # Occurrences' worth of the prior in each word's classes.
_INFORMATION_RANGE = 4.0  # Mutual information from minus this to plus this becomes 0 to 1.
_FOLDS = 5


class Heard(NamedTuple):
    """For each row, the words that may have been said there. A transcript's word has posterior 1."""

    rows: Ints
    codes: Ints
    posteriors: Floats
    lengths: Ints

    def at(self, offset: int) -> Features:
        """Each row's features from the words `offset` rows away."""
        position = positions(self.lengths)[self.rows] - offset
        fits = (position >= 0) & (position < np.repeat(self.lengths, self.lengths)[self.rows])
        keys = keys_for(f"heard{offset:+}", self.codes[fits])
        return Features.from_entries(int(self.lengths.sum()), self.rows[fits] - offset, keys, self.posteriors[fits])

    def window(self) -> Features:
        return self.at(0).beside(self.at(-1)).beside(self.at(1))


def heard_words(utterances: Sequence[Utterance], words: Sequence[Sequence[Word]], own_codes: Ints) -> Heard:
    own = np.ones(len(own_codes), np.float32)
    alternatives: list[tuple[int, int, float]] = []
    first = 0
    for utterance, its_words in zip(utterances, words, strict=True):
        at = 0
        for number in open_slots(utterance) if its_words else ():
            step, (best, *others) = path_of(utterance)[number], utterance.network[number].arcs
            while at < len(its_words) - 1 and its_words[at].end <= step.start:
                at += 1
            last = at
            while last + 1 < len(its_words) and its_words[last + 1].start < step.end:
                last += 1
            # The alternatives of an empty word go to the word after it, having no row of their own.
            for row in range(first + at, first + last + 1):
                if best.word:
                    own[row] = min(own[row], best.posterior)
                alternatives += ((row, word_code(word), p) for word, p in others if p >= _SMALLEST_POSTERIOR)
        first += len(its_words)
    table = np.array(alternatives, np.float64).reshape(-1, 3)
    return Heard(
        np.concatenate([np.arange(len(own)), table[:, 0].astype(np.int64)]),
        np.concatenate([own_codes, table[:, 1].astype(np.uint32)]),
        np.concatenate([own, table[:, 2].astype(np.float32)]),
        np.array([len(its_words) for its_words in words], np.int64),
    )


@lru_cache(maxsize=50_000)
def word_code(word: str) -> int:
    """A word's code, the same as that of its attribute `lower`."""
    return code(normalize("NFKC", word).lower())


def classes_of(tags: Ints, lengths: Ints, is_numeric: Bools) -> Ints:
    """Each row's class, or UNKNOWN where its tag is. `is_numeric` is by label."""
    first_class = np.where(np.append(is_numeric, False)[np.where(tags > OUTSIDE, (tags - 1) // 2, -1)], 0, 3)
    is_entity = tags > OUTSIDE
    has_previous = positions(lengths) > 0
    classes = np.full(len(tags), _NONE)
    classes = np.where(np.roll(is_entity, 1) & has_previous, np.roll(first_class, 1) + 2, classes)
    classes = np.where(np.roll(is_entity & has_previous, -1), np.roll(first_class, -1), classes)
    return np.where(is_entity, first_class + 1, np.where(tags == UNKNOWN, UNKNOWN, classes))


class WordClasses(NamedTuple):
    excess: LinearModel  # For each word, P(class | word) less the prior, so that an unseen word has the prior.
    prior: Floats

    @staticmethod
    def counted(words: Features, classes: Ints) -> "WordClasses":
        rows = np.flatnonzero(classes != UNKNOWN)
        known = words.take(rows)
        index = FeatureIndex(np.unique(known.keys))
        counts = index.matrix(known).T @ np.eye(CLASS_COUNT, dtype=np.float32)[classes[rows]]
        prior = ((counts.sum(axis=0) + 1) / (counts.sum() + CLASS_COUNT)).astype(np.float32)
        given_word = (counts + _SMOOTHING * prior) / (counts.sum(axis=1, keepdims=True) + _SMOOTHING)
        return WordClasses(LinearModel(index, (given_word - prior).astype(np.float32)), prior)

    def probabilities(self, words: Features) -> Floats:
        return np.maximum(self.prior + self.excess.scores(words), 1e-9)

    def information(self, words: Features) -> Floats:
        return np.clip(0.5 + np.log(self.probabilities(words) / self.prior) / (2 * _INFORMATION_RANGE), 0, 1)


def information_out_of_fold(words: Features, classes: Ints, order: Floats) -> Floats:
    """Each row's mutual information from the other folds, or a word's own label would give its class away.

    `order` runs from 0 to 1 through the rows.
    """
    folds = (order * _FOLDS).astype(int)
    information = np.zeros((len(classes), CLASS_COUNT), np.float32)
    for fold in np.unique(folds):
        rows = np.flatnonzero(folds == fold)
        information[rows] = WordClasses.counted(words, np.where(folds == fold, UNKNOWN, classes)).information(
            words.take(rows)
        )
    return information
