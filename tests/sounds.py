"""Small recordings whose content is known."""

import wave

import numpy as np


def tone(hertz, seconds, rate=8000):
    return 0.4 * np.sin(2 * np.pi * hertz * np.arange(round(seconds * rate)) / rate)


def write_sound(path, *channels, rate=8000):
    path.parent.mkdir(parents=True, exist_ok=True)
    with wave.open(str(path), "wb") as sound:
        sound.setparams((len(channels), 2, rate, 0, "NONE", ""))
        sound.writeframes(np.rint(np.stack(channels, axis=1) * 32768).astype("<i2").tobytes())
    return path


def read_sound(path):
    """The 16-bit samples by frame and channel, and the rate."""
    with wave.open(str(path)) as sound:
        samples = np.frombuffer(sound.readframes(sound.getnframes()), "<i2")
        return samples.reshape(-1, sound.getnchannels()), sound.getframerate()


def pitch(samples, rate):
    return np.abs(np.fft.rfft(samples)).argmax() * rate / len(samples)
