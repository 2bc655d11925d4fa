"""doccano's JSON Lines, of any version, and other JSON with a text and its labelled spans on each line."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from spokenstudio.corpus.decision import ENTITIES, Decision, Stamp, completion
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import SPEAKERS, TIMES, Format
from spokenstudio.formats.json_origin import is_own_record
from spokenstudio.formats.json_values import JsonObject, first_objects, objects, string
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.spans.standoff import (
    CONTEXT_KEYS,
    Entities,
    Labelled,
    context_of,
    in_context,
    labelled,
    placed,
    recounted,
    refuse_link,
)
from spokenstudio.formats.values import as_json
from spokenstudio.messages import Message

_SPAN_KEYS = ("label", "labels", "entities", "annotations", "spans", "ents")
_USED_KEYS = ("text", "data", "id", "relations", "Comments", "checked", "annotation_approver")
_KEYS_OF_JSON_LINES = {"hypotheses", "network", "boundaries", "fillers", "outside", "complete", "topic_start"}
_SOME_SPAN = re.compile(
    r'"(?:entities|annotations|spans)"\s*:\s*\[\s*(?:\[|\{[^{}]{0,500}"(?:start(?:_offset)?|span)"\s*:)'
)


def recognise(source: Source) -> bool:
    found = first_objects(source) or []
    if not found or any(_KEYS_OF_JSON_LINES & record.keys() or _has_own_tokens(record) for record in found):
        return False
    if ours := [entry for record in found for entry in _entries(record, "entities")]:
        return _is_span_object(ours[0]) and ("start_offset" in ours[0] or not any(map(is_own_record, found)))
    # Our own exports to doccano come back with `document`, and with their spans as triples.
    has_lists = all(any(isinstance(r.get(key), list) for key in ("label", "labels", "relations")) for r in found)
    if has_lists and all(isinstance(entry, list) for r in found for entry in _entries(r, "label", "labels")):
        return True
    if any(map(is_own_record, found)) or not isinstance(found[0].get("text", found[0].get("data")), str):
        return False
    if entries := [entry for record in found for entry in _entries(record, *_SPAN_KEYS)]:
        return any(map(_is_span, entries))
    # Nobody has got as far as the first examples.
    later = not found[0].keys().isdisjoint(_SPAN_KEYS) and _SOME_SPAN.search(source.text)
    return bool(later and not (later[0].startswith('"entities"') and later[0].endswith("[")))  # Our own triples.


def read(source: Source) -> Iterator[Utterance]:
    entities = Entities(source)
    in_utf16 = []
    for line, record in objects(source):
        text = string(record, "text" if "text" in record or "data" not in record else "data", source, line)
        if "annotation_id" in record:  # Label Studio's JSON-MIN.
            refuse_link(text, source, line)
        # doccano gives every example an id, so one that we marked and that has none is still as we wrote it.
        is_ours = record.get("checked") is True and "id" not in record
        by_annotator = _spans(record, source, line)
        decisions: list[Decision] = []
        for annotator, spans in by_annotator.items():
            if not is_ours and (shifted := _from_utf16(text, spans)):
                spans = shifted
                in_utf16.append(line)
            stamp = Stamp(f"doccano {annotator}" if len(by_annotator) > 1 else "")
            marks = entities.marks(text, placed(text, spans, source, [line] * len(spans)))
            decisions += [*(mark._replace(stamp=stamp) for mark in marks), completion(ENTITIES, stamp)] * bool(marks)
        # doccano exports the examples that nobody has opened with an empty list too.
        if not decisions and (record.get("checked") is True or record.get("annotation_approver")):
            decisions = [completion(ENTITIES)]
        source.leave_unused("relations", line, len(_entries(record, "relations")))
        source.leave_unused("comments", line, len(_entries(record, "Comments")))
        used = [*_USED_KEYS, *(key for key in _SPAN_KEYS if isinstance(record.get(key), list))]
        yield in_context(text, record, used, source, line).with_decisions(decisions)
    entities.report()
    if in_utf16:
        source.notes.append(
            Message("Texts whose offsets count UTF-16 units: {0:,}, first on line {1}.", len(in_utf16), in_utf16[0])
        )


def write(utterances: Iterable[Utterance], output: Output) -> None:
    complete = [(utterance, context_of(utterance)) for utterance in output.only_complete(utterances, ENTITIES)]
    # doccano reads the lines into one table, where a missing key or a null number becomes a NaN that it cannot store.
    blank = {key: "" for key in CONTEXT_KEYS if any(key in context for _, context in complete)}
    for utterance, context in complete:
        spans = [[mark.start, mark.end, mark.value] for mark in utterance.positives(ENTITIES)]
        record = {"text": utterance.text, "label": spans, **blank, **context, "checked": True}
        output.write(json.dumps(record, ensure_ascii=False) + "\n")


def _entries(record: JsonObject, *keys: str) -> list[Any]:
    return [entry for key in keys if isinstance(record.get(key), list) for entry in record[key]]


def _has_own_tokens(record: JsonObject) -> bool:
    return any(isinstance(token, list) for token in _entries(record, "tokens")[:1])


def _is_span(entry: object) -> bool:
    is_triple = isinstance(entry, list) and [type(part) for part in entry] == [int, int, str]
    return is_triple or _is_span_object(entry)


def _is_span_object(entry: object) -> bool:
    if not isinstance(entry, dict) or _label(entry) is None:
        return False
    # Whole numbers, since a stretch of a recording has a start and a label too.
    return "start_offset" in entry or all(type(offset) is int for offset in _offsets(entry))


def _offsets(entry: JsonObject) -> list[Any]:
    if isinstance(pair := entry.get("span"), list) and len(pair) == 2:
        return pair
    return [next((entry[key] for key in (f"{edge}_offset", edge) if key in entry), None) for edge in ("start", "end")]


def _label(entry: JsonObject) -> Any:
    label = next((entry[key] for key in ("label", "labels", "entity_group", "type", "entity") if key in entry), None)
    return label[0] if isinstance(label, list) and label else label


def _spans(record: JsonObject, source: Source, line: int) -> dict[str, list[Labelled]]:
    """The spans by annotator: older versions of doccano put everyone's in one list, each with its `user`."""
    spans: dict[str, list[Labelled]] = {}
    for entry in _entries(record, *_SPAN_KEYS):
        if isinstance(entry, list) and len(entry) == 3:
            spans.setdefault("", []).append(labelled(entry[0], entry[1], entry[2], None, source, line))
        elif isinstance(entry, dict) and _offsets(entry) != [None, None]:
            (start, end), label = _offsets(entry), _label(entry)
            note = "The file gives its labels only as numbers; rename them after the import."
            if type(label) is int and note not in source.notes:
                source.notes.append(note)
            span = labelled(start, end, label, entry.get("text"), source, line)
            spans.setdefault(str(entry.get("user", "")), []).append(span)
        elif isinstance(entry, str | dict):
            source.leave_unused("labels of whole texts", line)
        else:
            raise source.error(Message("each span must be [start, end, label], but one is {0}", as_json(entry)), line)
    return spans


def _from_utf16(text: str, spans: list[Labelled]) -> list[Labelled] | None:
    """The spans in code points, if word edges show that they count UTF-16 units, as those made in the browser do."""
    if not spans or max(text, default="") <= "\uffff":
        return None
    shifted = recounted(text, spans, in_utf16=True)
    if shifted is None or recounted(text, spans, in_utf16=False) is None:
        return shifted
    words = word_spans(Utterance(text))
    starts, ends = {start for start, _ in words}, {end for _, end in words}
    plain_fit, shifted_fit = (sum((s.start in starts) + (s.end in ends) for s in each) for each in (spans, shifted))
    return shifted if shifted_fit > plain_fit else None


FORMAT = Format("doccano", "doccano JSON Lines", (".jsonl",), recognise, read, write, holds=(ENTITIES, SPEAKERS, TIMES))
