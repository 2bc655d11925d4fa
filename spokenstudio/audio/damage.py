"""Finding out whether a recording is cut short or damaged, which decoding passes over in silence."""

import struct
from pathlib import Path

from spokenstudio.audio.decoding import probe
from spokenstudio.audio.frames import decoded, opened
from spokenstudio.errors import file_errors

_NEGLIGIBLE_SECONDS = 0.5  # Encoders pad, and a video's sound often ends a little before its picture.
_UNSTATED_SIZE = 0x7FFF0000  # A program that writes a WAV file to a pipe leaves this or more in its header.


def missing_seconds(path: Path) -> float:
    """How much of the length that a recording states cannot be decoded. It decodes all of it."""
    stated = probe(path).duration
    with opened(path) as (container, track):
        # FFmpeg takes a WAV file's length from its size, and guesses an MP3's unless a header states it with a delay.
        if container.format.name == "wav":
            stated *= _stated_share(path)
        elif container.format.name == "mp3" and track.start_time and track.duration and track.time_base:
            stated = float(track.duration * track.time_base)
        found = sum(frame.samples / frame.sample_rate for frame in decoded(container, track))
    return stated - found if stated - found > _NEGLIGIBLE_SECONDS else 0.0


def _stated_share(path: Path) -> float:
    """The size in a WAV file's header over its real size, and at least 1."""
    with file_errors(path, "read"), path.open("rb") as file:
        signature, size = struct.unpack("<4sI", file.read(8))
        return max((size + 8) / path.stat().st_size, 1.0) if signature == b"RIFF" and size < _UNSTATED_SIZE else 1.0
