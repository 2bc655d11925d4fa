"""The corrections model: a reranker for the slots of networks, and a memory of misheard phrases."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np
from scipy.special import expit

from spokenstudio.corpus.decision import WORDS, Span, Suggestion
from spokenstudio.corpus.path import has_reference, is_checked, path_of, unconfirmed_slots
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.corrections import features, mishearings
from spokenstudio.corrections.evaluation import figures_of, trials
from spokenstudio.corrections.features import SlotFeatures
from spokenstudio.corrections.language import LanguageEvidence
from spokenstudio.corrections.mishearings import Mishearings
from spokenstudio.corrections.proposals import changed_arcs, error_chances, slot_suggestions, without_overlaps
from spokenstudio.corrections.ranker import Candidates, CandidatesBuilder, fit
from spokenstudio.corrections.targets import slot_targets
from spokenstudio.corrections.task import APPLIED_FROM, TASK, kind_of
from spokenstudio.corrections.training import TrainingSet, correction_spread
from spokenstudio.errors import StudioError
from spokenstudio.learning.arrays import starts_of
from spokenstudio.learning.linear import Arrays
from spokenstudio.learning.model import Figures, Model
from spokenstudio.learning.passages import touched, utterances_of
from spokenstudio.learning.task import Settings
from spokenstudio.lm.segments import segments_of
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress


class Assessment(NamedTuple):
    """What the model makes of one utterance."""

    suggestions: list[Suggestion]
    error_chances: list[tuple[Span, float]]  # For each unconfirmed slot, the probability that its word is wrong.


class _Ranking(NamedTuple):
    """The candidates of some utterances' unconfirmed slots."""

    candidates: Candidates
    rows: list[dict[int, int]]  # For each utterance, by slot, the row of its first arc.
    probabilities: list[dict[int, list[float]]]  # Of each arc, and last of none of them.


