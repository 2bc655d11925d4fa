"""A file being written, with the account of what it could not hold."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import BinaryIO

from spokenstudio.corpus.edits import is_fully_decided
from spokenstudio.corpus.utterance import Utterance


class Output:
    def __init__(self, stream: BinaryIO, path: Path | None) -> None:
        self.stream = stream
        self.path = path  # None for standard output.
        self.left_out: Counter[str] = Counter()  # Utterances that are not in the file, by reason.
        self.lost: Counter[str] = Counter()  # Things missing from utterances that are, by plural noun.

    def write(self, text: str) -> None:
        self.stream.write(text.encode())

    def only_complete(self, utterances: Iterable[Utterance], layer: str) -> Iterator[Utterance]:
        """For a format that cannot say "unknown": anything less would leave as "no"."""
        for utterance in utterances:
            if is_fully_decided(utterance, layer):
                yield utterance
            else:
                self.left_out["not complete, and this format cannot say “unknown”"] += 1
