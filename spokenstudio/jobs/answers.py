"""What jobs send back. Apart from the jobs, so that the window can read an answer without importing a learner."""

from collections.abc import Sequence
from typing import NamedTuple

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.source import Choice


class Location(NamedTuple):
    row: int
    start: int
    end: int


class Preview(NamedTuple):
    utterances: list[Utterance]  # The first few.
    format: str
    encoding: str
    notes: list[str]
    tiers: dict[str, bool]  # Whether each was read as transcript.
    columns: dict[str, str]  # The role of each.
    choices: Sequence[Choice] = ()
    other_formats: Sequence[str] = ()
    has_long_utterances: bool = False
    hints: Sequence[str] = ()  # What the command line says of the three above.


class FileResult(NamedTuple):
    name: str
    sentences: list[str]
    error: StudioError | None = None
    first_document: int | None = None

    @property
    def is_failure(self) -> bool:
        return self.error is not None
