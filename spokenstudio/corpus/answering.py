"""A person's answer to a suggestion, on whichever layer it lies."""

from collections.abc import Iterable

from spokenstudio.corpus import correction, edits
from spokenstudio.corpus.boundary_edits import set_boundary
from spokenstudio.corpus.decision import (
    BOUNDARY_LAYERS,
    CLAUSE_TYPES,
    NO,
    SPAN_LAYERS,
    Decision,
    Origin,
    Stamp,
    Suggestion,
)
from spokenstudio.corpus.utterance import Utterance


def decide(utterance: Utterance, decision: Decision) -> Utterance:
    if decision.layer in BOUNDARY_LAYERS:
        return set_boundary(utterance, decision)
    return edits.mark(utterance, decision)


def accept(utterance: Utterance, suggestions: Iterable[Suggestion], stamp: Stamp) -> Utterance:
    """Any that a decision has overtaken since the model looked is passed over."""
    stamp = stamp._replace(origin=Origin.ACCEPTED)
    # From the end, because a correction moves whatever follows it.
    for suggestion in sorted(edits.open_suggestions(utterance, suggestions), key=lambda s: -s.start):
        if suggestion.correction:
            utterance, place = correction.replace_words(utterance, *suggestion[1:3], suggestion.correction, stamp)
            suggestion = suggestion._replace(start=place[0], end=place[1])
        utterance = decide(utterance, suggestion.as_decision(stamp))
    return utterance


def reject(utterance: Utterance, suggestions: Iterable[Suggestion], stamp: Stamp) -> Utterance:
    """Where the only other answer is "no", that is what a rejection says; elsewhere the place stays unknown."""
    for suggestion in suggestions:
        if suggestion.layer in SPAN_LAYERS or suggestion.value in CLAUSE_TYPES:
            utterance = edits.reject(utterance, suggestion, stamp)
        else:
            utterance = decide(utterance, suggestion._replace(value=NO).as_decision(stamp))
    return utterance
