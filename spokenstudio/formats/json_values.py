"""JSON as people save it: one value, an array, one a line, or several one after another."""

import json
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any
from weakref import WeakKeyDictionary

from spokenstudio.errors import StudioError
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import shown
from spokenstudio.messages import Message

JsonObject = dict[str, Any]

MAX_NESTING = 100

_COMMENT = r"(?:#|//)[^\r\n]*+"
_BETWEEN_VALUES = re.compile(rf"(?:[\s,\ufeff]++|{_COMMENT}|/\*.*?\*/)*+", re.DOTALL)
_OPENING = re.compile(r'(?:\[\s*+)?\{\s*+"(?:[^"\\\r\n]|\\.){0,200}"\s*+:')
_FENCE = re.compile(r"(?:\A|(?<=[\r\n]))```(?:jsonl?|ndjson)?[ \t]*(?=[\r\n]|\Z)", re.IGNORECASE)
_FENCE_WITHIN = 500  # Characters of introduction.
_SURROGATE = re.compile("[\ud800-\udfff]")
_ESCAPED_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_DECODER = json.JSONDecoder()
# Several formats ask, and one array can be the whole file.
_first_objects: WeakKeyDictionary[Source, list[JsonObject] | None] = WeakKeyDictionary()


def is_json(source: Source) -> bool:
    """Whether an object opens the file, after comment lines or inside a Markdown fence."""
    start, end = _extent(source)
    return _OPENING.match(source.text, _skip(source.text, start, end)) is not None


def objects(source: Source) -> Iterator[tuple[int, JsonObject]]:
    """Each object at the top, or in an array at the top, with the line on which that starts."""
    text = source.text
    newline = "\n" if "\n" in text else "\r"
    at, end = _extent(source)
    line, counted = 1, 0
    is_in_array = False
    while (at := _skip(text, at, end)) < end:
        line += text.count(newline, counted, at)
        counted = at
        if text[at] == "[]"[is_in_array]:
            is_in_array, at = not is_in_array, at + 1
            continue
        try:
            value, at = _DECODER.raw_decode(text, at)
        except json.JSONDecodeError as error:
            raise _invalid(error, source, line, counted, newline) from None
        except (RecursionError, ValueError):
            raise source.error("the JSON is nested too deeply, or holds an enormous number", line) from None
        if _may_be_unsound(text, counted, at) and not is_sound(value):
            cause = Message(
                "the JSON is nested more than {0} deep, or holds half of a UTF-16 surrogate pair", MAX_NESTING
            )
            raise source.error(cause, line)
        if not isinstance(value, dict):
            raise source.error(Message('expected a JSON object such as {{"text": "…"}}, found {0}', shown(value)), line)
        yield line, value
    if is_in_array:
        raise source.error("not valid JSON: the list is never closed; is the file cut short?", line)


def first_objects(source: Source) -> list[JsonObject] | None:
    """The first objects, for recognising a format; None if the file starts like JSON but is damaged."""
    if source not in _first_objects:
        try:
            _first_objects[source] = [item for _, item in islice(objects(source), 20)] if is_json(source) else []
        except StudioError:
            _first_objects[source] = None
    return _first_objects[source]


def is_sound(value: Any) -> bool:
    """Whether the value can be written out again."""
    level = [value]
    for _ in range(MAX_NESTING):
        if any(isinstance(item, str) and _SURROGATE.search(item) for item in level):
            return False
        lists = ([*item, *item.values()] if isinstance(item, dict) else item for item in level)
        if not (level := [inner for item in lists if isinstance(item, list) for inner in item]):
            return True
    return False


def children(parent: JsonObject, key: str, source: Source, line: int) -> list[JsonObject]:
    value = parent.get(key) or []
    if not isinstance(value, list) or not all(isinstance(item, dict) for item in value):
        raise source.error(Message("'{0}' must be a list of objects, not {1}", key, shown(value)), line)
    return value


def string(parent: JsonObject, key: str, source: Source, line: int) -> str:
    value = parent.get(key)
    if not isinstance(value, str):
        raise source.error(Message("'{0}' must be text, not {1}", key, shown(value)), line)
    return value


def _extent(source: Source) -> tuple[int, int]:
    """What a Markdown fence near the top encloses, or else everything."""
    text = source.text
    opening = _FENCE.search(text, 0, _FENCE_WITHIN)
    if opening is None or text[: opening.start()].lstrip()[:1] in ("{", "["):
        return 0, len(text)
    closing = _FENCE.search(text, opening.end())
    return opening.end(), closing.start() if closing else len(text)


def _skip(text: str, at: int, end: int) -> int:
    gap = _BETWEEN_VALUES.match(text, at, end)
    return gap.end() if gap else at


def _may_be_unsound(text: str, start: int, end: int) -> bool:
    is_long = end - start > 2 * MAX_NESTING
    if is_long and text.count("[", start, end) + text.count("{", start, end) >= MAX_NESTING:
        return True
    return _ESCAPED_SURROGATE.search(text, start, end) is not None


def _invalid(error: json.JSONDecodeError, source: Source, line: int, start: int, newline: str) -> StudioError:
    """The error for invalid JSON, on the line where the fault is.

    The parser notices that a record of one line is not closed only on the next line.
    """
    lines = source.text[start : error.pos].rstrip().split(newline)
    is_one_line = len(lines) == 1 and len(lines[0]) > 1
    at = start + len(lines[0]) if is_one_line else error.pos
    column = at - source.text.rfind(newline, 0, at)
    reason = error.msg.removesuffix(" at").removesuffix(" starting")
    return source.error(
        Message("not valid JSON at column {0}: {1}", column, reason), line + source.text.count(newline, start, at)
    )