@dataclass
class CorrectionModel(Model):
    task = TASK

    settings: Settings
    language: LanguageEvidence
    mishearings: Mishearings
    slot_weights: dict[str, float]
    phrase_weights: dict[str, float]
    learnt: set[int]  # Digests of utterances, so that an update counts none twice.

    @classmethod
    def train(
        cls, passages: Sequence[Passage], settings: Settings, progress: Progress = SILENT, start: Self | None = None
    ) -> Self:
        if start:
            raise StudioError("a corrections model cannot go on from another; import that one's project instead")
        data = TrainingSet(passages, settings, progress.part(0, 0.85))
        progress.part(0.85, 1, "Fitting weights")(0)
        learnt = set(map(_digest, data.decided))
        return cls(settings, data.language, data.mishearings, data.slot_weights(), data.phrase_weights(), learnt)

    @classmethod
    def draft(cls, passages: Sequence[Passage], settings: Settings, start: Self | None = None) -> Self:
        priors = dict(features.PRIOR), dict(mishearings.PRIOR)
        model = cls(settings, LanguageEvidence(), Mishearings(settings.terms), *priors, set())
        model.update(passages, [])
        return model

    def update(self, edited: Sequence[Passage], replayed: Sequence[Passage]) -> None:
        """Learn from an edit. Only the weights of its very words move, so nothing needs replaying."""
        new = {id(u): u for u in touched(edited, [WORDS]) if _digest(u) not in self.learnt}
        self.learnt.update(map(_digest, new.values()))
        self.mishearings.learn(list(new.values()))
        builder = CandidatesBuilder()
        targets: list[int] = []
        for segment, _ in segments_of(edited):
            right = [slot_targets(u) if id(u) in new else {} for u in segment]
            self._features.add(builder, segment, right, self.language, sees_corrections=False)
            targets += (arc for arcs in right for arc in arcs.values())
        self.slot_weights |= fit(builder.build(), np.array(targets, np.int64), self.slot_weights, correction_spread)

    def remarks(self) -> list[str]:
        note = Message("No word is confirmed or corrected yet, so the model can add little to the recogniser.")
        return [] if self.learnt else [note]

    def suggest(self, passages: Sequence[Passage]) -> list[list[Suggestion]]:
        return [assessment.suggestions for assessment in self.assess(passages)]

    def assess(self, passages: Sequence[Passage]) -> list[Assessment]:
        assessments = []
        for utterance, own in zip(utterances_of(passages), self._rank(passages).probabilities, strict=True):
            found = [*(s for s, _ in self._phrase_suggestions(utterance)), *slot_suggestions(utterance, own)]
            assessments.append(Assessment(without_overlaps(utterance, found), error_chances(utterance, own)))
        return assessments

    def explain(self, passage: Passage, index: int, suggestion: Suggestion) -> list[tuple[str, float]]:
        """What each kind of evidence adds to the log odds of a change."""
        utterance = passage[index]
        candidates, rows, probabilities = self._rank([passage], index)
        of_slots: dict[str, float] = {}
        steps = path_of(utterance)
        for slot, arc in changed_arcs(utterance, probabilities[index]).items():
            if steps[slot].start <= suggestion.end and suggestion.start <= steps[slot].end:
                row, present = rows[index][slot], steps[slot].arc or 0
                for name, value in candidates.contrast(row + arc, row + present, self.slot_weights).items():
                    of_slots[name] = of_slots.get(name, 0.0) + value
        sources: list[tuple[Suggestion, dict[str, float]]] = [
            *self._phrase_suggestions(utterance),
            *((found, of_slots) for found in slot_suggestions(utterance, probabilities[index])),
        ]
        same = {s.confidence: why for s, why in sources if s._replace(confidence=suggestion.confidence) == suggestion}
        contributions = same[max(same)] if same else {}
        totals: dict[str, float] = {}
        for name, value in contributions.items():
            totals[kind_of(name)] = totals.get(kind_of(name), 0.0) + value
        return sorted(((kind, total) for kind, total in totals.items() if round(total, 2)), key=lambda t: -abs(t[1]))

    def evaluate(self, passages: Sequence[Passage], progress: Progress = SILENT) -> Figures:
        return figures_of(list(trials(self, passages, progress)))

    def state(self) -> tuple[dict[str, Any], Arrays]:
        header, arrays = self.language.state()
        header |= {"slots": self.slot_weights, "phrases": self.phrase_weights, "mishearings": self.mishearings.state()}
        return header, {**arrays, "learnt": np.array(sorted(self.learnt), np.uint64)}

    @classmethod
    def restore(cls, settings: Settings, header: dict[str, Any], arrays: Arrays) -> Self:
        remembered = Mishearings.restore(settings.terms, header["mishearings"])
        weights = dict(header["slots"]), dict(header["phrases"])
        return cls(
            settings, LanguageEvidence.restore(header, arrays), remembered, *weights, set(arrays["learnt"].tolist())
        )

    @cached_property
    def _features(self) -> SlotFeatures:
        return SlotFeatures(self.settings.terms)

    def _rank(self, passages: Sequence[Passage], only: int | None = None) -> _Ranking:
        """Rank the candidates of every utterance, or of `only` one."""
        utterances = utterances_of(passages)
        wanted = [unconfirmed_slots(u) if only in (None, at) else [] for at, u in enumerate(utterances)]
        builder = CandidatesBuilder()
        for segment, first in segments_of(passages):
            self._features.add(builder, segment, wanted[first : first + len(segment)], self.language, True)
        candidates = builder.build()
        flat, starts = candidates.probabilities(self.slot_weights).tolist(), iter(starts_of(candidates.sizes).tolist())
        rows = [{slot: next(starts) for slot in slots} for slots in wanted]
        probabilities = [
            {slot: flat[row : row + len(utterance.network[slot].arcs) + 1] for slot, row in own.items()}
            for utterance, own in zip(utterances, rows, strict=True)
        ]
        return _Ranking(candidates, rows, probabilities)

    def _phrase_suggestions(self, utterance: Utterance) -> Iterator[tuple[Suggestion, dict[str, float]]]:
        """Suggestions from remembered phrases, each with what its features add to its log odds."""
        if is_checked(utterance) or has_reference(utterance):
            return
        for match, own in self.mishearings.find(utterance, language_of(utterance)):
            contributions = {name: value * self.phrase_weights.get(name, 0.0) for name, value in own}
            confidence = float(expit(sum(contributions.values())))
            del contributions[mishearings.INTERCEPT]
            if confidence >= APPLIED_FROM or match.is_always_offered(utterance.document):
                heard = match.heard
                yield Suggestion(WORDS, heard.start, heard.end, heard.text, confidence, match.said.text), contributions


def _digest(utterance: Utterance) -> int:
    said = (utterance.document, utterance.id, utterance.text, [mark.span for mark in utterance.marks(WORDS)])
    return int.from_bytes(hashlib.blake2b(ascii(said).encode(), digest_size=8).digest())
