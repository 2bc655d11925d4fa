"""Utterances regrouped into sentences, which may run across a speaker's utterances."""

from typing import NamedTuple

from spokenstudio.corpus.decision import SENTENCE
from spokenstudio.corpus.language import join_words
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Passage, Utterance


class Piece(NamedTuple):
    utterance: int  # Its index in the passage.
    start: int
    end: int


class Sentence(NamedTuple):
    pieces: list[Piece]
    is_closed: bool  # False if no sentence end follows it: its end is unknown, or the speaker just stops.

    def text(self, passage: Passage) -> str:
        words = (passage[index].text[start:end].strip() for index, start, end in self.pieces)
        return join_words(words, language_of(passage[self.pieces[0].utterance]))[0]


def sentences_of(passage: Passage) -> list[Sentence]:
    """The passage's sentences, in order of their starts.

    One runs past an utterance's end only if it is decided not to end there.
    """
    sentences: list[Sentence] = []
    unfinished: dict[str, int] = {}  # Each speaker's sentence under way.
    for index, utterance in enumerate(passage):
        ends = [mark.start for mark in utterance.positives(SENTENCE)]
        for start, end in zip([0, *ends], [*ends, len(utterance.text)], strict=True):
            if not utterance.text[start:end].strip():
                continue
            at = unfinished.pop(utterance.speaker, None)
            if at is None or not _is_decided_at_its_end(passage[sentences[at].pieces[-1].utterance]):
                at = len(sentences)
                sentences.append(Sentence([], False))
            sentences[at].pieces.append(Piece(index, start, end))
            sentences[at] = sentences[at]._replace(is_closed=end in ends)
            if end not in ends:
                unfinished[utterance.speaker] = at
    return sentences


def _is_decided_at_its_end(utterance: Utterance) -> bool:
    end = len(utterance.text.rstrip())
    return utterance.is_complete(SENTENCE) or any(mark.start >= end for mark in utterance.marks(SENTENCE))
