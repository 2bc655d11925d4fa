"""Turning the probabilities of arcs and of remembered phrases into suggestions that do not overlap."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from spokenstudio.corpus.decision import NO, UNSTAMPED, WORDS, Decision, Span, Suggestion
from spokenstudio.corpus.editing.correction import replace_words
from spokenstudio.corpus.language import join_words
from spokenstudio.corpus.path import is_open, path_of
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.corrections.branches import keys_of
from spokenstudio.corrections.task import APPLIED_FROM

_Claim = TypeVar("_Claim", Decision, Suggestion)
SlotProbabilities = Mapping[int, Sequence[float]]  # By open slot: of each arc, and last of none of them.


def changed_arcs(utterance: Utterance, probabilities: SlotProbabilities) -> dict[int, int]:
    """By slot, the arc that is more likely right than not, where the text has another.

    Words that no arc has came from a person or from a remembered phrase, of which the slots know nothing.
    """
    steps = path_of(utterance)
    likeliest = ((number, max(range(len(own) - 1), key=own.__getitem__)) for number, own in probabilities.items())
    return {n: arc for n, arc in likeliest if steps[n].arc not in (arc, None) and probabilities[n][arc] >= APPLIED_FROM}


def slot_suggestions(utterance: Utterance, probabilities: SlotProbabilities) -> Iterator[Suggestion]:
    """A suggestion for each run of changed slots. An insertion takes in the word beside it, to be seen."""
    steps, text, arcs = path_of(utterance), utterance.text, changed_arcs(utterance, probabilities)
    filled = [number for number, step in enumerate(steps) if step.start < step.end]
    runs: list[list[int]] = []
    for number in arcs:
        if runs and not text[steps[runs[-1][-1]].end : steps[number].start].strip():
            runs[-1].append(number)
        else:
            runs.append([number])
    for run in runs:
        slots = run
        if all(steps[number].start == steps[number].end for number in run) and filled:
            slots = sorted([*run, max((number for number in filled if number < run[0]), default=filled[0])])
        covered = [steps[number] for number in slots if number in filled] or [steps[run[0]]]
        words = (
            utterance.network[n].arcs[arcs[n]].word if n in run else text[steps[n].start : steps[n].end] for n in slots
        )
        start, end = covered[0].start, covered[-1].end
        correction = join_words(words, language_of(utterance))[0]
        if correction != text[start:end]:
            confidence = min(probabilities[number][arcs[number]] for number in run)
            yield Suggestion(WORDS, start, end, text[start:end], confidence, correction)


def error_chances(utterance: Utterance, probabilities: SlotProbabilities) -> list[tuple[Span, float]]:
    """For each slot, the probability that its word is wrong. Case and punctuation make no word wrong."""
    steps, language, chances = path_of(utterance), language_of(utterance), []
    for number, own in probabilities.items():
        start, end, _ = steps[number]
        keys = keys_of(utterance.text[start:end], language)
        same = (
            p
            for arc, p in zip(utterance.network[number].arcs, own, strict=False)
            if keys_of(arc.word, language) == keys
        )
        chances.append(((start, end), 1 - sum(same)))
    return chances


def without_overlaps(utterance: Utterance, suggestions: Iterable[Suggestion]) -> list[Suggestion]:
    """The surest of those that compete, in text order, and none on words that a person has confirmed."""
    kept: list[Suggestion] = []
    for suggestion in sorted(suggestions, key=lambda s: (-s.confidence, s.start - s.end)):
        start, end = suggestion.span
        if is_open(utterance, start, end) and not any(start < other.end and other.start < end for other in kept):
            kept.append(suggestion)
    return sorted(kept)


def applied(utterance: Utterance, suggestions: Iterable[Suggestion]) -> Utterance:
    """The utterance with the likely changes made, and listed among its suggestions. Nothing gets confirmed."""
    made: list[Suggestion] = []
    marks = [decision for decision in utterance.decisions if decision.layer == WORDS]
    for suggestion in sorted((s for s in suggestions if s.confidence >= APPLIED_FROM), reverse=True):
        before = utterance.without_layers([WORDS])
        changed, (start, end) = replace_words(before, *suggestion.span, suggestion.correction, UNSTAMPED)
        if _positives(changed) < _positives(before):
            continue  # It would delete words that a person has marked.
        utterance, shift = changed, len(changed.text) - len(before.text)
        marks = [_moved(mark, shift) if mark.start >= suggestion.end else mark for mark in marks]
        made = [suggestion._replace(start=start, end=end), *(_moved(later, shift) for later in made)]
    if not made:
        return replace(utterance, suggestions=tuple(s for s in utterance.suggestions if s.layer != WORDS))
    # What other models predicted lay on the old text.
    utterance = replace(utterance.without_layers([WORDS]), suggestions=tuple(made), predicted=(WORDS,))
    return utterance.with_decisions([*utterance.decisions, *marks])


def _positives(utterance: Utterance) -> int:
    return sum(decision.layer != WORDS and decision.value != NO for decision in utterance.decisions)


def _moved(claim: _Claim, shift: int) -> _Claim:
    return claim._replace(start=max(claim.start + shift, 0), end=max(claim.end + shift, 0))
