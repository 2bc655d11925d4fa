"""What a person's key does to an utterance, on whichever layer it acts."""

from collections.abc import Iterable

from spokenstudio.corpus import consensus, correction, edits
from spokenstudio.corpus.boundary_edits import with_implied
from spokenstudio.corpus.decision import (
    CLAUSE_TYPES,
    NO,
    SPAN_LAYERS,
    Decision,
    Kind,
    Origin,
    Stamp,
    Suggestion,
    touches,
)
from spokenstudio.corpus.path import confirm
from spokenstudio.corpus.utterance import Utterance


def decide(utterance: Utterance, decision: Decision) -> Utterance:
    """With what it implies. Where annotators disagree it becomes a ruling, and their own marks stay."""
    for implied in with_implied(decision):
        contested = (*consensus.disputed(utterance), *consensus.rulings(utterance))
        if any(d.layer == implied.layer and touches(d, implied.start, implied.end) for d in contested):
            utterance = consensus.rule(utterance, implied)
        elif not any(d.unstamped() == implied.unstamped() for d in utterance.decisions):
            utterance = edits.mark(utterance, implied)
    return utterance


def forget(utterance: Utterance, layers: Iterable[str], start: int, end: int) -> Utterance:
    """Make a place unknown. A dispute already is, so there only a ruling goes."""
    for layer in layers:
        contested = (*consensus.disputed(utterance), *consensus.rulings(utterance))
        if here := [d for d in contested if d.layer == layer and touches(d, start, end)]:
            utterance = utterance.with_decisions(
                d for d in utterance.decisions if d.kind is not Kind.RULING or d not in here
            )
        else:
            utterance = edits.forget(utterance, layer, start, end)
    return utterance


def accept(utterance: Utterance, suggestions: Iterable[Suggestion], stamp: Stamp) -> Utterance:
    """Any that a decision has overtaken since the model looked is passed over."""
    stamp = stamp._replace(origin=Origin.ACCEPTED)
    # From the end, because a correction moves whatever follows it.
    for suggestion in sorted(edits.open_suggestions(consensus.settle(utterance), suggestions), key=lambda s: -s.start):
        if suggestion.correction:
            utterance, place = correction.replace_words(utterance, *suggestion[1:3], suggestion.correction, stamp)
            suggestion = suggestion._replace(start=place[0], end=place[1])
        utterance = decide(utterance, suggestion.as_decision(stamp))
    return utterance


def reject(utterance: Utterance, suggestions: Iterable[Suggestion], stamp: Stamp) -> Utterance:
    """Where the only other answer is "no", that is what a rejection says; elsewhere the place stays unknown."""
    for suggestion in suggestions:
        if suggestion.correction:
            # What is refused is the other wording; whether these words are an entity is still open.
            utterance = confirm(utterance, suggestion.start, suggestion.end, stamp)
        elif suggestion.layer in SPAN_LAYERS or suggestion.value in CLAUSE_TYPES:
            utterance = edits.reject(utterance, suggestion, stamp)
        else:
            utterance = decide(utterance, suggestion._replace(value=NO).as_decision(stamp))
    return utterance
