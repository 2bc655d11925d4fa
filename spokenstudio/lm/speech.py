"""The spoken training text as numbers, with each word's subject and fold."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.errors import StudioError
from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.learning.passages import utterances_of
from spokenstudio.learning.task import NothingToLearn
from spokenstudio.lm.segments import segments_of
from spokenstudio.lm.stream import BEGIN
from spokenstudio.lm.task import AUTOMATIC, BY_DOCUMENT, BY_TOPIC
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.words import OTHER_FILLER, sentences_in
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress

FILLER_WORDS = 30
FOLDS = 5
_USUAL_FIELD = "subject"


class Speech(NamedTuple):
    words: Ints
    subjects: Ints
    folds: Ints

    def without(self, fold: int) -> "Speech":
        return Speech(*(values[self.folds != fold] for values in self))

    def subject_information(self, size: int) -> Floats:
        """The paper's I(T; w) = H(T) - H(T | w) for each word, in bits; infinite for one that was not spoken."""
        counts = csr_array((np.ones(len(self.words)), (self.words, self.subjects)), (size, self.subjects.max() + 1))
        cells, totals = counts.tocoo(), counts.sum(axis=1)
        given_word = cells.data / totals[cells.row]
        prior = np.unique(self.subjects, return_counts=True)[1] / len(self.subjects)
        information = np.bincount(cells.row, given_word * np.log2(given_word), size) - prior @ np.log2(prior)
        return np.where(totals > 0, information, np.inf)


def read_speech(
    passages: Sequence[Passage],
    vocabulary: Vocabulary,
    subject: str,
    progress: Progress = SILENT,
    passage_folds: Sequence[int] | None = None,
) -> Speech:
    """Read the speech, and add its words to the vocabulary: of the fillers, the commonest and a class for the rest."""
    cut = [sentences_in(utterance) for utterance in progress.each(utterances_of(passages))]
    sentences = [sentence for own in cut for sentence in own]
    if not sentences:
        raise NothingToLearn("there are no words yet: import a transcript")
    fillers = Counter(token.key for sentence in sentences for token in sentence if token.entry is None)
    common = {key for key, _ in fillers.most_common(FILLER_WORDS)}
    vocabulary.add(OTHER_FILLER)
    words = vocabulary.learn(
        (t if t.entry or t.key in common or t.key in vocabulary.numbers else t._replace(key=OTHER_FILLER) for t in own)
        for own in sentences
    )
    sentence = np.cumsum(words == BEGIN) - 1
    utterance = np.repeat(np.arange(len(cut)), [len(own) for own in cut])[sentence]
    stretch = sentence * FOLDS // len(sentences)
    document = np.unique(_passage_numbers(passages)[utterance], return_inverse=True)[1]
    subjects = _subjects(passages, subject)[utterance]
    # Whole documents are held out where there are enough, since their words come in bursts.
    folds = document % FOLDS if document.max() + 1 >= FOLDS else stretch
    if passage_folds is not None:
        folds = np.array(passage_folds)[_passage_numbers(passages)[utterance]]
    return Speech(words, subjects if np.ptp(subjects) else stretch, folds)


def _passage_numbers(passages: Sequence[Passage]) -> Ints:
    return np.repeat(np.arange(len(passages)), [len(passage) for passage in passages])


def _subjects(passages: Sequence[Passage], subject: str) -> Ints:
    if subject == BY_DOCUMENT:
        return _passage_numbers(passages)
    utterances = utterances_of(passages)
    values = [_field(utterance, _USUAL_FIELD if subject == AUTOMATIC else subject) for utterance in utterances]
    if subject == BY_TOPIC or (subject == AUTOMATIC and len(set(values) - {None}) < 2):
        return _passage_numbers([segment.utterances for segment in segments_of(passages)])
    if set(values) == {None}:
        fields = sorted({name for u in utterances if isinstance(u.meta, Mapping) for name in u.meta})
        choices = ", ".join([AUTOMATIC, BY_TOPIC, BY_DOCUMENT, *fields])
        raise StudioError(
            Message("no utterance has '{0}' in its meta; the subject can be one of {1}", subject, choices)
        )
    numbers: dict[Hashable, int] = {}
    named = (value or (utterance.document,) for value, utterance in zip(values, utterances, strict=True))
    return np.array([numbers.setdefault(name, len(numbers)) for name in named])


def _field(utterance: Utterance, name: str) -> str | None:
    value = utterance.meta.get(name) if isinstance(utterance.meta, Mapping) else None
    return None if value is None else repr(value)
