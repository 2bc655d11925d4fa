"""Transcripts in Word: a table is read like a spreadsheet, and paragraphs like the same lines in a text file."""

from collections.abc import Iterable, Iterator

from spokenstudio.corpus.language import detect_language, join_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats import text
from spokenstudio.formats.format import Format
from spokenstudio.formats.source import Interpretation, Source
from spokenstudio.formats.tables.columns import roles_in
from spokenstudio.formats.tables.rows import utterances_of
from spokenstudio.formats.transcripts import chat, dialogue, diet, subtitles, timed_text
from spokenstudio.formats.transcripts.word_document import Table, blocks_of, is_word_document

IN_PARAGRAPHS = (
    subtitles.VTT_FORMAT,
    subtitles.SRT_FORMAT,
    chat.FORMAT,
    diet.TEXT_FORMAT,
    timed_text.FORMAT,
    dialogue.FORMAT,
    text.FORMAT,
)

_TABLE = Interpretation("table", "the table as the transcript")
_PARAGRAPHS = Interpretation("paragraphs", "the paragraphs as the transcript")


def read(source: Source) -> Iterable[Utterance]:
    paragraphs, tables = _parts(source)
    in_paragraphs = sum(len(paragraph.strip()) for paragraph in paragraphs)
    has_header = any(len(table) > 1 and {"speaker", "text"} <= roles_in(table[0]).keys() for table in tables)
    # A short interview may have more to say about itself than in its table.
    is_table = sum(map(_size, tables)) * (4 if has_header else 1) > in_paragraphs
    order = (_TABLE, _PARAGRAPHS) if is_table else (_PARAGRAPHS, _TABLE)
    if (source.choose(*order) if tables and in_paragraphs else order[0]) is _TABLE:
        source.leave_unused("paragraphs outside the table", count=sum(bool(p.strip()) for p in paragraphs))
        return utterances_of(enumerate(_rows(tables, source), 1), source)
    _take_as_text(paragraphs, tables, source)
    found = next(format_ for format_ in IN_PARAGRAPHS if not format_.recognise or format_.recognise(source))
    assert found.read is not None
    return found.read(source)


def open_as_text(source: Source) -> None:
    """Make the paragraphs the source's text, for a reader of text that was asked for by name."""
    _take_as_text(*_parts(source), source)


def _take_as_text(paragraphs: list[str], tables: list[Table], source: Source) -> None:
    source.leave_unused("rows of tables", count=sum(map(len, tables)))
    source.text = "\n".join(paragraphs)


def _parts(source: Source) -> tuple[list[str], list[Table]]:
    """The paragraphs and the tables. A table of one column is only a frame around paragraphs."""
    paragraphs, tables = [], []
    for block in blocks_of(source):
        if isinstance(block, str):
            paragraphs.append(block)
        elif _width(block) > 1:
            tables.append(block)
        else:
            paragraphs += (cell for row in block for cell in row)
    return paragraphs, tables


def _rows(tables: list[Table], source: Source) -> Iterator[list[str]]:
    """The rows of the largest table and those that continue it. A smaller one above it tells of the interview."""
    largest = max(tables, key=_size)
    width, size = _width(largest), _size(largest)
    has_begun = False
    for table in tables:
        is_like_it = _width(table) == width
        has_begun |= is_like_it and (table[0] == largest[0] or 4 * _size(table) > size)
        if has_begun and is_like_it:
            yield from ([_on_one_line(cell) for cell in row] + [""] * (width - len(row)) for row in table)
        else:
            source.leave_unused("rows of other tables", count=len(table))


def _on_one_line(cell: str) -> str:
    return join_words((line.strip() for line in cell.split("\n")), detect_language(cell))[0]


def _width(table: Table) -> int:
    return max(map(len, table))


def _size(table: Table) -> int:
    return sum(len(cell) for row in table for cell in row)


FORMAT = Format("docx", "Word document", (".docx",), is_word_document, read, has_markup=True)
