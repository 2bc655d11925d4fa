"""The small things that a project holds besides utterances."""

from typing import NamedTuple


class Document(NamedTuple):
    id: int
    name: str
    audio: str | None = None  # A path, relative to the project's folder if it lies inside.
    held_out: bool = False  # Set aside for testing: no model learns from it.


class Label(NamedTuple):
    id: int
    name: str
    colour: str  # #rrggbb
    key: str = ""  # The one character that tags with it.
    is_numeric: bool = False  # Amounts, dates and the like, for the classes of the confusion-network paper.
    meaning: str = ""


class Tally(NamedTuple):
    """How far a document is on some layers, in utterances."""

    total: int = 0
    touched: int = 0
    complete: int = 0
