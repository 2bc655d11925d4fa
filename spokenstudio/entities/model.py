"""The entity model: a tagger over BIO tags, with its labels."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from spokenstudio.corpus.decision import ENTITIES, NO, Suggestion
from spokenstudio.corpus.edits import open_suggestions
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.entities.bio import OUTSIDE, allowed_tags, begin_tag, bio_grammar, covered, runs_of
from spokenstudio.entities.examples import Examples, make_examples, spelled_features
from spokenstudio.entities.task import TASK
from spokenstudio.entities.teaching import make_targets, scarcity
from spokenstudio.learning.arrays import Floats, softmax
from spokenstudio.learning.chain import Chain, Marginals, best_path
from spokenstudio.learning.linear import Arrays
from spokenstudio.learning.model import Beliefs, Figures, Model, utterances_of
from spokenstudio.learning.scoring import by_value, outcomes, overall
from spokenstudio.learning.tagger import LR, LR_DP, Tagger, Targets, train_tagger
from spokenstudio.learning.task import NothingToLearn, Settings
from spokenstudio.progress import SILENT, Progress

# Left alone, a tagger misses more entities than it invents; leaning this far from "outside" balances the two.
_LEAN = 1.0
_EDIT_WEIGHT = 4.0  # Of the words just decided, against the replayed ones.


@dataclass
class EntityModel(Model):
    task = TASK

    settings: Settings
    labels: list[str]
    tagger: Tagger
    guessing: float  # The weight that guessed outside words had in training.

    @property
    def label_names(self) -> list[str]:
        return self.labels

    @classmethod
    def train(
        cls, passages: Sequence[Passage], settings: Settings, progress: Progress = SILENT, start: Self | None = None
    ) -> Self:
        return cls._train(passages, settings, settings.method, progress, start)

    @classmethod
    def draft(cls, passages: Sequence[Passage], settings: Settings, start: Self | None = None) -> Self:
        return cls._train(passages, settings, LR_DP, SILENT, start)

    @classmethod
    def _train(
        cls, passages: Sequence[Passage], settings: Settings, method: str, progress: Progress, start: Self | None
    ) -> Self:
        utterances = _touched(passages)
        if start and not utterances:
            return replace(start, labels=list(start.labels), tagger=start.tagger.copy())
        if not utterances:
            raise NothingToLearn("no labels yet: tag an entity or two")
        labels = _with_new_labels(start.labels if start else [], utterances)
        if not labels:
            raise NothingToLearn("one class only: everything decided is outside, so tag an entity")
        if start:
            settings = replace(settings, options={**settings.options, "features": start.settings.options["features"]})
        examples = make_examples(utterances, labels, settings, progress.part(0, 0.15, "Reading words"))
        counts = (int((examples.tags == OUTSIDE).sum()), int((examples.tags > OUTSIDE).sum()))
        guessing = scarcity(*counts) if settings.options["guess-outside"] else 0.0
        likely_entity = start._probabilities(examples)[:, OUTSIDE] < 0.5 if start else None
        targets = make_targets(examples, labels, guessing, likely_entity)
        if not start and not targets.taught[targets.weights > 0, OUTSIDE].any():
            raise NothingToLearn("one class only: every decided word is an entity, so mark some as outside")
        tagger = train_tagger(
            method,
            examples.sequences,
            targets,
            bio_grammar(len(labels)),
            progress.part(0.15, 1, "Training"),
            start.tagger if start else None,
        )
        return cls(settings, labels, tagger, guessing)

    def update(self, edited: Sequence[Passage], replayed: Sequence[Passage]) -> None:
        fresh = _touched(edited)
        if not fresh:
            return
        self.labels = _with_new_labels(self.labels, fresh)
        examples = make_examples([*fresh, *_touched(replayed)], self.labels, self.settings)
        targets = make_targets(examples, self.labels, self.guessing, None)
        is_fresh = np.arange(len(targets.weights)) < examples.starts[len(fresh)]
        weights = np.where(is_fresh & (targets.weights >= 1), _EDIT_WEIGHT, targets.weights).astype(np.float32)
        self.tagger.update(
            examples.sequences, Targets(targets.decided, targets.taught, weights), bio_grammar(len(self.labels))
        )

    def suggest(self, passages: Sequence[Passage]) -> list[list[Suggestion]]:
        utterances = utterances_of(passages)
        if not utterances:
            return []
        examples = make_examples(utterances, self.labels, self.settings)
        chain = self._chain(examples)
        grammatical = chain.within(bio_grammar(len(self.labels)))
        if self.settings.method == LR:
            path = chain.scores.argmax(axis=1)
            marginals = Marginals(chain)
        else:
            path = best_path(grammatical)
            marginals = Marginals(grammatical)
        runs = runs_of(path, chain.lengths)
        # The chance of exactly this span: its tags, less the chance that the entity goes on after them.
        last = runs.ends - 1
        after = np.minimum(runs.ends, len(path) - 1)
        goes_on = marginals.pairs(after, path[last], 2 * runs.labels + 2) * (after > last)
        stops = 1 - goes_on / np.maximum(marginals.tags[last, path[last]], 1e-300)
        confidences = np.clip(marginals.stretches(path, runs.starts, runs.ends) * stops, 0, 1)
        found: list[list[Suggestion]] = [[] for _ in utterances]
        owners = np.searchsorted(examples.starts, runs.starts, "right") - 1
        for owner, start, end, label, confidence in zip(owners, *runs, confidences.tolist(), strict=True):
            words, first = examples.words[owner], examples.starts[owner]
            span = words[start - first].start, words[end - 1 - first].end
            found[owner].append(Suggestion(ENTITIES, *span, self.labels[label], confidence))
        return [open_suggestions(*pair) for pair in zip(utterances, found, strict=True)]

    def beliefs(self, passages: Sequence[Passage]) -> list[list[Beliefs]]:
        examples = make_examples(utterances_of(passages), self.labels, self.settings)
        tags = Marginals(self._chain(examples).within(bio_grammar(len(self.labels)))).tags
        by_label = np.hstack([tags[:, :1], tags[:, 1::2] + tags[:, 2::2]])
        return [
            [Beliefs(ENTITIES, [word[:2] for word in words], (NO, *self.labels), by_label[first : first + len(words)])]
            for words, first in zip(examples.words, examples.starts, strict=False)
        ]

    def explain(self, passage: Passage, index: int, suggestion: Suggestion) -> list[tuple[str, float]]:
        words = make_examples([passage[index]], self.labels, self.settings).words[0]
        if suggestion.value not in self.labels:
            return []
        begin = begin_tag(self.labels.index(suggestion.value))
        reasons = []
        for number, position in enumerate(covered(words, suggestion)):
            spelled = spelled_features(passage[index], words, position, self.settings)
            weighed = self.tagger.first.contributions(spelled, begin + (number > 0), OUTSIDE)
            reasons += [
                (f"{words[position].entry.surface}: {name}", weight) for name, weight in weighed if name != "bias"
            ]
        return sorted(reasons, key=lambda reason: -abs(reason[1]))

    def evaluate(self, passages: Sequence[Passage], progress: Progress = SILENT) -> Figures:
        gold = _touched(passages)
        hidden = [utterance.without_layers(self.task.layers) for utterance in gold]
        found = [
            outcome
            for utterance, (_, suggestions) in zip(gold, self.suggest_in_batches([hidden], progress), strict=True)
            for outcome in outcomes(utterance, suggestions, ENTITIES)
        ]
        return {**overall(found), "labels": by_value(found)}

    def state(self) -> tuple[dict[str, Any], Arrays]:
        return {"labels": self.labels, "guessing": self.guessing}, self.tagger.to_arrays("tagger")

    @classmethod
    def restore(cls, settings: Settings, header: dict[str, Any], arrays: Arrays) -> Self:
        return cls(settings, list(header["labels"]), Tagger.from_arrays(arrays, "tagger"), header["guessing"])

    def _chain(self, examples: Examples) -> Chain:
        chain = self.tagger.chain(examples.sequences)
        chain.scores[:, OUTSIDE] -= _LEAN * (0.5 if self.tagger.second else 1)
        return chain.only(allowed_tags(examples.tags, len(self.labels)))

    def _probabilities(self, examples: Examples) -> Floats:
        return softmax(self.tagger.first.scores(examples.sequences.features))


def _touched(passages: Sequence[Passage]) -> list[Utterance]:
    return [utterance for utterance in utterances_of(passages) if utterance.is_touched(TASK.layers)]


def _with_new_labels(known: Sequence[str], utterances: Sequence[Utterance]) -> list[str]:
    used = {mark.value for utterance in utterances for mark in utterance.positives(ENTITIES)}
    return [*known, *sorted(used.difference(known))]
