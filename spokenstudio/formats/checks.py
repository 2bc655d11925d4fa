"""Checking the decisions that a file states."""

from spokenstudio.corpus.decision import (
    BOUNDARY_LAYERS,
    CLAUSE,
    CLAUSE_TYPES,
    ENTITIES,
    FILLER_TYPES,
    FILLERS,
    LAYERS,
    NO,
    SPAN_LAYERS,
    WORDS,
    YES,
    Decision,
    Kind,
    completion,
    contradicts,
)
from spokenstudio.formats.values import as_json
from spokenstudio.messages import Message


class RecordError(Exception):
    """A fault in one record: its cause alone, to which the reader adds the file and the line."""


def checked(decision: Decision, text: str, key: str) -> Decision:
    layer, start, end, value = decision[:4]
    if layer not in LAYERS:
        raise RecordError(Message("'{0}' names {1}, which is no layer", key, as_json(layer)))
    if decision.kind is Kind.COMPLETE:
        return completion(layer, decision.stamp)
    # An empty stretch can be confirmed: nothing was said there.
    if layer in SPAN_LAYERS and not (layer == WORDS and start == end):
        check_span(start, end, text, key)
    elif start != end or not 0 <= start <= len(text):
        raise RecordError(Message("'{0}' has the offset {1}, but the text has {2} characters", key, end, len(text)))
    allowed = FILLER_TYPES if layer == FILLERS else (YES, *CLAUSE_TYPES) if layer == CLAUSE else (YES,)
    if layer != ENTITIES and value not in (NO, *allowed):
        choices = ", ".join((*allowed, "none") if layer in BOUNDARY_LAYERS else allowed)
        raise RecordError(
            Message("'{0}' has the value {1} on the layer {2}; use {3}", key, as_json(value), layer, choices)
        )
    return decision


def check_span(start: int, end: int, text: str, key: str) -> None:
    if start >= end:
        raise RecordError(Message("'{0}' has the span {1} to {2}, whose end is not after its start", key, start, end))
    if start < 0 or end > len(text):
        raise RecordError(
            Message("'{0}' has the span {1} to {2}, but the text has {3} characters", key, start, end, len(text))
        )


def refuse_contradictions(decisions: set[Decision], text: str) -> None:
    reach: Decision | None = None
    for mark in sorted(decision for decision in decisions if decision.kind is Kind.MARK):
        if reach is not None and contradicts(reach, mark):
            if mark.start == mark.end:
                raise RecordError(Message("the {0} boundary at {1} is given two values", mark.layer, mark.start))
            first, second = (
                f"{d.value or 'outside'} '{text[d.start : d.end]}' ({d.start} to {d.end})" for d in (reach, mark)
            )
            raise RecordError(Message("{0} overlaps {1}; spans cannot nest or overlap", first, second))
        if reach is None or reach.layer != mark.layer or mark.end >= reach.end:
            reach = mark
