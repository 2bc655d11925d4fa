"""A model for each topic segment: the base, mixed with an n-gram of the articles retrieved for it."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from spokenstudio.corpus.utterance import Passage
from spokenstudio.errors import StudioError
from spokenstudio.learning.arrays import Bools, Floats, Ints
from spokenstudio.lm.base import Base
from spokenstudio.lm.collection import Collection
from spokenstudio.lm.kneser_ney import estimate
from spokenstudio.lm.ngrams import Ngrams, filled, union
from spokenstudio.lm.perplexity import bits
from spokenstudio.lm.results import NewWord, Unticked
from spokenstudio.lm.speech import FOLDS
from spokenstudio.lm.stream import BEGIN, END, UNKNOWN, Stream
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.words import fluent_sentences, sentences_in


class Choice(NamedTuple):
    articles: Ints
    left_out: frozenset[str] = frozenset()  # New words that stay unknown.


class Trial(NamedTuple):
    """Some speech under its base and under its articles' model."""

    base: Floats  # The probabilities of the words that the base knows.
    articles: Floats
    words: int
    unknown_words: int  # Once the articles' words are added.
    new_words: int

    def mixed(self, weight: float) -> Floats:
        return (1 - weight) * self.base + weight * self.articles


class Adaptation:
    """Adapts a base to each segment. With none, the speech serves, and a segment is measured against the others."""

    def __init__(self, segments: Sequence[Passage], collection: Collection, base: Base | None, order: int) -> None:
        self.segments, self.collection, self.order = segments, collection, order
        self.vocabulary = base.vocabulary.copy() if base else Vocabulary()
        self._speech = [] if base else [self.vocabulary.learn(s for u in p for s in sentences_in(u)) for p in segments]
        self.base = base.ngrams if base else self._model_of(self._speech)
        own = collection.vocabulary
        numbers = np.array([self.vocabulary.add(key, own.readings.get(key, ())) for key in own.keys], np.int32)
        self._texts = [numbers[text] for text in collection.texts]

    @cached_property
    def cosines(self) -> Floats:
        return self.collection.cosines(self.segments)

    def retrieved(self, segment: int, threshold: float) -> Ints:
        """The articles whose cosine with a segment is above the threshold, the nearest first."""
        cosines = self.cosines[segment]
        return np.argsort(-cosines, kind="stable")[: (cosines > threshold).sum()]

    def choice(self, segment: int, threshold: float, unticked: Unticked) -> Choice:
        kept = [at for at in self.retrieved(segment, threshold) if self.collection.ids[at] not in unticked.articles]
        return Choice(np.array(kept, np.int64), unticked.words)

    def text_size(self, articles: Ints) -> int:
        return sum(int((self._texts[article] > END).sum()) for article in articles)

    def new_words(self, articles: Ints) -> list[NewWord]:
        is_known = self._padded(self.base.is_known)
        sources: dict[int, list[str]] = {}
        for article in articles:
            text = self._texts[article]
            for word in text[~is_known[text]].tolist():
                sources.setdefault(word, []).append(self.collection.ids[article])
        found = (NewWord(self.vocabulary.keys[w], len(ids), tuple(dict.fromkeys(ids))) for w, ids in sources.items())
        return sorted(found, key=lambda word: -word.occurrences)

    def adapted(self, choice: Choice, weight: float) -> Ngrams:
        """The base and the articles' model, interpolated into one back-off model."""
        model = self._articles_model(self.base, choice)
        if model is None:
            return self.base
        blank = union([self.base, model])
        tree = blank.tree()
        return filled(blank, (1 - weight) * self.base.probabilities(tree) + weight * model.probabilities(tree))

    def stream_of(self, speech: Passage) -> Stream:
        """The speech as a stream without fillers, of which a written base knows nothing."""
        return Stream.of(self.vocabulary.encode(fluent_sentences(speech)))

    def trial(self, segment: int, stream: Stream, choice: Choice) -> Trial:
        """Score `stream`, the segment's speech or a part of it, under the base and under the articles' model."""
        base = self._bases_without[segment % FOLDS] if self._speech else self.base
        model = self._articles_model(base, choice)
        was_known = self._padded(base.is_known)
        is_known = self._padded((model or base).is_known)
        words = stream.words
        is_scored = was_known[words] & (words != BEGIN) & (words != UNKNOWN)
        return Trial(
            base.probabilities(stream)[is_scored],
            (model or base).probabilities(stream)[is_scored],
            int((words > END).sum()),
            int((~is_known[words] | (words == UNKNOWN)).sum()),
            int(is_known.sum() - was_known.sum()),
        )

    @cached_property
    def _bases_without(self) -> list[Ngrams]:
        if len(self._speech) < 2:
            raise StudioError("adaptation cannot be measured on one segment with no base; give a base, or mark topics")
        return [
            self._model_of([text for segment, text in enumerate(self._speech) if segment % FOLDS != fold])
            for fold in range(min(FOLDS, len(self._speech)))
        ]

    def _articles_model(self, base: Ngrams, choice: Choice) -> Ngrams | None:
        """The articles' n-gram, over the base's words too, so that the mixture sums to 1 as it stands."""
        articles, left_out = choice
        if not any(len(self._texts[article]) for article in articles):
            return None
        words = np.concatenate([self._texts[article] for article in articles])
        is_known = self._padded(base.is_known)
        if left_out:
            is_left_out = np.array([key in left_out for key in self.vocabulary.keys]) & ~is_known
            words = np.where(is_left_out[words], UNKNOWN, words)
        is_known[words] = True
        return estimate(Stream.of(words), self.order, is_known)

    def _model_of(self, texts: Sequence[Ints]) -> Ngrams:
        words = np.concatenate(texts)
        return estimate(Stream.of(words), self.order, self._padded(np.bincount(words) > 0))

    def _padded(self, is_known: Bools) -> Bools:
        padded = np.pad(is_known, (0, len(self.vocabulary) - len(is_known)))
        padded[[BEGIN, END, UNKNOWN]] = True
        return padded


def fitted_weight(trials: Sequence[Trial]) -> float:
    """The one weight of the articles under which all the speech is likeliest."""
    found = minimize_scalar(lambda weight: sum(bits(t.mixed(weight)).sum() for t in trials), bounds=(0.001, 0.999))
    return float(found.x)
