"""Estimating the parts of a mixture, and fitting its weights on held-out speech."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from spokenstudio.corpus.utterance import Passage
from spokenstudio.learning.arrays import Bools, Floats, Ints
from spokenstudio.lm.base import Base
from spokenstudio.lm.interpolation import SITUATIONS, Terms, fit_weights
from spokenstudio.lm.kneser_ney import estimate
from spokenstudio.lm.mixture import (
    BASE,
    BIGRAM,
    COMMON,
    FILLER,
    RECIPES,
    SKIPPING,
    TOPIC,
    UNIGRAM,
    Evidence,
    Mixture,
    Recipe,
)
from spokenstudio.lm.ngrams import Ngrams
from spokenstudio.lm.speech import Speech, read_speech
from spokenstudio.lm.stream import BEGIN, END, Stream
from spokenstudio.lm.task import STYLE
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.word_classes import ClassModel, class_models
from spokenstudio.progress import SILENT, Progress

_COMMON_SIZES = (10, 30, 100, 300, 1000, 2000, 4000, 8000)
_ENOUGH_HELD_OUT = 100_000  # Words. A smaller corpus is held out fold by fold, all of it in turn.


class _Estimates:
    """The models of some speech, each made when it is first asked for."""

    def __init__(self, speech: Speech, is_known: Bools, is_filler: Bools, base: Ngrams | None, order: int) -> None:
        self.speech, self.is_known, self.is_filler, self.base, self.order = speech, is_known, is_filler, base, order
        self._parts = {BASE: base} if base else {}

    def parts(self, recipe: Recipe) -> dict[str, Ngrams]:
        for name in set(recipe.parts) - set(self._parts):
            stream = Stream.of(self.speech.words)
            stream = stream.skipping(self.is_filler) if name == SKIPPING else stream
            self._parts[name] = estimate(stream, {UNIGRAM: 1, BIGRAM: 2}.get(name, self.order), self.is_known)
        return {name: self._parts[name] for name in recipe.parts}

    @cached_property
    def class_models(self) -> list[ClassModel]:
        return class_models(self.speech.words, self.is_known, self.is_filler, self.base, self.order + 1)

    @cached_property
    def ranking(self) -> Ints:
        """The ordinary words that were spoken, those that say least about the subject first."""
        information = self.speech.subject_information(len(self.is_known))
        counts = np.bincount(self.speech.words, minlength=len(information))
        ranking = np.lexsort((-counts, information.round(9)))
        return ranking[(counts[ranking] > 0) & ~self.is_filler[ranking] & (ranking > END)]

    def groups(self, common_size: int | None) -> Ints:
        """Each word's group. With no size, every ordinary word is common."""
        groups = np.full(len(self.is_known), COMMON if common_size is None else TOPIC)
        if common_size is not None:
            groups[[BEGIN, END]] = groups[self.ranking[:common_size]] = COMMON
        groups[self.is_filler] = FILLER
        return groups


class Training:
    """Makes any method from one corpus, on one vocabulary, sharing what the methods have in common."""

    def __init__(
        self,
        passages: Sequence[Passage],
        base: Base | None,
        order: int,
        subject: str,
        progress: Progress = SILENT,
        folds: Sequence[int] | None = None,
    ) -> None:
        """`folds` gives each passage's fold, for a caller that holds them out itself."""
        self.vocabulary = base.vocabulary.copy() if base else Vocabulary()
        is_given = np.ones(len(self.vocabulary), bool)
        self.speech = read_speech(passages, self.vocabulary, subject, progress, folds)
        size, is_filler = len(self.vocabulary), self.vocabulary.fillers()
        is_given = np.pad(is_given, (0, size - len(is_given))) | is_filler
        ngrams = base.ngrams.widened(size) if base else None
        self._whole = _Estimates(self.speech, np.ones(size, bool), is_filler, ngrams, order)
        self._folds: list[tuple[_Estimates, Stream, Bools]] = []  # With the held-out text and what is scored of it.
        self._without: dict[int, _Estimates] = {}
        for fold in np.unique(self.speech.folds).tolist():
            rest, words = self.speech.without(fold), self.speech.words[self.speech.folds == fold]
            if not len(rest.words):
                continue
            # A word that only the held-out text has is unknown, as it would be in a test.
            is_known = is_given | (np.bincount(rest.words, minlength=size) > 0)
            estimates = self._without[fold] = _Estimates(rest, is_known, is_filler, ngrams, order)
            if sum(len(stream.words) for _, stream, _ in self._folds) < _ENOUGH_HELD_OUT:
                self._folds.append((estimates, Stream.of(words), is_known[words] & (words != BEGIN)))

    @property
    def ranking(self) -> Ints:
        return self._whole.ranking

    def mixture(self, method: str, with_classes: bool = False, progress: Progress = SILENT) -> Mixture:
        recipe = RECIPES[method].within(self._whole.base is not None)
        evidence = [
            Evidence(recipe, estimates.parts(recipe), stream, estimates.is_filler)
            for estimates, stream, _ in progress.part(0, 0.2).each(self._folds)
        ]
        sizes: Sequence[int | None] = [None]
        if method == STYLE:
            sizes = [size for size in _COMMON_SIZES if size < len(self.ranking)] or [len(self.ranking) // 2]
        fits = [(*self._fit(recipe, evidence, size), size) for size in progress.part(0.2, 0.5).each(sizes)]
        _, weights, size = max(fits, key=lambda fit: fit[0])
        models = []
        class_weights: Floats = np.ones((SITUATIONS, 1, 1))
        if with_classes and self._folds:
            class_weights = self._fit_classes(evidence, size, weights, progress.part(0.5, 0.9))
            models = self._whole.class_models
        return Mixture(recipe, self._whole.parts(recipe), self._whole.groups(size), weights, models, class_weights)

    def without_fold(self, mixture: Mixture, fold: int) -> Mixture | None:
        """The mixture with its weights, but with parts that have not seen a fold; None if that holds all the speech."""
        if fold not in self._without:
            return None if fold in self.speech.folds else mixture
        estimates = self._without[fold]
        models = estimates.class_models if mixture.class_models else []
        return replace(mixture, parts=estimates.parts(mixture.recipe), class_models=models)

    def _fit(self, recipe: Recipe, evidence: Sequence[Evidence], common_size: int | None) -> tuple[float, Floats]:
        """The best weights, after their log likelihood."""
        if not evidence:
            return 0.0, np.full((SITUATIONS, len(recipe.words), 1 if common_size is None else 2), 1 / len(recipe.words))
        terms = Terms.joined(
            [
                said.terms(estimates.groups(common_size))[1].take(np.flatnonzero(is_scored & said.is_interpolated))
                for said, (estimates, _, is_scored) in zip(evidence, self._folds, strict=True)
            ]
        )
        weights = fit_weights(terms)
        return float(np.log(terms.interpolated(weights)).sum()), weights

    def _fit_classes(
        self, evidence: Sequence[Evidence], common_size: int | None, weights: Floats, progress: Progress
    ) -> Floats:
        parts = []
        for said, (estimates, stream, is_scored) in zip(evidence, progress.each(self._folds), strict=True):
            own = said.probabilities(estimates.groups(common_size), weights)
            others = [model.probabilities(stream) for model in estimates.class_models]
            parts.append(Terms.plain([own, *others], said.situations).take(np.flatnonzero(is_scored)))
        return fit_weights(Terms.joined(parts))
