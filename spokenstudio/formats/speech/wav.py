"""Writing a track, or a stretch of it, as 16-bit mono WAV."""

import wave
from pathlib import Path

import numpy as np

from spokenstudio.audio import decoding
from spokenstudio.errors import StudioError
from spokenstudio.formats.speech.corpus import Track
from spokenstudio.progress import SILENT, Progress

_MOST_FRAMES = (2**32 - 100) // 2  # WAV counts its bytes in 32 bits.


def write_wav(
    track: Track,
    path: Path,
    rate: int | None,
    start: float = 0.0,
    end: float | None = None,
    progress: Progress = SILENT,
) -> float:
    """Write a WAV file at `rate`, or at the recording's own. Returns the seconds written."""
    info = decoding.probe(track.path)
    rate = rate or info.rate
    expected = max(((info.duration if end is None else end) - start) * rate, 1)
    if expected > _MOST_FRAMES:
        raise StudioError("is too long for a WAV file; choose a lower sample rate", track.path)
    channel = decoding.MIX if track.channel is None else track.channel
    with path.open("xb") as file, wave.open(file, "wb") as sound:
        sound.setparams((1, 2, rate, 0, "NONE", ""))
        for block in decoding.stream(track.path, rate=rate, channel=channel, start=start, end=end, block=65_536):
            sound.writeframesraw(np.rint(block * 32_768).clip(-32_768, 32_767).astype(np.int16).tobytes())
            progress(sound.getnframes() / expected)
        return sound.getnframes() / rate
