"""Applying a model to utterances, and scoring it on them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

from spokenstudio.corpus.consensus import settle
from spokenstudio.corpus.decision import WORDS
from spokenstudio.corpus.utterance import Passage, Utterance, by_document
from spokenstudio.corrections.task import TASK as CORRECTION_TASK
from spokenstudio.errors import StudioError
from spokenstudio.learning.model import Figures, Model
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress

_STRETCH = 500  # Utterances.


def predict(model: Model, utterances: Sequence[Utterance], progress: Progress = SILENT) -> Iterator[Utterance]:
    """The utterances in their order, decisions kept, with suggestions for the rest."""
    refuse_without_labels(model)
    documents: dict[str, list[int]] = {}
    for index, utterance in enumerate(utterances):
        documents.setdefault(utterance.document, []).append(index)
    order = (index for indices in documents.values() for index in indices)
    waiting = {}  # Only where a file interleaves its documents.
    due = 0
    for index, (_, suggestions) in zip(order, model.suggest_in_batches(_passages(utterances), progress), strict=True):
        utterance = utterances[index]
        others = tuple(s for s in utterance.suggestions if s.layer not in model.task.layers)
        layers = tuple(dict.fromkeys((*utterance.predicted, *model.layers_for(utterance))))
        waiting[index] = replace(utterance, suggestions=(*others, *suggestions), predicted=layers)
        while due in waiting:
            yield waiting.pop(due)
            due += 1


def predict_as_read(model: Model, utterances: Iterator[Utterance], context: int) -> Iterator[Utterance]:
    """`predict` for one document of any length, of which only a stretch and its context are in memory."""
    before: list[Utterance] = []
    waiting = list(islice(utterances, _STRETCH + context))
    while waiting:
        stretch, after = waiting[:_STRETCH], waiting[_STRETCH:]
        yield from islice(predict(model, [*before, *waiting]), len(before), len(before) + len(stretch))
        before = stretch[len(stretch) - context :]
        waiting = [*after, *islice(utterances, _STRETCH)]


def with_corrections_made(model: Model, predicted: Iterator[Utterance]) -> Iterator[Utterance]:
    """For a corrections model, the utterances with their better text; for any other, as they are."""
    if model.task is not CORRECTION_TASK:
        return predicted
    from spokenstudio.corrections.proposals import applied  # It loads the language models.

    return (applied(u, [s for s in u.suggestions if s.layer == WORDS]) for u in predicted)


def refuse_without_labels(model: Model, path: Path | None = None) -> None:
    if not model.task.layers:
        cause = Message("a model for '{0}' predicts no labels; `spokenstudio evaluate` scores it", model.task.name)
        raise StudioError(cause, path)


def evaluate(model: Model, utterances: Sequence[Utterance], progress: Progress = SILENT) -> Figures:
    needs_decisions = model.task.layers and model.task is not CORRECTION_TASK  # A reference needs no mark.
    if needs_decisions and not any(utterance.is_touched(model.task.layers) for utterance in utterances):
        raise StudioError(Message("has no decisions on {0} to score the model against", model.task.name))
    return {"task": model.task.name, "method": model.settings.method, **model.evaluate(_passages(utterances), progress)}


def _passages(utterances: Sequence[Utterance]) -> list[Passage]:
    return list(by_document(map(settle, utterances)))
