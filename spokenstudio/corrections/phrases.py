"""Texts as words with spellings and sounds, and the phrases in which a corrected text differs from what was heard."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein

from spokenstudio.bundled import word_list
from spokenstudio.corpus.decision import ENTITIES, WORDS, Span
from spokenstudio.corpus.folding import fold
from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.path import heard_text, is_checked
from spokenstudio.corpus.tokenizer import Entry, Word, analyse, language_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.topics.counting import content_form

LONGEST_PHRASE = 5  # Words.

_HIRAGANA = re.compile("[ぁ-ゖー]+")
_KATAKANA = re.compile("[ァ-ヺー]{2,}")
_LONG_VOWEL = re.compile(
    "(?<=[おこそとのほもよろごぞどぼぽょ])[うお]"
    "|(?<=[えけせてねへめれげぜでべぺ])[いえ]"
    "|(?<=[うくすつぬふむゆるぐずぶぷゅ])う"
)
_SAME_SOUNDS = str.maketrans("ぢづをゔ", "じずおぶ")
_SHORTEST_SOUND = 3  # Kana. Anything shorter has too many homophones.
_LEAST_SIMILARITY = 0.5

_VARIANT_KANJI = str.maketrans("髙﨑嵜𠮷德濵", "高崎崎吉徳浜")  # Common in names, and often unknown to the dictionary.
_TITLES = ("さん", "様", "さま", "氏", "君", "くん", "ちゃん", "先生", "殿")


@lru_cache(maxsize=100_000)
def _fold(text: str) -> str:
    return fold(text).translate(_VARIANT_KANJI)


@lru_cache(maxsize=100_000)
def is_content_word(entry: Entry) -> bool:
    """Whether it is a content word. A number is none: that one was misheard says nothing of the next."""
    if entry.pos[:2] == ("名詞", "普通名詞") and not _HIRAGANA.fullmatch(entry.surface):
        return True
    form = content_form(entry)
    return bool(form) and form not in word_list("number-words")


class Phrase(NamedTuple):
    """Consecutive words of a text."""

    text: str
    start: int
    end: int
    entries: tuple[Entry, ...]
    opens_sentence: bool
    has_title: bool  # さん or the like follows.
    neighbours: tuple[str, ...]  # The content words on either side, as "word <" and "> word".

    @property
    def words(self) -> list[str]:
        return [entry.surface for entry in self.entries]

    @property
    def spelling(self) -> str:
        """The words without case, width, kana type or spaces."""
        return "".join(_fold(entry.surface) for entry in self.entries)

    @property
    def sound(self) -> str:
        """A Japanese phrase's reading, with one spelling for long vowels; empty if it is unknown or very short."""
        reading = "".join(_fold(entry.reading or entry.surface) for entry in self.entries)
        is_usable = len(reading) >= _SHORTEST_SOUND and _HIRAGANA.fullmatch(reading) and "きごう" not in reading
        return _LONG_VOWEL.sub("ー", reading).translate(_SAME_SOUNDS) if is_usable else ""

    @property
    def has_content(self) -> bool:
        return any(map(is_content_word, self.entries))

    @property
    def looks_like_a_name(self) -> bool:
        for at, entry in enumerate(self.entries):
            surface = entry.surface
            if entry.pos[0] == "*":  # English, where a capital says so unless the sentence asks for it.
                if surface[1:] != surface[1:].lower() or (
                    surface[0].isupper() and (at or not self.opens_sentence) and content_form(entry)
                ):
                    return True
            elif entry.pos[1] == "固有名詞" or _KATAKANA.fullmatch(surface) or (entry.is_unknown and surface.isalpha()):
                return True
        return self.has_title and self.has_content


class Words:
    """A text cut into words, punctuation included."""

    def __init__(self, text: str, language: str, cut_like: "Words | None" = None) -> None:
        """Where it has the same characters as `cut_like`, it gets the same words."""
        self.text = text
        words = analyse(text, language)
        if cut_like is not None and language == JAPANESE and cut_like.text != text:
            words = _cut_alike(text, words, cut_like.text, cut_like._words)
        self._words: Sequence[Word] = words
        self.spans = [(word.start, word.end) for word in words]
        self.entries = tuple(word.entry for word in words)
        self.surfaces = [entry.surface for entry in self.entries]
        self.spellings = [_fold(surface) for surface in self.surfaces]

    def __len__(self) -> int:
        return len(self.spans)

    def span(self, first: int, last: int) -> Span:
        """Where these words lie; with none, the blank in which they would."""
        spans = self.spans
        if first < last:
            return spans[first][0], spans[last - 1][1]
        return spans[first - 1][1] if first else 0, spans[first][0] if first < len(spans) else len(self.text)

    def phrase(self, first: int, last: int) -> Phrase:
        start, end = self.span(first, last)
        opens_sentence = not first or self.surfaces[first - 1] in '.?!"“'
        has_title = last < len(self) and self.surfaces[last] in _TITLES
        sides = (("{} <", first - 1), ("> {}", last))
        neighbours = tuple(
            side.format(self.spellings[at])
            for side, at in sides
            if 0 <= at < len(self) and is_content_word(self.entries[at])
        )
        return Phrase(self.text[start:end], start, end, self.entries[first:last], opens_sentence, has_title, neighbours)


class Change(NamedTuple):
    heard: Phrase
    said: Phrase
    is_entity: bool


