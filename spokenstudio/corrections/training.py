"""Training examples from a project's references and corrections, and the weights that they give."""

from collections.abc import Callable, Collection, Sequence
from itertools import accumulate

import numpy as np

from spokenstudio.corpus.decision import WORDS
from spokenstudio.corpus.path import is_checked
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.corrections import features, mishearings
from spokenstudio.corrections.features import SlotFeatures, is_lexical, is_specific
from spokenstudio.corrections.language import VARIANT, LanguageTraining
from spokenstudio.corrections.mishearings import Mishearings
from spokenstudio.corrections.ranker import Candidates, CandidatesBuilder, Weights, fit
from spokenstudio.corrections.targets import is_reference, slot_targets, with_references_confirmed
from spokenstudio.corrections.task import EVIDENCE, kind_of
from spokenstudio.learning.arrays import Ints
from spokenstudio.learning.passages import touched
from spokenstudio.learning.task import Settings
from spokenstudio.lm.segments import segments_of
from spokenstudio.lm.speech import FOLDS
from spokenstudio.progress import SILENT, Progress

# Prior standard deviations of the weights.
_GENERAL_SPREAD, _LEXICAL_SPREAD, _CORRECTION_SPREAD = 0.3, 0.5, 0.8
_MOST_SLOTS = 400_000  # Of references; a larger project's are thinned.
_LONGEST_BLOCK = 1000  # Utterances.


class TrainingSet:
    """Everything that training reads from the text, from which weights can be fitted for any kinds of evidence."""

    def __init__(
        self,
        passages: Sequence[Passage],
        settings: Settings,
        progress: Progress = SILENT,
        variant: tuple[str, bool] = VARIANT,
    ) -> None:
        """Read the passages. `variant` is the language model's, for comparing them by word error."""
        passages = with_references_confirmed(passages)
        blocks, folds = _blocks(passages)
        language = LanguageTraining(blocks, folds, settings, progress.part(0, 0.3), variant)
        self.language = language.whole
        self.decided = touched(passages, [WORDS])
        progress.part(0.3, 0.5, "Comparing words")(0)
        self.mishearings = Mishearings(settings.terms)
        self._phrases = self.mishearings.learn(self.decided, list(map(is_reference, self.decided)))
        slot_features, builder = SlotFeatures(settings.terms), CandidatesBuilder()
        targets: list[int] = []
        is_whole: list[bool] = []
        step = 1 + sum(len(u.network) for u in self.decided if is_checked(u)) // _MOST_SLOTS
        for fold in progress.part(0.5, 1, "Scoring alternatives").each(sorted(set(folds))):
            own = [block for block, its in zip(blocks, folds, strict=True) if its == fold and touched([block], [WORDS])]
            evidence = language.without(fold) if own else language.whole
            for segment, _ in segments_of(own):
                right = [{} if at % step and is_checked(u) else slot_targets(u) for at, u in enumerate(segment)]
                slot_features.add(builder, segment, right, evidence, sees_corrections=False)
                targets += (arc for arcs in right for arc in arcs.values())
                is_whole += (is_checked(u) for u, arcs in zip(segment, right, strict=True) for _ in arcs)
        slots, whole = builder.build(), np.array(is_whole, bool)
        self._references, self._corrections = (
            (slots.take(groups), np.array(targets, np.int64)[groups]) for groups in map(np.flatnonzero, (whole, ~whole))
        )

    def slot_weights(self, kinds: Collection[str] = EVIDENCE) -> dict[str, float]:
        weights = _fitted(self._references, features.PRIOR, _reference_spread, kinds)
        return _fitted(self._corrections, weights, correction_spread, kinds)

    def phrase_weights(self, kinds: Collection[str] = EVIDENCE) -> dict[str, float]:
        return _fitted(self._phrases, mishearings.PRIOR, _reference_spread, kinds)


def correction_spread(feature: str) -> float:
    """How far a correction in an otherwise unchecked utterance may move a weight.

    People correct wrong words and pass over right ones, so from these a general weight would learn that all are wrong.
    """
    return _CORRECTION_SPREAD if is_specific(feature) else 0.0


def _reference_spread(feature: str) -> float:
    return _LEXICAL_SPREAD if is_lexical(feature) else _GENERAL_SPREAD


def _fitted(
    examples: tuple[Candidates, Ints], prior: Weights, spread: Callable[[str], float], kinds: Collection[str]
) -> dict[str, float]:
    kept = {name: weight for name, weight in prior.items() if kind_of(name) in kinds}
    return kept | fit(*examples, kept, lambda name: spread(name) if kind_of(name) in kinds else 0.0)


def _blocks(passages: Sequence[Passage]) -> tuple[list[Passage], list[int]]:
    """Stretches of the passages with a fold each: whole documents, if there are enough with references."""
    counts = [sum(map(is_checked, passage)) for passage in passages]
    is_by_document, total = sum(map(bool, counts)) >= FOLDS, max(sum(counts), 1)
    blocks: list[list[Utterance]] = []
    folds: list[int] = []
    seen = 0
    for passage, number in zip(passages, accumulate(map(bool, counts)), strict=True):
        for at, utterance in enumerate(passage):
            fold = number % FOLDS if is_by_document else min(seen * FOLDS // total, FOLDS - 1)
            if not at or fold != folds[-1] or len(blocks[-1]) >= _LONGEST_BLOCK:
                blocks.append([])
                folds.append(fold)
            blocks[-1].append(utterance)
            seen += is_checked(utterance)
    return list(blocks), folds
