"""What a person can choose about recognition. Light enough for the window to import."""

from dataclasses import dataclass

from spokenstudio.pretrained.catalogue import DEFAULT_WHISPER

AUTO = ""  # As a language: tell it from the first speech.
CHANNEL_SPEAKERS = ("A", "B")  # The sides of a two-channel call.


@dataclass(frozen=True, slots=True)
class RecognitionOptions:
    model: str = DEFAULT_WHISPER  # A hub name or a folder.
    language: str = AUTO
    verbatim: bool = False  # Keep fillers and repetitions.
    terms: tuple[str, ...] = ()  # Names and jargon to expect, the most important first.
