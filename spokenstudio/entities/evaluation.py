"""Scoring entities by exact spans, by words as the confusion-network paper does, and on a recogniser's output."""

from collections.abc import Sequence

from spokenstudio.corpus.alignment import Alignment
from spokenstudio.corpus.decision import ENTITIES, NO, Span, Suggestion
from spokenstudio.corpus.error_rate import character_errors, total_errors, word_errors
from spokenstudio.corpus.path import has_reference
from spokenstudio.corpus.tokenizer import language_of, word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.recognised import as_heard
from spokenstudio.learning.model import Figures, Model
from spokenstudio.learning.passages import hidden
from spokenstudio.learning.scoring import by_value, figures, outcomes, overall
from spokenstudio.progress import SILENT, Progress


def evaluate(model: Model, gold: Sequence[Utterance], progress: Progress = SILENT) -> Figures:
    paired = [utterance for utterance in gold if has_reference(utterance)]
    found = _suggested(model, gold, progress.part(0, 0.5 if paired else 1))
    judged = [outcome for pair in zip(gold, found, strict=True) for outcome in outcomes(*pair, ENTITIES)]
    result = {**overall(judged), "word_f1": _unit_f(gold, found, by_word=True), "labels": by_value(judged)}
    return result | ({"recognised": evaluate_heard(model, paired, False, progress.part(0.5, 1))} if paired else {})


def evaluate_heard(model: Model, paired: Sequence[Utterance], first_only: bool, progress: Progress = SILENT) -> Figures:
    """Score the model on ASR output. Spans and characters are scored on the reference, words as heard."""
    heard = [as_heard(utterance, first_only) for utterance in paired]
    found = _suggested(model, heard, progress)
    carried = [_carried(*triple) for triple in zip(found, heard, paired, strict=True)]
    judged = [outcome for pair in zip(paired, carried, strict=True) for outcome in outcomes(*pair, ENTITIES)]
    pairs = list(zip(heard, paired, strict=True))
    return {
        "f1": overall(judged)["f1"],
        "word_f1": _unit_f(heard, found, by_word=True),
        "character_f1": _unit_f(paired, carried, by_word=False),
        "word_error": total_errors(word_errors(h.text, r.text, language_of(r)) for h, r in pairs).rate,
        "character_error": total_errors(character_errors(h.text, r.text) for h, r in pairs).rate,
    }


def _suggested(model: Model, utterances: Sequence[Utterance], progress: Progress) -> list[list[Suggestion]]:
    results = model.suggest_in_batches(hidden([utterances], [ENTITIES]), progress)
    return [[s for s in found if not s.correction] for _, found in results]


def _carried(found: list[Suggestion], heard: Utterance, reference: Utterance) -> list[Suggestion]:
    if not found or heard.text == reference.text:
        return found
    alignment = Alignment(heard.text, reference.text)
    spans = (alignment.span(suggestion.start, suggestion.end) for suggestion in found)
    return [s._replace(start=span[0], end=span[1]) for s, span in zip(found, spans, strict=True) if span]


def _unit_f(gold: Sequence[Utterance], found: Sequence[list[Suggestion]], by_word: bool) -> float:
    """F by decided word or character, each right if it has the right label, wherever in the entity it is."""
    right = suggested = decided = 0
    for utterance, suggestions in zip(gold, found, strict=True):
        marks = utterance.marks(ENTITIES)
        if not marks and not suggestions:
            continue
        truth = {at: mark.value for mark in marks for at in range(mark.start, mark.end)}
        predicted = {at: s.value for s in suggestions for at in range(s.start, s.end)}
        for start, _ in word_spans(utterance) if by_word else _characters(utterance.text):
            if start in truth or utterance.is_complete(ENTITIES):
                label, prediction = truth.get(start, NO), predicted.get(start, NO)
                right += label == prediction != NO
                suggested += prediction != NO
                decided += label != NO
    return figures(right, suggested, decided)["f1"]


def _characters(text: str) -> list[Span]:
    return [(at, at + 1) for at, character in enumerate(text) if not character.isspace()]
