"""The paper's methods: how the spoken and the written n-grams are put together."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spokenstudio.learning.arrays import Bools, Floats, Ints
from spokenstudio.lm.interpolation import Terms
from spokenstudio.lm.ngrams import Lookup, Ngrams, filled, union
from spokenstudio.lm.stream import Stream
from spokenstudio.lm.task import DIS1, DIS2, DIS3, MIX, STYLE
from spokenstudio.lm.word_classes import ClassModel

FILLER, COMMON, TOPIC = range(3)  # The groups of words.

# The parts: the speech as it is, with fillers skipped in histories, as bigrams and as unigrams; and the base.
SPOKEN, SKIPPING, BIGRAM, UNIGRAM, BASE = "spoken", "skipping", "bigram", "unigram", "base"


class Recipe(NamedTuple):
    fillers: str | None  # The part that predicts fillers; None if they are words like any other.
    words: tuple[str, ...]  # The parts that are interpolated for the rest.

    def within(self, has_base: bool) -> "Recipe":
        return Recipe(self.fillers, tuple(part for part in self.words if has_base or part != BASE))

    @property
    def parts(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, (self.fillers, *self.words))))


BASE_ALONE = Recipe(None, (BASE,))
RECIPES = {
    SPOKEN: Recipe(None, (SPOKEN,)),
    MIX: Recipe(None, (SPOKEN, BASE)),
    DIS1: Recipe(UNIGRAM, (SKIPPING, BASE)),
    DIS2: Recipe(SKIPPING, (SKIPPING, BASE)),
    DIS3: Recipe(SKIPPING, (SKIPPING, BIGRAM, BASE)),
    STYLE: Recipe(SKIPPING, (SKIPPING, BIGRAM, BASE)),
}


def _group_masses(parts: Mapping[str, Ngrams], groups: Ints) -> dict[str, Floats]:
    return {name: part.class_masses(groups, max(groups.max(), COMMON) + 1) for name, part in parts.items()}


class Evidence:
    """What the parts of a recipe say of a text, before any weight is applied."""

    def __init__(self, recipe: Recipe, parts: Mapping[str, Ngrams], stream: Stream, is_filler: Bools) -> None:
        self.recipe, self.parts, self.words = recipe, parts, stream.words
        self.is_filler = is_filler[stream.words]
        self.situations = stream.follows(is_filler).astype(np.int64)
        skipping = stream.skipping(is_filler) if recipe.fillers else stream
        self.lookups: dict[str, Lookup] = {
            name: parts[name].look_up(skipping if name in (SKIPPING, BASE) else stream) for name in recipe.parts
        }

    def terms(self, groups: Ints, group_masses: Mapping[str, Floats] | None = None) -> tuple[Floats, Terms]:
        """Factors and terms: a word's probability is its factor times the interpolated terms, a filler's the factor."""
        if self.recipe.fillers is None:
            return np.ones(len(self.words)), Terms.plain([self.lookups[n].probabilities for n in self.recipe.words])
        group_masses = group_masses or _group_masses(self.parts, groups)
        masses = {name: group_masses[name][lookup.contexts] for name, lookup in self.lookups.items()}
        ordinary = {name: mass[:, COMMON:].sum(axis=1) for name, mass in masses.items()}
        factors = np.where(
            self.is_filler, self.lookups[self.recipe.fillers].probabilities, ordinary[self.recipe.fillers]
        )
        terms = Terms(
            np.stack([self.lookups[name].probabilities / ordinary[name] for name in self.recipe.words], axis=1),
            np.stack([masses[name][:, COMMON:] / ordinary[name][:, None] for name in self.recipe.words], axis=1),
            np.maximum(groups[self.words] - COMMON, 0),
            self.situations * (BIGRAM in self.recipe.words),
        )
        return factors, terms

    @property
    def is_interpolated(self) -> Bools:
        return ~self.is_filler | (self.recipe.fillers is None)

    def probabilities(self, groups: Ints, weights: Floats, group_masses: Mapping[str, Floats] | None = None) -> Floats:
        factors, terms = self.terms(groups, group_masses)
        return factors * np.where(self.is_interpolated, terms.interpolated(weights), 1)


@dataclass(frozen=True, eq=False)
class Mixture:
    recipe: Recipe
    parts: Mapping[str, Ngrams]
    groups: Ints  # Of each word.
    weights: Floats  # Situation by part by group of ordinary words.
    class_models: Sequence[ClassModel]
    class_weights: Floats  # Situation by model by 1: the recipe's result first, then the class models.

    @cached_property
    def _masses(self) -> dict[str, Floats]:
        """Each part's group masses, cached since they take a pass over the whole model."""
        return _group_masses(self.parts, self.groups) if self.recipe.fillers else {}

    def probabilities(self, stream: Stream) -> Floats:
        evidence = Evidence(self.recipe, self.parts, stream, self.groups == FILLER)
        own = evidence.probabilities(self.groups, self.weights, self._masses)
        others = [model.probabilities(stream) for model in self.class_models]
        return Terms.plain([own, *others], evidence.situations).interpolated(self.class_weights)

    def nearest_backoff(self) -> Ngrams:
        """The nearest back-off model: exact for each n-gram that a part has, given no more history than that.

        The class models are left out: what they move to unseen n-grams would be lost, at the cost of the seen ones.
        """
        blank = union(list(self.parts.values()))
        evidence = Evidence(self.recipe, self.parts, blank.tree(), self.groups == FILLER)
        return filled(blank, evidence.probabilities(self.groups, self.weights))
