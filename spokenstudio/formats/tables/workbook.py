"""Excel's xlsx. Its sheets are offered as tiers."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime, time, timedelta
from typing import Any

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.clock import clock_text
from spokenstudio.formats.format import Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import MAX_BYTES, Source
from spokenstudio.formats.tables.columns import Row
from spokenstudio.formats.tables.formulas import looks_like_formula
from spokenstudio.formats.tables.rows import HEADER, HOLDS, Cell, row_of, utterances_of
from spokenstudio.messages import Message

# Excel's own limits.
MAX_ROWS = 1_048_576
MAX_CELL_UNITS = 32_767

MAX_COLUMNS = 1000

_ESCAPE = re.compile(r"_x(?![dD][89a-fA-F])([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_WIDTHS = {"A": 16, "F": 80, "G": 40}


def recognise(source: Source) -> bool:
    return source.data.startswith(b"PK\3\4") and b"xl/workbook" in source.data


def read(source: Source) -> Iterator[Utterance]:
    sheets = read_sheets(source)
    for name, rows in sheets.items():
        for utterance in utterances_of(rows, source):
            is_named = utterance.document or len(sheets) == 1
            yield utterance if is_named else replace(utterance, document=f"{source.name}-{name}")


def read_sheets(source: Source) -> dict[str, Iterator[Row]]:
    """The rows of the sheets that were asked for, or else of the first visible one that holds a table."""
    import openpyxl

    with _guarded(source):
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
                raise source.error(
                    Message("unpacks to more than {0} MB; split it into smaller files", MAX_BYTES // 2**20)
                )
        book = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True, keep_links=False)
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    sizes = {name: _opening_size(sheet, source) for name, sheet in sheets.items() if sheet.sheet_state == "visible"}
    filled = [name for name, size in sizes.items() if size]
    # A cover sheet holds a line or two.
    usual = [name for name in filled if sizes[name] > 2][:1] or filled[:1]
    chosen = source.choose_tiers(sheets, usual)
    if len(filled) > 1 and not source.options.tiers:
        source.notes.append(
            Message("Only the sheet '{0}' was read, of {1}; choose others as tiers.", usual[0], ", ".join(filled))
        )
    return {name: _rows(sheet, source) for name, sheet in sheets.items() if name in chosen}


def write(utterances: Iterable[Utterance], output: Output) -> None:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("transcript")
    sheet.freeze_panes = "A2"
    for column, width in _WIDTHS.items():
        sheet.column_dimensions[column].width = width

    def cell(value: Cell) -> Any:
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        text = WriteOnlyCell(sheet, _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", value))
        text.data_type = "s"  # Never a formula or an error, whatever it begins with.
        if looks_like_formula(value):
            text.quotePrefix = True  # Nor once someone edits it.
        return text

    sheet.append(HEADER)
    rows = 1
    for row in map(row_of, output.only_spoken(utterances, or_timed=True)):
        if rows == MAX_ROWS:
            output.left_out[Message("a sheet holds {0:,} rows", MAX_ROWS)] += 1
        elif any(_is_too_long(value) for value in row if isinstance(value, str)):
            output.left_out[Message("a cell holds {0:,} characters", MAX_CELL_UNITS)] += 1
        else:
            sheet.append(list(map(cell, row)))
            rows += 1
    packed = io.BytesIO()
    book.save(packed)
    output.stream.write(packed.getbuffer())


def _is_too_long(text: str) -> bool:
    return len(text.encode("utf-16-le")) // 2 + 6 * len(_NEEDS_ESCAPE.findall(text)) > MAX_CELL_UNITS


def _opening_size(sheet: Any, source: Source) -> int:
    """How many cells are filled near the top."""
    return sum(sum(map(bool, cells)) for _, cells in _rows(sheet, source, 50))


def _rows(sheet: Any, source: Source, last: int | None = None) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs declare a size that is wrong.
    rows = enumerate(sheet.iter_rows(max_row=last, values_only=True), 1)
    while True:
        with _guarded(source):
            number, values = next(rows, (0, ()))
        if not number:
            return
        if number > MAX_ROWS:
            raise source.error(Message("has more than {0:,} rows", MAX_ROWS))
        yield number, list(map(_text, values[:MAX_COLUMNS]))


def _text(value: object) -> str:
    if isinstance(value, str):
        return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), value)
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second, microseconds=value.microsecond)
    if isinstance(value, timedelta):
        return clock_text(value.total_seconds())
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return "" if value is None else str(value).removesuffix(".0")


@contextmanager
def _guarded(source: Source) -> Iterator[None]:
    """Turn any error of openpyxl into ours, and silence its warnings about styles."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except StudioError:
        raise
    except Exception:
        raise source.error("is not an xlsx workbook that can be read; save it again from the spreadsheet") from None


FORMAT = Format("xlsx", "Excel workbook", (".xlsx",), recognise, read, write, holds=HOLDS, has_markup=True)
