"""Utterances as the filler learner's input, with each word's decided tag."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spokenstudio.corpus.decided import covering
from spokenstudio.corpus.decision import FILLER_TYPES, FILLERS, NO
from spokenstudio.corpus.tokenizer import Word
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.fillers.lexicon import BROKEN, POSSIBLE, SURE, TAGGED, candidates, sound_of
from spokenstudio.learning.arrays import Bools, Ints, starts_of
from spokenstudio.learning.feature_index import FeatureIndex
from spokenstudio.learning.features import Features, Templates, Values, code, keys_for
from spokenstudio.learning.linear import LinearModel
from spokenstudio.learning.task import Settings
from spokenstudio.learning.word_attributes import ATTRIBUTES, attribute_values, describe
from spokenstudio.learning.word_vectors import word_vectors
from spokenstudio.progress import SILENT, Progress

# A word's tag. GOES_ON joins it to the word before, since the tokenizer cuts "the-" and えーっとね apart.
ORDINARY, FILLER, FRAGMENT, GOES_ON = range(4)
UNKNOWN = -1
VALUES = (NO, *FILLER_TYPES)

UNLISTED, _INSIDE = "no", " inside"
# The scores with which each tag starts, before anything is learnt, by what the lexicon says of the word.
_PRIORS = {
    UNLISTED: (3.0, -1.5, -2.0, -2.0),
    SURE: (0, 3.0, -2.0, -2.0),
    TAGGED: (0, 0.7, -3.0, -3.0),
    POSSIBLE: (0.8, 0, -3.0, -3.0),
    BROKEN: (0, -2.0, 2.0, -2.0),
    **{kind + _INSIDE: (0, -3.0, -3.0, 2.0) for kind in (SURE, POSSIBLE, BROKEN)},
}

_OWN_ATTRIBUTES = ("listed", "echo", "joined")
TEMPLATES = Templates(
    (*ATTRIBUTES, *_OWN_ATTRIBUTES),
    (
        *("", "lower", "lower-1", "lower+1", "lower-1 lower", "lower lower+1", "lower-2 lower-1 lower"),
        *("lower lower+1 lower+2", "pos", "pos-1 pos", "pos pos+1", "pos1-1 lower", "lower pos1+1", "last1", "size"),
        *("listed", "listed-1 listed", "listed listed+1", "listed pos1+1", "lower listed", "echo size"),
        *("joined lower", "joined+1 lower+1 joined+2"),
    ),
)


@dataclass(frozen=True)
class Examples:
    utterances: Sequence[Utterance]
    words: list[list[Word]]
    starts: Ints  # The row of each utterance's first word.
    features: Features
    listed: list[str]  # What the lexicon says of each row.
    tags: Ints  # Decided, or UNKNOWN.

    @property
    def is_listed(self) -> Bools:
        return np.array([kind != UNLISTED for kind in self.listed], bool)

    @property
    def sounds(self) -> list[str]:
        return [sound_of(word.entry.surface) for words in self.words for word in words]

    @property
    def decided(self) -> Bools:
        """The tags that the marks leave possible, row by tag."""
        return (self.tags[:, None] == np.arange(GOES_ON + 1)) | (self.tags[:, None] == UNKNOWN)


def prior_model() -> LinearModel:
    """The lexicon's prior, as weights that training goes on from."""
    keys = keys_for("listed", np.array([code(kind) for kind in _PRIORS]))
    return LinearModel(FeatureIndex(keys), np.array(list(_PRIORS.values()), np.float32))


def make_examples(utterances: Sequence[Utterance], settings: Settings, progress: Progress = SILENT) -> Examples:
    words, listed, tags = [], [], []
    tables = [np.zeros((0, len(ATTRIBUTES) + len(_OWN_ATTRIBUTES)), np.uint32)]
    for utterance in progress.part(0, 0.5).each(utterances):
        said = (*utterance.marks(FILLERS), *utterance.rejections(FILLERS))
        described = describe(utterance, [edge for decision in said for edge in (decision.start, decision.end)])
        own = _own_values(utterance.text, described.words)
        codes = np.array([[code(value) for value in row] for row in own], np.uint32).reshape(-1, len(_OWN_ATTRIBUTES))
        tables.append(np.hstack([described.table, codes]))
        words.append(described.words)
        listed += [row[0] for row in own]
        tags += _decided_tags(utterance, described.words)
    lengths = np.array([len(row) for row in words], np.int64)
    vectors = word_vectors(settings, utterances, words, progress.part(0.5, 1))
    features = TEMPLATES.features(np.concatenate(tables), lengths).with_vectors(vectors)
    return Examples(utterances, words, starts_of(lengths), features, listed, np.array(tags, np.int64))


def spelled_values(utterance: Utterance, words: Sequence[Word]) -> list[Values]:
    return [(*a, *b) for a, b in zip(attribute_values(words), _own_values(utterance.text, words), strict=True)]


def _decided_tags(utterance: Utterance, words: Sequence[Word]) -> list[int]:
    tags = [ORDINARY if utterance.is_complete(FILLERS) else UNKNOWN] * len(words)
    for mark in utterance.marks(FILLERS):
        for number, index in enumerate(covering(words, *mark.span)):
            tags[index] = GOES_ON if number and mark.value != NO else VALUES.index(mark.value)
    return tags


def _own_values(text: str, words: Sequence[Word]) -> list[tuple[str, str, str]]:
    """What the lexicon says, whether the next word begins with this one again, and whether no space comes before."""
    listed = [UNLISTED] * len(words)
    for first, end, kind in candidates(text, words):
        listed[first:end] = [kind, *[kind + _INSIDE] * (end - first - 1)]
    sounds = [sound_of(word.entry.reading or word.entry.surface) for word in words]
    return [
        (kind, str(following.startswith(sound)), str(bool(text[max(word.start - 1, 0) : word.start].strip())))
        for kind, sound, following, word in zip(listed, sounds, [*sounds[1:], ""], words, strict=False)
    ]
