"""The recordings that are measured, with their references. The long ones are joined from clips."""

import json
import sys
import wave
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.harness import SHARED
from spokenstudio.audio.decoding import MIX, read

SPEECH = SHARED / "data" / "speech"
RATE = 16_000
HISS_SECONDS = 40
HISS_EVERY = 16  # Clips.
HISS_LEVELS = (0.003, 0.02, 0.008)  # Standard deviations, in turn: -50, -34 and -42 dB.
GAINS = (-26.0, 3.0)  # Decibels, between which each clip's is drawn.


class Said(NamedTuple):
    text: str
    start: float
    end: float
    speaker: str = ""


class Recording(NamedTuple):
    path: Path
    language: str
    said: list[Said]
    hiss: tuple[tuple[float, float], ...] = ()

    @property
    def texts(self) -> list[str]:
        return [said.text for said in self.said]


def clips(corpus: str, split: str) -> list[tuple[np.ndarray, str]]:
    """A corpus without splits is given whole."""
    if not SPEECH.is_dir():
        sys.exit(f"{SPEECH} is missing; set SPOKENSTUDIO_SHARED to the folder that holds data/.")
    files = {path.stem: path for path in (SPEECH / corpus).iterdir()}
    rows = map(json.loads, (SPEECH / f"{corpus}.jsonl").read_text(encoding="utf-8").splitlines())
    chosen = (row for row in rows if row.get("meta", {}).get("split", split) == split)
    return [(read(files[row["document"]], rate=RATE, channel=MIX), row["text"]) for row in chosen]


def joined(path: Path, language: str, parts: list[tuple[np.ndarray, str]], is_uneven: bool = False) -> Recording:
    random = np.random.default_rng(0)
    said, hiss = [], []
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, RATE, 0, "NONE", ""))

        def append(samples: np.ndarray) -> tuple[float, float]:
            start = file.tell() / RATE
            file.writeframes((np.clip(samples, -1, 1) * 32767).astype("<i2").tobytes())
            return start, file.tell() / RATE

        for number, (samples, text) in enumerate(parts):
            if is_uneven and number and number % HISS_EVERY == 0:
                hiss.append(append(random.normal(0, HISS_LEVELS[len(hiss) % len(HISS_LEVELS)], HISS_SECONDS * RATE)))
            said.append(Said(text, *append(samples * 10 ** (random.uniform(*GAINS) / 20) if is_uneven else samples)))
    return Recording(path, language, said, tuple(hiss))


def conversation(name: str) -> Recording:
    """With its STM's turns in the order in which they begin, and their channel as the speaker."""
    lines = (SPEECH / name).with_suffix(".stm").read_text(encoding="utf-8").splitlines()
    rows = [line.split(None, 5) for line in lines]
    said = [Said(text, float(start), float(end), channel) for _, channel, _, start, end, text in rows]
    return Recording(SPEECH / name, "en", sorted(said, key=lambda turn: turn.start))
