"""The entity model: a tagger over BIO tags, with its labels."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from spokenstudio.corpus.decided import covering
from spokenstudio.corpus.decision import ENTITIES, NO, Suggestion, touches
from spokenstudio.corpus.editing.marking import open_suggestions
from spokenstudio.corpus.tokenizer import analyse
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.entities import evaluation
from spokenstudio.entities.alternatives import corrections
from spokenstudio.entities.bio import OUTSIDE, allowed_tags, begin_tag, bio_grammar, runs_of
from spokenstudio.entities.decoding import path_probabilities, suggestions_of
from spokenstudio.entities.examples import ExampleMaker, Examples
from spokenstudio.entities.label_check import label_opinions
from spokenstudio.entities.network_features import WordClasses, classes_of, information_out_of_fold, word_code
from spokenstudio.entities.recognised import training_views
from spokenstudio.entities.targets import entity_words, make_targets, scarcity
from spokenstudio.entities.task import TASK
from spokenstudio.learning.arrays import Bools, Floats, softmax
from spokenstudio.learning.chain import Chain, Marginals, best_path
from spokenstudio.learning.features import Features
from spokenstudio.learning.linear import Arrays, LinearModel
from spokenstudio.learning.model import EDIT_WEIGHT, Figures, LayerMarginals, Model, Opinion
from spokenstudio.learning.passages import touched, utterances_of
from spokenstudio.learning.tagger import LR, LR_DP, Sequences, Tagger, train_tagger
from spokenstudio.learning.task import NothingToLearn, Settings
from spokenstudio.progress import SILENT, Progress

# Left alone, a tagger misses more entities than it invents; leaning this far from "outside" balances the two.
_CLASS_BIAS, _STACKED_CLASS_BIAS = 1.0, 0.5
_TERM_CONFIDENCE = 0.5  # Of a listed term where the model itself is less sure of anything.


@dataclass
class EntityModel(Model):
    task = TASK

    settings: Settings
    labels: list[str]
    tagger: Tagger
    pseudo_label_weight: float  # The weight that guessed outside words had in training.
    names: set[int]  # The codes of words that are often in entities.
    uses_alternatives: bool  # Whether it was trained on networks.
    classes: WordClasses | None

    @property
    def label_names(self) -> list[str]:
        return self.labels

    @property
    def least_confidence(self) -> float:
        """A model that has had to guess what is outside sees faint entities everywhere."""
        return 0.25 + 0.25 * self.pseudo_label_weight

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
        views = [
            list(training_views(utterance, settings.options["train-on"]))
            for utterance in touched(passages, TASK.layers)
        ]
        utterances = [view for own in views for view in own]
        labels = _with_new_labels(start.labels if start else [], utterances)
        if start:
            settings = replace(settings, options={**settings.options, "features": start.settings.options["features"]})
        if start and not utterances:
            return replace(start, settings=settings, labels=labels, tagger=start.tagger.copy(), names=set(start.names))
        model = cls(settings, labels, Tagger(LinearModel.empty(1)), 1.0, set(), False, None)
        if not labels:
            if any(settings.terms.values()):
                return model  # The term list alone has something to suggest.
            if utterances:
                raise NothingToLearn("one class only: everything decided is outside, so tag an entity")
            raise NothingToLearn("no labels yet: tag an entity or two")
        examples = model._maker.make(utterances, labels, progress.part(0, 0.15, "Reading words"))
        counts = (int((examples.tags == OUTSIDE).sum()), int((examples.tags > OUTSIDE).sum()))
        model.pseudo_label_weight = scarcity(*counts) if settings.options["guess-outside"] else 0.0
        model.names = entity_words(examples) | (start.names if start else set())
        model.uses_alternatives = any(len(slot.arcs) > 1 for utterance in utterances for slot in utterance.network)
        likely_entity = start._sees_entities(start._sequences(examples)) if start else None
        targets = make_targets(examples, labels, model.pseudo_label_weight, likely_entity)
        if not start and not targets.allowed[targets.weights > 0, OUTSIDE].any():
            raise NothingToLearn("one class only: every decided word is an entity, so mark some as outside")
        # The views of one utterance must not be split between folds.
        order = np.repeat(np.arange(len(views)) / len(views), [len(own) for own in views])
        sequences = model._sequences(examples, model._learn_classes(examples, order))
        learning = progress.part(0.15, 1, "Training")
        earlier = start.tagger if start else None
        model.tagger = train_tagger(method, sequences, targets, bio_grammar(len(labels)), learning, earlier, order)
        return model

    def update(self, edited: Sequence[Passage], replayed: Sequence[Passage]) -> None:
        fresh = touched(edited, TASK.layers)
        self.labels = _with_new_labels(self.labels, fresh)
        if not fresh or not self.labels:
            return
        examples = self._maker.make([*fresh, *touched(replayed, TASK.layers)], self.labels)
        self.names |= entity_words(examples)
        sequences = self._sequences(examples)
        likely_entity = self._sees_entities(sequences) if self.pseudo_label_weight else None
        targets = make_targets(examples, self.labels, self.pseudo_label_weight, likely_entity)
        is_fresh = np.arange(len(targets.weights)) < examples.starts[len(fresh)]
        weights = np.where(is_fresh & (targets.weights >= 1), EDIT_WEIGHT, targets.weights).astype(np.float32)
        self.tagger.update(sequences, replace(targets, weights=weights), bio_grammar(len(self.labels)))

    def suggest(self, passages: Sequence[Passage]) -> list[list[Suggestion]]:
        utterances = utterances_of(passages)
        found = self._tag(utterances)
        losing = corrections(utterances, found, self._tag, self._is_name_like)
        return [open_suggestions(u, [*own, *other]) for u, own, other in zip(utterances, found, losing, strict=True)]

    def marginals(self, passages: Sequence[Passage]) -> list[list[LayerMarginals]]:
        examples = self._maker.make(utterances_of(passages), self.labels)
        tags = Marginals(self._chain(examples).within(bio_grammar(len(self.labels)))).tags
        by_label = np.hstack([tags[:, :1], tags[:, 1::2] + tags[:, 2::2]])
        return [
            [
                LayerMarginals(
                    ENTITIES, [word[:2] for word in words], (NO, *self.labels), by_label[first : first + len(words)]
                )
            ]
            for words, first in zip(examples.words, examples.starts, strict=False)
        ]

    def explain(self, passage: Passage, index: int, suggestion: Suggestion) -> list[tuple[str, float]]:
        if suggestion.value not in self.labels or suggestion.correction:
            return []
        words = self._maker.make([passage[index]], self.labels).words[0]
        begin = begin_tag(self.labels.index(suggestion.value))
        reasons: dict[str, float] = {}
        for number, position in enumerate(covering(words, *suggestion.span)):
            spelled = self._maker.spelled(passage[index], words, position)
            for name, weight in self.tagger.first.contributions(spelled, begin + (number > 0), OUTSIDE):
                reasons[name] = reasons.get(name, 0) + weight
        reasons.pop("bias", None)
        return sorted(reasons.items(), key=lambda reason: -abs(reason[1]))

    @classmethod
    def opinions_on_labels(cls, passages: Sequence[Passage], settings: Settings) -> list[Opinion]:
        return list(label_opinions(utterances_of(passages), settings))

    def evaluate(self, passages: Sequence[Passage], progress: Progress = SILENT) -> Figures:
        return evaluation.evaluate(self, touched(passages, TASK.layers), progress)

    def state(self) -> tuple[dict[str, Any], Arrays]:
        arrays = self.tagger.to_arrays("tagger") | {"names": np.array(sorted(self.names), np.uint32)}
        if self.classes:
            arrays |= self.classes.excess.to_arrays("classes") | {"prior": self.classes.prior}
        return {
            "labels": self.labels,
            "guessing": self.pseudo_label_weight,
            "hears_rivals": self.uses_alternatives,
        }, arrays

    @classmethod
    def restore(cls, settings: Settings, header: dict[str, Any], arrays: Arrays) -> Self:
        classes = (
            WordClasses(LinearModel.from_arrays(arrays, "classes"), arrays["prior"]) if "prior" in arrays else None
        )
        tagger, labels = Tagger.from_arrays(arrays, "tagger"), list(header["labels"])
        if tagger.first.class_count != 2 * len(labels) + 1:
            raise ValueError("its labels and its weights do not agree")
        return cls(
            settings, labels, tagger, header["guessing"], set(arrays["names"].tolist()), header["hears_rivals"], classes
        )

    @cached_property
    def _maker(self) -> ExampleMaker:
        return ExampleMaker(self.settings)

    def _learn_classes(self, examples: Examples, order: Floats) -> Floats | None:
        """Count the classes if they are wanted, and give each training row its information from other folds."""
        wanted = self.settings.options["classes"]
        if wanted == "off" or (wanted == "auto" and (not self.uses_alternatives or self.pseudo_label_weight)):
            return None
        lengths, words = examples.sequences.lengths, examples.heard.at(0)
        classes = classes_of(examples.tags, lengths, np.isin(self.labels, self.settings.numeric_labels))
        self.classes = WordClasses.counted(words, classes)
        return information_out_of_fold(words, classes, np.repeat(order, lengths))

    def _sequences(self, examples: Examples, information: Floats | None = None) -> Sequences:
        sequences = examples.sequences
        if self.uses_alternatives:
            sequences = sequences.beside(examples.heard.window())
        if self.classes:
            information = self.classes.information(examples.heard.at(0)) if information is None else information
            sequences = sequences.beside(Features.from_dense("class", information))
        return sequences

    def _sees_entities(self, sequences: Sequences) -> Bools:
        return softmax(self.tagger.first.scores(sequences.features))[:, OUTSIDE] < 0.5

    def _chain(self, examples: Examples) -> Chain:
        chain = self.tagger.chain(self._sequences(examples))
        chain.scores[:, OUTSIDE] -= _STACKED_CLASS_BIAS if self.tagger.second else _CLASS_BIAS
        return chain.only(allowed_tags(examples.tags, len(self.labels)))

    def _tag(self, utterances: list[Utterance]) -> list[list[Suggestion]]:
        if not utterances:
            return []
        examples = self._maker.make(utterances, self.labels)
        chain = self._chain(examples)
        if self.settings.method == LR:
            path = chain.scores.argmax(axis=1)
        else:
            path = best_path(chain := chain.within(bio_grammar(len(self.labels))))
        runs = runs_of(path, chain.lengths)
        found = suggestions_of(runs, path_probabilities(Marginals(chain), path, runs), examples, self.labels)
        for words, own in zip(examples.words, found, strict=True):
            for first, last, label in self._maker.terms.matches(words):
                start, end = words[first].start, words[last - 1].end
                alternatives = [suggestion for suggestion in own if touches(suggestion, start, end)]
                if label and all(alternative.confidence < _TERM_CONFIDENCE for alternative in alternatives):
                    kept = [suggestion for suggestion in own if suggestion not in alternatives]
                    own[:] = sorted([*kept, Suggestion(ENTITIES, start, end, label, _TERM_CONFIDENCE)])
        return found

    def _is_name_like(self, words: str, language: str) -> bool:
        return any(word_code(word.entry.surface) in self.names for word in analyse(words, language))


def _with_new_labels(known: Sequence[str], utterances: Sequence[Utterance]) -> list[str]:
    used = {mark.value for utterance in utterances for mark in utterance.positives(ENTITIES)}
    return [*known, *sorted(used.difference(known))]
