"""A recording cut at its pauses, ready to type. It needs no Whisper model."""

from pathlib import Path

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.progress import SILENT, Progress
from spokenstudio.recognition.channels import sides_of
from spokenstudio.recognition.phrases import phrases_of
from spokenstudio.recognition.utterances import empty_utterance


def cut_at_pauses(path: Path, progress: Progress = SILENT) -> list[Utterance]:
    """Timed utterances without text, in order. Each side of a two-channel call is a speaker."""
    sides = sides_of(path)
    phrases = phrases_of(path, sides, [0.0] * len(sides), progress=progress)
    return [empty_utterance(path, sides, phrase) for phrase in phrases]
