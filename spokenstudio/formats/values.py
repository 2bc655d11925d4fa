"""Numbers in a file, checked, and values as messages quote them."""

import json
from typing import Any

from spokenstudio.formats.clock import LONGEST_SECONDS
from spokenstudio.formats.source import Source
from spokenstudio.messages import Message

NUMBER = r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_LARGEST = 1e30  # Sums and products of such numbers still do not overflow.


def shown(value: object) -> str:
    text = str(value).encode(errors="replace").decode()
    return f"'{text}'" if len(text) <= 40 else f"'{text[:39]}…'"


def number(value: object, what: str, source: Source, line: int | None) -> float:
    try:
        if isinstance(value, str | int | float) and abs(result := float(value)) <= _LARGEST:
            return result
    except (ValueError, OverflowError):
        pass
    raise source.error(Message("{0} must be a number, not {1}", what, shown(value)), line)


def amount(value: object, what: str, source: Source, line: int | None) -> float:
    """A number that cannot be negative: a posterior, a time or a number of frames."""
    result = number(value, what, source, line)
    if not 0 <= result <= LONGEST_SECONDS:
        raise source.error(Message("{0} cannot be {1}", what, shown(value)), line)
    return result


def is_whole(token: str) -> bool:
    return token.isascii() and token.isdigit() and len(token) <= 15


def whole(token: str, what: str, source: Source, line: int | None) -> int:
    if not is_whole(token):
        raise source.error(Message("{0} must be a whole number, not {1}", what, shown(token)), line)
    return int(token)


def as_json(value: Any) -> str:
    written = json.dumps(value, ensure_ascii=False)
    return written if len(written) <= 60 else written[:59] + "…"
