"""What jobs send back. Apart from the jobs, so that the window can read an answer without importing a learner."""

from typing import NamedTuple

from spokenstudio.corpus.decision import Suggestion
from spokenstudio.project.model_history import ModelRecord


class Answer(NamedTuple):
    revision: int  # Of the project, when the model looked.
    suggestions: dict[int, list[Suggestion]]  # By row.
    reason: str  # Why there is no model, if there is none.
    record: ModelRecord | None  # Of the stored model that answered; None for a draft.


class Explanation(NamedTuple):
    rivals: list[tuple[str, float]]  # Values with their probabilities, the likeliest first.
    features: list[tuple[str, float]]  # With their weights, the strongest first.


class FileResult(NamedTuple):
    name: str
    sentences: list[str]
    is_failure: bool = False
    first_document: int | None = None
