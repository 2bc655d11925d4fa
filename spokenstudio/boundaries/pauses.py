"""Silences in seconds, and how long they are for their talk. NaN stands for a silence that nobody timed."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from spokenstudio.corpus.timing import pauses
from spokenstudio.corpus.tokenizer import Word
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.learning.arrays import Floats
from spokenstudio.networks.word_times import TimedWord, timed_words

_SHORTEST, _LONGEST = 0.1, 4.0  # Seconds. Below is no pause, and above they are all alike.
# A talk with few pauses is smoothed towards a usual one, as if it had shown this many.
_USUAL_MEAN, _USUAL_VARIANCE, _USUAL_COUNT = float(np.log(0.5)), 0.5, 4


def silence(before: Utterance | TimedWord, after: Utterance | TimedWord) -> float:
    return np.nan if before.end is None or after.start is None else max(after.start - before.end, 0.0)


def silences_between_words(utterance: Utterance, words: Sequence[Word]) -> list[float]:
    """The silence after each word but the last, from the recogniser's times."""
    timed = pauses(utterance, None) if utterance.network else {}
    return [timed.get(word.end, np.nan) for word in words[:-1]]


def pause_scale(streams: Sequence[Sequence[Utterance]]) -> tuple[float, float]:
    """The mean and deviation of the logarithms of one talk's pauses. A stream is what one speaker says in a row."""
    seconds = [silence(*pair) for stream in streams for pair in pairwise(stream)]
    seconds += (silence(*pair) for stream in streams for u in stream for pair in pairwise(timed_words(u.network)))
    logs = _logs(np.array([pause for pause in seconds if pause >= _SHORTEST]))
    count = len(logs) + _USUAL_COUNT
    mean = (logs.sum() + _USUAL_COUNT * _USUAL_MEAN) / count
    return mean, np.sqrt((((logs - mean) ** 2).sum() + _USUAL_COUNT * _USUAL_VARIANCE) / count)


def normalised(seconds: Floats, means: Floats, deviations: Floats) -> Floats:
    """Pauses in standard deviations from the talk's mean pause."""
    return (_logs(seconds) - means) / deviations


def _logs(seconds: Floats) -> Floats:
    return np.log(np.clip(seconds, _SHORTEST, _LONGEST))
