"""Whether a table's quotation marks quote its cells, or are part of what was said."""

import csv
import io
from typing import Any

from spokenstudio.formats.source import Interpretation, Source
from spokenstudio.formats.tables.columns import LAYER_ROLES

_QUOTING = Interpretation("quoted", "quotation marks around a cell removed")
_NO_QUOTING = Interpretation("unquoted", "quotation marks as part of the text")
_WHISPERS_HEADER = "start\tend\ttext"


def cell_reader(text: str, delimiter: str, has_quoting: bool = True) -> Any:
    quoting: Any = csv.QUOTE_MINIMAL if has_quoting else csv.QUOTE_NONE
    lines = io.StringIO(text, newline="")
    return csv.reader(lines, delimiter=delimiter, quoting=quoting, strict=True, skipinitialspace=True)


def has_quoting(source: Source, delimiter: str) -> bool:
    """Whether quotation marks quote the cells. Many programs write tabs or bars between cells with no quoting."""
    if '"' not in source.text or not source.head or all(role in source.head[0] for role in LAYER_ROLES):
        return True
    raw = [line.split(delimiter) for _, line in source.lines() if line.strip()]
    width = len(raw[0])
    try:
        broken = [cell for row in cell_reader(source.text, delimiter) for cell in row if "\n" in cell or "\r" in cell]
    except csv.Error:
        return delimiter not in "\t|"
    if width > 1 and all(len(cell) > 1 and cell[0] == cell[-1] == '"' for cell in raw[0]):
        return True
    # A quotation that runs on through the next row's cells was never meant as quoting.
    is_steady = all(len(cells) == width for cells in raw)
    if broken and (is_steady or (delimiter == "\t" and any("\t" in cell for cell in broken))):
        return source.choose(*(_NO_QUOTING, _QUOTING)[:: 1 if width > 1 or delimiter == "\t" else -1]) is _QUOTING
    cells = [cell.strip() for row in raw for cell in row if '"' in cell]
    quoted = [cell for cell in cells if cell.startswith('"')]
    if delimiter != "\t" or broken or not quoted or not is_steady or raw[0][0].startswith('"'):
        return True
    if len(quoted) == len(cells) and any('""' in cell[1:-1] or cell == '""' for cell in quoted):
        return True
    # A program that quotes does it to every cell that has a quotation mark, and to others for a reason or to all.
    is_reasoned = all("," in cell or ";" in cell for cell in quoted) or len(quoted) >= len(raw) - 1 > 1
    is_likelier = is_reasoned and len(quoted) == len(cells) and source.head[0] != _WHISPERS_HEADER
    return source.choose(*((_QUOTING, _NO_QUOTING) if is_likelier else (_NO_QUOTING, _QUOTING))) is _QUOTING
