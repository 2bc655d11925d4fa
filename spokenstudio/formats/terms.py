"""Lists of terms, each perhaps with a label: text with a tab between the two, CSV or xlsx."""

import unicodedata
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from spokenstudio.formats.source import ReadOptions, Source
from spokenstudio.formats.tables import delimited, workbook
from spokenstudio.formats.tables.columns import Row
from spokenstudio.messages import Message

_TERM_NAMES = {"term", "terms", "word", "words", "surface", "text", "name", "entity", "phrase", "keyword"}
_TERM_NAMES |= {"用語", "単語", "語", "語句", "表記", "見出し語", "名称", "名前", "キーワード"}
_LABEL_NAMES = {
    "label",
    "type",
    "class",
    "tag",
    "category",
    "ラベル",
    "種類",
    "種別",
    "分類",
    "タグ",
    "カテゴリ",
    "カテゴリー",
}
_HEADER_WITHIN = 5


def read_terms(path: Path, options: ReadOptions | None = None) -> dict[str, str]:
    """Each term with its label, or "" if it has none, in the file's order."""
    source = Source(path, options or ReadOptions())
    rows = [(line, [cell.strip() for cell in cells]) for line, cells in _rows(source) if any(map(str.strip, cells))]
    first, term_at, label_at = _columns(rows)
    terms: dict[str, str] = {}
    for line, cells in rows[first:]:
        term, label = (cells[at] if at is not None and at < len(cells) else "" for at in (term_at, label_at))
        if label and terms.get(term) not in (None, "", label):
            raise source.error(
                Message("'{0}' has the label {1} here and {2} above", term[:40], label[:40], terms[term][:40]), line
            )
        if term:
            terms[term] = label or terms.get(term, "")
    if not terms:
        raise source.error("holds no term; write one a line, with a tab before its label if it has one")
    return terms


def _rows(source: Source) -> Iterable[Row]:
    if workbook.recognise(source):
        return chain.from_iterable(workbook.read_sheets(source).values())
    if source.extension == ".csv" or source.options.format == "csv":
        return delimited.read_rows(source)
    return ((number, line.split("\t")) for number, line in source.lines())


def _columns(rows: list[Row]) -> tuple[int, int, int | None]:
    """The first row of terms, their column and that of the labels."""
    for index, (_, cells) in enumerate(rows[:_HEADER_WITHIN]):
        names = [unicodedata.normalize("NFKC", cell).lower() for cell in cells]
        term = next((at for at, name in enumerate(names) if name in _TERM_NAMES), None)
        label = next((at for at, name in enumerate(names) if name in _LABEL_NAMES), None)
        if term is not None and (label is not None or index == 0):
            return index + 1, term, label if label is not None or len(cells) != 2 else 1 - term
    leftmost = min((next(at for at, cell in enumerate(cells) if cell) for _, cells in rows), default=0)
    return 0, leftmost, leftmost + 1
