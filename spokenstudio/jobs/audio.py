"""The outline of a recording."""

from pathlib import Path

import miniaudio
import numpy as np

from spokenstudio.errors import StudioError
from spokenstudio.jobs.answers import PEAKS_A_SECOND
from spokenstudio.progress import SILENT, Progress

_RATE = 8000
_FRAMES_A_PEAK = _RATE // PEAKS_A_SECOND


def peaks(path: Path, progress: Progress = SILENT) -> bytes:
    """The loudness of each moment from 0 to 255. The sound is streamed, so an hour needs little memory."""
    if not path.is_file():
        raise StudioError("the recording is missing; attach it again from where it is now", path)
    parts = [np.zeros(0, np.int32)]
    try:
        stream = miniaudio.stream_file(str(path), nchannels=1, sample_rate=_RATE, frames_to_read=_FRAMES_A_PEAK * 4000)
        for block in stream:
            samples = np.abs(np.frombuffer(block, np.int16).astype(np.int32))
            parts.append(np.maximum.reduceat(samples, np.arange(0, len(samples), _FRAMES_A_PEAK)))
    except (miniaudio.MiniaudioError, OSError):
        raise StudioError("is not a WAV, MP3, FLAC or Ogg Vorbis recording that can be read", path) from None
    loudness = np.concatenate(parts)
    return (loudness * 255 // max(loudness.max(initial=0), 1)).astype(np.uint8).tobytes()
