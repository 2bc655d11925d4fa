"""A term list (gazetteer), as features of the words that it matches and as suggestions of its own."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from spokenstudio.corpus.decision import ENTITIES, Suggestion, touches
from spokenstudio.corpus.folding import fold
from spokenstudio.corpus.tokenizer import Word

_fold = lru_cache(maxsize=100_000)(fold)


class Match(NamedTuple):
    first: int  # Indices of words, the last excluded.
    last: int
    label: str


class TermList:
    """A gazetteer, blind to width, kana type, case and spacing. A match begins and ends at the edges of words."""

    def __init__(self, terms: Mapping[str, str]) -> None:
        self._labels = {"".join(fold(term).split()): label for term, label in terms.items()}
        self._beginnings = {term[:size] for term in self._labels for size in range(1, len(term))}

    def matches(self, words: Sequence[Word]) -> Iterator[Match]:
        """The longest term at each word, from the left."""
        first = 0 if self._labels else len(words)
        while first < len(words):
            found, text = None, ""
            for last in range(first + 1, len(words) + 1):
                text += _fold(words[last - 1].entry.surface)
                if text in self._labels:
                    found = Match(first, last, self._labels[text])
                if text not in self._beginnings:
                    break
            if found:
                yield found
            first = found.last if found else first + 1

    def suggested(self, words: Sequence[Word], found: list[Suggestion], confidence: float) -> list[Suggestion]:
        """`found` with each labelled term added at this confidence, in place of whatever is less sure there."""
        for first, last, label in self.matches(words):
            start, end = words[first].start, words[last - 1].end
            others = [suggestion for suggestion in found if touches(suggestion, start, end)]
            if label and all(other.confidence < confidence for other in others):
                kept = [suggestion for suggestion in found if suggestion not in others]
                found = sorted([*kept, Suggestion(ENTITIES, start, end, label, confidence)])
        return found
