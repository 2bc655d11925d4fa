"""The boundary model: a stage for each layer that has labels, and the rules for the others."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from spokenstudio.boundaries import stage
from spokenstudio.boundaries.cascade import Cascade
from spokenstudio.boundaries.decided import VALUES, word_before
from spokenstudio.boundaries.evaluation import score
from spokenstudio.boundaries.gaps import Gaps, read_gaps
from spokenstudio.boundaries.svm import Machines, check_size
from spokenstudio.boundaries.targets import make_targets
from spokenstudio.boundaries.task import DIRECT, SVM, TASK
from spokenstudio.corpus.decision import BOUNDARY_LAYERS, CLAUSE, CLAUSE_TYPES, NO, SENTENCE, YES, Suggestion
from spokenstudio.corpus.editing.marking import open_suggestions
from spokenstudio.corpus.language import ENGLISH, JAPANESE
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.learning.arrays import Bools, Floats
from spokenstudio.learning.linear import Arrays
from spokenstudio.learning.model import EDIT_WEIGHT, Figures, LayerMarginals, Model
from spokenstudio.learning.passages import hidden, utterances_of
from spokenstudio.learning.tagger import FOLDS, Tagger
from spokenstudio.learning.task import ENCODER, Settings
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress

_FEWEST_DECISIONS = 5  # On a layer, in a language. With fewer, the rules answer alone.
_EXPECTED_ERROR = 0.2  # A stage that gave less probability against an edit has nothing to learn from it.


@dataclass
class BoundaryModel(Model):
    task = TASK

    settings: Settings
    learners: dict[str, stage.Learner] = field(default_factory=dict)  # By layer.
    languages: dict[str, list[str]] = field(default_factory=dict)  # Those in which each learner has been trained.
    knows_types: bool = False  # Whether it has seen a clause with a type.

    def layers_for(self, utterance: Utterance) -> tuple[str, ...]:
        trained_on = {language for languages in self.languages.values() for language in languages}
        return (SENTENCE,) if trained_on == {ENGLISH} or language_of(utterance) == ENGLISH else BOUNDARY_LAYERS

    @classmethod
    def train(
        cls, passages: Sequence[Passage], settings: Settings, progress: Progress = SILENT, start: Self | None = None
    ) -> Self:
        model = start._copy(settings) if start else cls(settings)
        settings = model.settings
        gaps = read_gaps(passages, settings, True, progress.part(0, 0.1, "Reading words"))
        if settings.method == SVM:
            check_size(len(gaps))
        cascade = Cascade(gaps, settings, progress.part(0.1, 0.2, "Computing word vectors"))
        model._note_types(gaps)
        labelled = [layer for layer in BOUNDARY_LAYERS if _labelled_languages(cascade, layer)]
        for layer in BOUNDARY_LAYERS:
            if layer not in labelled:
                cascade.record(layer, model._predict(cascade, layer))
                continue
            part = progress.part(0.2, 1).nth(labelled.index(layer), len(labelled), Message("Training: {0}", layer))
            cascade.record(layer, model._train_layer(cascade, layer, layer != labelled[-1], part))
        return model

    @classmethod
    def draft(cls, passages: Sequence[Passage], settings: Settings, start: Self | None = None) -> Self:
        model = start._copy(settings) if start else cls(settings)
        model.update([], passages)
        return model

    def update(self, edited: Sequence[Passage], replayed: Sequence[Passage]) -> None:
        gaps = read_gaps([*edited, *replayed], self.settings, near_decisions=True)
        cascade = Cascade(gaps, self.settings)
        self._note_types(gaps)
        is_fresh = gaps.owners < sum(map(len, edited))
        for layer in BOUNDARY_LAYERS:
            self._note_languages(cascade, layer)
            if not self.languages[layer]:
                cascade.record(layer, cascade.verdicts[layer].probabilities)
                continue
            rows = cascade.rows(layer)
            # Later stages learn from this one's output before the update, as they would from another fold.
            marginals_before = self._predict(cascade, layer, rows)
            cascade.record(layer, marginals_before)
            decided = cascade.decided[layer]
            is_asked = rows.is_asked & self._is_learnt(gaps, layer)
            is_decided = is_asked & ~decided.allowed.all(axis=1)
            if not is_decided.any():
                continue
            errors = (marginals_before * ~decided.allowed).sum(axis=1)
            if edited and layer in self.learners and not (errors[is_fresh & is_decided] > _EXPECTED_ERROR).any():
                continue
            learner = self.learners.setdefault(layer, stage.rule_follower(len(VALUES[layer])))
            if isinstance(learner, Tagger):
                targets = make_targets(gaps, decided, rows.by_rule, is_asked)
                targets.weights[is_fresh & is_decided] *= EDIT_WEIGHT
                stage.update_stage(learner, rows, targets, marginals_before)

    def suggest(self, passages: Sequence[Passage]) -> list[list[Suggestion]]:
        cascade = self._run(passages)
        gaps = cascade.gaps
        found: list[list[Suggestion]] = [[] for _ in gaps.utterances]
        for layer, probabilities in cascade.reconciled().items():
            values, probabilities = self._shown(layer, probabilities)
            rows = np.flatnonzero((probabilities[:, 0] < 0.5) & cascade.is_open(layer))
            best = 1 + probabilities[rows, 1:].argmax(axis=1)
            for row, value, chance in zip(rows.tolist(), best, probabilities[rows, best].tolist(), strict=True):
                offset = gaps.words_by_row[row].end
                found[gaps.owners[row]].append(Suggestion(layer, offset, offset, values[value], chance))
        return [open_suggestions(*pair) for pair in zip(gaps.utterances, found, strict=True)]

    def marginals(self, passages: Sequence[Passage]) -> list[list[LayerMarginals]]:
        cascade = self._run(passages)
        gaps = cascade.gaps
        shown = {layer: self._shown(layer, probabilities) for layer, probabilities in cascade.reconciled().items()}
        return [
            [
                LayerMarginals(layer, [(word.end, word.end) for word in words], values, probabilities[rows])
                for layer, (values, probabilities) in shown.items()
                if words and (layer == SENTENCE or gaps.is_japanese[rows.start])
            ]
            for words, rows in zip(gaps.words, gaps.rows, strict=True)
        ]

    def explain(self, passage: Passage, index: int, suggestion: Suggestion) -> list[tuple[str, float]]:
        cascade, layer = self._run([passage]), suggestion.layer
        gaps = cascade.gaps
        position = word_before([word.start for word in gaps.words[index]], suggestion.start)
        if position < 0 or layer not in VALUES:
            return []
        row = gaps.rows[index].start + position
        chances = cascade.probabilities[layer][row]
        is_named = suggestion.value in VALUES[layer]
        value = VALUES[layer].index(suggestion.value) if is_named else 1 + int(chances[1:].argmax())
        if layer in self.learners and self._is_learnt(gaps, layer)[row]:
            rows = cascade.rows(layer).take(np.array([row]))
            reasons = stage.reasons(self.learners[layer], rows, cascade.spelled(layer, row), value)
        else:
            verdicts = cascade.verdicts[layer]
            against = float(verdicts.probabilities[row, 0])
            reasons = [(f"rule = {verdicts.names[verdicts.chosen[row]]}", float(np.log((1 - against) / against)))]
        reasons += cascade.implications(layer, row)
        return sorted((reason for reason in reasons if reason[0] != "bias"), key=lambda reason: -abs(reason[1]))

    def evaluate(self, passages: Sequence[Passage], progress: Progress = SILENT) -> Figures:
        gold = [passage for passage in passages if any(u.is_touched(BOUNDARY_LAYERS) for u in passage)]
        suggested = (suggestions for _, suggestions in self.suggest_in_batches(hidden(gold, BOUNDARY_LAYERS), progress))
        return score(zip(utterances_of(gold), suggested, strict=True))

    def state(self) -> tuple[dict[str, Any], Arrays]:
        arrays = {name: a for layer, learner in self.learners.items() for name, a in learner.to_arrays(layer).items()}
        machines = {layer: isinstance(learner, Machines) for layer, learner in self.learners.items()}
        return {"is_svm": machines, "languages": self.languages, "knows_types": self.knows_types}, arrays

    @classmethod
    def restore(cls, settings: Settings, header: dict[str, Any], arrays: Arrays) -> Self:
        learners: dict[str, stage.Learner] = {
            layer: Machines.from_arrays(arrays, layer) if is_svm else Tagger.from_arrays(arrays, layer)
            for layer, is_svm in header["is_svm"].items()
        }
        return cls(settings, learners, dict(header["languages"]), bool(header["knows_types"]))

    def _copy(self, settings: Settings) -> Self:
        """A copy to train further. It keeps its own settings, but takes the encoder of those given."""
        encoder = settings.options[ENCODER.name]
        learners = {layer: one.copy() if isinstance(one, Tagger) else one for layer, one in self.learners.items()}
        for learner in learners.values():
            if isinstance(learner, Tagger) and encoder != self.settings.options[ENCODER.name]:
                learner.first.dense = None
        kept = replace(self.settings, options={**self.settings.options, ENCODER.name: encoder})
        return replace(self, settings=kept, learners=learners, languages=dict(self.languages))

    def _train_layer(self, cascade: Cascade, layer: str, feeds_another: bool, progress: Progress) -> Floats:
        """Train one stage. Returns its out-of-fold probabilities, from which later stages learn."""
        self._note_languages(cascade, layer)
        rows = cascade.rows(layer)
        is_learnt = self._is_learnt(cascade.gaps, layer)
        targets = make_targets(cascade.gaps, cascade.decided[layer], rows.by_rule, rows.is_asked & is_learnt)
        folds = rows.owners % FOLDS if feeds_another and self.settings.method != DIRECT else None
        if self.settings.method == SVM:
            self.learners[layer], held_out = stage.train_svm(rows, targets, folds, progress)
        else:
            earlier = self.learners.get(layer)
            start = earlier if isinstance(earlier, Tagger) else stage.rule_follower(len(VALUES[layer]))
            with_crf = self.settings.options["crf"]
            self.learners[layer], held_out = stage.train_logistic(start, rows, targets, folds, with_crf, progress)
        return np.where(is_learnt[:, None], held_out, rows.by_rule)

    def _note_languages(self, cascade: Cascade, layer: str) -> None:
        self.languages[layer] = sorted({*self.languages.get(layer, ()), *_labelled_languages(cascade, layer)})

    def _note_types(self, gaps: Gaps) -> None:
        self.knows_types |= any(mark.value in CLAUSE_TYPES for u in gaps.utterances for mark in u.marks(CLAUSE))

    def _is_learnt(self, gaps: Gaps, layer: str) -> Bools:
        languages = self.languages.get(layer, ())
        return np.where(gaps.is_japanese, JAPANESE in languages, ENGLISH in languages)

    def _predict(self, cascade: Cascade, layer: str, rows: stage.Rows | None = None) -> Floats:
        by_rule = cascade.verdicts[layer].probabilities
        if layer not in self.learners:
            return by_rule
        learnt = stage.predict(self.learners[layer], rows or cascade.rows(layer))
        return np.where(self._is_learnt(cascade.gaps, layer)[:, None], learnt, by_rule)

    def _run(self, passages: Sequence[Passage]) -> Cascade:
        cascade = Cascade(read_gaps(passages, self.settings), self.settings)
        for layer in BOUNDARY_LAYERS:
            cascade.record(layer, cascade.constrained(layer, self._predict(cascade, layer)))
        return cascade

    def _shown(self, layer: str, probabilities: Floats) -> tuple[tuple[str, ...], Floats]:
        if layer != CLAUSE or self.knows_types:
            return VALUES[layer], probabilities
        return (NO, YES), np.column_stack([probabilities[:, 0], 1 - probabilities[:, 0]])


def _labelled_languages(cascade: Cascade, layer: str) -> list[str]:
    is_stated, is_japanese = cascade.decided[layer].is_stated, cascade.gaps.is_japanese
    counts = {
        JAPANESE: (is_stated & is_japanese).sum(),
        ENGLISH: (is_stated & ~is_japanese).sum() * (layer == SENTENCE),
    }
    return [language for language, count in counts.items() if count >= _FEWEST_DECISIONS]
