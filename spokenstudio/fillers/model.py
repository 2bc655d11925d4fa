"""The filler model: the lexicon's prior for each word, corrected by a pointwise logistic regression."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from spokenstudio.corpus.decided import covering
from spokenstudio.corpus.decision import FILLERS, Suggestion
from spokenstudio.corpus.editing.marking import open_suggestions
from spokenstudio.corpus.tokenizer import Word
from spokenstudio.corpus.utterance import Passage
from spokenstudio.fillers.examples import (
    FILLER,
    FRAGMENT,
    GOES_ON,
    ORDINARY,
    TEMPLATES,
    UNKNOWN,
    VALUES,
    Examples,
    make_examples,
    prior_model,
    spelled_values,
)
from spokenstudio.fillers.targets import make_targets
from spokenstudio.fillers.task import TASK
from spokenstudio.learning.arrays import Floats, Ints, softmax
from spokenstudio.learning.linear import Arrays, LinearModel
from spokenstudio.learning.logistic import Schedule, fit_logistic
from spokenstudio.learning.model import EDIT_WEIGHT, Figures, LayerMarginals, Model
from spokenstudio.learning.passages import hidden, touched, utterances_of
from spokenstudio.learning.scoring import by_value, outcomes, overall
from spokenstudio.learning.task import ENCODER, Settings
from spokenstudio.progress import SILENT, Progress

_ENOUGH_ORDINARY = 10.0  # Decided ordinary words for each marked one, at which pseudo-labels have faded out.
_DENSE_RATE = 0.25  # Any faster, and a few marks make fillers of all the words that the encoder finds alike.
_TRAINING = Schedule(rate=0.3, dropout=0.1, min_steps=40, dense_rate=_DENSE_RATE)
_UPDATE = Schedule(epochs=1, rate=0.3, dropout=0.1, batch_size=4096, min_steps=12, dense_rate=_DENSE_RATE)


@dataclass
class FillerModel(Model):
    task = TASK

    settings: Settings
    linear: LinearModel
    marked_sounds: set[str]  # Of the words that people have marked anywhere.
    pseudo_label_weight: float

    @classmethod
    def train(
        cls, passages: Sequence[Passage], settings: Settings, progress: Progress = SILENT, start: Self | None = None
    ) -> Self:
        model = cls(settings, prior_model(), set(), 1.0)
        if start:
            model = replace(start, settings=settings, linear=start.linear.copy(), marked_sounds={*start.marked_sounds})
            if settings.options[ENCODER.name] != start.settings.options[ENCODER.name]:
                model.linear.dense = None
        if utterances := touched(passages, TASK.layers):
            examples = make_examples(utterances, model.settings, progress.part(0, 0.4, "Reading words"))
            ordinary, marked = (examples.tags == ORDINARY).sum(), (examples.tags > ORDINARY).sum()
            model.pseudo_label_weight = max(0.0, float(1 - ordinary / (_ENOUGH_ORDINARY * max(marked, 1))))
            model._learn(examples, 0, _TRAINING, progress.part(0.4, 1, "Training"))
            model.linear = model.linear.compacted()
        return model

    def update(self, edited: Sequence[Passage], replayed: Sequence[Passage]) -> None:
        if fresh := touched(edited, TASK.layers):
            examples = make_examples([*fresh, *touched(replayed, TASK.layers)], self.settings)
            self._learn(examples, len(fresh), _UPDATE)

    def suggest(self, passages: Sequence[Passage]) -> list[list[Suggestion]]:
        examples = make_examples(utterances_of(passages), self.settings)
        probabilities = self._probabilities(examples)
        rows = (slice(first, end) for first, end in zip(examples.starts, examples.starts[1:], strict=False))
        return [
            open_suggestions(utterance, _spans(words, probabilities[own], examples.tags[own]))
            for utterance, words, own in zip(examples.utterances, examples.words, rows, strict=True)
        ]

    def marginals(self, passages: Sequence[Passage]) -> list[list[LayerMarginals]]:
        examples = make_examples(utterances_of(passages), self.settings)
        probabilities = self._probabilities(examples)
        found = []
        for words, first in zip(examples.words, examples.starts, strict=False):
            tags = probabilities[first : first + len(words)]
            values = tags[:, :GOES_ON].copy()
            for index in range(len(words)):
                # A word that goes on is whatever the one before it is.
                values[index] += tags[index, GOES_ON] * (values[index - 1] if index else np.eye(GOES_ON)[ORDINARY])
            found.append([LayerMarginals(FILLERS, [word[:2] for word in words], VALUES, values)])
        return found

    def explain(self, passage: Passage, index: int, suggestion: Suggestion) -> list[tuple[str, float]]:
        words = make_examples([passage[index]], self.settings).words[0]
        positions = covering(words, *suggestion.span)
        if not positions or suggestion.value not in VALUES:
            return []
        spelled = TEMPLATES.spelled(spelled_values(passage[index], words), positions[0])
        reasons = self.linear.contributions(spelled, VALUES.index(suggestion.value), ORDINARY)
        return [(name, weight) for name, weight in reasons if name != "bias"]

    def evaluate(self, passages: Sequence[Passage], progress: Progress = SILENT) -> Figures:
        gold = touched(passages, TASK.layers)
        results = self.suggest_in_batches(hidden([gold], TASK.layers), progress)
        found = [one for truth, (_, said) in zip(gold, results, strict=True) for one in outcomes(truth, said, FILLERS)]
        return {**overall(found), "labels": by_value(found)}

    def state(self) -> tuple[dict[str, Any], Arrays]:
        header = {"marked": sorted(self.marked_sounds), "guessing": self.pseudo_label_weight}
        return header, self.linear.to_arrays("linear")

    @classmethod
    def restore(cls, settings: Settings, header: dict[str, Any], arrays: Arrays) -> Self:
        return cls(settings, LinearModel.from_arrays(arrays, "linear"), set(header["marked"]), header["guessing"])

    def _learn(self, examples: Examples, fresh: int, schedule: Schedule, progress: Progress = SILENT) -> None:
        """Fit the LR further. The decisions in the first `fresh` utterances count for more."""
        self.marked_sounds |= {sound for sound, tag in zip(examples.sounds, examples.tags, strict=True) if tag > 0}
        allowed, weights = make_targets(examples, self.pseudo_label_weight, self.marked_sounds)
        is_fresh = np.arange(len(weights)) < examples.starts[fresh]
        weights[is_fresh & (examples.tags != UNKNOWN)] *= EDIT_WEIGHT
        rows = np.flatnonzero(weights)
        self.linear.admit(examples.features.take(rows), (~allowed[:, ORDINARY] | examples.is_listed | is_fresh)[rows])
        fit_logistic(self.linear, self.linear.matrix(examples.features), allowed, weights, schedule, progress)

    def _probabilities(self, examples: Examples) -> Floats:
        return softmax(np.where(examples.decided, self.linear.scores(examples.features), -np.inf))


def _spans(words: Sequence[Word], probabilities: Floats, decided: Ints) -> Iterator[Suggestion]:
    best = np.where(decided == UNKNOWN, probabilities.argmax(axis=1), ORDINARY)
    for first in np.flatnonzero((best == FILLER) | (best == FRAGMENT)).tolist():
        last = first
        while last + 1 < len(best) and best[last + 1] == GOES_ON:
            last += 1
        confidence = float(probabilities[first, best[first]])
        yield Suggestion(FILLERS, words[first].start, words[last].end, VALUES[best[first]], confidence)
