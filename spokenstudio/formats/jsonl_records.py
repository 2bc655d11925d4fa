"""An utterance as a record of JSON Lines."""

from collections.abc import Iterable
from typing import Any

from spokenstudio.corpus.consensus import settle
from spokenstudio.corpus.decision import (
    BOUNDARY_LAYERS,
    ENTITIES,
    FILLERS,
    NO,
    TOPICS,
    UNSTAMPED,
    WORDS,
    Decision,
    Kind,
    Stamp,
    Suggestion,
)
from spokenstudio.corpus.language import detect_language
from spokenstudio.corpus.utterance import Utterance

Record = dict[str, Any]

# The keys of spans that carry no value of their own.
BARE_SPAN_KEYS = {"outside": (ENTITIES, NO), "not_fillers": (FILLERS, NO), "confirmed": (WORDS, "yes")}


def make_record(utterance: Utterance) -> Record:
    is_detectable = utterance.language in ("", detect_language(utterance.text))
    optional = {
        "document": utterance.document or None,
        "id": utterance.id or None,
        "speaker": utterance.speaker or None,
        "start": utterance.start,
        "end": utterance.end,
        "language": None if is_detectable else utterance.language,
        "text": utterance.text,
        "original": utterance.original,
        "tokens": utterance.tokens,
    }
    record: Record = {key: value for key, value in optional.items() if value is not None}
    record |= _recogniser_keys(utterance)
    record |= _decision_keys(utterance)
    if utterance.predicted:
        record["predicted"] = {
            layer: [_prediction(s) for s in utterance.suggestions if s.layer == layer] for layer in utterance.predicted
        }
    if utterance.note is not None:
        record["note"] = utterance.note
    if utterance.meta is not None:
        record["meta"] = utterance.meta
    if any(decision.stamp != UNSTAMPED for decision in utterance.decisions):
        record["provenance"] = _provenance(utterance.decisions)
    return record | {key: value for key, value in (utterance.extra or {}).items() if key not in record}


def is_listed_as_mark(suggestion: Suggestion) -> bool:
    """Whether it also stands under its layer's key. A change of words does not, or it would read as confirmed."""
    return not suggestion.correction and suggestion.layer != WORDS


def _recogniser_keys(utterance: Utterance) -> Record:
    record: Record = {}
    if utterance.hypotheses:
        record["hypotheses"] = [
            {"text": text} if score is None else {"text": text, "score": score} for text, score in utterance.hypotheses
        ]
    if utterance.network:
        record["network"] = [slot.arcs for slot in utterance.network]
    if any(slot.start is not None for slot in utterance.network):
        record["network_times"] = [(slot.start, slot.end) for slot in utterance.network]
    if any(slot.confidence is not None for slot in utterance.network):
        record["network_confidence"] = [slot.confidence for slot in utterance.network]
    return record


def _decision_keys(utterance: Utterance) -> Record:
    settled = settle(utterance).decisions
    complete = [d.layer for d in settled if d.kind is Kind.COMPLETE]
    marks = [d for d in settled if d.kind is Kind.MARK]
    marks += (s.as_decision() for s in utterance.suggestions if is_listed_as_mark(s))
    marks.sort(key=lambda d: (d.start, d.end, BOUNDARY_LAYERS.index(d.layer) if d.layer in BOUNDARY_LAYERS else 0))
    # An empty list is worth writing where it is an answer: the layer is complete, or a model found nothing.
    answered = {*complete, *utterance.predicted}

    record: Record = {}
    for layer in (ENTITIES, FILLERS):
        spans = [[d.start, d.end, d.value] for d in marks if d.layer == layer and d.value != NO]
        if spans or layer in answered:
            record[layer] = spans
    for key, said in BARE_SPAN_KEYS.items():
        if bare := [[d.start, d.end] for d in marks if (d.layer, d.value) == said]:
            record[key] = bare
    gaps = [d for d in marks if d.layer in BOUNDARY_LAYERS]
    if gaps or answered.intersection(BOUNDARY_LAYERS):
        record["boundaries"] = [[d.start, d.layer, d.value or "none"] for d in gaps]
    if names := [[d.start, d.layer, d.name] for d in gaps if d.name]:
        record["boundary_names"] = names
    for topic in (d for d in marks if d.layer == TOPICS):
        record["topic_start"] = topic.value != NO
        if topic.name:
            record["topic_name"] = topic.name
    if rejected := [[d.layer, d.start, d.end, d.value] for d in settled if d.kind is Kind.REJECTION]:
        record["rejected"] = rejected
    if complete:
        record["complete"] = complete
    return record


def _prediction(suggestion: Suggestion) -> Record:
    record: Record = {
        "start": suggestion.start,
        "end": suggestion.end,
        "value": suggestion.value,
        "confidence": round(suggestion.confidence, 4),
    }
    return record | ({} if is_listed_as_mark(suggestion) else {"correction": suggestion.correction})


def _provenance(decisions: Iterable[Decision]) -> list[Record]:
    by_stamp: dict[Stamp, list[list[object]]] = {}
    for d in decisions:
        by_stamp.setdefault(d.stamp, []).append([d.kind, d.layer, d.start, d.end, d.value, *filter(None, [d.name])])
    return [stamp._asdict() | {"decisions": rows} for stamp, rows in by_stamp.items()]
