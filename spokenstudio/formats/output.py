"""A file being written, with the account of what it could not hold."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import BinaryIO

from spokenstudio.corpus.editing.marking import is_fully_decided
from spokenstudio.corpus.utterance import Utterance

NOT_COMPLETE = "not complete, and this format cannot say “unknown”"

_LINE_BREAK = re.compile(r"[\r\n]")


class Output:
    def __init__(self, stream: BinaryIO, path: Path | None, recordings: Mapping[str, Path] | None = None) -> None:
        self.stream = stream
        self.path = path  # None for standard output.
        self.recordings = recordings or {}  # By document, for a format that can link them.
        self.left_out: Counter[str] = Counter()  # Utterances that are not in the file, by reason.
        self.lost: Counter[str] = Counter()  # Things missing from utterances that are, by plural noun.
        self.notes: list[str] = []  # What else the person should know, in whole sentences.

    def write(self, text: str) -> None:
        self.stream.write(text.encode())

    def lose(self, things: str, count: int = 1) -> None:
        if count:
            self.lost[things] += count

    def only_complete(self, utterances: Iterable[Utterance], layer: str) -> Iterator[Utterance]:
        """The utterances that are complete on the layer, for a format in which "unknown" would read as "no"."""
        for utterance in utterances:
            if is_fully_decided(utterance, layer):
                yield utterance
            else:
                self.left_out[NOT_COMPLETE] += 1

    def only_spoken(self, utterances: Iterable[Utterance], or_timed: bool = False) -> Iterator[Utterance]:
        """The utterances that have text, and with `or_timed` also the timed ones that nobody has typed yet."""
        for utterance in utterances:
            if utterance.text.strip() or (or_timed and utterance.start is not None):
                yield utterance
            else:
                self.left_out["no text"] += 1

    def on_one_line(self, text: str) -> str:
        """The text with a space for each character of a line break, so that offsets stay right."""
        text, count = _LINE_BREAK.subn(" ", text)
        self.lose("line breaks", count)
        return text
