"""The calls to a Whisper model in CTranslate2: encode, decode, time the tokens, and search for alternatives."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import ctranslate2
import numpy as np
import tokenizers
from faster_whisper.feature_extractor import FeatureExtractor
from faster_whisper.tokenizer import Tokenizer

from spokenstudio.audio.frames import Samples
from spokenstudio.recognition.voice import RATE

WINDOW_SECONDS = 30
STATES_A_SECOND = 50  # Of the encoder's output.
MOST_TOKENS = 224  # That one call decodes; a prompt may be as long.

_MOST_THREADS = 8


class Decoded(NamedTuple):
    tokens: list[int]
    score: float  # The sum of the tokens' log probabilities.
    no_speech: float = 0.0  # The model's probability that nobody speaks.


def has_gpu() -> bool:
    return ctranslate2.get_cuda_device_count() > 0


def spare_threads() -> int:
    """The threads to use: all processors but the window's one; of many, half, since pairs share a core."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return max(1, min(count - 1, max(count // 2, 3), _MOST_THREADS))


class Whisper:
    """A loaded model. `states` are the encoder's output for a window, or some rows of it, shaped (time, width)."""

    def __init__(self, folder: Path, device: str, threads: int) -> None:
        self.device = device
        precision = "int8" if device == "cpu" else "auto"
        self._model = ctranslate2.models.Whisper(str(folder), device, compute_type=precision, intra_threads=threads)
        self._vocabulary = tokenizers.Tokenizer.from_file(str(folder / "tokenizer.json"))
        self._features = FeatureExtractor(feature_size=self._model.n_mels)
        self.is_multilingual: bool = self._model.is_multilingual

    def tokenizer(self, language: str) -> Tokenizer:
        return Tokenizer(self._vocabulary, self.is_multilingual, "transcribe", language)

    def encode(self, samples: Samples) -> Samples:
        padded = np.pad(samples, (0, WINDOW_SECONDS * RATE - len(samples)))
        return np.array(self._model.encode(_batch(self._features(padded, padding=0)), to_cpu=True))[0]

    def languages(self, states: Samples) -> dict[str, float]:
        return {token[2:-2]: probability for token, probability in self._model.detect_language(_batch(states))[0]}

    def decode(self, states: Samples, prompt: Sequence[int], steps: int) -> Decoded:
        """The greedy path. A beam costs half as much again, and prefers a loop to the truth."""
        result = self._generate(states, prompt, len(prompt), steps, beam_size=1, return_no_speech_prob=True)
        return Decoded(result.sequences_ids[0], result.scores[0], result.no_speech_prob)

    def search(
        self, states: Samples, prompt: Sequence[int], forced: Sequence[int], steps: int, width: int
    ) -> list[Decoded]:
        """The `width` likeliest ways to go on from the `forced` tokens, each `steps` long with those."""
        result = self._generate(states, [*prompt, *forced], len(prompt), steps, beam_size=width, num_hypotheses=width)
        return [Decoded(*found) for found in zip(result.sequences_ids, result.scores, strict=True)]

    def align(
        self, states: Samples, tokenizer: Tokenizer, tokens: list[int], seconds: float
    ) -> tuple[list[float], list[float]]:
        """When each token begins and, last, when the text ends; and each token's probability."""
        frames = int(2 * STATES_A_SECOND * seconds)
        result = self._model.align(_batch(states), tokenizer.sot_sequence, [tokens], frames)[0]
        positions, times = np.array(result.alignments).T
        firsts = np.minimum(np.searchsorted(positions, np.arange(len(tokens) + 1)), len(times) - 1)
        return (times[firsts] / STATES_A_SECOND).tolist(), result.text_token_probs

    def _generate(self, states: Samples, tokens: Sequence[int], prompted: int, steps: int, **options: Any) -> Any:
        length = max(2 * steps, prompted - 1 + steps)
        return self._model.generate(
            _batch(states), [list(tokens)], max_length=length, length_penalty=0, return_scores=True, **options
        )[0]


def _batch(array: Samples) -> Any:
    return ctranslate2.StorageView.from_array(np.ascontiguousarray(array[None]))
