"""Words and their numbers."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from spokenstudio.fillers.lexicon import is_sure_filler
from spokenstudio.learning.arrays import Bools, Ints
from spokenstudio.lm.pronunciation import readings_in_context
from spokenstudio.lm.stream import BEGIN, END, UNKNOWN
from spokenstudio.lm.words import OTHER_FILLER, SPECIAL_WORDS, Token, filler_key, word_key


@dataclass
class Vocabulary:
    """Numbered words. Each is found by its key (see `Token`), and written as an ARPA base spelt it, if one did."""

    keys: list[str] = field(default_factory=lambda: list(SPECIAL_WORDS))
    given_spellings: dict[int, str] = field(default_factory=dict)
    readings: dict[str, list[str]] = field(default_factory=dict)  # Katakana, as met in context, by key.
    numbers: dict[str, int] = field(init=False)

    def __post_init__(self) -> None:
        # Where several spellings fold to one key, the first has it.
        self.numbers = {key: number for number, key in reversed(list(enumerate(self.keys)))}

    @staticmethod
    def of_spellings(spellings: Iterable[str]) -> "Vocabulary":
        """A vocabulary of the special words, then these."""
        given = dict(enumerate(spellings, len(SPECIAL_WORDS)))
        return Vocabulary([*SPECIAL_WORDS, *map(_key_of, given.values())], given)

    def __len__(self) -> int:
        return len(self.keys)

    def copy(self) -> "Vocabulary":
        return Vocabulary(list(self.keys), self.given_spellings, dict(self.readings))

    def add(self, key: str, readings: Iterable[str] = ()) -> int:
        if key not in self.numbers:
            self.numbers[key] = len(self.keys)
            self.keys.append(key)
        for reading in readings:
            if reading and reading not in (known := self.readings.get(key, [])):
                self.readings[key] = [*known, reading]
        return self.numbers[key]

    def learn(self, sentences: Iterable[Iterable[Token]]) -> Ints:
        """Add the sentences' words with their readings, and encode them."""
        numbers = []
        for sentence in map(list, sentences):
            pairs = zip(sentence, readings_in_context(sentence), strict=True)
            numbers += [BEGIN, *(self.add(token.key, (reading,)) for token, reading in pairs), END]
        return np.array(numbers, np.int32)

    def encode(self, sentences: Iterable[Iterable[Token]]) -> Ints:
        """The sentences end to end, each between BEGIN and END."""
        other_filler = self.numbers.get(OTHER_FILLER, UNKNOWN)
        numbers = []
        for sentence in sentences:
            numbers += [BEGIN, *(self.numbers.get(t.key, UNKNOWN if t.entry else other_filler) for t in sentence), END]
        return np.array(numbers, np.int32)

    def fillers(self) -> Bools:
        return np.array([key[0] == "<" and key not in SPECIAL_WORDS for key in self.keys])

    def spellings(self) -> list[str]:
        """Each word as it is written out, all different. A filler loses its brackets where it can."""
        words = [self.given_spellings.get(number, key) for number, key in enumerate(self.keys)]
        taken = set(self.given_spellings.values())
        for number in range(len(words)):
            if number not in self.given_spellings:
                while words[number] in taken:
                    words[number] += "_"
                taken.add(words[number])
        for number in np.flatnonzero(self.fillers()).tolist():
            if number not in self.given_spellings and words[number] != OTHER_FILLER:
                words[number] = words[number] if words[number][1:-1] in taken else words[number][1:-1]
        return words


def _key_of(spelling: str) -> str:
    is_bracketed = spelling[0] == "<" and spelling[-1] == ">"
    if is_bracketed or is_sure_filler(spelling) or (spelling[-1] == "-" and word_key(spelling)):
        return filler_key(spelling)
    return word_key(spelling) or f"_{spelling}"
