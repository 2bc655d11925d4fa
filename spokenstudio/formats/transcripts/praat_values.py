"""The values of a Praat file one after another, from its text or its binary form."""

import re
import struct
from typing import Protocol

from spokenstudio.errors import StudioError
from spokenstudio.formats.clock import LONGEST_SECONDS
from spokenstudio.formats.source import Source
from spokenstudio.messages import Message

BINARY_SIGNATURE = b"ooBinaryFile"
CHRONOLOGICAL_SIGNATURE = '"Praat chronological TextGrid text file"'

_TOKEN = re.compile(r'"(?P<text>(?:[^"]++|"")*+)"|![^\r\n]*|\[[0-9 ]*\]|(?P<equals>= {0,9})?(?P<word>[^\s"=\[]+)')
_NUMBER = re.compile(r"[-+]?(?:[0-9]++(?:[.,][0-9]*+)?|\.[0-9]++)(?:[eE][-+]?[0-9]+)?")


class Values(Protocol):
    """A reader of a Praat file's values in turn. `what` says in a message what was expected."""

    source: Source

    @property
    def line(self) -> int | None: ...
    def kind(self, what: str) -> str: ...
    def text(self, what: str) -> str: ...
    def number(self, what: str) -> float: ...
    def count(self, what: str) -> int: ...
    def has_tiers(self) -> bool: ...
    def finish(self) -> None: ...


class TextValues:
    """The values of the long or short text form, which differ only in the labels that are skipped here."""

    def __init__(self, source: Source, signature: str) -> None:
        self.source = source
        self._reached = max(source.text.find(signature), 0)
        self.line = 1 + source.text.count("\n", 0, self._reached)
        tokens = _TOKEN.finditer(source.text, self._reached)
        self._tokens = (t for t in tokens if t["text"] is not None or t["equals"] or _NUMBER.fullmatch(t["word"] or ""))
        self._coming = next(self._tokens, None)
        self.text(Message("the file type"))

    def text(self, what: str) -> str:
        return self._next("text", Message("{0} in quotes", what)).replace('""', '"')

    kind = text

    def number(self, what: str) -> float:
        return _checked(float(self._next("word", what).replace(",", ".")), what, self)

    def count(self, what: str) -> int:
        return int(self.number(what))

    def has_more(self) -> bool:
        return self._coming is not None

    has_tiers = has_more

    def finish(self) -> None:
        if self._coming:
            line = self.line + self.source.text.count("\n", self._reached, self._coming.start())
            raise self.source.error("holds more tiers or intervals than its sizes say", line)

    def _next(self, kind: str, what: str) -> str:
        token, self._coming = self._coming, next(self._tokens, None)
        if token is None:
            raise _cut_short(what, self)
        self.line += self.source.text.count("\n", self._reached, token.start())
        self._reached = token.start()
        if token[kind] is None or (kind == "word" and not _NUMBER.fullmatch(token[kind])):
            raise self.source.error(Message("expected {0}, found {1}", what, token[0].lstrip("= ")[:40]), self.line)
        return token[kind]


class BinaryValues:
    """The big-endian binary form. A text is ASCII after its length, or UTF-16 after 0xFFFF and its code point count."""

    line = None

    def __init__(self, source: Source) -> None:
        self.source = source
        self._at = len(BINARY_SIGNATURE)

    def kind(self, what: str) -> str:
        return self._bytes(self._bytes(1, what)[0], what).decode("latin-1")

    def text(self, what: str) -> str:
        if (length := int.from_bytes(self._bytes(2, what))) != 0xFFFF:
            return self._bytes(length, what).decode("latin-1")
        length = int.from_bytes(self._bytes(2, what))
        text = self.source.data[self._at : self._at + 4 * length].decode("utf-16-be", "replace")[:length]
        self._bytes(len(text.encode("utf-16-be")) + 2 * (length - len(text)), what)
        return text

    def number(self, what: str) -> float:
        return _checked(struct.unpack(">d", self._bytes(8, what))[0], what, self)

    def count(self, what: str) -> int:
        return int.from_bytes(self._bytes(4, what))

    def has_tiers(self) -> bool:
        return self._bytes(1, Message("the number of tiers")) != b"\0"

    def finish(self) -> None:
        if self._at < len(self.source.data):
            raise self.source.error("holds more tiers or intervals than its sizes say")

    def _bytes(self, size: int, what: str) -> bytes:
        self._at += size
        if self._at > len(self.source.data):
            raise _cut_short(what, self)
        return self.source.data[self._at - size : self._at]


def _checked(number: float, what: str, values: Values) -> float:
    if not abs(number) <= LONGEST_SECONDS:
        raise values.source.error(Message("{0} cannot be {1}", what, number), values.line)
    return max(number, 0.0)


def _cut_short(what: str, values: Values) -> StudioError:
    return values.source.error(Message("ends where {0} should follow; is the file cut short?", what), values.line)
