"""A record of JSON Lines as an utterance, with every value checked."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from spokenstudio.corpus.consensus import settle
from spokenstudio.corpus.decision import (
    BOUNDARY_LAYERS,
    ENTITIES,
    FILLERS,
    LAYERS,
    NO,
    TOPICS,
    WORDS,
    YES,
    Decision,
    Kind,
    Origin,
    Span,
    Stamp,
    Suggestion,
    completion,
)
from spokenstudio.corpus.language import LANGUAGES, detect_language
from spokenstudio.corpus.network import Hypothesis, Network, Slot, best_words, make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.checks import RecordError, check_span, checked, refuse_contradictions
from spokenstudio.formats.clock import LONGEST_SECONDS, parse_seconds
from spokenstudio.formats.jsonl_records import BARE_SPAN_KEYS, Record, is_listed_as_mark
from spokenstudio.formats.source import ReadOptions
from spokenstudio.formats.values import as_json
from spokenstudio.messages import Message
from spokenstudio.networks.voting import best_text, network_of

_DECISION_KEYS = frozenset(
    (
        "entities",
        "fillers",
        "boundaries",
        "boundary_names",
        "topic_start",
        *BARE_SPAN_KEYS,
        "rejected",
        "complete",
        "provenance",
    )
)
KNOWN_KEYS = {
    *("document", "id", "speaker", "start", "end", "language", "text", "original", "tokens", "note", "meta"),
    *("hypotheses", "network", "network_times", "network_confidence"),
    *("topic_name", "predicted", *_DECISION_KEYS),
}
_PLAIN_KEYS = {"document", "id", "speaker", "start", "end", "text", "meta"}
_NUMBER = (int, float)
_NUMBER_OR_NULL = (int, float, type(None))


def parse_record(record: Record, line: int, options: ReadOptions) -> Utterance:
    if plain := _plain_utterance(record, line):
        return plain
    if record.get("text") is None and record.get("hypotheses") is None and record.get("network") is None:
        raise RecordError("a line needs 'text', 'hypotheses' or 'network'")
    language = options.language or _string(record, "language") or ""
    if language not in ("", *LANGUAGES):
        raise RecordError(Message("'language' must be ja or en, not {0}", as_json(language)))
    hypotheses = _hypotheses(record)
    network = _network(record)
    text = _string(record, "text")
    if text is None or (hypotheses and not network):
        spoken = language or detect_language(" ".join(best_words(network) or [h.text for h in hypotheses]))
        network = network or network_of(hypotheses, spoken, options.acoustic_scale or 1.0)
        text = best_text(network, spoken, hypotheses) if text is None else text
    start, end = _seconds(record, "start"), _seconds(record, "end")
    if start is not None and end is not None and end < start:
        raise RecordError(Message("'end' ({0}) is before 'start' ({1})", end, start))
    suggestions, predicted = _predictions(record, text)
    utterance = Utterance(
        text,
        document=_name(record, "document"),
        id=_name(record, "id"),
        language=language,
        speaker=_name(record, "speaker"),
        start=start,
        end=end,
        tokens=_tokens(record, text),
        network=network,
        hypotheses=hypotheses,
        original=_string(record, "original"),
        suggestions=suggestions,
        predicted=predicted,
        note=_string(record, "note"),
        meta=record.get("meta"),
        extra={key: value for key, value in record.items() if key not in KNOWN_KEYS} or None,
        line=line,
    )
    return _with_decisions(utterance, record) if suggestions or not _DECISION_KEYS.isdisjoint(record) else utterance


def _plain_utterance(record: Record, line: int) -> Utterance | None:
    """The utterance of a bare line, quickly, since large files consist of them; None for any other."""
    if not record.keys() <= _PLAIN_KEYS:
        return None
    get = record.get
    text, document, id_, speaker = get("text"), get("document", ""), get("id", ""), get("speaker", "")
    start, end = get("start"), get("end")
    are_times_sound = start is end is None or (
        type(start) is type(end) is float and 0 <= start <= end <= LONGEST_SECONDS
    )
    if are_times_sound and type(text) is str and type(document) is type(id_) is type(speaker) is str:
        return Utterance(text, document, id_, "", speaker, start, end, meta=get("meta"), line=line)
    return None


def _with_decisions(utterance: Utterance, record: Record) -> Utterance:
    stated = set(_decisions(record, utterance.text))
    if utterance.suggestions:
        # A prediction stands under the same key as a decision, but it is no person's word.
        still_listed = tuple(s for s in utterance.suggestions if not is_listed_as_mark(s) or s.as_decision() in stated)
        utterance = replace(utterance, suggestions=still_listed)
        stated -= {suggestion.as_decision() for suggestion in still_listed if is_listed_as_mark(suggestion)}
    refuse_contradictions(stated, utterance.text)
    if "provenance" not in record:
        return utterance.with_decisions(stated)
    signed = utterance.with_decisions(_provenance(record, utterance.text))
    stamps = {decision.unstamped(): decision for decision in settle(signed).decisions}
    if set(stamps) == stated:
        return signed
    # Someone has edited the plain keys since the export; they are what the file says.
    return utterance.with_decisions(stamps.get(decision, decision) for decision in stated)


def _decisions(record: Record, text: str) -> Iterator[Decision]:
    for layer in (ENTITIES, FILLERS):
        for start, end, value in _rows(record, layer, "[start, end, label]", int, int, str):
            if not value.strip():
                raise RecordError(Message("'{0}' holds an empty label at {1} to {2}", layer, start, end))
            yield checked(Decision(layer, start, end, value), text, layer)
    for key, (layer, value) in BARE_SPAN_KEYS.items():
        for start, end in _rows(record, key, "[start, end]", int, int):
            yield checked(Decision(layer, start, end, value), text, key)
    names = {
        (at, layer): name for at, layer, name in _rows(record, "boundary_names", "[offset, layer, name]", int, str, str)
    }
    for offset, layer, value in _rows(record, "boundaries", "[offset, layer, value]", int, str, str):
        if layer not in BOUNDARY_LAYERS:
            raise RecordError(
                Message("'boundaries' names the layer {0}; use {1}", as_json(layer), ", ".join(BOUNDARY_LAYERS))
            )
        decision = Decision(
            layer, offset, offset, NO if value == "none" else value, name=names.get((offset, layer), "")
        )
        yield checked(decision, text, "boundaries")
    if (is_start := record.get("topic_start")) is not None:
        if not isinstance(is_start, bool):
            raise RecordError(Message("'topic_start' must be true or false, not {0}", as_json(is_start)))
        yield Decision(TOPICS, 0, 0, YES if is_start else NO, name=_string(record, "topic_name") or "")
    for layer, start, end, value in _rows(record, "rejected", "[layer, start, end, value]", str, int, int, str):
        yield checked(Decision(layer, start, end, value, Kind.REJECTION), text, "rejected")
    for layer in _list(record, "complete"):
        if layer not in LAYERS:
            known = ", ".join((ENTITIES, FILLERS, TOPICS, *BOUNDARY_LAYERS))
            raise RecordError(Message("'complete' names {0}; use {1}", as_json(layer), known))
        yield completion(layer)


def _provenance(record: Record, text: str) -> Iterator[Decision]:
    for entry in _list(record, "provenance"):
        if not isinstance(entry, dict) or entry.get("origin") not in list(Origin):
            raise RecordError("each entry of 'provenance' needs an 'origin' of typed, imported or accepted")
        stamp = Stamp(_name(entry, "annotator"), _name(entry, "time"), Origin(entry["origin"]))
        named = {"provenance": [[*row, ""][:6] if isinstance(row, list) else row for row in _list(entry, "decisions")]}
        rows = _rows(named, "provenance", "[kind, layer, start, end, value]", str, str, int, int, str, str)
        for kind, layer, start, end, value, name in rows:
            if end <= len(text):  # Otherwise the text was edited, and the plain keys decide.
                yield checked(Decision(layer, start, end, value, Kind(kind), name, stamp), text, "provenance")


def _predictions(record: Record, text: str) -> tuple[tuple[Suggestion, ...], tuple[str, ...]]:
    by_layer = record.get("predicted")
    if by_layer is None:
        return (), ()
    if not isinstance(by_layer, dict) or not set(by_layer) <= set(LAYERS):
        raise RecordError("'predicted' must be an object whose keys are layers")
    suggestions = []
    for layer in by_layer:
        entries = _list(by_layer, layer)
        fields = ("start", "end", "value", "confidence")
        listed = [[entry.get(field) for field in fields] if isinstance(entry, dict) else None for entry in entries]
        rows = _rows({"predicted": listed}, "predicted", "{start, end, value, confidence}", int, int, str, _NUMBER)
        for entry, (start, end, value, confidence) in zip(entries, rows, strict=True):
            checked(Decision(layer, start, end, YES if layer == WORDS else value), text, "predicted")
            suggestions.append(Suggestion(layer, start, end, value, confidence, _string(entry, "correction") or ""))
    return tuple(suggestions), tuple(by_layer)


def _tokens(record: Record, text: str) -> tuple[Span, ...] | None:
    tokens = tuple((start, end) for start, end in _rows(record, "tokens", "[start, end]", int, int))
    for start, end in tokens:
        check_span(start, end, text, "tokens")
    for before, after in pairwise(tokens):
        if after[0] < before[1]:
            raise RecordError(
                Message("'tokens' must be in order without overlap, but {0} follows {1}", list(after), list(before))
            )
    return tokens or None


def _hypotheses(record: Record) -> tuple[Hypothesis, ...]:
    hypotheses = []
    for entry in _list(record, "hypotheses"):
        if not isinstance(entry, dict) or not isinstance(entry.get("text"), str):
            raise RecordError(Message("each of 'hypotheses' needs a 'text', but one is {0}", as_json(entry)))
        hypotheses.append(Hypothesis(entry["text"], _number(entry, "score")))
    return tuple(hypotheses)


def _network(record: Record) -> Network:
    slots = _list(record, "network")
    times = _rows(record, "network_times", "[start, end]", _NUMBER_OR_NULL, _NUMBER_OR_NULL) or [[None, None]] * len(
        slots
    )
    confidences = _list(record, "network_confidence") or [None] * len(slots)
    if not len(slots) == len(times) == len(confidences):
        raise RecordError("'network_times' and 'network_confidence' need one entry for each slot of 'network'")
    network: list[Slot] = []
    for slot, (start, end), confidence in zip(slots, times, confidences, strict=True):
        arcs = _rows({"network": slot}, "network", "[word, posterior]", str, _NUMBER)
        if not arcs or not all(0 <= posterior < math.inf for _, posterior in arcs):
            raise RecordError(
                Message("slot {0} of 'network' needs words with posteriors of 0 or more", len(network) + 1)
            )
        given = _number({"network_confidence": confidence}, "network_confidence")
        network.append(make_slot(((word, posterior) for word, posterior in arcs), start, end, given))
    return tuple(network)


def _rows(record: Record, key: str, shape: str, *types: type | tuple[type, ...]) -> list[list[Any]]:
    if key not in record:
        return []
    rows = _list(record, key)
    for row in rows:
        if (
            not isinstance(row, list)
            or len(row) != len(types)
            or bool in map(type, row)
            or not all(map(isinstance, row, types))
        ):
            raise RecordError(Message("each entry of '{0}' must be {1}, but one is {2}", key, shape, as_json(row)))
    return rows


def _list(record: Record, key: str) -> list[Any]:
    value = record.get(key)
    if value is not None and not isinstance(value, list):
        raise RecordError(Message("'{0}' must be a list, not {1}", key, as_json(value)))
    return value or []


def _string(record: Record, key: str) -> str | None:
    value = record.get(key)
    if value is not None and not isinstance(value, str):
        raise RecordError(Message("'{0}' must be a string, not {1}", key, as_json(value)))
    return value


def _name(record: Record, key: str) -> str:
    """A name as text. Scripts and spreadsheets often write an id as a number."""
    return str(record[key]) if type(record.get(key)) is int else _string(record, key) or ""


def _number(record: Record, key: str) -> float | None:
    value = record.get(key)
    if value is not None and (type(value) not in _NUMBER or not math.isfinite(value)):
        raise RecordError(Message("'{0}' must be a number, not {1}", key, as_json(value)))
    return None if value is None else float(value)


def _seconds(record: Record, key: str) -> float | None:
    written = record.get(key)
    if written is None:
        return None
    seconds = parse_seconds(written) if isinstance(written, str) else _number(record, key)
    if seconds is None or not 0 <= seconds <= LONGEST_SECONDS:
        raise RecordError(
            Message("'{0}' must be seconds from the start of the recording, not {1}", key, as_json(written))
        )
    return seconds
