"""CSV and TSV, as spreadsheets save them in any locale."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import parse_seconds
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import MAX_LINE_CHARACTERS, Source
from spokenstudio.formats.tables.columns import HEADER_WITHIN, Row, roles_in
from spokenstudio.formats.tables.formulas import guarded, unguarded
from spokenstudio.formats.tables.quoting import cell_reader, has_quoting
from spokenstudio.formats.tables.rows import HEADER, HOLDS, Cell, row_of, utterances_of
from spokenstudio.messages import Message

_DELIMITERS = "\t,;|"
_DECLARED = re.compile(r'"?sep=(.)"?\s*$', re.I)
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|^\s|\s$')


def recognise(source: Source, delimiters: str) -> bool:
    """Whether it is a table, by a header that names the text and something else, or by the extension."""
    if source.opening[:1] in "{[<":
        return False
    delimiter = _delimiter(source)
    headers = (roles_in(cells) for cells in _sample(source, delimiter)[:5] if len(cells) > 1)
    is_table = source.extension == ".csv" or any("text" in roles and len(roles) > 1 for roles in headers)
    return (is_table or (delimiter == "\t" and _has_timed_rows(source))) and delimiter in delimiters


def read(source: Source) -> Iterator[Utterance]:
    return utterances_of(read_rows(source), source)


def read_rows(source: Source, delimiter: str | None = None) -> Iterator[Row]:
    delimiter = delimiter or _delimiter(source)
    csv.field_size_limit(MAX_LINE_CHARACTERS)
    reader = cell_reader(source.text, delimiter, has_quoting(source, delimiter))
    line = 1
    try:
        for cells in reader:
            if not (line == 1 and _DECLARED.match(delimiter.join(cells))):
                yield (
                    line,
                    [unguarded(cell.removeprefix("\ufeff")) if cell[:1] in "'\ufeff" else cell for cell in cells],
                )
            line = reader.line_num + 1
    except csv.Error as error:
        if "limit" in str(error):
            raise source.error(Message("a cell holds more than {0:,} characters", MAX_LINE_CHARACTERS), line) from None
        raise source.error('a quotation mark is not closed, or not written twice ("") inside a cell', line) from None


def write(utterances: Iterable[Utterance], output: Output, delimiter: str) -> None:
    write_rows(chain([HEADER], map(row_of, output.only_spoken(utterances, or_timed=True))), output, delimiter)


def write_rows(rows: Iterable[Sequence[Cell]], output: Output, delimiter: str) -> None:
    # Without the mark, Excel reads UTF-8 in the system's code page.
    output.write("\ufeff" if output.path else "")
    for row in rows:
        output.write(delimiter.join(map(_written, row)) + "\r\n")


def _written(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else str(cell)
    cell = guarded(cell)
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def _has_timed_rows(source: Source) -> bool:
    """Whether the rows hold a start, an end and two or more other cells, with no header."""
    rows = [line.split("\t") for line in source.head[:20]]
    timed = (sum(not cell.isdigit() and parse_seconds(cell) is not None for cell in row) for row in rows)
    return len(rows) > 1 and {len(row) for row in rows} in ({4}, {5}) and all(count == 2 for count in timed)


def _delimiter(source: Source) -> str:
    """The delimiter under which a header shows, or else the one that gives every row the same number of cells."""
    if source.head and (declared := _DECLARED.match(source.head[0])) and declared[1] in _DELIMITERS:
        return declared[1]
    usual = "\t" if source.extension in (".tsv", ".tab") else ","

    def fit(delimiter: str) -> tuple[int, float, bool, bool]:
        rows = _sample(source, delimiter)
        named = max((len(roles_in(cells)) for cells in rows[:HEADER_WITHIN] if len(cells) > 1), default=0)
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        steadiness = max(widths.values(), default=0) / max(len(rows), 1)
        steadiness = round(steadiness, 1) if steadiness > 0.7 else 0
        # Decimal commas are as steady as the semicolons between them.
        return named, steadiness, bool(steadiness) and delimiter != ",", delimiter == usual

    return max(_DELIMITERS, key=fit)


def _sample(source: Source, delimiter: str) -> list[list[str]]:
    reader = csv.reader(io.StringIO(source.opening, newline=""), delimiter=delimiter, skipinitialspace=True)
    return list(islice(filter(any, reader), 50))


def _format(name: str, title: str, extensions: tuple[str, ...], delimiters: str) -> Format:
    recogniser, writer = partial(recognise, delimiters=delimiters), partial(write, delimiter=delimiters[0])
    return Format(name, title, extensions, recogniser, read, writer, holds=HOLDS, has_markup=True)


CSV_FORMAT = _format("csv", "CSV", (".csv",), ",;|")
TSV_FORMAT = _format("tsv", "TSV", (".tsv", ".tab"), "\t")
