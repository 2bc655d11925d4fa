"""Label Studio's tasks. A submitted annotation of spans is complete, and a task without one is unknown."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace

from spokenstudio.corpus.decision import ENTITIES, NO, Decision, Stamp, Suggestion, completion
from spokenstudio.corpus.editing.marking import is_fully_decided
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import SPEAKERS, TIMES, Format
from spokenstudio.formats.json_fields import SPEECH, in_words
from spokenstudio.formats.json_origin import holds_a_transcript
from spokenstudio.formats.json_values import JsonObject, first_objects, objects, string
from spokenstudio.formats.output import Output
from spokenstudio.formats.recognisers.recognised import recording_name
from spokenstudio.formats.source import Source
from spokenstudio.formats.spans.label_studio_tasks import Task, Work, as_task, paragraph, parse_task, transcription
from spokenstudio.formats.spans.standoff import (
    ADDRESS,
    CONTEXT_KEYS,
    Entities,
    Labelled,
    as_confidence,
    context_of,
    in_context,
    labelled,
    placed,
    refuse_link,
    whole,
)
from spokenstudio.formats.values import as_json
from spokenstudio.messages import Message

# Partial work travels as a pre-annotation, which the tool offers for completion; this name tells it from a model's.
_PARTLY_DECIDED = "spokenstudio: partly decided"


def recognise(source: Source) -> bool:
    found = first_objects(source)
    if found is None:
        return '"from_name"' in source.opening
    if not found or "text" in found[0] or not isinstance(data := as_task(found[0]).get("data"), dict):
        return False
    has_work = bool({"annotations", "completions", "predictions"} & as_task(found[0]).keys())
    return has_work or (isinstance(data.get("text"), str) and not holds_a_transcript(data))


def read(source: Source) -> Iterator[Utterance]:
    tasks = [parse_task(record, source, line) for line, record in objects(source)]
    regions = [region for task in tasks for work in (*task.annotations, *task.predictions) for region in work.regions]
    # An export does not say what the annotators were asked. If all their answers are of other kinds, it was not spans.
    asks_for_spans = any(region.is_span for region in regions) or not regions
    _refuse_links(tasks, source)
    entities = Entities(source)
    count = 0
    for number, task in enumerate(tasks, 1):
        if task.recording and not any(region.is_span for work in task.latest for region in work.regions):
            transcribed = transcription(task, source)
            count += len(transcribed)
            yield from transcribed
            if transcribed or not _is_written_out(task):
                source.leave_unused("recordings without a transcription", task.line, not transcribed)
                continue
        key = _text_key(task)
        passage = _passage(task, key, f"{source.name}-{number}" if len(tasks) > 1 else "", source)
        count += len(passage)
        yield from _annotated(passage, task, key, asks_for_spans, entities, source)
    if tasks and not count:
        raise source.error("its tasks link to recordings, and nobody has transcribed any of them")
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


def _refuse_links(tasks: list[Task], source: Source) -> None:
    """Refuse a file in which every text is a web address, unless the tasks are our own export."""
    texts = ["" if task.recording or "utterance" in task.data else task.data.get(_text_key(task)) for task in tasks]
    if tasks and all(isinstance(text, str) and ADDRESS.fullmatch(text) for text in texts):
        refuse_link(str(texts[0]), source, tasks[0].line, any_address=True)


def _is_written_out(task: Task) -> bool:
    """Whether a recording's task brings a transcript in its data."""
    return any(SPEECH.search(in_words(key)) or _is_dialogue(value) for key, value in task.data.items() if value)


