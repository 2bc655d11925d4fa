"""The changes a person can make to an utterance's decisions. Each returns a new utterance."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import replace

from spokenstudio.corpus.conflicts import conflicting, is_covered_by
from spokenstudio.corpus.decision import (
    NO,
    SPAN_LAYERS,
    TOPICS,
    UNSTAMPED,
    WORDS,
    YES,
    Decision,
    Kind,
    Origin,
    Span,
    Stamp,
    Suggestion,
    completion,
    touches,
)
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance

_STRETCH, _EVERYWHERE = 16, -1


def mark(utterance: Utterance, decision: Decision, anew: bool = False) -> Utterance:
    """Add a mark in place of those that it overlaps, and of an earlier rejection of the same thing.

    The same mark by the same annotator keeps its time and origin, unless it is made `anew`.
    """
    same = (d for d in utterance.decisions if d.unstamped() == decision.unstamped())
    if not anew and any(d.stamp.annotator == decision.stamp.annotator for d in same):
        return utterance
    kept = _cleared(utterance, decision.layer, decision.start, decision.end)
    return utterance.with_decisions([*(d for d in kept if not _rejects(d, decision)), decision])


def unmark(utterance: Utterance, layer: str, start: int, end: int) -> Utterance:
    """Make a place unknown again. A complete utterance stops being so, but its other NOs stay decided."""
    utterance = spell_out(utterance, layer)
    kept = _cleared(utterance, layer, start, end)
    return utterance.with_decisions(
        d for d in kept if not (d.layer == layer and d.kind is Kind.REJECTION and touches(d, start, end))
    )


def add_rejection(utterance: Utterance, suggestion: Suggestion, stamp: Stamp) -> Utterance:
    rejection = suggestion.as_decision(stamp)._replace(kind=Kind.REJECTION)
    return utterance.with_decisions([*utterance.decisions, rejection])


def complete(utterance: Utterance, layers: Iterable[str], stamp: Stamp) -> Utterance:
    """Mark layers as complete. The person also signs others' marks there, since leaving them out would dispute them."""
    added = [completion(layer, stamp) for layer in layers if not utterance.is_complete(layer)]
    against = {mark.layer_span for mark in conflicting(utterance.decisions)}
    for layer in [done.layer for done in added if stamp != UNSTAMPED]:
        marks = utterance.positives(layer)
        passed_over = against | {mark.layer_span for mark in marks if mark.stamp.annotator == stamp.annotator}
        # Of several that agree on a place, a clause with a type says most.
        theirs = {
            m.layer_span: m for m in sorted(marks, key=lambda m: m.value != YES) if m.layer_span not in passed_over
        }
        added += (mark._replace(stamp=stamp._replace(origin=Origin.ACCEPTED)) for mark in theirs.values())
    return utterance.with_decisions([*utterance.decisions, *added])


def reopen(utterance: Utterance, layers: Iterable[str]) -> Utterance:
    """Take back "complete": whatever is unmarked is unknown again."""
    opened = set(layers)
    return utterance.with_decisions(
        d for d in utterance.decisions if not (d.kind is Kind.COMPLETE and d.layer in opened)
    )


def spell_out(utterance: Utterance, layer: str, sparing: Container[str] = ()) -> Utterance:
    """Say the same without "complete": each annotator who said it, but those spared, says NO where they marked none."""
    said = [d for d in utterance.decisions if d.layer == layer and d.kind is Kind.COMPLETE]
    completions = [done for done in said if done.stamp.annotator not in sparing]
    if not completions:
        return utterance
    marks = utterance.marks(layer)
    added: list[Decision] = []
    for done in completions:
        allowed = [mark for mark in marks if is_covered_by(mark, done)]
        places = set(unmarked_places(replace(utterance, decisions=tuple(allowed)), layer))
        if layer not in SPAN_LAYERS:  # Another's boundary may lie inside a word.
            places |= {mark.span for mark in marks} - {mark.span for mark in allowed}
        added += (Decision(layer, start, end, NO, stamp=done.stamp) for start, end in places)
    return utterance.with_decisions([*(d for d in utterance.decisions if d not in completions), *added])


