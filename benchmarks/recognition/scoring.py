"""Scores for recognised utterances: errors, the oracle of their networks, and what shading covers."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from spokenstudio.corpus.path import uncertain_slots
from spokenstudio.corpus.utterance import Utterance

Units = Callable[[str], Sequence[str]]


def letters(text: str) -> str:
    return "".join(letter for letter in unicodedata.normalize("NFKC", text).lower() if letter.isalnum())


def words(text: str) -> list[str]:
    return re.findall(r"[a-z0-9]+(?:'[a-z]+)?", text.lower().replace("’", "'"))


def errors(heard: Iterable[str], said: Iterable[str], units: Units) -> int:
    return Levenshtein.distance(units(" ".join(heard)), units(" ".join(said)))


def oracle_errors(utterances: Iterable[Utterance], said: Iterable[str], units: Units, top: int = 5) -> int:
    """The fewest errors of any path that takes one of each slot's `top` words."""
    reference = np.array(list(units(" ".join(said))))
    places = np.arange(len(reference) + 1)

    def after(costs: np.ndarray, word: str) -> np.ndarray:
        for unit in units(word):
            costs = np.minimum(costs + 1, np.append(costs[0] + 1, costs[:-1] + (reference != unit)))
            costs = np.minimum.accumulate(costs - places) + places
        return costs

    costs = places
    for slot in (slot for utterance in utterances for slot in utterance.network):
        costs = np.min([after(costs, arc.word) for arc in slot.arcs[:top]], axis=0)
    return int(costs[-1])


class Shading(NamedTuple):
    shaded: float  # The share of all recognised units.
    covered: float  # The share of the substituted and inserted ones.


def shading(utterances: Iterable[Utterance], said: Iterable[str], units: Units) -> Shading:
    """By the window's own rule."""
    heard: list[str] = []
    is_shaded: list[bool] = []
    for utterance in utterances:
        uncertain = set(uncertain_slots(utterance))
        for number, slot in enumerate(utterance.network):
            heard += units(slot.best.word)
            is_shaded += [number in uncertain] * (len(heard) - len(is_shaded))
    edits = Levenshtein.editops(heard, list(units(" ".join(said))))
    wrong = [edit.src_pos for edit in edits if edit.tag != "insert"]
    return Shading(float(np.mean(is_shaded)), float(np.mean([is_shaded[at] for at in wrong] or [1.0])))
