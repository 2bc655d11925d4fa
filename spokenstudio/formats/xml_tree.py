"""Reading XML safely, with line numbers, and writing text into it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.messages import Message

MAX_DEPTH = 100

_DECLARATION = re.compile(r"\s*<\?xml[^>]*>")
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;", "\n": "&#10;", "\t": "&#9;"}
)


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def get(self, name: str) -> str:
        return self.attributes.get(name, "")

    def below(self, *tags: str) -> Iterator["Element"]:
        """The outermost elements with one of these tags, in the file's order."""
        for child in self.children:
            if child.tag in tags:
                yield child
            else:
                yield from child.below(*tags)


def has_root(source: Source, tag: str) -> bool:
    return source.opening.startswith("<") and re.search(rf"<{tag}[\s>]", source.opening[:5000]) is not None


def parse_xml(source: Source) -> Element:
    """The document's tree, as an element above the root."""
    builder = _Builder(source)
    # The text is decoded already, and editors leave the declaration as it was when they change the encoding.
    declaration = _DECLARATION.match(source.text)
    parts = ["\n" * declaration[0].count("\n"), source.text[declaration.end() :]] if declaration else [source.text]
    stream_xml(parts, builder, source)
    return builder.open[0]


def stream_xml(parts: Iterable[str | bytes], target: Any, source: Source) -> None:
    """Call the target's `start`, `data` and `end`. Its `expat` is set to the parser, which knows the line."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import DefusedXMLParser, ParseError

    parser = DefusedXMLParser(target=target)
    target.expat = parser.parser
    try:
        for part in parts:
            parser.feed(part)
        parser.close()
    except DefusedXmlException:
        raise source.error("declares XML entities, which are not read", target.expat.CurrentLineNumber) from None
    except ParseError as error:
        raise source.error(Message("not valid XML: {0}", str(error).partition(":")[0]), error.position[0]) from None


def without_controls(text: str, output: Output) -> str:
    """The text with each control character replaced, since XML cannot hold them and offsets must stay right."""
    text, count = _FORBIDDEN.subn("\ufffd", text)
    output.lose("control characters", count)
    return text


def escaped(text: str, output: Output) -> str:
    return without_controls(text, output).translate(_ESCAPES)


class _Builder:
    def __init__(self, source: Source) -> None:
        self._source = source
        self.expat: Any = None
        self.open = [Element("", {}, 0)]

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition("}")[2], attributes, self.expat.CurrentLineNumber)
        if len(self.open) > MAX_DEPTH:
            raise self._source.error(Message("the XML is nested more than {0} deep", MAX_DEPTH), element.line)
        self.open[-1].children.append(element)
        self.open.append(element)

    def end(self, _tag: str) -> None:
        self.open.pop()

    def data(self, text: str) -> None:
        self.open[-1].pieces.append(text)
