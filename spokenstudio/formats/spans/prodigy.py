"""Prodigy's exports: an answer a line. Only `accept` vouches for spans, and only for what was asked."""

from collections.abc import Iterator
from dataclasses import replace

from spokenstudio.corpus.decision import ENTITIES, Decision, Kind, Stamp, Suggestion, completion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.json_origin import is_own_record
from spokenstudio.formats.json_values import JsonObject, children, first_objects, objects, string
from spokenstudio.formats.recognisers.recognised import recording_name
from spokenstudio.formats.source import Source
from spokenstudio.formats.spans.standoff import Entities, Labelled, as_confidence, in_context, labelled, placed

_ANSWERS = ("accept", "reject", "ignore")
# In these views the annotator marks every span of the text; in the binary ones, judges the one that is shown.
_MANUAL_VIEWS = ("ner_manual", "spans_manual", "relations", "review", "blocks")
_BINARY_VIEWS = ("ner", "spans")
_USED_KEYS = (
    "text",
    "transcript",
    "spans",
    "tokens",
    "answer",
    "meta",
    "audio",
    "video",
    "path",
    "options",
    "versions",
)


def recognise(source: Source) -> bool:
    found = first_objects(source) or []
    # What we wrote after keeping Prodigy's keys unread has our id beside its document.
    if any(is_own_record(task) and ("id" in task or "_input_hash" not in task) for task in found):
        return False
    return any(
        "_input_hash" in task or "_task_hash" in task or (task.get("answer") in _ANSWERS and "spans" in task)
        for task in found
    )


def read(source: Source) -> Iterator[Utterance]:
    entities = Entities(source)
    # One text is asked about again for each suggestion, and for each annotator.
    by_input: dict[tuple[str, str], list[tuple[int, JsonObject]]] = {}
    for line, task in objects(source):
        if (text := _text(task, source, line)) is not None:
            by_input.setdefault((str(task.get("_input_hash", line)), text), []).append((line, task))
    for (_, text), tasks in by_input.items():
        line, first = tasks[0]
        kept = {key: value for key, value in first.items() if not key.startswith("_")}
        utterance = in_context(text, kept, _USED_KEYS, source, line)
        meta = {**(utterance.meta or {}), **first["meta"]} if isinstance(first.get("meta"), dict) else utterance.meta
        document = recording_name(str(first.get("text", ""))) if _is_recording(first) else utterance.document
        yield _answered(replace(utterance, document=document, meta=meta or None), tasks, entities, source)
    entities.report()


def _is_recording(task: JsonObject) -> bool:
    return "audio" in task or "video" in task


def _text(task: JsonObject, source: Source, line: int) -> str | None:
    """The task's text or accepted transcript. The `text` of a recording's task is only the name of its file."""
    if not _is_recording(task) or "spans" in task:
        return string(task, "text", source, line)
    if task.get("transcript") and task.get("answer", "accept") == "accept":
        return string(task, "transcript", source, line)
    source.leave_unused("recordings without an accepted transcript", line)
    return None


def _answered(
    utterance: Utterance, tasks: list[tuple[int, JsonObject]], entities: Entities, source: Source
) -> Utterance:
    text = utterance.text
    verdicts: dict[str, dict[Labelled, object]] = {}  # By annotator; a later answer replaces an earlier one.
    complete = set()
    suggested: list[tuple[Labelled, JsonObject]] = []
    for line, task in tasks:
        entries = children(task, "spans", source, line)
        spans = [labelled(e.get("start"), e.get("end"), e.get("label"), e.get("text"), source, line) for e in entries]
        spans = [span._replace(quoted=None) for span in placed(text, spans, source, [line] * len(spans))]
        annotator = str(task.get("_annotator_id") or task.get("_session_id") or "")
        answer, view = task.get("answer"), _view(task, entries)
        if answer is None or view not in (*_MANUAL_VIEWS, *_BINARY_VIEWS):
            suggested += (span for span in zip(spans, entries, strict=True) if answer in (None, "accept"))
            source.leave_unused("answers to questions about whole texts", line, answer is not None)
        elif answer == "accept" or (answer == "reject" and view in _BINARY_VIEWS and len(spans) == 1):
            own = verdicts.setdefault(annotator, {})
            own |= {span: entry.get("answer", answer) for span, entry in zip(spans, entries, strict=True)}
            complete |= {annotator} if view in _MANUAL_VIEWS else set()
        else:
            source.leave_unused("rejected or ignored answers", line)
    decisions: list[Decision] = []
    for annotator, own in verdicts.items():
        stamp = Stamp(f"Prodigy {annotator}".strip() if len(verdicts) > 1 else "")
        marks = entities.marks(text, (span for span, answer in own.items() if answer == "accept"))
        marks += (Decision(ENTITIES, *span[:3], Kind.REJECTION) for span, answer in own.items() if answer == "reject")
        decisions += (mark._replace(stamp=stamp) for mark in marks)
        decisions += [completion(ENTITIES, stamp)] if annotator in complete else []
    if decisions or not suggested:
        return utterance.with_decisions(decisions)
    scores = {span.start: entry.get("score") for span, entry in suggested}
    marks = sorted(entities.marks(text, (span for span, _ in suggested)))
    suggestions = (Suggestion(ENTITIES, m.start, m.end, m.value, as_confidence(scores.get(m.start))) for m in marks)
    return replace(utterance, suggestions=tuple(suggestions), predicted=(ENTITIES,))


def _view(task: JsonObject, spans: list[JsonObject]) -> object:
    """The interface in which the task was answered. Old versions do not say, but only a model's spans have a score."""
    view = task.get("view_id" if task.get("_view_id") == "review" else "_view_id") or task.get("_view_id")
    is_about_the_text = "options" in task or "label" in task
    if view == "blocks":
        return view if "tokens" in task or (spans and not is_about_the_text) else "choice"
    if view is not None:
        return view
    if is_about_the_text or not task.keys() & {"spans", "tokens"}:
        return "choice"
    is_binary = task.get("_is_binary") or ("tokens" not in task and any("score" in span for span in spans))
    return "ner" if is_binary else "ner_manual"


FORMAT = Format("prodigy", "Prodigy JSON Lines", (), recognise, read)
