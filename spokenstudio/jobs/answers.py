"""What jobs send back. Apart from the jobs, so that the window can read an answer without importing a learner."""

from typing import NamedTuple

from spokenstudio.corpus.decision import Suggestion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.project.model_history import ModelRecord

PEAKS_A_SECOND = 200


class Answer(NamedTuple):
    revision: int  # Of the project, when the model looked.
    suggestions: dict[int, list[Suggestion]]  # By row.
    reason: str  # Why there is no model, if there is none.
    record: ModelRecord | None  # Of the stored model that answered; None for a draft.


class Location(NamedTuple):
    row: int
    start: int
    end: int


class Explanation(NamedTuple):
    alternatives: list[tuple[str, float]]  # Values with their probabilities, the likeliest first.
    features: list[tuple[str, float]]  # With their weights, the strongest first.


class Preview(NamedTuple):
    utterances: list[Utterance]  # The first few.
    format: str
    encoding: str
    notes: list[str]
    tiers: dict[str, bool]  # Whether each was read as transcript.
    columns: dict[str, str]  # The role of each.


class FileResult(NamedTuple):
    name: str
    sentences: list[str]
    error: StudioError | None = None
    first_document: int | None = None

    @property
    def is_failure(self) -> bool:
        return self.error is not None
