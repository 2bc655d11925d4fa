"""A collection of articles, and how near each is to some speech."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from spokenstudio.corpus.consensus import settle
from spokenstudio.corpus.utterance import Passage, by_document
from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.learning.task import NothingToLearn
from spokenstudio.lm.segments import bag_of
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.words import fluent_sentences
from spokenstudio.progress import SILENT, Progress
from spokenstudio.topics.space import TopicSpace, fit_space

_TITLE_CHARACTERS = 40


@dataclass(frozen=True, eq=False)
class Collection:
    """Each document is an article."""

    ids: list[str]
    titles: list[str]
    vocabulary: Vocabulary
    texts: list[Ints]
    space: TopicSpace
    directions: Floats  # Article by topic, of length 1.

    @staticmethod
    def of(articles: Sequence[Passage], progress: Progress = SILENT) -> "Collection":
        vocabulary = Vocabulary()
        reading = progress.part(0, 0.3, "Reading the collection")
        texts = [vocabulary.learn(fluent_sentences(article)) for article in reading.each(articles)]
        space = fit_space(articles, 0, 0, progress.part(0.3, 1))
        ids, titles = [article[0].document for article in articles], list(map(_title, articles))
        return Collection(ids, titles, vocabulary, texts, space, _directions(space, articles))

    def cosines(self, passages: Sequence[Passage]) -> Floats:
        """Passage by article. All 0 for a passage with no word that the collection has."""
        return _directions(self.space, passages) @ self.directions.T


def read_collection(path: Path, progress: Progress = SILENT) -> Collection:
    utterances = read_file(path, progress=progress.part(0, 0.05, "Reading the collection")).utterances
    articles: Sequence[Passage] = list(by_document(map(settle, utterances)))
    if len(articles) == 1:
        articles = [[utterance] for utterance in articles[0]]  # Plain text, an article a line.
    try:
        collection = Collection.of(articles, progress.part(0.05, 1))
    except NothingToLearn:
        raise StudioError("holds no content words to retrieve articles by", path) from None
    if len(set(collection.ids)) < len(articles):
        collection.ids[:] = [article[0].id for article in articles]
    return collection


def _directions(space: TopicSpace, passages: Sequence[Passage]) -> Floats:
    vectors, _ = space.place(list(map(bag_of, passages)))
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-12)


def _title(article: Passage) -> str:
    meta = article[0].meta
    title = meta.get("title") if isinstance(meta, Mapping) else None
    return str(title or article[0].text[:_TITLE_CHARACTERS])
