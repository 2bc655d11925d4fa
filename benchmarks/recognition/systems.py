"""The two recognisers, each with the same model and one thread, timed by the processor."""

import time
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import numpy as np
from faster_whisper import WhisperModel

from spokenstudio.corpus.network import Arc, Slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.pretrained.store import require
from spokenstudio.recognition.options import RecognitionOptions
from spokenstudio.recognition.recogniser import Recogniser


class Result(NamedTuple):
    utterances: list[Utterance]
    seconds: float  # Of processor time, without loading the model.

    @property
    def texts(self) -> list[str]:
        return [utterance.text for utterance in self.utterances]


def ours(path: Path, options: RecognitionOptions) -> Result:
    recogniser = Recogniser(require(options.model), options, threads=1)
    started = time.process_time()
    utterances = [utterance for batch in recogniser.transcribe(path) for utterance in batch.utterances]
    return Result(utterances, time.process_time() - started)


def faster_whisper(sounds: Iterable[Path | np.ndarray], options: RecognitionOptions, is_long: bool = True) -> Result:
    """Its defaults, and for a long recording also its voice detector and word times, which we have too."""
    model = WhisperModel(str(require(options.model).folder), "cpu", compute_type="int8", cpu_threads=1)
    started = time.process_time()
    utterances = []
    for sound in sounds:
        given = str(sound) if isinstance(sound, Path) else sound
        for segment in model.transcribe(given, options.language, vad_filter=is_long, word_timestamps=is_long)[0]:
            slots = tuple(Slot((Arc(w.word.strip(), 1.0),), w.start, w.end, w.probability) for w in segment.words or ())
            utterances.append(Utterance(segment.text.strip(), start=segment.start, end=segment.end, network=slots))
    return Result(utterances, time.process_time() - started)
