"""Keeping a spreadsheet from running a cell of text as a formula."""

import re

# Japanese spreadsheets take the full-width signs too, and some skip blanks before the sign.
_FORMULA = re.compile(r"'*(?:[\t\r]|[\s\ufeff]*[-=+@－＝＋＠−])")


def looks_like_formula(cell: str) -> bool:
    return _FORMULA.match(cell) is not None


def guarded(cell: str) -> str:
    """The cell with an apostrophe before it if it could be run. Every table that is written uses this."""
    return f"'{cell}" if looks_like_formula(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and looks_like_formula(cell) else cell
