"""Label Studio's tasks. A submitted annotation is complete, and a task without one is unknown."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace

from spokenstudio.corpus.decision import ENTITIES, NO, Decision, Stamp, Suggestion, completion
from spokenstudio.corpus.editing.marking import is_fully_decided
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import SPEAKERS, TIMES, Format
from spokenstudio.formats.json_values import JsonObject, children, first_objects, objects, string
from spokenstudio.formats.output import Output
from spokenstudio.formats.source import Source
from spokenstudio.formats.spans.standoff import CONTEXT_KEYS, Entities, context_of, in_context, labelled, placed

# Partial work travels as a pre-annotation, which the tool offers for completion; this name tells it from a model's.
_PARTLY_DECIDED = "spokenstudio: partly decided"


def recognise(source: Source) -> bool:
    found = first_objects(source)
    if found is None:
        return '"from_name"' in source.opening
    if not found or not isinstance(data := found[0].get("data"), dict) or "text" in found[0]:
        return False
    return "text" in data or bool({"annotations", "completions", "predictions"} & found[0].keys())


def read(source: Source) -> Iterator[Utterance]:
    entities = Entities(source)
    for line, task in objects(source):
        data = task.get("data")
        if not isinstance(data, dict):
            raise source.error("a task needs 'data' with its text; export as JSON, not JSON-MIN", line)
        key = _text_key(data)
        utterance = in_context(string(data, key, source, line), data, [key], line)
        annotations = children(task, "annotations", source, line) or children(task, "completions", source, line)
        submitted = [entry for entry in annotations if not entry.get("was_cancelled") and not entry.get("skipped")]
        decisions: list[Decision] = []
        for number, annotation in enumerate(submitted, 1):
            # Names keep several people's work apart, so that what they dispute stays unknown.
            stamp = Stamp(_annotator(annotation, number) if len(submitted) > 1 else "")
            marks = _marks(annotation, utterance.text, entities, source, line)
            decisions += [*(mark._replace(stamp=stamp) for mark in marks), completion(ENTITIES, stamp)]
        for prediction in [] if submitted else children(task, "predictions", source, line)[:1]:
            marks = _marks(prediction, utterance.text, entities, source, line)
            if prediction.get("model_version") == _PARTLY_DECIDED:
                decisions += marks
            else:
                score = prediction.get("score")
                confidence = float(score) if isinstance(score, int | float) and 0 <= score <= 1 else 1.0
                suggestions = tuple(Suggestion(ENTITIES, m.start, m.end, m.value, confidence) for m in sorted(marks))
                utterance = replace(utterance, suggestions=suggestions, predicted=(ENTITIES,))
        yield utterance.with_decisions(decisions)
    entities.report()


def write(utterances: Iterable[Utterance], output: Output) -> None:
    output.write("[")
    for number, utterance in enumerate(utterances):
        task: JsonObject = {"data": {"text": utterance.text, **context_of(utterance)}}
        result = [_region(mark, utterance.text, index) for index, mark in enumerate(utterance.positives(ENTITIES), 1)]
        if is_fully_decided(utterance, ENTITIES):
            task["annotations"] = [{"result": result}]
        else:
            output.lose("outside marks", sum(mark.value == NO for mark in utterance.marks(ENTITIES)))
            task |= {"predictions": [{"model_version": _PARTLY_DECIDED, "result": result}]} if result else {}
        output.write(("," if number else "") + "\n" + json.dumps(task, ensure_ascii=False))
    output.write("\n]\n")


def _region(mark: Decision, text: str, index: int) -> JsonObject:
    value = {"start": mark.start, "end": mark.end, "text": text[mark.start : mark.end], "labels": [mark.value]}
    return {"id": f"r{index}", "from_name": "label", "to_name": "text", "type": "labels", "value": value}


def _text_key(data: JsonObject) -> str:
    """A project may call it anything; it is then the longest text."""
    texts = [key for key, value in data.items() if isinstance(value, str) and key not in CONTEXT_KEYS]
    return "text" if "text" in data else max(texts, key=lambda key: len(data[key]), default="text")


def _marks(annotation: JsonObject, text: str, entities: Entities, source: Source, line: int) -> list[Decision]:
    spans = []
    for region in children(annotation, "result", source, line):
        value = region.get("value")
        if isinstance(value, dict) and isinstance(value.get("labels"), list) and value["labels"]:
            label = value["labels"][0]
            spans.append(labelled(value.get("start"), value.get("end"), label, value.get("text"), source, line))
    return entities.marks(text, placed(text, spans, source, [line] * len(spans)))


def _annotator(annotation: JsonObject, number: int) -> str:
    person = annotation.get("completed_by")
    name = person.get("email") or person.get("id") if isinstance(person, dict) else person
    return f"Label Studio {name or number}"


FORMAT = Format("label-studio", "Label Studio", (".json",), recognise, read, write, holds=(ENTITIES, SPEAKERS, TIMES))
