"""What transcription sends back, apart from it so that the window need not import a recogniser."""

from pathlib import Path
from typing import NamedTuple

from spokenstudio.errors import StudioError


class AlreadyTranscribing(StudioError):
    """Another process is working through this project's queue."""


class Enqueued(NamedTuple):
    recording: Path
    document: int | None
    is_waiting: bool  # False if there was nothing to do.
    error: StudioError | None = None


class Outcome(NamedTuple):
    """How one recording's transcription ended."""

    document_name: str
    notes: list[str]
    error: StudioError | None = None


class Listing(NamedTuple):
    recordings: list[Path]
    others: list[Path]  # The given files and folders that hold something to import.
