"""Find and replace in an utterance's text. Decisions move with the text, as in any correction."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from spokenstudio.corpus.decision import Span, Stamp
from spokenstudio.corpus.editing.correction import replace_exactly, replace_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.messages import Message


class Replacement(NamedTuple):
    start: int
    end: int
    text: str


class Occurrence(NamedTuple):
    """A replacement that is proposed in a project."""

    row: int
    text: str  # Of the utterance, when it was found.
    replacement: Replacement


@dataclass(frozen=True)
class Substitution:
    """What to find, and what to put there. With a regular expression, `\\1` stands for a group."""

    sought: str
    replacement: str
    is_regex: bool = False
    matches_case: bool = False
    is_whole_words: bool = False

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        try:
            pattern = re.compile(
                self.sought if self.is_regex else re.escape(self.sought), 0 if self.matches_case else re.IGNORECASE
            )
            if self.is_regex:
                pattern.sub(self.replacement, "")
        except (re.error, IndexError, OverflowError) as error:
            raise StudioError(Message("the regular expression or its replacement is wrong: {0}", error)) from None
        return pattern

    def find(self, text: str, words: list[Span]) -> list[Replacement]:
        """The replacements that would change the text, in order."""
        starts, ends = {start for start, _ in words}, {end for _, end in words}
        found = (
            Replacement(*match.span(), match.expand(self.replacement) if self.is_regex else self.replacement)
            for match in self.pattern.finditer(text)
            if match[0] and (not self.is_whole_words or (match.start() in starts and match.end() in ends))
        )
        return [one for one in found if text[one.start : one.end] != one.text]


def with_replacements(utterance: Utterance, replacements: list[Replacement], stamp: Stamp) -> Utterance:
    """Apply replacements exactly as typed, except that a deleted word takes one of its spaces along."""
    limits = [0, *(one.end for one in replacements)]
    for (start, end, text), limit in reversed(list(zip(replacements, limits, strict=False))):
        old = utterance.text[start:end]
        if not text and old == old.strip() and (start == 0 or start > limit):
            utterance = replace_words(utterance, start, end, "", stamp)[0]
        else:
            utterance = replace_exactly(utterance, start, end, text, stamp)
    return utterance
