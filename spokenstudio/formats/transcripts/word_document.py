"""The text of a Word document (docx): its paragraphs and tables, as they read with tracked changes accepted."""

import io
import zipfile
import zlib
from dataclasses import dataclass, field

from spokenstudio.formats.source import Source
from spokenstudio.formats.xml_tree import MAX_DEPTH, stream_xml
from spokenstudio.messages import Message

MAX_XML_BYTES = 100 * 2**20
MAX_COLUMNS = 63  # Word's own limit.

Table = list[list[str]]

_BODY = ("word/document.xml", "word/document2.xml")  # Word on the web writes the second.
_ASIDES = {"word/comments.xml": Message("comments"), "word/footnotes.xml": Message("footnotes")}
# Deleted and moved text, ruby, tab stops, and a drawing's second form for old readers.
_NOT_SHOWN = {"del", "moveFrom", "rt", "pPr", "Fallback", "txbxContent"}
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}


def is_word_document(source: Source) -> bool:
    return source.data.startswith(b"PK\3\4") and any(name.encode() in source.data for name in _BODY)


def blocks_of(source: Source) -> list[str | Table]:
    """Paragraphs, which may hold line breaks, and tables, in the document's order."""
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            names = set(archive.namelist())
            for name in sorted(names & _ASIDES.keys()):
                aside = _part(archive, name, source).blocks
                source.leave_unused(_ASIDES[name], count=sum(isinstance(p, str) and bool(p.strip()) for p in aside))
            body = _part(archive, next((name for name in _BODY if name in names), _BODY[0]), source)
    except (zipfile.BadZipFile, LookupError, EOFError, OSError, ValueError, RuntimeError, zlib.error):
        raise source.error("is not a Word document that can be read; save it again as docx") from None
    source.leave_unused("text boxes", count=body.text_boxes)
    return body.blocks


def _part(archive: zipfile.ZipFile, name: str, source: Source) -> "_Body":
    member = archive.getinfo(name)
    # zipfile gives no more than the size that the archive declares, but unpacks other methods in one piece.
    if member.file_size > MAX_XML_BYTES:
        raise source.error(Message("unpacks to more than {0} MB; split it into smaller files", MAX_XML_BYTES // 2**20))
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile
    body = _Body(source)
    with archive.open(member) as stream:
        stream_xml(iter(lambda: stream.read(2**20), b""), body, source)
    return body


@dataclass
class _Body:
    """Takes the parser's events. It builds no tree, so memory grows only with the text."""

    source: Source
    blocks: list[str | Table] = field(default_factory=list)
    text_boxes: int = 0
    _open: list[str] = field(default_factory=list)
    _hidden: int = 0
    _tables: int = 0  # A table inside a cell is that cell's text.
    _table: Table = field(default_factory=list)
    _pieces: list[str] = field(default_factory=list)

    def start(self, tag: str, _attributes: dict[str, str]) -> None:
        self._open.append(tag := tag.rpartition("}")[2])
        if len(self._open) > MAX_DEPTH:
            raise self.source.error(Message("the XML is nested more than {0} deep", MAX_DEPTH))
        self.text_boxes += tag == "txbxContent" and not self._hidden
        self._hidden += tag in _NOT_SHOWN
        if self._hidden:
            return
        if tag in _CHARACTERS:
            self._pieces.append(_CHARACTERS[tag])
        self._tables += tag == "tbl"
        if tag == "tr" and self._tables == 1:
            self._table.append([])

    def data(self, text: str) -> None:
        if not self._hidden and self._open[-1] == "t":
            self._pieces.append(text)

    def end(self, _tag: str) -> None:
        tag = self._open.pop()
        if self._hidden:
            self._hidden -= tag in _NOT_SHOWN
        elif tag == "p" and self._tables:
            self._pieces.append("\n")
        elif tag == "p":
            self.blocks.append(self._taken())
        elif tag == "tc" and self._tables == 1 and self._table:
            self._table[-1].append(self._taken().strip())
            if len(self._table[-1]) > MAX_COLUMNS:
                raise self.source.error(Message("a table has more than {0} columns", MAX_COLUMNS))
        elif tag == "tbl":
            self._tables -= 1
            if not self._tables and self._table:
                self.blocks.append(self._table)
                self._table = []

    def _taken(self) -> str:
        text = "".join(self._pieces).replace("\xa0", " ")
        self._pieces.clear()
        return text
