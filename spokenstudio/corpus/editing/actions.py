"""What a person's key does to an utterance, on whichever layer it acts."""

from collections.abc import Iterable

from rapidfuzz.distance import Levenshtein

from spokenstudio.corpus import consensus
from spokenstudio.corpus.conflicts import conflicting, stretches
from spokenstudio.corpus.decision import (
    CLAUSE_TYPES,
    NO,
    SPAN_LAYERS,
    WORDS,
    Decision,
    Origin,
    Stamp,
    Suggestion,
    touches,
)
from spokenstudio.corpus.editing import correction, marking
from spokenstudio.corpus.editing.implications import values_at, with_implied
from spokenstudio.corpus.path import confirm, heard_text, is_open
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance


def decide(utterance: Utterance, decision: Decision) -> Utterance:
    """Add a decision and what it implies. On a conflict it is an adjudication, and the annotators' marks stay."""
    for implied in with_implied(decision):
        contested = (*consensus.disputed(utterance), *consensus.adjudications(utterance))
        if any(d.layer == implied.layer and touches(d, implied.start, implied.end) for d in contested):
            utterance = consensus.adjudicate(utterance, implied)
        elif not any(d.unstamped() == implied.unstamped() for d in utterance.decisions):
            utterance = marking.mark(utterance, implied)
    return utterance


def forget(utterance: Utterance, layers: Iterable[str], start: int, end: int) -> Utterance:
    """Make a place unknown. A conflict already is, so there only the adjudications go and both sides stay."""
    for layer in layers:
        against = (mark for mark in conflicting(utterance.decisions) if mark.layer == layer)
        conflicts = [place for place in stretches(against) if touches(Decision(layer, *place, NO), start, end)]
        for place in ((start, end), *conflicts):
            utterance = consensus.withdraw_adjudications(utterance, layer, *place)
        margin = 0 if layer in SPAN_LAYERS else 1  # A range of gaps includes its edges.
        lefts = [start, *(right + margin for _, right in conflicts)]
        rights = [*(left - margin for left, _ in conflicts), end]
        for left, right in zip(lefts, rights, strict=True):
            if left < right + margin:
                utterance = marking.unmark(utterance, layer, left, right)
    return utterance


def accept(utterance: Utterance, suggestions: Iterable[Suggestion], stamp: Stamp) -> Utterance:
    """Turn suggestions into decisions, but for any that a decision has overtaken since the model looked."""
    stamp = stamp._replace(origin=Origin.ACCEPTED)
    # From the end, because a correction moves whatever follows it.
    for suggestion in sorted(acceptable(utterance, suggestions), key=lambda s: -s.start):
        if suggestion.correction or suggestion.layer == WORDS:
            utterance, place = correction.replace_words(utterance, *suggestion.span, suggestion.correction, stamp)
            suggestion = suggestion._replace(start=place[0], end=place[1])
        if suggestion.layer != WORDS:
            utterance = decide(utterance, suggestion.as_decision(stamp))
    return utterance


def acceptable(utterance: Utterance, suggestions: Iterable[Suggestion]) -> list[Suggestion]:
    """The suggestions that are open, and imply nothing against what a person has decided on another layer."""
    settled = consensus.settle(utterance)

    def is_consistent(suggestion: Suggestion) -> bool:
        if suggestion.layer == WORDS:
            return is_open(settled, *suggestion.span)
        implied = with_implied(suggestion.as_decision())[:-1]
        decided = values_at(settled, suggestion.start) if implied else {}
        return all((decided.get(d.layer, d.value) == NO) == (d.value == NO) for d in implied)

    return list(filter(is_consistent, marking.open_suggestions(settled, suggestions)))


def reject(utterance: Utterance, suggestions: Iterable[Suggestion], stamp: Stamp) -> Utterance:
    """Reject suggestions. Where the only other answer is "no" that is decided; elsewhere the place stays unknown."""
    for suggestion in suggestions:
        if suggestion.layer == WORDS:
            utterance = _keep_words(utterance, suggestion, stamp)
        elif suggestion.correction:
            # What is refused is the other wording; whether these words are an entity is still open.
            utterance = confirm(utterance, suggestion.start, suggestion.end, stamp)
        elif suggestion.layer in SPAN_LAYERS or suggestion.value in CLAUSE_TYPES:
            utterance = marking.add_rejection(utterance, suggestion, stamp)
        else:
            utterance = decide(utterance, suggestion._replace(value=NO).as_decision(stamp))
    return utterance


def unconfirm(utterance: Utterance, start: int, end: int) -> Utterance:
    """Make some words unknown again. The rest of a confirmed stretch stays confirmed."""
    undone = [mark for mark in utterance.marks(WORDS) if touches(mark, start, end)]
    rest = (part for mark in undone for part in marking.beyond(mark, start, end, utterance.text))
    return utterance.with_decisions([*(d for d in utterance.decisions if d not in undone), *rest])


def reopen_words(utterance: Utterance) -> Utterance:
    """Take back "all words are right". Those that were corrected stay confirmed."""
    stamp = utterance.marks(WORDS)[0].stamp
    reopened = utterance.without_layers([WORDS])
    words = word_spans(utterance)
    for tag, _, _, start, end in Levenshtein.opcodes(heard_text(utterance), utterance.text).as_list():
        if tag != "equal":
            edges = [edge for word in words if word[0] < end and start < word[1] for edge in word] or [start]
            reopened = confirm(reopened, min(edges), max(edges), stamp)
    return reopened


def _keep_words(utterance: Utterance, suggestion: Suggestion, stamp: Stamp) -> Utterance:
    """Confirm the words as they stand, and where a word was to be added beside them, that none is missing."""
    start, end = suggestion.span
    utterance = confirm(utterance, start, end, stamp)
    for gap, is_added in ((end, str.startswith), (start, str.endswith)):
        if is_added(suggestion.correction, suggestion.value):
            return confirm(utterance, gap, gap, stamp)
    return utterance
