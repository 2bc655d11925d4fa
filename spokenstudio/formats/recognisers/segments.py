"""The one shape into which every recogniser's JSON is mapped: segments of timed words."""

import re
from collections.abc import Iterable, Sequence
from statistics import median
from typing import NamedTuple

from spokenstudio.corpus.language import detect_language, join_words
from spokenstudio.formats.source import Interpretation, Source
from spokenstudio.networks.word_times import TimedWord

_CLOSING = re.compile(r"[.,!?;:%)\]”…。、]+")
_ONE_WORD = re.compile(r"\s*(?:\S{0,5}|[^\s\u3000-\u9fff]+)\s*")
_AS_WORDS = Interpretation("words", "the timed pieces as words, joined into utterances")
_AS_UTTERANCES = Interpretation("pieces", "an utterance for each timed piece")


class Alternative(NamedTuple):
    text: str
    confidence: float | None = None


class Word(NamedTuple):
    text: str
    start: float | None = None  # Seconds.
    end: float | None = None
    confidence: float | None = None
    speaker: str = ""
    alternatives: tuple[Alternative, ...] = ()

    @property
    def timed(self) -> TimedWord:
        if self.start is None or self.end is None:
            return TimedWord(self.text, confidence=self.confidence)
        return TimedWord(self.text, self.start, max(self.start, self.end), self.confidence)


class Segment(NamedTuple):
    """A stretch of one channel. Its words need not spell its text exactly, and give the times that it lacks."""

    text: str
    words: Sequence[Word] = ()
    start: float | None = None
    end: float | None = None
    speaker: str = ""
    channel: str = ""
    confidence: float | None = None
    alternatives: Sequence[Alternative] = ()  # The other entries of an N-best list.
    document: str = ""
    is_undivided: bool = False  # The recogniser has not cut the recording into utterances.


def joined(words: Iterable[str]) -> str:
    """The text of separate words: none of the spaces that vendors put into Japanese, and none before punctuation."""
    tokens: list[str] = []
    for token in (token for word in words for token in word.split()):
        tokens.append(tokens.pop() + token if tokens and _CLOSING.fullmatch(token) else token)
    return join_words(tokens, detect_language(" ".join(tokens[:2000])))[0]


def text_of_words(words: Iterable[Word]) -> str:
    return joined(word.text for word in words)


def are_single_words(segments: Sequence[Segment], source: Source) -> bool:
    """Whether the recogniser was asked for word times, and has given a segment for each word."""
    lengths = [s.end - s.start for s in segments if s.start is not None and s.end is not None]
    if len(segments) < 2 or not lengths or median(lengths) > 1:
        return False
    single = sum(_ONE_WORD.fullmatch(segment.text[:100]) is not None for segment in segments)
    closed = sum(segment.text.rstrip().endswith(tuple(".!?。！？")) for segment in segments)
    is_likely = single >= 0.8 * len(segments) and closed <= len(segments) / 2
    return is_likely and source.choose(_AS_WORDS, _AS_UTTERANCES) == _AS_WORDS
