"""The named entity model: a tagger over BIO tags, and the precedents that stand in for it while tags are few."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from spokenstudio.corpus.decided import covering
from spokenstudio.corpus.decision import ENTITIES, NO, Suggestion
from spokenstudio.corpus.editing.marking import open_suggestions
from spokenstudio.corpus.tokenizer import analyse
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.entities import evaluation
from spokenstudio.entities.alternatives import corrections
from spokenstudio.entities.bio import OUTSIDE, allowed_tags, bio_grammar, runs_of, tag_sharing
from spokenstudio.entities.confidence import Calibration, best_spans, word_probabilities
from spokenstudio.entities.decoding import decode, path_probabilities, suggestions_of
from spokenstudio.entities.examples import ExampleMaker, Examples
from spokenstudio.entities.explanation import precedent_reasons, tagger_reasons
from spokenstudio.entities.label_check import label_opinions
from spokenstudio.entities.network_features import WordClasses, classes_of, information_out_of_fold, word_code
from spokenstudio.entities.precedents import Precedents, Proposals, Proposed
from spokenstudio.entities.recognised import training_views
from spokenstudio.entities.targets import entity_words, make_targets, scarcity
from spokenstudio.entities.task import TASK
from spokenstudio.learning.arrays import Bools, Floats, softmax
from spokenstudio.learning.chain import Marginals
from spokenstudio.learning.features import Features
from spokenstudio.learning.linear import Arrays, LinearModel
from spokenstudio.learning.model import EDIT_WEIGHT, Figures, LayerMarginals, Model, Opinion
from spokenstudio.learning.passages import touched, utterances_of
from spokenstudio.learning.tagger import LR, LR_DP, Sequences, Tagger, train_tagger
from spokenstudio.learning.task import ENCODER, NothingToLearn, Settings
from spokenstudio.learning.word_vectors import uses_encoder
from spokenstudio.progress import SILENT, Progress

_TERM_CONFIDENCE = 0.5  # Of a listed term where the model itself is less sure of anything.
_LEAST_WEIGHED_CONFIDENCE = 0.1  # Of a span, for it to move its words' marginals.
_TAGS_OF_A_RELEASED_MODEL = 100.0  # For each label of a starting model that holds no counts.
_TAGS_WITHOUT_VECTORS = 3.0  # What a label's tags are worth, at most, in a starting model that has lost its encoder.


@dataclass
class EntityModel(Model):
    task = TASK

    settings: Settings
    labels: list[str]
    tagger: Tagger
    pseudo_label_weight: float  # The weight that pseudo-labels had in training.
    names: set[int]  # The codes of words that are often in entities.
    uses_alternatives: bool  # Whether it was trained on networks.
    classes: WordClasses | None
    precedents: Precedents | None  # None with the paper's features or from the first release: a tagger alone.

    @property
    def label_names(self) -> list[str]:
        return self.labels

    @property
    def least_confidence(self) -> float:
        """The threshold: above even odds at first, when a wrong suggestion costs trust; then near that of best F."""
        if self.precedents is None:
            return 0.25 + 0.25 * self.pseudo_label_weight
        return float(np.interp(self.precedents.tag_counts.sum(), (60, 180), (0.55, 0.3)))

    @classmethod
    def texts_to_encode(cls, passages: Sequence[Passage], settings: Settings) -> list[str]:
        source = settings.options["train-on"]
        views = (training_views(u, source) for u in touched(passages, TASK.layers) if u.network)
        return [*super().texts_to_encode(passages, settings), *(view.text for own in views for view in own)]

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
        is_as_in_the_paper = (start.settings if start else settings).options["features"] == "paper"
        kinds = {} if is_as_in_the_paper else settings.kinds
        labels = list(dict.fromkeys([*_with_new_labels(start.labels if start else [], utterances), *kinds]))
        tagger = Tagger(LinearModel.empty(2 * len(labels) + 1))
        model = cls(
            settings,
            labels,
            tagger,
            1.0,
            set(),
            False,
            None,
            None if is_as_in_the_paper else Precedents.empty(len(labels)),
        )
        if start:
            start = start._as_start(settings, labels, bool(utterances))
            if not utterances:
                return start
            model.settings, model.precedents = start.settings, None if is_as_in_the_paper else start.precedents
        elif not any(utterance.positives(ENTITIES) for utterance in utterances):
            if kinds or any(settings.terms.values()):
                model._count(utterances)
                return model  # The labels' kinds and the term list have something to suggest by themselves.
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
        grammar, sharing = bio_grammar(len(labels)), tag_sharing(len(labels)) if uses_encoder(settings) else None
        model.tagger = train_tagger(method, sequences, targets, grammar, learning, earlier, order, sharing)
        model._count(utterances, examples)
        return model

    def _as_start(self, settings: Settings, labels: list[str], will_learn: bool) -> Self:
        """A copy for another project, with its labels and settings."""
        settings = replace(settings, options={**settings.options, "features": self.settings.options["features"]})
        tagger, precedents = self.tagger.copy(), self.precedents and self.precedents.copy()
        if precedents is None and will_learn:
            precedents = Precedents.empty(len(self.labels))
            precedents.tag_counts += _TAGS_OF_A_RELEASED_MODEL
        if tagger.first.dense and _revision(settings) != _revision(self.settings):
            tagger.first.dense = None
            if precedents:
                precedents = Precedents(precedents.counts, np.minimum(precedents.tag_counts, _TAGS_WITHOUT_VECTORS))
        if not will_learn:
            labels = self.labels  # A wider tagger would lose its second stage.
        return replace(
            self, settings=settings, labels=labels, tagger=tagger, names=set(self.names), precedents=precedents
        )

    def _count(
        self, utterances: Sequence[Utterance], examples: Examples | None = None, is_recent: bool = False
    ) -> None:
        if self.precedents and utterances and self.labels:
            examples = examples or self._maker.make(utterances, self.labels)
            self.precedents.add(examples, self.labels, self.tagger.first.dense, is_recent)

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
        self._count(fresh, is_recent=True)

    def suggest(self, passages: Sequence[Passage]) -> list[list[Suggestion]]:
        utterances = utterances_of(passages)
        found = self._tag(utterances)
        from_alternatives = corrections(utterances, found, self._tag, self._is_name_like)
        return [
            open_suggestions(u, [*own, *other])
            for u, own, other in zip(utterances, found, from_alternatives, strict=True)
        ]

    def marginals(self, passages: Sequence[Passage]) -> list[list[LayerMarginals]]:
        examples = self._maker.make(utterances_of(passages), self.labels)
        marginals, spans = self._decode(examples, _LEAST_WEIGHED_CONFIDENCE, is_pointwise=False)
        by_label = np.hstack([marginals.tags[:, :1], marginals.tags[:, 1::2] + marginals.tags[:, 2::2]])
        if self.precedents and self.labels:
            by_label = word_probabilities(by_label, spans, examples.tags, self._calibration(self.precedents))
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
        examples = self._maker.make([passage[index]], self.labels)
        label, rows = self.labels.index(suggestion.value), covering(examples.words[0], *suggestion.span)
        reasons = tagger_reasons(self.tagger.first, self._maker, examples, rows, label)
        if self.precedents:
            trust = float(self._calibration(self.precedents).trust[label])
            reasons = {name: trust * weight for name, weight in reasons.items() if trust}
            reasons |= precedent_reasons(self._proposed(self.precedents, examples), examples, rows, label)
        return sorted(reasons.items(), key=lambda reason: -abs(reason[1]))

    @classmethod
    def opinions_on_labels(cls, passages: Sequence[Passage], settings: Settings) -> list[Opinion]:
        return list(label_opinions(utterances_of(passages), settings))

    def evaluate(self, passages: Sequence[Passage], progress: Progress = SILENT) -> Figures:
        return evaluation.evaluate(self, touched(passages, TASK.layers), progress)

    def state(self) -> tuple[dict[str, Any], Arrays]:
        arrays = self.tagger.to_arrays("tagger") | {"names": np.array(sorted(self.names), np.uint32)}
        if self.precedents:
            arrays |= self.precedents.to_arrays()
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
        names, precedents = set(arrays["names"].tolist()), Precedents.from_arrays(arrays, len(labels))
        return cls(settings, labels, tagger, header["guessing"], names, header["hears_rivals"], classes, precedents)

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

    def _calibration(self, precedents: Precedents) -> Calibration:
        return Calibration(precedents.tag_counts, self.pseudo_label_weight)

    def _proposed(self, precedents: Precedents, examples: Examples) -> Proposed:
        return precedents.propose(examples, self.labels, self.settings.kinds, self.tagger.first.dense)

    def _decode(self, examples: Examples, least_confidence: float, is_pointwise: bool) -> tuple[Marginals, Proposals]:
        sequences, allowed = self._sequences(examples), allowed_tags(examples.tags, len(self.labels))
        is_calibrated = self.precedents is not None
        marginals, path = decode(
            self.tagger, sequences, allowed, is_calibrated=is_calibrated, is_pointwise=is_pointwise
        )
        runs = runs_of(path, sequences.lengths)
        spans = Proposals(runs, path_probabilities(marginals, path, runs))
        if self.precedents and self.labels:
            proposed, calibration = self._proposed(self.precedents, examples), self._calibration(self.precedents)
            spans = best_spans(marginals, spans, proposed, examples.tags, calibration, least_confidence)
        return marginals, spans

    def _tag(self, utterances: list[Utterance], originals: list[Utterance] | None = None) -> list[list[Suggestion]]:
        if not utterances:
            return []
        examples = self._maker.make(utterances, self.labels, originals=originals)
        if originals and self.tagger.first.dense and (vectors := examples.sequences.features.vectors) is not None:
            vectors[~vectors.any(axis=1)] = self.tagger.first.dense.mean  # Which speaks for no label and against none.
        _, spans = self._decode(examples, self.least_confidence, self.settings.method == LR)
        found = suggestions_of(*spans, examples, self.labels)
        listed = max(_TERM_CONFIDENCE, self.least_confidence)
        return [
            self._maker.terms.suggested(words, own, listed) for words, own in zip(examples.words, found, strict=True)
        ]

    def _is_name_like(self, words: str, language: str) -> bool:
        return any(word_code(word.entry.surface) in self.names for word in analyse(words, language))


def _revision(settings: Settings) -> str:
    """What identifies the encoder's weights, wherever they are kept."""
    return str(settings.options[ENCODER.name]).rpartition("@")[2]


def _with_new_labels(known: Sequence[str], utterances: Sequence[Utterance]) -> list[str]:
    used = {mark.value for utterance in utterances for mark in utterance.positives(ENTITIES)}
    return [*known, *sorted(used.difference(known))]
