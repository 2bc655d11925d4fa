"""Scoring suggested boundaries against decided ones."""

from collections import defaultdict
from collections.abc import Iterable

from spokenstudio.boundaries.decided import word_before
from spokenstudio.corpus.decision import BOUNDARY_LAYERS, CLAUSE, CLAUSE_TYPES, NO, SENTENCE, YES, Kind, Suggestion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.learning.model import Figures
from spokenstudio.learning.scoring import Outcome, by_value, outcomes, overall
from spokenstudio.learning.word_attributes import describe

AT_ENDS = "sentence at utterance ends"


def score(results: Iterable[tuple[Utterance, list[Suggestion]]]) -> Figures:
    """A row for each decided layer and clause type, over gaps inside an utterance, and one for sentences at its end."""
    inside: dict[str, list[Outcome]] = defaultdict(list)
    at_ends: list[Outcome] = []
    for utterance, suggestions in results:
        words = describe(utterance).words
        if not words or not utterance.is_touched(BOUNDARY_LAYERS):
            continue
        gold = _at_word_ends(utterance, [word.start for word in words], [word.end for word in words])
        for layer in (layer for layer in BOUNDARY_LAYERS if gold.is_touched([layer])):
            found = outcomes(gold, suggestions, layer)
            inside[layer] += (outcome for outcome in found if outcome.start < words[-1].end)
            if layer == SENTENCE:
                at_ends += (outcome for outcome in found if outcome.start == words[-1].end)
    figures: Figures = {layer: overall([*map(_untyped, inside[layer])]) for layer in BOUNDARY_LAYERS if layer in inside}
    if any(outcome.decided in CLAUSE_TYPES for outcome in inside.get(CLAUSE, ())):
        types = by_value([outcome for outcome in inside[CLAUSE] if outcome.decided != YES])
        figures |= {f"{CLAUSE} {value}": types[value] for value in CLAUSE_TYPES if value in types}
    return figures | ({AT_ENDS: overall(at_ends)} if at_ends else {})


def _at_word_ends(utterance: Utterance, starts: list[int], ends: list[int]) -> Utterance:
    """Move decisions after white space back to their word. One inside a word stays, where nothing can find it."""
    moved = []
    for decision in utterance.decisions:
        index = word_before(starts, decision.start)
        if decision.kind is Kind.COMPLETE:
            moved.append(decision)
        elif index >= 0:
            offset = min(decision.start, ends[index])
            moved.append(decision._replace(start=offset, end=offset))
    return utterance.with_decisions(moved)


def _untyped(outcome: Outcome) -> Outcome:
    decided, suggested = (NO if value == NO else YES for value in (outcome.decided, outcome.suggested))
    return outcome._replace(decided=decided, suggested=suggested)
