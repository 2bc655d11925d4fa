"""How far a recogniser's text is from a reference. Case and punctuation count as they stand."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from spokenstudio.corpus.tokenizer import spoken_words


class ErrorCounts(NamedTuple):
    substitutions: int = 0
    deletions: int = 0
    insertions: int = 0
    length: int = 0  # Of the reference.

    @property
    def errors(self) -> int:
        return self.substitutions + self.deletions + self.insertions

    @property
    def rate(self) -> float:
        """The error rate. It passes 1 where insertions are many; an empty reference counts as one unit long."""
        return self.errors / max(self.length, 1)


def word_errors(hypothesis: str, reference: str, language: str) -> ErrorCounts:
    return _errors(spoken_words(hypothesis, language), spoken_words(reference, language))


def character_errors(hypothesis: str, reference: str) -> ErrorCounts:
    """Count the character errors, ignoring white space."""
    return _errors("".join(hypothesis.split()), "".join(reference.split()))


def total_errors(counts: Iterable[ErrorCounts]) -> ErrorCounts:
    return ErrorCounts(*map(sum, zip(*counts, strict=True)))


def _errors(hypothesis: Sequence[str], reference: Sequence[str]) -> ErrorCounts:
    edits = Counter(edit.tag for edit in Levenshtein.editops(reference, hypothesis))
    return ErrorCounts(edits["replace"], edits["delete"], edits["insert"], len(reference))
