"""JSON as recognisers' users save it: one value, an array, one a line, or several one after another."""

import json
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from spokenstudio.corpus.word_times import TimedWord
from spokenstudio.errors import StudioError
from spokenstudio.formats.recognisers.recognised import amount, number, shown
from spokenstudio.formats.source import Source

JsonObject = dict[str, Any]

_BETWEEN_VALUES = re.compile(r"[\s,\ufeff]*")
_OPENING = re.compile(r'\s*(\[\s*)?\{\s*"')
_SURROGATE = re.compile("[\ud800-\udfff]")


def objects(source: Source) -> Iterator[tuple[int, JsonObject]]:
    """Each object at the top, or in an array at the top, with the line on which that starts."""
    text = source.text
    decoder = json.JSONDecoder()
    line, counted, at = 1, 0, 0
    while (gap := _BETWEEN_VALUES.match(text, at)) and gap.end() < len(text):
        line += text.count("\n", counted, gap.end())
        counted = gap.end()
        try:
            value, at = decoder.raw_decode(text, counted)
        except json.JSONDecodeError as error:
            raise source.error(f"not valid JSON at column {error.colno}: {error.msg}", error.lineno) from None
        except (RecursionError, ValueError):
            raise source.error("the JSON is nested too deeply, or holds an enormous number", line) from None
        for item in value if isinstance(value, list) else [value]:
            if not isinstance(item, dict):
                raise source.error(f"expected a JSON object, found {shown(item)}", line)
            yield line, item


def first_objects(source: Source) -> list[JsonObject] | None:
    """For recognising a format; None if the file starts like JSON but is damaged."""
    if not _OPENING.match(source.text):
        return []
    try:
        return [item for _, item in islice(objects(source), 20)]
    except StudioError:
        return None


def children(parent: JsonObject, key: str, source: Source, line: int) -> list[JsonObject]:
    value = parent.get(key) or []
    if not isinstance(value, list) or not all(isinstance(item, dict) for item in value):
        raise source.error(f"'{key}' must be a list of objects, not {shown(value)}", line)
    return value


def string(parent: JsonObject, key: str, source: Source, line: int) -> str:
    value = parent.get(key)
    if not isinstance(value, str) or _SURROGATE.search(value):
        raise source.error(f"'{key}' must be text, not {shown(value)}", line)
    return value


def times(parent: JsonObject, source: Source, line: int) -> tuple[float | None, float | None]:
    start, end = (parent.get(key) for key in ("start", "end"))
    # WhisperX writes NaN, which differs from itself, for what it could not align.
    if start is None or end is None or start != start or end != end:
        return None, None
    start, end = (round(amount(value, "a time", source, line), 3) for value in (start, end))
    return start, max(start, end)


def timed_word(entry: JsonObject, source: Source, line: int) -> TimedWord:
    values = (entry.get(key) for key in ("probability", "conf", "confidence", "score"))
    sureness = next((value for value in values if value is not None and value == value), None)
    confidence = None if sureness is None else min(max(number(sureness, "a confidence", source, line), 0.0), 1.0)
    word = string(entry, "word" if "word" in entry else "text", source, line)
    return TimedWord(word, *times(entry, source, line), confidence)
