"""An utterance as a language model sees it: sentences of folded words and fillers, without punctuation."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from spokenstudio.corpus.decision import FILLERS, SENTENCE, Suggestion
from spokenstudio.corpus.editing.marking import open_suggestions
from spokenstudio.corpus.tokenizer import Entry, Word, words_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.fillers.lexicon import SURE, candidates

SPECIAL_WORDS = ("<s>", "</s>", "<unk>")  # In the order of lm.stream.
OTHER_FILLER = "<filler>"

# A full stop counts only before a space, and not after an initial or a title.
_SENTENCE_END = re.compile(r"[。！？!?]|(?<!\b[A-Za-z])(?<!\b(?:Mr|Ms|Dr|St))(?<!\bMrs)[.．](?=\s)")


class Token(NamedTuple):
    start: int
    end: int
    key: str  # Folded; a filler's is in angle brackets, which keeps <あの> apart from the あの of あの人.
    entry: Entry | None  # None for a filler.


@lru_cache(maxsize=200_000)
def word_key(word: str) -> str:
    """A word without width, case or spaces; empty for punctuation."""
    key = "_".join(unicodedata.normalize("NFKC", word).lower().replace("’", "'").split())
    return key.strip("<>") if any(character.isalnum() or character == "%" for character in key) else ""


def filler_key(text: str) -> str:
    key = f"<{word_key(text)}>"
    return OTHER_FILLER if key in ("<>", *SPECIAL_WORDS) else key


def sentences_in(utterance: Utterance) -> list[list[Token]]:
    """An utterance's sentences, which end at a decision, a full stop, and its own end, as for a recogniser."""
    marked = {mark.start for mark in utterance.positives(SENTENCE)}
    denied = {mark.start for mark in utterance.marks(SENTENCE)} - marked
    stops = () if utterance.is_complete(SENTENCE) else _SENTENCE_END.finditer(utterance.text)
    ends = sorted(marked | {stop.end() for stop in stops} - denied)
    sentences: dict[int, list[Token]] = {}
    for token in _tokens(utterance):
        sentences.setdefault(bisect_left(ends, token.start + 1), []).append(token)
    return list(sentences.values())


def fluent_sentences(utterances: Iterable[Utterance]) -> Iterator[list[Token]]:
    """The utterances' sentences without their fillers."""
    sentences = (sentence for utterance in utterances for sentence in sentences_in(utterance))
    return filter(None, ([token for token in sentence if token.entry] for sentence in sentences))


def _tokens(utterance: Utterance) -> Iterator[Token]:
    spans = [(mark.start, mark.end) for mark in utterance.positives(FILLERS)]
    words = words_of(utterance, (edge for span in spans for edge in span))
    fillers = sorted(spans + _undecided_fillers(utterance, words), reverse=True)
    reached = 0
    for start, end, entry, _, _ in words:
        while fillers and fillers[-1][0] <= start:
            first, reached = fillers.pop()
            yield Token(first, reached, filler_key(utterance.text[first:reached]), None)
        if start >= reached and (key := word_key(entry.surface)):
            yield Token(start, end, key, entry)


def _undecided_fillers(utterance: Utterance, words: Sequence[Word]) -> list[tuple[int, int]]:
    """The listed fillers that nobody has decided: an unmarked "uh" is not thereby an ordinary word."""
    listed = (
        Suggestion(FILLERS, words[first].start, words[end - 1].end, "filler", 1.0)
        for first, end, kind in candidates(utterance.text, words)
        if kind == SURE
    )
    return [(found.start, found.end) for found in open_suggestions(utterance, listed)]
