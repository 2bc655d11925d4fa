"""What the live model and the background encoding send to the window, which reads them without importing a learner."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from spokenstudio.corpus.decision import Suggestion
from spokenstudio.project.model_history import ModelRecord


class Answer(NamedTuple):
    revision: int  # Of the project, when the model looked.
    suggestions: dict[int, list[Suggestion]]  # By row.
    reason: str  # Why there is no model, if there is none.
    record: ModelRecord | None  # Of the stored model that answered; None for a draft.
    warning: str = ""  # What the person should know about the model that answered.
    has_encoder: bool = False  # Whether the project uses an encoder for this task, and it is at hand.
    unencoded: Sequence[int] = ()  # The rows that have no vectors yet.
    is_plain: bool = True  # Whether the model without the encoder answered for any row.


class SimilarExample(NamedTuple):
    wording: str
    value: str
    is_rejected: bool
    similarity: float  # A cosine.


class Explanation(NamedTuple):
    alternatives: Sequence[tuple[str, float]] = ()  # Values with their probabilities, the likeliest first.
    features: Sequence[tuple[str, float]] = ()  # With their weights, the strongest first.


class EncodingStage(Enum):
    NEEDED = auto()  # What is on screen, what has just been decided, or the last decided rows: suggestions may change.
    AHEAD = auto()  # The rest.
    DONE = auto()