def unmarked_places(utterance: Utterance, layer: str) -> list[Span]:
    """The stretches of text, or the gaps, that no mark of the layer covers."""
    marks = utterance.marks(layer)
    if layer not in SPAN_LAYERS:
        gaps = [0] if layer == TOPICS else [end for _, end in word_spans(utterance)]
        taken = {m.start for m in marks}
        return [(gap, gap) for gap in gaps if gap not in taken]
    places = []
    reached = 0
    for start, end in [*((m.start, m.end) for m in marks), (len(utterance.text), len(utterance.text))]:
        places += _unless_blank(utterance.text, reached, start)
        reached = max(reached, end)
    return places


def is_fully_decided(utterance: Utterance, layer: str) -> bool:
    return utterance.is_complete(layer) or (utterance.is_touched([layer]) and not unmarked_places(utterance, layer))


def open_suggestions(utterance: Utterance, suggestions: Iterable[Suggestion]) -> list[Suggestion]:
    """The suggestions on which no person has spoken: not on a decided place, and never one that was rejected."""
    suggestions = list(suggestions)
    if not suggestions or not utterance.decisions:
        return suggestions
    # By stretch of text, or one very long utterance would cost its decisions times its suggestions.
    near: dict[int, list[Decision]] = {}
    for decision in utterance.decisions:
        for stretch in [_EVERYWHERE] if decision.kind is Kind.COMPLETE else _stretches_of(decision):
            near.setdefault(stretch, []).append(decision)
    return [
        s
        for s in suggestions
        if not any(_overrules(d, s) for stretch in (_EVERYWHERE, *_stretches_of(s)) for d in near.get(stretch, ()))
    ]


def adopt_suggestions(utterance: Utterance) -> Utterance:
    """Treat a model's word as final, for formats that cannot tell a prediction from a decision."""
    if not utterance.predicted:
        return utterance
    adopted = [suggestion.as_decision() for suggestion in utterance.suggestions if not suggestion.correction]
    utterance = complete(utterance.with_decisions([*utterance.decisions, *adopted]), utterance.predicted, UNSTAMPED)
    return replace(utterance, suggestions=(), predicted=())


def beyond(no: Decision, start: int, end: int, text: str) -> Iterator[Decision]:
    """What is left of a NO on either side of a place."""
    for left, right in ((no.start, min(start, no.end)), (max(end, no.start), no.end)):
        yield from (no._replace(start=a, end=b) for a, b in _unless_blank(text, left, right))


def _stretches_of(place: Decision | Suggestion) -> range:
    return range(place.start // _STRETCH, place.end // _STRETCH + 1)


def _overrules(decision: Decision, suggestion: Suggestion) -> bool:
    if decision.layer == WORDS and suggestion.correction:
        return decision.start <= suggestion.start and suggestion.end <= decision.end
    if decision.layer != suggestion.layer:
        return False
    if decision.kind is Kind.MARK:
        return touches(decision, suggestion.start, suggestion.end)
    return decision.kind is Kind.COMPLETE or _rejects(decision, suggestion)


def _rejects(decision: Decision, claim: Decision | Suggestion) -> bool:
    return decision.kind is Kind.REJECTION and decision.statement == claim.statement


def _cleared(utterance: Utterance, layer: str, start: int, end: int) -> Iterator[Decision]:
    """The decisions without the marks on a place. An entity goes whole; a NO keeps what lies beyond the place."""
    for decision in utterance.decisions:
        if decision.layer != layer or decision.kind is not Kind.MARK or not touches(decision, start, end):
            yield decision
        elif decision.value == NO:
            yield from beyond(decision, start, end, utterance.text)


def _unless_blank(text: str, start: int, end: int) -> list[Span]:
    stretch = text[start:end]
    if not stretch.strip():
        return []
    return [(start + len(stretch) - len(stretch.lstrip()), start + len(stretch.rstrip()))]
