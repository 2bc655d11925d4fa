"""What a person can choose about recognition. Light enough for the window to import."""

from dataclasses import dataclass

DEFAULT_MODEL = "openai/whisper-small"
AUTO = ""  # As a language: tell it from the first speech.
CHANNEL_SPEAKERS = ("A", "B")  # The sides of a two-channel call.
CHANNEL_KEY = "channel"  # In `Utterance.extra`: the side, from 0, that an utterance of such a call was heard on.


@dataclass(frozen=True, slots=True)
class RecognitionOptions:
    model: str = DEFAULT_MODEL  # A hub name or a folder.
    language: str = AUTO
    verbatim: bool = False  # Keep fillers and repetitions.
    terms: tuple[str, ...] = ()  # Names and jargon to expect, the most important first.
