"""What a person has said about an utterance, and what a model proposes.

Every layer uses the same record. Offsets count code points, end excluded; a gap has `start == end`, and a topic
start is the gap at 0. A "place" is such a span or gap. Whatever no decision covers is unknown.
"""

from enum import StrEnum
from typing import NamedTuple

ENTITIES = "entities"
FILLERS = "fillers"
WORDS = "words"  # Stretches of a recogniser's text that a person has confirmed or corrected.
BUNSETSU = "bunsetsu"
LINK = "link"
CLAUSE = "clause"
SENTENCE = "sentence"
TOPICS = "topics"

SPAN_LAYERS = (ENTITIES, FILLERS, WORDS)
BOUNDARY_LAYERS = (BUNSETSU, LINK, CLAUSE, SENTENCE)
LAYERS = (*SPAN_LAYERS, *BOUNDARY_LAYERS, TOPICS)

NO = ""  # Decided against: outside any entity, or no boundary here. No label can be empty, so none collides.
YES = "yes"
CLAUSE_TYPES = ("absolute", "strong", "weak", "manual")
FILLER_TYPES = ("filler", "fragment")

Span = tuple[int, int]


class Kind(StrEnum):
    MARK = "mark"  # This place has this value.
    REJECTION = "rejection"  # This place does not have this value; what it has is still unknown.
    COMPLETE = "complete"  # On this layer, whatever is unmarked is NO.
    ADJUDICATION = "ruling"  # Settles a conflict: this place has this value, whatever the marks there say.


class Origin(StrEnum):
    TYPED = "typed"
    IMPORTED = "imported"
    ACCEPTED = "accepted"


class Stamp(NamedTuple):
    """Who decided, when (ISO 8601, UTC) and how. Blank until a decision enters a project."""

    annotator: str = ""
    time: str = ""
    origin: Origin = Origin.IMPORTED


UNSTAMPED = Stamp()


class Decision(NamedTuple):
    layer: str
    start: int
    end: int
    value: str
    kind: Kind = Kind.MARK
    name: str = ""  # Of a clause (並列節ケド) or of the topic that starts here.
    stamp: Stamp = UNSTAMPED

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def layer_span(self) -> tuple[str, int, int]:
        return self.layer, self.start, self.end

    @property
    def statement(self) -> tuple[str, int, int, str]:
        """What is said of the place, whoever says it and however."""
        return self.layer, self.start, self.end, self.value

    def unstamped(self) -> "Decision":
        return self._replace(stamp=UNSTAMPED)


class Suggestion(NamedTuple):
    layer: str
    start: int
    end: int
    value: str
    confidence: float
    correction: str = ""  # If not empty, the span is right only once its text is replaced by this.

    @property
    def span(self) -> Span:
        return self.start, self.end

    @property
    def layer_span(self) -> tuple[str, int, int]:
        return self.layer, self.start, self.end

    @property
    def statement(self) -> tuple[str, int, int, str]:
        return self.layer, self.start, self.end, self.value

    def as_decision(self, stamp: Stamp = UNSTAMPED) -> Decision:
        return Decision(self.layer, self.start, self.end, self.value, stamp=stamp)


Claim = Decision | Suggestion


def completion(layer: str, stamp: Stamp = UNSTAMPED) -> Decision:
    return Decision(layer, 0, 0, NO, Kind.COMPLETE, stamp=stamp)


def touches(claim: Claim, start: int, end: int) -> bool:
    """Whether a span shares a character with `start:end`, or a gap lies in it (edges included)."""
    if claim.start == claim.end:
        return start <= claim.start <= end
    return claim.start < end and start < claim.end


def contradicts(one: Decision, other: Decision) -> bool:
    """Whether two marks cannot both be right."""
    if one.layer != other.layer or one.layer == WORDS or not touches(one, other.start, other.end):
        return False
    if one.value == other.value:
        return one.value != NO and (one.start, one.end) != (other.start, other.end)
    # A clause of unknown type agrees with a clause of any type.
    return not (one.layer == CLAUSE and YES in (one.value, other.value) and NO not in (one.value, other.value))
