"""Utterances as the filler learner's input, and what it is taught of each word."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from spokenstudio.corpus.decision import FILLER_TYPES, FILLERS, NO, Decision, Suggestion, touches
from spokenstudio.corpus.tokenizer import Word
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.fillers.lexicon import BROKEN, POSSIBLE, SURE, TAGGED, candidates, sound_of
from spokenstudio.learning.arrays import Bools, Floats, Ints, starts_of
from spokenstudio.learning.feature_index import FeatureIndex
from spokenstudio.learning.features import Features, Templates, Values, code, keys_for
from spokenstudio.learning.linear import LinearModel
from spokenstudio.learning.word_attributes import ATTRIBUTES, attribute_values, describe
from spokenstudio.progress import SILENT, Progress

# A word's tag. GOES_ON joins it to the word before, since the tokenizer cuts "the-" and えーっとね apart.
ORDINARY, FILLER, FRAGMENT, GOES_ON = range(4)
UNKNOWN = -1
VALUES = (NO, *FILLER_TYPES)

_UNLISTED, _INSIDE = "no", " inside"
# The scores with which each tag starts, before anything is learnt, by what the lexicon says of the word.
_PRIORS = {
    _UNLISTED: (3.0, -1.5, -2.0, -2.0),
    SURE: (0, 3.0, -2.0, -2.0),
    TAGGED: (0, 0.7, -3.0, -3.0),
    POSSIBLE: (0.8, 0, -3.0, -3.0),
    BROKEN: (0, -2.0, 2.0, -2.0),
    **{kind + _INSIDE: (0, -3.0, -3.0, 2.0) for kind in (SURE, POSSIBLE, BROKEN)},
}
_DOUBTFUL_GUESS = 0.3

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
        return np.array([kind != _UNLISTED for kind in self.listed], bool)

    @property
    def sounds(self) -> list[str]:
        return [sound_of(word.entry.surface) for words in self.words for word in words]

    @property
    def decided(self) -> Bools:
        """Row by tag: what the marks leave possible."""
        return (self.tags[:, None] == np.arange(GOES_ON + 1)) | (self.tags[:, None] == UNKNOWN)


def prior_model() -> LinearModel:
    """The lexicon's opinion, as weights that training goes on from."""
    keys = keys_for("listed", np.array([code(kind) for kind in _PRIORS]))
    return LinearModel(FeatureIndex(keys), np.array(list(_PRIORS.values()), np.float32))


def make_examples(utterances: Sequence[Utterance], progress: Progress = SILENT) -> Examples:
    words, listed, tags = [], [], []
    tables = [np.zeros((0, len(ATTRIBUTES) + len(_OWN_ATTRIBUTES)), np.uint32)]
    for utterance in progress.each(utterances):
        said = (*utterance.marks(FILLERS), *utterance.rejections(FILLERS))
        described = describe(utterance, [edge for decision in said for edge in (decision.start, decision.end)])
        own = _own_values(utterance.text, described.words)
        codes = np.array([[code(value) for value in row] for row in own], np.uint32).reshape(-1, len(_OWN_ATTRIBUTES))
        tables.append(np.hstack([described.table, codes]))
        words.append(described.words)
        listed += [row[0] for row in own]
        tags += _decided_tags(utterance, described.words)
    lengths = np.array([len(row) for row in words], np.int64)
    features = TEMPLATES.features(np.concatenate(tables), lengths)
    return Examples(utterances, words, starts_of(lengths), features, listed, np.array(tags, np.int64))


def spelled_values(utterance: Utterance, words: Sequence[Word]) -> list[Values]:
    return [(*a, *b) for a, b in zip(attribute_values(words), _own_values(utterance.text, words), strict=True)]


def covered(words: Sequence[Word], place: Decision | Suggestion) -> list[int]:
    return [index for index, word in enumerate(words) if touches(place, word.start, word.end)]


def make_targets(examples: Examples, guessing: float, marked_sounds: Collection[str]) -> tuple[Bools, Floats]:
    """The tags that each row may have, and its weight.

    People mark fillers and little else. So while `guessing` is above 0, the unknown words beside their marks stand
    in for ordinary ones, unless the lexicon takes them for fillers. The guesses are never stored.
    """
    taught = examples.decided
    is_unknown = examples.tags == UNKNOWN
    safety = [
        _DOUBTFUL_GUESS * kind.startswith((POSSIBLE, TAGGED))
        if kind != _UNLISTED
        else float(sound not in marked_sounds)
        for kind, sound in zip(examples.listed, examples.sounds, strict=True)
    ]
    weights = np.where(is_unknown, guessing * np.array(safety), 1).astype(np.float32)
    taught[is_unknown & (weights > 0), ORDINARY + 1 :] = False
    for utterance, words, first in zip(examples.utterances, examples.words, examples.starts, strict=False):
        for rejection in utterance.rejections(FILLERS):
            rows = first + np.array(covered(words, rejection), np.int64)
            if len(rows) and is_unknown[rows].all() and rejection.value in FILLER_TYPES:
                taught[rows[0], VALUES.index(rejection.value)] = False
                weights[rows[0]] = 1
    return taught, weights


def _decided_tags(utterance: Utterance, words: Sequence[Word]) -> list[int]:
    tags = [ORDINARY if utterance.is_complete(FILLERS) else UNKNOWN] * len(words)
    for mark in utterance.marks(FILLERS):
        for number, index in enumerate(covered(words, mark)):
            tags[index] = GOES_ON if number and mark.value != NO else VALUES.index(mark.value)
    return tags


def _own_values(text: str, words: Sequence[Word]) -> list[tuple[str, str, str]]:
    """What the lexicon says, whether the next word begins with this one again, and whether no space comes before."""
    listed = [_UNLISTED] * len(words)
    for first, end, kind in candidates(text, words):
        listed[first:end] = [kind, *[kind + _INSIDE] * (end - first - 1)]
    sounds = [sound_of(word.entry.reading or word.entry.surface) for word in words]
    return [
        (kind, str(following.startswith(sound)), str(bool(text[max(word.start - 1, 0) : word.start].strip())))
        for kind, sound, following, word in zip(listed, sounds, [*sounds[1:], ""], words, strict=False)
    ]
