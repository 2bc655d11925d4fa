"""What a speech corpus is written from, and the layouts that it can have. No decoder is loaded here."""

from pathlib import Path
from typing import NamedTuple

KALDI_DATA = "kaldi-data"
AUDIO_FOLDER = "audiofolder"
LAYOUTS = (KALDI_DATA, AUDIO_FOLDER)


class Track(NamedTuple):
    """One side of a call, or a recording with its channels mixed."""

    document: str
    path: Path
    channel: int | None  # From 0.


class Segment(NamedTuple):
    """An utterance with text, and with times that lie within its recording."""

    track: Track
    id: str
    speaker: str
    start: float
    end: float
    text: str
    tokenized: str  # With one space between words, in Japanese too.
