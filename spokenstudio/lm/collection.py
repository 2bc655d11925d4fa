"""A collection of articles, and how near each is to some speech."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from spokenstudio.corpus.consensus import settle
from spokenstudio.corpus.utterance import Passage, by_document
from spokenstudio.errors import StudioError, located
from spokenstudio.formats.reading import read_file
from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.learning.linear import Arrays
from spokenstudio.lm.base import FileVersion, version_of
from spokenstudio.lm.segments import bag_of
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.words import fluent_sentences
from spokenstudio.progress import SILENT, Progress
from spokenstudio.topics.counting import Bag, content_form, count_matrix, make_vocabulary
from spokenstudio.topics.plsa import Plsa, fit_plsa
from spokenstudio.topics.space import TopicSpace

_TOPICS = 250  # The paper's.
_MAX_CONTENT_WORDS = 50_000
_TITLE_CHARACTERS = 40


@dataclass(frozen=True, eq=False)
class Collection:
    """Articles, a document each, with their directions in a PLSA space."""

    ids: list[str]
    titles: list[str]
    vocabulary: Vocabulary
    texts: list[Ints]
    space: TopicSpace
    directions: Floats  # Article by topic, of length 1.

    @staticmethod
    def of(articles: Sequence[Passage], progress: Progress = SILENT) -> "Collection":
        vocabulary = Vocabulary()
        texts, bags = [], []
        for article in progress.part(0, 0.7, "Reading the collection").each(articles):
            sentences = list(fluent_sentences(article))
            texts.append(vocabulary.learn(sentences))
            forms = (content_form(token.entry) for sentence in sentences for token in sentence if token.entry)
            bags.append({form: float(count) for form, count in Counter(forms).items() if form})
        columns = make_vocabulary(bags, 1, _MAX_CONTENT_WORDS)
        if not columns:
            raise StudioError("holds no content words to retrieve articles by")
        # With few topics, unrelated articles of a small collection would share one and look identical.
        topic_count = min(2 * len(articles), _TOPICS)
        fitting = progress.part(0.7, 1, "Finding topics")
        space = TopicSpace(columns, fit_plsa(count_matrix(bags, columns), topic_count, progress=fitting)[0])
        ids = [article[0].document for article in articles]
        if len(set(ids)) < len(ids):
            ids = [article[0].id for article in articles]
        return Collection(ids, list(map(_title, articles)), vocabulary, texts, space, _directions(space, bags))

    def cosines(self, passages: Sequence[Passage]) -> Floats:
        """The cosines, passage by article. All 0 for a passage with no word that the collection has."""
        return _directions(self.space, list(map(bag_of, passages))) @ self.directions.T

    def state(self) -> tuple[dict[str, Any], Arrays]:
        header = {"ids": self.ids, "keys": self.vocabulary.keys, "content_words": list(self.space.vocabulary)}
        return header, {
            "words": np.concatenate(self.texts),
            "lengths": np.array([len(text) for text in self.texts]),
            "plsa": self.space.plsa.word_given_topic,
            "directions": self.directions,
        }

    @staticmethod
    def restore(header: dict[str, Any], arrays: Arrays) -> "Collection":
        """Rebuild it from `state`, which keeps no titles or readings."""
        texts = np.split(arrays["words"], np.cumsum(arrays["lengths"])[:-1])
        space = TopicSpace({word: at for at, word in enumerate(header["content_words"])}, Plsa(arrays["plsa"]))
        return Collection(header["ids"], header["ids"], Vocabulary(header["keys"]), texts, space, arrays["directions"])


_loaded: dict[FileVersion, Collection] = {}


def load_collection(path: Path, progress: Progress = SILENT) -> Collection:
    """Read a collection, or give the last one again if its file is unchanged: fitting its topics is slow."""
    if (version := version_of(path)) not in _loaded:
        _loaded.clear()
        _loaded[version] = read_collection(path, progress)
    return _loaded[version]


def read_collection(path: Path, progress: Progress = SILENT) -> Collection:
    utterances = read_file(path, progress=progress.part(0, 0.05, "Reading the collection")).utterances
    articles: Sequence[Passage] = list(by_document(map(settle, utterances)))
    if len(articles) == 1:
        articles = [[utterance] for utterance in articles[0]]  # Plain text, an article a line.
    with located(path):
        return Collection.of(articles, progress.part(0.05, 1))


def _directions(space: TopicSpace, bags: Sequence[Bag]) -> Floats:
    vectors, _ = space.fold_in(bags)
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-12)


def _title(article: Passage) -> str:
    meta = article[0].meta
    title = meta.get("title") if isinstance(meta, Mapping) else None
    return str(title or article[0].text[:_TITLE_CHARACTERS])
