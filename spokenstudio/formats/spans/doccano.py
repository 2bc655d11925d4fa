"""doccano's JSON Lines, for sequence labelling with or without relations."""

import json
from collections.abc import Iterable, Iterator

from spokenstudio.corpus.decision import ENTITIES, completion
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import SPEAKERS, TIMES, Format
from spokenstudio.formats.json_values import JsonObject, first_objects, objects, string
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.spans.standoff import (
    Entities,
    Labelled,
    context_of,
    in_context,
    labelled,
    placed,
    recounted,
)
from spokenstudio.formats.values import as_json
from spokenstudio.messages import Message

_SPAN_KEYS = ("label", "labels", "entities")
_USED_KEYS = (*_SPAN_KEYS, "text", "data", "id", "relations", "Comments", "checked")
_KEYS_OF_JSON_LINES = {"hypotheses", "network", "boundaries", "fillers", "outside", "complete", "tokens", "topic_start"}


def recognise(source: Source) -> bool:
    found = first_objects(source) or []
    if not found or any(_KEYS_OF_JSON_LINES & record.keys() for record in found):
        return False
    ours = [entry for record in found for entry in _entries(record, "entities")]
    if ours:
        return isinstance(ours[0], dict) and "start_offset" in ours[0]
    has_lists = all(any(isinstance(r.get(key), list) for key in ("label", "labels", "relations")) for r in found)
    return has_lists and all(isinstance(entry, list) for record in found for entry in _entries(record, *_SPAN_KEYS))


def read(source: Source) -> Iterator[Utterance]:
    entities = Entities(source)
    relations = 0
    in_utf16 = []
    for line, record in objects(source):
        text = string(record, "text" if "text" in record or "data" not in record else "data", source, line)
        spans = [_span(entry, source, line) for entry in _entries(record, *_SPAN_KEYS)]
        # doccano gives every example an id, so one that we marked and that has none is still as we wrote it.
        is_ours = record.get("checked") is True and "id" not in record
        if not is_ours and (shifted := _from_utf16(text, spans)):
            spans = shifted
            in_utf16.append(line)
        marks = entities.marks(text, placed(text, spans, source, [line] * len(spans)))
        # doccano exports the examples that nobody has opened with an empty list too.
        verdict = [completion(ENTITIES)] if marks or record.get("checked") is True else []
        relations += len(_entries(record, "relations"))
        yield in_context(text, record, _USED_KEYS, line).with_decisions([*marks, *verdict])
    entities.report()
    if in_utf16:
        source.notes.append(
            Message("Texts whose offsets count UTF-16 units: {0:,}, first on line {1}.", len(in_utf16), in_utf16[0])
        )
    if relations:
        source.notes.append(Message("Relations are not read: {0:,}.", relations))


def write(utterances: Iterable[Utterance], output: Output) -> None:
    for utterance in output.only_complete(utterances, ENTITIES):
        spans = [[mark.start, mark.end, mark.value] for mark in utterance.positives(ENTITIES)]
        record = {"text": utterance.text, "label": spans, **context_of(utterance), "checked": True}
        output.write(json.dumps(record, ensure_ascii=False) + "\n")


def _entries(record: JsonObject, *keys: str) -> list[object]:
    return [entry for key in keys if isinstance(record.get(key), list) for entry in record[key]]


def _span(entry: object, source: Source, line: int) -> Labelled:
    if isinstance(entry, dict):
        return labelled(entry.get("start_offset"), entry.get("end_offset"), entry.get("label"), None, source, line)
    if isinstance(entry, list) and len(entry) == 3:
        return labelled(entry[0], entry[1], entry[2], None, source, line)
    raise source.error(Message("each span must be [start, end, label], but one is {0}", as_json(entry)), line)


def _from_utf16(text: str, spans: list[Labelled]) -> list[Labelled] | None:
    """Spans made in the browser count UTF-16 units and imported ones do not; the edges of words tell which."""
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
