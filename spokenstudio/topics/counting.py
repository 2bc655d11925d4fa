"""Counting content words: Japanese dictionary forms, and English words that are not stop words."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.bundled import word_list
from spokenstudio.corpus.decision import FILLERS, Decision, Span, touches
from spokenstudio.corpus.tokenizer import Entry, analyse, language_of, words_of
from spokenstudio.corpus.utterance import Utterance

Bag = dict[str, float]  # How often each word occurs, or is expected to.

_CONTENT_CLASSES = {
    *(("名詞", kind) for kind in ("普通名詞", "固有名詞")),
    *((part, "一般") for part in ("動詞", "形容詞", "形状詞")),
}
_NOT_CONTENT_USES = ("副詞可能", "助数詞可能")  # Nouns such as 今回 and 時間, which go with any subject.


def content_words(utterance: Utterance) -> Bag:
    """An utterance's content words: expected counts from the network, unless a person has corrected the text."""
    bag: Bag = {}
    if utterance.network and utterance.original is None:
        language = language_of(utterance)
        for slot in utterance.network:
            confidence = slot.confidence if slot.confidence is not None and len(slot.arcs) == 1 else 1.0
            for arc in slot.arcs:
                for form in _forms_in(arc.word, language):
                    bag[form] = bag.get(form, 0.0) + arc.posterior * confidence
        return {form: count for form, count in bag.items() if count > 0}
    for form in filter(None, map(content_form, fluent_words(utterance))):
        bag[form] = bag.get(form, 0.0) + 1
    return bag


def fluent_words(utterance: Utterance) -> tuple[Entry, ...]:
    """The words of the text that are not marked as fillers. Remembered, since every edit meets them again."""
    return _fluent_words(utterance.text, utterance.language, utterance.tokens, tuple(utterance.positives(FILLERS)))


@lru_cache(maxsize=100_000)
def content_form(entry: Entry) -> str:
    """The form under which a word is counted; empty if it is no content word."""
    form = unicodedata.normalize("NFKC", entry.lemma).lower().replace("’", "'").removesuffix("'s")
    if entry.pos[0] != "*" and (entry.pos[:2] not in _CONTENT_CLASSES or entry.pos[2] in _NOT_CONTENT_USES):
        return ""
    is_word = any(map(str.isalpha, form)) and (len(form) > 1 or form >= "\u3400")  # One kanji is a word.
    return form if is_word and form not in word_list("stop-words") else ""


def merged(bags: Iterable[Bag]) -> Bag:
    total: Bag = {}
    for bag in bags:
        for word, count in bag.items():
            total[word] = total.get(word, 0.0) + count
    return total


def make_vocabulary(bags: Iterable[Bag], min_texts: int = 1, max_size: int | None = None) -> dict[str, int]:
    """A column for each word that occurs in so many bags, the most widespread first."""
    spread = Counter(word for bag in bags for word in bag)
    words = [word for word, texts in spread.most_common(max_size) if texts >= min_texts]
    return {word: column for column, word in enumerate(words)}


def count_matrix(bags: Sequence[Bag], vocabulary: Mapping[str, int]) -> csr_array:
    """The counts as a matrix, bag by word, without the words that have no column."""
    columns = np.array([vocabulary.get(word, -1) for bag in bags for word in bag], np.int32)
    counts = np.array([count for bag in bags for count in bag.values()], np.float32)
    rows = np.repeat(np.arange(len(bags), dtype=np.int32), [len(bag) for bag in bags])
    known = columns >= 0
    return csr_array((counts[known], (rows[known], columns[known])), shape=(len(bags), len(vocabulary)))


@lru_cache(maxsize=100_000)
def _forms_in(text: str, language: str) -> tuple[str, ...]:
    return tuple(form for word in analyse(text, language) if (form := content_form(word.entry)))


@lru_cache(maxsize=100_000)
def _fluent_words(
    text: str, language: str, tokens: tuple[Span, ...] | None, fillers: tuple[Decision, ...]
) -> tuple[Entry, ...]:
    words = words_of(Utterance(text, language=language, tokens=tokens))
    if fillers:
        words = [word for word in words if not any(touches(filler, word.start, word.end) for filler in fillers)]
    return tuple(word.entry for word in words)
