"""Active learning by uncertainty sampling: what the model is unsure of, occurs often, and has seldom been decided."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from spokenstudio.corpus.decided import decided_values
from spokenstudio.corpus.decision import NO, Suggestion, touches
from spokenstudio.corpus.folding import fold
from spokenstudio.corpus.utterance import Passage
from spokenstudio.learning.model import LayerMarginals, Model
from spokenstudio.learning.passages import batches, utterances_of
from spokenstudio.progress import SILENT, Progress
from spokenstudio.review.findings import Finding

_ENOUGH_LABELS = 3  # For one word, as in the partial-annotation paper. Beyond it, only real uncertainty brings it back.
_MIN_UNCERTAINTY = 0.002
_FREQUENCY_WEIGHT = 0.15


def most_worthwhile(
    model: Model,
    passages: Sequence[Passage],
    count: int,
    progress: Progress = SILENT,
    layers: Collection[str] | None = None,
) -> list[Finding]:
    """The places to ask about, on `layers` or on all of the task's, the best first.

    No two are the same words, and no two overlap.
    """
    utterances = utterances_of(passages)
    decided: Counter[tuple[str, str]] = Counter()
    undecided: Counter[tuple[str, str]] = Counter()
    uncertainties = []
    for index, marginals, suggestions in _assessed(model, passages, progress):
        if layers is not None and marginals.layer not in layers:
            continue
        utterance = utterances[index]
        values = decided_values(utterance, marginals.layer, marginals.places)
        rejections = utterance.rejections(marginals.layer)
        confidences = marginals.probabilities.max(axis=1, initial=0).tolist()
        for at, (place, value) in enumerate(zip(marginals.places, values, strict=True)):
            key = (marginals.layer, _wording(utterance.text, *place))
            (undecided if value is None else decided)[key] += 1
            is_open = value is None and not any(touches(rejection, *place) for rejection in rejections)
            if is_open and 1 - confidences[at] > _MIN_UNCERTAINTY:
                own = next((s for s in suggestions if s.layer == marginals.layer and touches(s, *place)), None)
                prediction = own or Suggestion(marginals.layer, *place, NO, float(marginals.probabilities[at, 0]))
                uncertainties.append((1 - confidences[at], key, index, prediction))
    worth = [
        uncertainty
        * (1 + _FREQUENCY_WEIGHT * math.log(undecided[key]))
        / (1 + min(decided[key], _ENOUGH_LABELS) / _ENOUGH_LABELS)
        for uncertainty, key, _, _ in uncertainties
    ]
    queue: list[Finding] = []
    taken: set[object] = set()
    for at in np.argsort(worth)[::-1]:
        _, (layer, wording), index, prediction = uncertainties[at]
        marks = {wording, _wording(utterances[index].text, prediction.start, prediction.end), (index, prediction.start)}
        if len(queue) < count and not marks & taken:
            taken |= marks
            item = Finding.at(index, utterances[index], layer, prediction.start, prediction.end)
            queue.append(item._replace(suggested=prediction.value, confidence=prediction.confidence))
    return queue


def _assessed(
    model: Model, passages: Sequence[Passage], progress: Progress
) -> Iterator[tuple[int, LayerMarginals, list[Suggestion]]]:
    total, index = sum(map(len, passages)), 0
    for batch, wanted in batches(passages, model.task.context):
        progress(index / total)
        marginals, suggestions = model.marginals(batch), model.suggest(batch)
        for at in wanted:
            plain = [suggestion for suggestion in suggestions[at] if not suggestion.correction]
            yield from ((index, layer, plain) for layer in marginals[at])
            index += 1


def _wording(text: str, start: int, end: int) -> str:
    """What makes two places near-duplicates: the same words, or for a gap the same characters around it."""
    return fold(text[start:end] if start < end else f"{text[max(start - 3, 0) : start]}|{text[end : end + 1]}")
