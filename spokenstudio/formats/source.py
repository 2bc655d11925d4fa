"""A file being read."""

import gzip
import re
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from spokenstudio.errors import StudioError, file_errors
from spokenstudio.formats.decoding import decode
from spokenstudio.messages import Message

MAX_BYTES = 2**30  # Packed or unpacked.
MAX_LINE_CHARACTERS = 10_000_000

# Not str.splitlines, which also cuts at U+2028 and other characters that may stand inside a transcript.
_LINE = re.compile(r"([^\r\n]*)(?:\r\n|\r|\n|\Z)")
_HEAD_CHARACTERS = 65_536
_FIRST_BYTES = 16


@dataclass(frozen=True)
class ReadOptions:
    """What a person can say about a file. Whatever is None is detected."""

    format: str | None = None
    encoding: str | None = None
    language: str | None = None
    tiers: tuple[str, ...] | None = None  # Those of an ELAN or Praat file that hold the transcript.
    columns: tuple[str, ...] | None = None  # Of a table: "text=発話", "speaker=2", or "id=" for none.
    read_as: tuple[str, ...] = ()  # Names of interpretations, where the file allows more than one.
    split_sentences: bool = False  # An utterance is cut at its sentence ends.
    keep_markup: bool = False  # Tags such as (F えー) stay in the text.
    punctuation_to_sentences: bool = False  # Sentence ends are decided by the punctuation, which is then removed.
    # For a recogniser's output; docs/recognisers.md gives each format's defaults.
    acoustic_scale: float | None = None  # Also multiplies the one score of an N-best entry.
    language_scale: float | None = None
    prune: float | None = None  # Alternatives with a lower posterior are dropped.
    frame_seconds: float | None = None
    pause_seconds: float | None = None  # A silence this long ends an utterance of timed words.
    word_list: Path | None = None  # Kaldi's words.txt, where it is not beside the file.
    segments: Path | None = None  # Kaldi's segments, likewise.


class Interpretation(NamedTuple):
    """One of the plausible ways to read a file."""

    name: str  # For --read-as.
    description: str  # Follows "Read with", as in "names before a colon as speakers".


class Choice(NamedTuple):
    taken: Interpretation
    offered: tuple[Interpretation, ...]


class Source:
    """Gives a reader the file's text, unpacked and decoded, and words its complaints."""

    def __init__(self, path: Path, options: ReadOptions) -> None:
        self.path = path
        self.options = options
        self.notes: list[str] = []  # What the person should know although the file was read.
        self.encoding = ""
        self.tiers: dict[str, bool] = {}
        self.columns: dict[str, str] = {}
        self.choices: list[Choice] = []
        self.other_formats: list[str] = []  # The names of those that would fit too.
        self.unused: dict[str, tuple[int, int | None]] = {}  # For each kind: how many, and the first one's line.
        plain = Path(path.stem) if path.suffix.lower() == ".gz" else path
        self.name = plain.stem
        self.extension = plain.suffix.lower()

    def unpacked(self, size: int = 2**20) -> Iterator[bytes]:
        """The file's content, so many bytes at a time."""
        with file_errors(self.path, "read"), self.path.open("rb") as stream:
            content = gzip.GzipFile(fileobj=stream) if stream.peek(2)[:2] == b"\x1f\x8b" else stream
            try:
                yield from iter(partial(content.read, size), b"")
            except (gzip.BadGzipFile, EOFError, zlib.error):
                raise self.error("the gzip file is damaged or cut short") from None

    @property
    def first_bytes(self) -> bytes:
        """The file's first bytes, without reading the rest unless it is a pipe that can be read only once."""
        if "data" in vars(self) or not self.path.is_file():
            return self.data[:_FIRST_BYTES]
        with file_errors(self.path, "read"), self.path.open("rb") as stream:
            return stream.read(_FIRST_BYTES)

    @cached_property
    def data(self) -> bytes:
        data = bytearray()
        for block in self.unpacked():
            data += block
            if len(data) > MAX_BYTES:
                raise self.error(Message("holds more than {0} MB; split it into smaller files", MAX_BYTES // 2**20))
        return bytes(data)

    @cached_property
    def text(self) -> str:
        text, self.encoding = decode(self.data, self.path, self.options.encoding)
        return text

    @cached_property
    def opening(self) -> str:
        """The start of the text, for recognising the format."""
        return self.text.lstrip()[:_HEAD_CHARACTERS]

    @cached_property
    def head(self) -> list[str]:
        """The first lines that are not blank, for recognising the format. The last may be cut short."""
        return [line for line in _LINE.findall(self.opening) if line.strip()][:200]

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number from 1, without its end, whichever kind that is."""
        for number, match in enumerate(_LINE.finditer(self.text), 1):
            if len(line := match[1]) > MAX_LINE_CHARACTERS:
                raise self.error(Message("the line has more than {0:,} characters", MAX_LINE_CHARACTERS), number)
            if match[0]:
                # Files joined with `cat` have byte-order marks in the middle.
                yield number, line.removeprefix("\ufeff")

    def blocks(self) -> Iterator[list[tuple[int, str]]]:
        """The runs of lines between blank ones."""
        runs = groupby(self.lines(), lambda entry: bool(entry[1].strip()))
        return (list(run) for is_filled, run in runs if is_filled)

    def choose_tiers(self, offered: Iterable[str], usual: Iterable[str] | None = None) -> set[str]:
        """The tiers to read as the transcript: those asked for, or else the usual ones, or else all."""
        names = list(dict.fromkeys(offered))
        chosen = set(self.options.tiers or (names if usual is None else usual))
        if missing := chosen.difference(names):
            raise self.error(Message("has no tier '{0}'; its tiers are {1}", min(missing), ", ".join(names) or "none"))
        self.tiers = {name: name in chosen for name in names}
        return chosen

    def choose(self, usual: Interpretation, *others: Interpretation) -> Interpretation:
        """The interpretation that was asked for, or else the usual one. The person is shown the choice."""
        offered = (usual, *others)
        taken = next((each for each in offered if each.name in self.options.read_as), usual)
        if Choice(taken, offered) not in self.choices:
            self.choices.append(Choice(taken, offered))
        return taken

    def leave_unused(self, things: str, line: int | None = None, count: int = 1) -> None:
        """Account for input that looks like speech, times, speakers or labels; `things` is a plural noun."""
        if count:
            earlier, first = self.unused.get(things, (0, line))
            self.unused[things] = (earlier + count, first)

    def error(self, cause: str, line: int | None = None) -> StudioError:
        return StudioError(cause, self.path, line)
