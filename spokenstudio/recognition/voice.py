"""Voice activity detection (VAD) for each 32 ms of sound, by the Silero model that faster-whisper ships."""

import numpy as np
import onnxruntime
from faster_whisper.vad import get_vad_model
from numpy.lib.stride_tricks import sliding_window_view

from spokenstudio.audio.frames import Samples

RATE = 16_000  # Of the detector and of Whisper.
FRAME = 512  # Samples.

_CONTEXT = 64  # Samples of the frame before that the detector is given with each.
_SILENCE = -100.0  # Decibels against full scale, as all levels here.
_TARGET_LEVEL = -18.0
_MOST_GAIN = 40.0
_GAIN_REACH = 31  # Frames on either side whose loudest sets the gain.

onnxruntime.disable_telemetry_events()  # For older Windows builds, which ignore the variable in __init__.py.


def levels(samples: Samples) -> Samples:
    """The level of each whole frame."""
    frames = samples[: len(samples) // FRAME * FRAME].reshape(-1, FRAME)
    return 10 * np.log10(frames.var(axis=1) + np.float32(10 ** (_SILENCE / 10)))


def loudest_nearby(level: Samples, reach: int) -> Samples:
    return sliding_window_view(np.pad(level, reach, mode="edge"), 2 * reach + 1).max(axis=1)


def gain_for(level: Samples) -> Samples:
    """The factor that brings speech whose loud frames have this level to the usual one."""
    return 10 ** (np.minimum(_TARGET_LEVEL - level, _MOST_GAIN) / 20)


class VoiceDetector:
    """Follows one channel, both as it is and with its loudness evened out: each finds what the other misses."""

    def __init__(self) -> None:
        self._plain, self._evened = _Listener(), _Listener()
        self._earlier_levels = np.zeros(0, np.float32)

    def probabilities(self, samples: Samples) -> Samples:
        """The probability of speech in each frame of the next block, which holds a whole number of them."""
        level = np.concatenate([self._earlier_levels, levels(samples)])
        gain = gain_for(loudest_nearby(level, _GAIN_REACH))[len(self._earlier_levels) :]
        self._earlier_levels = level[-_GAIN_REACH:]
        return np.maximum(self._plain.hear(samples), self._evened.hear(samples * np.repeat(gain, FRAME)))


class _Listener:
    """The model with its memory, which faster-whisper's own wrapper forgets between calls."""

    def __init__(self) -> None:
        self._state = {name: np.zeros((1, 1, 128), np.float32) for name in "hc"}
        self._context = np.zeros(_CONTEXT, np.float32)

    def hear(self, samples: Samples) -> Samples:
        sound = np.concatenate([self._context, samples])
        self._context = sound[-_CONTEXT:]
        frames = np.ascontiguousarray(sliding_window_view(sound, _CONTEXT + FRAME)[::FRAME])
        found, self._state["h"], self._state["c"] = get_vad_model().session.run(None, {"input": frames, **self._state})
        return found.reshape(-1)
