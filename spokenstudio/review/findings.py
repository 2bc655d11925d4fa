"""What review finds. Plain records, so that the window can read them without importing a learner."""

from dataclasses import dataclass
from typing import NamedTuple

from spokenstudio.corpus.decision import Decision, Span
from spokenstudio.corpus.language import ENGLISH
from spokenstudio.corpus.utterance import Utterance

_CONTEXT = 24  # Characters on each side; twice as many of the narrow Latin ones.


class Finding(NamedTuple):
    """A place in a corpus, with enough of its context to be listed."""

    row: int  # The project's id of the utterance; before a job has put that in, its index in what was examined.
    document: str
    id: str
    speaker: str
    layer: str
    start: int
    end: int
    before: str
    text: str
    after: str
    value: str | None = None  # Decided; None if unknown.
    suggested: str | None = None
    confidence: float | None = None
    remark: str = ""
    is_uncertain: bool = False  # For a match: it starts unticked in bulk work.

    @property
    def span(self) -> Span:
        return self.start, self.end

    @staticmethod
    def at(row: int, utterance: Utterance, layer: str, start: int, end: int) -> "Finding":
        text = utterance.text
        reach = _CONTEXT * (2 if utterance.language == ENGLISH else 1)
        around = (text[max(start - reach, 0) : start], text[start:end], text[end : end + reach])
        return Finding(row, utterance.document, utterance.id, utterance.speaker, layer, start, end, *around)


@dataclass(frozen=True)
class Query:
    text: str = ""
    is_regex: bool = False
    layer: str | None = None  # With `value`, the mark to look for.
    value: str | None = None
    speaker: str = ""
    state: str = ""  # "decided", "suggested" or "unknown".
    least_confidence: float = 0.0
    most_confidence: float = 1.0
    reaches_alternatives: bool = False

    @property
    def needs_model(self) -> bool:
        is_bounded = (self.least_confidence, self.most_confidence) != (0, 1)
        return self.state == "suggested" or is_bounded or (self.value is not None and not self.state)


class Side(NamedTuple):
    annotator: str
    marks: tuple[Decision, ...]  # What they marked in the stretch in conflict; none if they said that nothing is there.


class Conflict(NamedTuple):
    finding: Finding
    sides: tuple[Side, ...]


class Score(NamedTuple):
    layer: str
    value: str | None  # None for all of the layer's values together.
    precision: float
    recall: float
    f1: float
    low: float  # The ends of F's 95% bootstrap interval.
    high: float
    right: int
    suggested: int
    decided: int


class CalibrationBin(NamedTuple):
    confidence: float  # The mean in the bin.
    accuracy: float
    size: int


@dataclass(frozen=True)
class Evaluation:
    task: str
    method: str
    scheme: str  # "held-out", "documents" or "parts".
    utterances: int  # Scored.
    complete: int
    is_meaningful: bool
    scores: list[Score]
    outcomes: list[Finding]  # Every place where a person or the model said something.
    calibration: list[CalibrationBin]
    recognised: dict[str, float]  # Errors and F on a recogniser's output, where there are references.


class CurvePoint(NamedTuple):
    decisions: int  # That the model learnt from.
    scores: list[Score]  # One for each layer.