class Comparison:
    """What was heard in an utterance, against its text as people have left it."""

    def __init__(self, utterance: Utterance) -> None:
        language = language_of(utterance)
        self._utterance = utterance
        self.said = Words(utterance.text, language)
        # A correction can move the cuts between its neighbours, which would then seem corrected too.
        self.heard = Words(heard_text(utterance), language, cut_like=self.said)
        self._marks = [mark.span for mark in utterance.marks(WORDS)]
        self._is_checked = is_checked(utterance)
        self._is_known = [self._is_checked] * len(self.heard)  # Of each heard word.
        self._runs: list[tuple[int, int, int, int]] = []  # Heard words, and the words that stand for them.
        for tag, first, last, said_first, said_last in Levenshtein.opcodes(
            self.heard.surfaces, self.said.surfaces
        ).as_list():
            if tag != "equal":
                if self._runs and self._is_one_change(self._runs[-1][3], said_first):
                    first, _, said_first, _ = self._runs.pop()
                self._runs.append((first, last, said_first, said_last))
            elif not self._is_checked:
                self._is_known[first:last] = (self._is_confirmed(at, at + 1) for at in range(said_first, said_last))
        self._runs = [run for run in self._runs if self._is_checked or self._is_confirmed(*run[2:])]
        for first, last, _, _ in self._runs:
            self._is_known[first:last] = [True] * (last - first)
        self._distance = Levenshtein.distance(self.heard.surfaces, self.said.surfaces)

    def changes(self) -> Iterator[Change]:
        """Each confirmed replacement of some words by others; and word by word too, where they pair off."""
        for first, last, said_first, said_last in self._runs:
            heard, said = _trimmed(self.heard, first, last), _trimmed(self.said, said_first, said_last)
            if not heard or not said:
                continue
            if max(len(heard), len(said)) <= LONGEST_PHRASE:
                yield self._change(heard, said)
            if len(heard) == len(said) > 1:
                pairs = (self._change(range(a, a + 1), range(b, b + 1)) for a, b in zip(heard, said, strict=True))
                yield from (pair for pair in pairs if similarity(pair.heard, pair.said) >= _LEAST_SIMILARITY)

    def differences(self) -> Iterator[tuple[int, int, str]]:
        """Each stretch of the heard text that a person changed, with what stands for it."""
        for first, last, said_first, said_last in self._runs:
            yield *self.heard.span(first, last), self.said.text[slice(*self.said.span(said_first, said_last))].strip()

    def confirmed_spellings(self) -> list[str]:
        return [
            word for at, word in enumerate(self.said.spellings) if self._is_checked or self._is_confirmed(at, at + 1)
        ]

    def is_right(self, first: int, last: int, replacement: Sequence[str]) -> bool | None:
        """Whether these heard words were really the replacement; None if nobody has said."""
        if not all(self._is_known[first:last]):
            return None
        heard = self.heard.surfaces
        remaining = Levenshtein.distance([*heard[:first], *replacement, *heard[last:]], self.said.surfaces)
        return remaining == self._distance - Levenshtein.distance(heard[first:last], replacement)

    def _change(self, heard: range, said: range) -> Change:
        phrase = self.said.phrase(said.start, said.stop)
        is_entity = any(m.start < phrase.end and phrase.start < m.end for m in self._utterance.positives(ENTITIES))
        return Change(self.heard.phrase(heard.start, heard.stop), phrase, is_entity)

    def _is_confirmed(self, first: int, last: int) -> bool:
        start, end = self.said.span(first, last)
        margin = first == last
        return any(left < end + margin and start - margin < right for left, right in self._marks)

    def _is_one_change(self, first: int, last: int) -> bool:
        """Whether the unchanged words between two differences are none, or lie inside what a person typed as one."""
        if first == last or self._is_checked:
            return first == last
        start, end = self.said.span(first, last)
        return any(left < start and end < right for left, right in self._marks)


def similarity(one: Phrase, other: Phrase) -> float:
    """How alike two phrases are, from 0 to 1, by reading where both have one."""
    first, second = one.sound, other.sound
    return Indel.normalized_similarity(*((first, second) if first and second else (one.spelling, other.spelling)))


def _cut_alike(text: str, words: Sequence[Word], other_text: str, others: Sequence[Word]) -> list[Word]:
    """The words, with the other text's in their place in each shared stretch, between cuts that both have."""
    starts, other_starts = [word.start for word in words], [word.start for word in others]
    ends = {word.end for word in words}
    by_start = dict(zip(starts, words, strict=True))
    for start, other_start, size in Levenshtein.opcodes(text, other_text).as_matching_blocks():
        shift = start - other_start
        inside = others[bisect_left(other_starts, other_start) : bisect_left(other_starts, other_start + size)]
        moved = [word._replace(start=word.start + shift, end=word.end + shift) for word in inside]
        first = min((word.start for word in moved if word.start in by_start), default=len(text))
        last = max((word.end for word in moved if word.end in ends and word.end <= start + size), default=0)
        for replaced in starts[bisect_left(starts, first) : bisect_left(starts, last)]:
            del by_start[replaced]
        by_start.update((word.start, word) for word in moved if first <= word.start < last)
    return [by_start[start] for start in sorted(by_start)]


def _trimmed(words: Words, first: int, last: int) -> range:
    """The range of words without the punctuation at either end."""
    lettered = [at for at in range(first, last) if any(map(str.isalnum, words.surfaces[at]))]
    return range(lettered[0], lettered[-1] + 1) if lettered else range(0)
