import wave

import numpy as np
import pytest

from spokenstudio.audio.decoding import read
from spokenstudio.bundled import SAMPLES

RATE = 16_000


@pytest.fixture(scope="session")
def call():
    """The sample's first two turns: the agent on the left, then the customer on the right."""
    return read(SAMPLES / "recorded-call" / "call.opus", rate=RATE, end=13.0)


@pytest.fixture
def record(tmp_path):
    def write(samples, name="talk.wav"):
        with wave.open(str(tmp_path / name), "wb") as file:
            file.setparams((1 if samples.ndim == 1 else samples.shape[1], 2, RATE, 0, "NONE", ""))
            file.writeframes((np.clip(samples, -1, 1) * 32767).astype("<i2").tobytes())
        return tmp_path / name

    return write
