"""Reading another tool's JSON by its keys, and accounting for the keys that were not read."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from spokenstudio.formats.json_values import JsonObject
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import amount, number, shown
from spokenstudio.messages import Message

SPEECH = re.compile(
    r"\b(?:text|transcript(?:ion)?|word|token|sentence|utterance|segment|chunk|phrase|caption|subtitle|paragraph"
    r"|content|translation|summary|alternative|hypothesis)s?\b|発話|発言|本文|テキスト"
)
TIMES_OR_SPEAKERS = re.compile(
    r"\b(?:(?:start|end|begin)(?:time)?|offset|duration|time|timestamp|speaker|spk|participant|channel)s?\b"
    r"|開始|終了|時刻|時間|話者"
)
_LABELS = re.compile(
    r"\b(?:label|tag|span|annotation|relation|sentiment|topic|intent|choice|chapter)s?\b"
    r"|\b(?:entity|entities|ents|ner|cats|category|categories)\b|ラベル|タグ"
)
_ABOUT_CONTENT = re.compile(
    r"\b(?:confidence|prob|count|model|type|threshold|url|hash|expected)$|\b(?:token|annotation|content) id$"
)
_WORD_EDGE = re.compile(r"(?<=[a-z])(?=[A-Z])|[_-]+")
_MOST_KEYS_NAMED = 20

# The keys that were asked for, each with those asked of its own value; None where the value was taken whole.
_Asked = dict[str, "_Asked | None"]


class Fields:
    """A JSON object that remembers which keys were asked for.

    `start_time`, `startTime` and `StartTime` are one key, since each vendor's libraries spell them in several ways.
    Where a method takes several keys, the first that has a value counts.
    """

    def __init__(self, value: JsonObject, source: Source, line: int, asked: _Asked | None = None) -> None:
        self.source = source
        self.line = line
        self._written = value
        self._values = with_plain_keys(value)
        self._asked: _Asked = {} if asked is None else asked

    def __contains__(self, key: str) -> bool:
        return self._values.get(_plain(key)) is not None

    def skip(self, *keys: str) -> None:
        """Account for keys that only repeat what is read elsewhere, or describe the job."""
        for key in keys:
            self._asked.setdefault(_plain(key), None)

    def get(self, *keys: str) -> Any:
        self.skip(*keys)
        for key in keys:
            # WhisperX writes NaN, which differs from itself, for what it could not align.
            if (value := self._values.get(_plain(key))) is not None and value == value:
                return value
        return None

    def child(self, *keys: str) -> "Fields":
        """The object under a key; an empty one if there is none."""
        key, value, asked = self._inside(keys)
        if not isinstance(value or {}, dict):
            raise self.source.error(Message("'{0}' must be an object, not {1}", key, shown(value)), self.line)
        return Fields(value or {}, self.source, self.line, asked)

    def children(self, *keys: str) -> list["Fields"]:
        key, value, asked = self._inside(keys)
        if not isinstance(value or [], list) or not all(isinstance(item, dict) for item in value or []):
            raise self.source.error(Message("'{0}' must be a list of objects, not {1}", key, shown(value)), self.line)
        return [Fields(item, self.source, self.line, asked) for item in value or []]

    def text(self, *keys: str) -> str:
        value = self.get(*keys)
        if not isinstance(value, str | None):
            raise self.source.error(Message("'{0}' must be text, not {1}", keys[0], shown(value)), self.line)
        return value or ""

    def name(self, *keys: str) -> str:
        """The name of a speaker or a channel, which may be a number."""
        value = self.get(*keys)
        return str(value).removesuffix(".0") if type(value) in (int, float) else self.text(*keys)

    def seconds(self, *keys: str, per_second: float = 1) -> float | None:
        return self.as_seconds(self.get(*keys), per_second)

    def as_seconds(self, value: Any, per_second: float = 1) -> float | None:
        if value is None or value != value:
            return None
        seconds = number(value, "a time", self.source, self.line) / per_second
        return round(amount(seconds, "a time", self.source, self.line), 3)

    def confidence(self, *keys: str) -> float | None:
        value = self.get(*keys or ["confidence"])
        return None if value is None else min(max(number(value, "a confidence", self.source, self.line), 0.0), 1.0)

    def account(self) -> None:
        """Name whatever looks like speech, times, speakers or labels and was not asked for."""
        for path in _unread(self._written, self._asked, ""):
            _name(Message("the key '{0}'", path[:80]), self.source, self.line)

    def _inside(self, keys: tuple[str, ...]) -> tuple[str, Any, _Asked]:
        key = next((key for key in keys if self._values.get(_plain(key))), keys[0])
        asked = self._asked[_plain(key)] = self._asked.get(_plain(key)) or {}
        self.skip(*keys)
        return key, self._values.get(_plain(key)), asked


def with_plain_keys(value: Any) -> JsonObject:
    """An object with its keys in lower case and without underscores; an empty one for any other value."""
    return {_plain(key): item for key, item in value.items()} if isinstance(value, dict) else {}


def first_under(value: Any, *keys: str) -> JsonObject:
    """The object at the end of a path of plain keys, taking the first of each list; for recognising a format."""
    for key in keys:
        value = with_plain_keys(value).get(key)
        value = value[0] if isinstance(value, list) and value else value
    return with_plain_keys(value)


def account_for_kept(kept: Mapping[str, Any], source: Source, line: int) -> None:
    """Name the keys that travel with an utterance unread, if they look like speech, times, speakers or labels."""
    for key, value in kept.items():
        if _is_content(key, value):
            _name(Message("the kept key '{0}'", key[:80]), source, line)


@lru_cache(maxsize=1000)
def in_words(key: str) -> str:
    """A key as words: `startTime` as "start time"."""
    return _WORD_EDGE.sub(" ", key[:100]).lower()


@lru_cache(maxsize=1000)
def _plain(key: str) -> str:
    return key.replace("_", "").lower()


@lru_cache(maxsize=1000)
def _names_content(key: str, is_number: bool) -> bool:
    words = in_words(key)
    kinds = (TIMES_OR_SPEAKERS, _LABELS) if is_number else (SPEECH, TIMES_OR_SPEAKERS, _LABELS)
    return any(kind.search(words) for kind in kinds) and not _ABOUT_CONTENT.search(words)


def _is_content(key: str, value: Any) -> bool:
    if isinstance(value, bool) or value in (None, "", [], {}):
        return False
    if _names_content(key, isinstance(value, int | float)):
        return True
    return any(_is_content(*entry) for inner in _objects_in(value) for entry in inner.items())


def _objects_in(value: Any) -> Iterable[JsonObject]:
    return (item for item in (value if isinstance(value, list) else [value]) if isinstance(item, dict))


def _unread(value: JsonObject, asked: _Asked, path: str) -> Iterator[str]:
    for key, item in value.items():
        if _plain(key) not in asked:
            if _is_content(key, item):
                yield path + key
        elif (inner := asked[_plain(key)]) is not None:
            for child in _objects_in(item):
                yield from _unread(child, inner, f"{path}{key}.")


def _name(things: str, source: Source, line: int) -> None:
    is_listed = things in source.unused or len(source.unused) < _MOST_KEYS_NAMED
    source.leave_unused(things if is_listed else "other keys", line)
