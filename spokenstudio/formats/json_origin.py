"""Telling our own JSON Lines from another tool's JSON, and saying what unknown JSON holds."""

from typing import Any

from spokenstudio.errors import StudioError
from spokenstudio.formats.json_fields import SPEECH, TIMES_OR_SPEAKERS, first_under, in_words
from spokenstudio.formats.json_values import JsonObject, first_objects
from spokenstudio.formats.source import Source
from spokenstudio.messages import Message

# Other tools have no reason to keep a list under these keys.
_OWN_KEYS = frozenset(
    {
        *("hypotheses", "network", "boundaries", "fillers", "outside", "not_fillers", "confirmed", "complete"),
        *("rejected", "predicted", "provenance"),
    }
)
# A path of plain keys to an object, keys that this object has, and whose JSON that is.
_KNOWN_BUT_NOT_READ = (
    ((), {"results", "resultindex"}, "IBM Watson"),
    (("results",), {"alternatives", "final"}, "IBM Watson"),
    (("results",), {"alternatives", "starttime", "type"}, "Speechmatics"),
    (("monologues",), {"elements"}, "Rev AI"),
    (("events",), {"tstartms"}, "YouTube json3"),
    (("paragraphs", "sentences"), {"tokens"}, "spaCy"),
    ((), {"tokens", "nertags"}, "Hugging Face"),
    ((), {"successfultranscriptionscount"}, "Azure transcription report"),
)
_MOST_KEYS_SHOWN = 12


def is_own_record(record: JsonObject) -> bool:
    """Whether a key shows it to be our JSON Lines, whatever unknown keys it has besides."""
    entities = record.get("entities")
    has_triples = isinstance(entities, list) and any(isinstance(entity, list) for entity in entities)
    has_own_key = "topic_start" in record or any(isinstance(record.get(key), list | dict) for key in _OWN_KEYS)
    return isinstance(record.get("document"), str) or has_triples or has_own_key


def foreign_objects(source: Source) -> list[JsonObject]:
    """The first objects, for recognising a format; none if they are damaged or our own."""
    found = first_objects(source) or []
    return [] if any(map(is_own_record, found)) else found


def holds_a_transcript(record: JsonObject) -> bool:
    """Whether timed or attributed speech lies under one of its keys, so that its `text` is only the sum of that."""
    level = [value for key, value in record.items() if key not in ("meta", "entities")]
    for _ in range(3):
        inner = [item for value in level for item in (value[:1] if isinstance(value, list) else [value])]
        objects = [item for item in inner if isinstance(item, dict)]
        for item in (value[0] for value in level if isinstance(value, list) and value and isinstance(value[0], dict)):
            keys = [in_words(key) for key in item]
            if any(map(SPEECH.search, keys)) and any(map(TIMES_OR_SPEAKERS.search, keys)):
                return True
        level = [value for item in objects for value in item.values()]
    return False


def unknown_json(value: Any, source: Source) -> StudioError:
    """The refusal of JSON that no reader knows, by its name if we know that."""
    if isinstance(value, dict) and {"annotation_id", "annotator"} <= value.keys():
        return source.error("comes from Label Studio; export as JSON, not JSON-MIN")
    for path, keys, name in _KNOWN_BUT_NOT_READ:
        if keys <= first_under(value, *path).keys():
            return source.error(Message("is {0} JSON, which is not read; it holds {1}", name, _outline(value)))
    if isinstance(value, dict) and isinstance(value.get("text"), str) and holds_a_transcript(value):
        cause = "is JSON of a kind that is not read; it holds {0}. To take only the text, choose the format jsonl"
        return source.error(Message(cause, _outline(value)))
    return source.error(Message("is JSON of a kind that is not read; it holds {0}", _outline(value)))


def _outline(value: Any, depth: int = 3) -> str:
    """The keys without their values, as in `{id, turns: [{who, said}, …]}`."""
    if isinstance(value, list):
        return f"[{_outline(value[0], depth)}, …]" if value and depth else "[…]" if value else "[]"
    if not isinstance(value, dict):
        return '"…"' if isinstance(value, str) else str(value)[:20]
    if not depth:
        return "{…}"
    entries = [
        f"{key[:40]}: {_outline(item, depth - 1)}" if isinstance(item, dict | list) and item else key[:40]
        for key, item in list(value.items())[:_MOST_KEYS_SHOWN]
    ]
    written = ", ".join([*entries, "…"] if len(value) > _MOST_KEYS_SHOWN else entries)
    return f"{{{written}}}" if len(written) <= 300 else f"{{{written[:299]}…}}"
