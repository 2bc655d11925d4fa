"""What a person's key does to an utterance, on whichever layer it acts."""

from collections.abc import Iterable

from spokenstudio.corpus import consensus
from spokenstudio.corpus.conflicts import conflicting, stretches
from spokenstudio.corpus.decision import (
    CLAUSE_TYPES,
    NO,
    SPAN_LAYERS,
    Decision,
    Origin,
    Stamp,
    Suggestion,
    touches,
)
from spokenstudio.corpus.editing import correction, marking
from spokenstudio.corpus.editing.implications import values_at, with_implied
from spokenstudio.corpus.path import confirm
from spokenstudio.corpus.utterance import Utterance


def decide(utterance: Utterance, decision: Decision) -> Utterance:
    """With what it implies. Where annotators disagree it becomes a ruling, and their own marks stay."""
    for implied in with_implied(decision):
        contested = (*consensus.disputed(utterance), *consensus.adjudications(utterance))
        if any(d.layer == implied.layer and touches(d, implied.start, implied.end) for d in contested):
            utterance = consensus.adjudicate(utterance, implied)
        elif not any(d.unstamped() == implied.unstamped() for d in utterance.decisions):
            utterance = marking.mark(utterance, implied)
    return utterance


def forget(utterance: Utterance, layers: Iterable[str], start: int, end: int) -> Utterance:
    """Make a place unknown. A dispute already is, so there only the rulings go and both sides stay."""
    for layer in layers:
        against = (mark for mark in conflicting(utterance.decisions) if mark.layer == layer)
        disputes = [place for place in stretches(against) if touches(Decision(layer, *place, NO), start, end)]
        for place in ((start, end), *disputes):
            utterance = consensus.withdraw_adjudications(utterance, layer, *place)
        margin = 0 if layer in SPAN_LAYERS else 1  # A range of gaps includes its edges.
        lefts = [start, *(right + margin for _, right in disputes)]
        rights = [*(left - margin for left, _ in disputes), end]
        for left, right in zip(lefts, rights, strict=True):
            if left < right + margin:
                utterance = marking.unmark(utterance, layer, left, right)
    return utterance


def accept(utterance: Utterance, suggestions: Iterable[Suggestion], stamp: Stamp) -> Utterance:
    """Any that a decision has overtaken since the model looked is passed over."""
    stamp = stamp._replace(origin=Origin.ACCEPTED)
    # From the end, because a correction moves whatever follows it.
    for suggestion in sorted(acceptable(utterance, suggestions), key=lambda s: -s.start):
        if suggestion.correction:
            utterance, place = correction.replace_words(utterance, *suggestion.span, suggestion.correction, stamp)
            suggestion = suggestion._replace(start=place[0], end=place[1])
        utterance = decide(utterance, suggestion.as_decision(stamp))
    return utterance


def acceptable(utterance: Utterance, suggestions: Iterable[Suggestion]) -> list[Suggestion]:
    """Those that are open, and imply nothing against what a person has decided on another layer."""
    settled = consensus.settle(utterance)

    def is_consistent(suggestion: Suggestion) -> bool:
        implied = with_implied(suggestion.as_decision())[:-1]
        decided = values_at(settled, suggestion.start) if implied else {}
        return all((decided.get(d.layer, d.value) == NO) == (d.value == NO) for d in implied)

    return list(filter(is_consistent, marking.open_suggestions(settled, suggestions)))


def reject(utterance: Utterance, suggestions: Iterable[Suggestion], stamp: Stamp) -> Utterance:
    """Where the only other answer is "no", that is what a rejection says; elsewhere the place stays unknown."""
    for suggestion in suggestions:
        if suggestion.correction:
            # What is refused is the other wording; whether these words are an entity is still open.
            utterance = confirm(utterance, suggestion.start, suggestion.end, stamp)
        elif suggestion.layer in SPAN_LAYERS or suggestion.value in CLAUSE_TYPES:
            utterance = marking.add_rejection(utterance, suggestion, stamp)
        else:
            utterance = decide(utterance, suggestion._replace(value=NO).as_decision(stamp))
    return utterance
