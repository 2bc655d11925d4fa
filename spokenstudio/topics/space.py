"""A PLSA model with its vocabulary: the space in which turns are compared."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spokenstudio.corpus.utterance import Passage
from spokenstudio.learning.arrays import Floats
from spokenstudio.learning.task import NothingToLearn
from spokenstudio.progress import SILENT, Progress
from spokenstudio.topics.counting import Bag, content_words, count_matrix, make_vocabulary, merged
from spokenstudio.topics.plsa import Plsa, fit_plsa
from spokenstudio.topics.task import MAX_TOPICS

_TEXT_WORDS = 60  # A single turn is too short to show which words go together, and a meeting too mixed.
_MANY_TEXTS = 200  # With more, words that occur in one text alone are left out.
_MAX_VOCABULARY = 50_000
_TOP_WORDS = 8


@dataclass(frozen=True, eq=False)
class TopicSpace:
    vocabulary: dict[str, int]
    plsa: Plsa

    def fold_in(self, bags: Sequence[Bag]) -> tuple[Floats, Floats]:
        """Each bag's topic weights, and the number of its words that they rest on."""
        counts = count_matrix(bags, self.vocabulary)
        return self.plsa.fold_in(counts), counts.sum(axis=1)

    @cached_property
    def top_words(self) -> tuple[tuple[str, ...], ...]:
        """For each topic, the words that are both common in it and peculiar to it."""
        words = list(self.vocabulary)
        overall = self.plsa.word_given_topic.mean(axis=1)
        merits = (topic * np.log1p(topic / overall) for topic in self.plsa.word_given_topic.T)
        return tuple(tuple(words[column] for column in np.argsort(-merit)[:_TOP_WORDS]) for merit in merits)


def fit_space(
    passages: Sequence[Passage], topic_count: int, seed: int, progress: Progress = SILENT, iterations: int = 100
) -> TopicSpace:
    """Fit PLSA to the passages. A `topic_count` of 0 grows with the square root of the number of words."""
    reading = progress.part(0, 0.5, "Reading words")
    texts = [text for passage in reading.each(passages) for text in _texts(map(content_words, passage))]
    vocabulary = make_vocabulary(texts, 2, _MAX_VOCABULARY) if len(texts) > _MANY_TEXTS else {}
    vocabulary = vocabulary or make_vocabulary(texts, 1, _MAX_VOCABULARY)
    if not vocabulary:
        raise NothingToLearn("no content words to find topics in: add some text, or leave out fewer speakers")
    counts = count_matrix(texts, vocabulary)
    topic_count = topic_count or int(np.clip(np.sqrt(counts.sum()) / 3.5, 2, MAX_TOPICS))
    plsa, _ = fit_plsa(counts, topic_count, seed, progress.part(0.5, 1, "Finding topics"), iterations)
    return TopicSpace(vocabulary, plsa)


def _texts(bags: Iterable[Bag]) -> Iterator[Bag]:
    waiting: list[Bag] = []
    size = 0.0
    for bag in bags:
        waiting.append(bag)
        size += sum(bag.values())
        if size >= _TEXT_WORDS:
            yield merged(waiting)
            waiting, size = [], 0.0
    if size:
        yield merged(waiting)