def _is_dialogue(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def _text_key(task: Task) -> str:
    """The field that holds the text: the one that the spans fit, or else the likeliest. Its name is free."""
    data = task.data
    spans = [region for work in task.latest for region in work.regions if region.is_span]

    def merit(key: str) -> tuple[bool, bool, bool, bool, int]:
        value = data[key]
        quoted = [quote for region in spans if isinstance(quote := region.value.get("text"), str)][:5]
        has_quotes = bool(quoted) and isinstance(value, str) and all(quote in value for quote in quoted)
        is_target = any(region.target == key for region in spans) or _is_dialogue(value)
        is_named_so = SPEECH.search(in_words(key)) is not None
        return has_quotes, is_target, key == "text", is_named_so and bool(task.recording), len(str(value))

    keys = [
        key
        for key, value in data.items()
        if (isinstance(value, str) and value != task.recording) or _is_dialogue(value)
    ]
    return max((key for key in keys if key not in CONTEXT_KEYS), key=merit, default="text")


def _passage(task: Task, key: str, document: str, source: Source) -> list[Utterance]:
    """The task's text, or an utterance for each of its paragraphs."""
    if not _is_dialogue(task.data.get(key)):
        text = string(task.data, key, source, task.line)
        refuse_link(text, source, task.line)
        return [in_context(text, task.data, [key], source, task.line)]
    around = in_context("", task.data, [key], source, task.line)
    document = around.document or (recording_name(task.recording) if task.recording else document)
    return [replace(paragraph(entry, source, task.line), document=document) for entry in task.data[key]]


def _annotated(
    passage: list[Utterance], task: Task, key: str, asks_for_spans: bool, entities: Entities, source: Source
) -> Iterator[Utterance]:
    decisions: list[list[Decision]] = [[] for _ in passage]
    for number, work in enumerate(task.latest, 1):
        spans, incomplete = _spans(work, task, key, len(passage), source)
        # Names keep several people's work apart, so that what they dispute stays unknown.
        stamp = Stamp(_annotator(work.entry, number) if len(task.annotations) > 1 else "")
        for at, (utterance, own) in enumerate(zip(passage, spans, strict=True)):
            marks = entities.marks(utterance.text, placed(utterance.text, own, source, [task.line] * len(own)))
            if task.annotations or work.entry.get("model_version") == _PARTLY_DECIDED:
                is_complete = bool(task.annotations) and asks_for_spans and at not in incomplete
                decisions[at] += [
                    *(m._replace(stamp=stamp) for m in marks),
                    *[completion(ENTITIES, stamp)] * is_complete,
                ]
            elif asks_for_spans:
                confidence = as_confidence(work.entry.get("score"))
                suggestions = tuple(Suggestion(ENTITIES, m.start, m.end, m.value, confidence) for m in sorted(marks))
                passage[at] = replace(utterance, suggestions=suggestions, predicted=(ENTITIES,))
    return (utterance.with_decisions(own) for utterance, own in zip(passage, decisions, strict=True))


def _spans(work: Work, task: Task, key: str, count: int, source: Source) -> tuple[list[list[Labelled]], set[int]]:
    """The spans of each paragraph, and the paragraphs that have one that could not be read."""
    spans: list[list[Labelled]] = [[] for _ in range(count)]
    incomplete: set[int] = set()
    for region in work.regions:
        value = region.value
        if not region.is_span or (region.target != key and region.target in task.data and key in work.targets):
            region.leave_unused(source, task.line)
            incomplete |= set(range(count)) if region.kind == "hypertextlabels" else set()
            continue
        at, start, end = 0, value.get("start"), value.get("end")
        if "paragraphlabels" in value:
            at, last, start, end = whole(start), whole(end), value.get("startOffset"), value.get("endOffset")
            if type(at) is not int or type(last) is not int or not 0 <= at <= last < count:
                raise source.error(
                    Message("a span names the paragraph {0}, but there are {1}", as_json(last), count), task.line
                )
            if at < last or start == end:
                source.leave_unused("spans that are not inside one paragraph", task.line)
                incomplete |= set(range(at, last + 1))
                continue
        source.leave_unused("second labels of a span", task.line, len(region.labels) - 1)
        spans[at].append(labelled(start, end, region.labels[0], value.get("text"), source, task.line))
    return spans, incomplete


def _annotator(annotation: JsonObject, number: int) -> str:
    person = annotation.get("completed_by")
    name = person.get("email") or person.get("id") if isinstance(person, dict) else person
    return f"Label Studio {name or number}"


FORMAT = Format("label-studio", "Label Studio", (".json",), recognise, read, write, holds=(ENTITIES, SPEAKERS, TIMES))
