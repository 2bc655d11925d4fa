"""Filler statistics as plain records."""

from typing import NamedTuple


class SpeakerRate(NamedTuple):
    """Counts of marks. A filler or fragment is one word, however the tokenizer would cut it."""

    speaker: str
    words: int
    fillers: int
    fragments: int
    decided_words: int  # In the utterances where every word is decided.
    decided_marks: int  # Fillers and fragments there.

    @property
    def least_rate(self) -> float:
        """Marks for each word. The true rate is higher by whatever nobody has marked."""
        return (self.fillers + self.fragments) / self.words if self.words else 0.0

    @property
    def rate(self) -> float | None:
        """Marks for each word in the utterances where every word is decided; None if there are none."""
        return self.decided_marks / self.decided_words if self.decided_words else None


class CoveragePoint(NamedTuple):
    form: str
    occurrences: int
    coverage: float  # The share of all marks that have this form or a commoner one.
