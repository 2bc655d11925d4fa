"""Decisions that deserve a second look: those that a model disputes, and the same words decided in different ways."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from spokenstudio.corpus.decision import CLAUSE, ENTITIES, NO, YES
from spokenstudio.corpus.folding import fold
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.learning.model import Beliefs, batches, utterances_of
from spokenstudio.learning.task import NothingToLearn, Settings, Task
from spokenstudio.progress import SILENT, Progress
from spokenstudio.review.findings import Finding
from spokenstudio.review.folds import hidden, splits
from spokenstudio.review.places import covering, decided_values

_FOLDS = 8
_FIRM = 0.0  # Discounted log odds against a decision, from which it is listed.
_LONGEST_NAME = 12  # Words.
# A model often fails to see any entity in a rare name, and sees entities where there are none. Either says less
# than a firm other label does.
_WEIGHT_OF_NOTHING, _DISCOUNT_FOR_OUTSIDE = 0.005, 1.5
_DISCOUNT_FOR_HABIT = 1.0


def disputed_by_model(
    task: Task, settings: Settings, passages: Sequence[Passage], progress: Progress = SILENT
) -> list[Finding]:
    """The firmest dispute first. Each decision is judged by a model that has not seen it."""
    utterances = utterances_of(passages)
    found: list[tuple[float, Finding]] = []
    for split in progress.each(list(splits(passages, task.layers, _FOLDS, by_document=False))):
        try:
            model = task.model_class().draft(split.training, settings)
        except NothingToLearn:
            continue
        indices = iter(split.indices)
        for batch, wanted in batches(hidden(split.testing, task.layers), task.context):
            beliefs = model.beliefs(batch)
            for at, index in zip(wanted, indices, strict=False):
                found += (dispute for layer in beliefs[at] for dispute in _disputes(index, utterances[index], layer))
    # A confusion that recurs all over the corpus is the model's habit more often than a person's slip.
    habits = Counter((f.layer, f.value, f.suggested) for odds, f in found if odds > 0)
    ranked = (
        (odds - _DISCOUNT_FOR_HABIT * math.log1p(habits[f.layer, f.value, f.suggested]) * (f.layer == ENTITIES), f)
        for odds, f in found
    )
    return [finding for odds, finding in sorted(ranked, key=lambda pair: -pair[0]) if odds >= _FIRM]


def inconsistent(passages: Sequence[Passage], layers: Sequence[str]) -> list[Finding]:
    """The rarer ways in which a string is decided, those against the largest majority first."""
    utterances = utterances_of(passages)
    places = list(_entity_places(utterances) if ENTITIES in layers else _gap_places(utterances, layers))
    tallies: dict[tuple[str, str], Counter[str | None]] = {}
    for wording, place in places:
        tallies.setdefault((place.layer, wording), Counter())[place.value] += 1
    found = []
    for wording, place in places:
        tally = tallies[place.layer, wording]
        (usual, most), *_ = ranked = tally.most_common()
        if place.value != usual:
            remark = ", ".join(f"{value or '–'} ×{count}" for value, count in ranked)
            found.append((most / tally[place.value], wording, place._replace(suggested=usual, remark=remark)))
    return [place for _, _, place in sorted(found, key=lambda entry: (-entry[0], entry[1]))]


def _disputes(index: int, utterance: Utterance, beliefs: Beliefs) -> Iterator[tuple[float, Finding]]:
    layer, places, values, probabilities = beliefs
    if not places or not utterance.is_touched([layer]):
        return
    stretches = [(covering(places, mark.start, mark.end), mark.value, mark[1:3]) for mark in utterance.positives(layer)]
    decided, likeliest = decided_values(utterance, layer, places), probabilities.argmax(axis=1).tolist()
    for rival, run in groupby(range(len(places)), lambda at: likeliest[at] if decided[at] == NO else 0):
        for rows in ([list(run)] if layer == ENTITIES else [[at] for at in run]) if rival else ():
            stretches.append((range(rows[0], rows[-1] + 1), NO, (places[rows[0]][0], places[rows[-1]][1])))
    for stretch, value, span in stretches:
        is_any_clause = layer == CLAUSE and value != NO and YES in (value, *values)
        if not stretch or (value not in values and not is_any_clause):
            continue
        means = np.exp(np.log(probabilities[stretch.start : stretch.stop] + 1e-9).mean(axis=0))
        own = list(range(1, len(values))) if is_any_clause else [values.index(value)]
        against = means.copy()
        against[own] = 0
        against[0] *= _WEIGHT_OF_NOTHING if layer == ENTITIES else 1
        rival = int(against.argmax())
        finding = Finding.at(index, utterance, layer, *span)
        odds = float(np.log((against[rival] + 1e-12) / means[own].sum()))
        odds -= _DISCOUNT_FOR_OUTSIDE * (layer != ENTITIES or value == NO)
        yield odds, finding._replace(value=value, suggested=values[rival], confidence=float(means[rival]))


def _entity_places(utterances: Sequence[Utterance]) -> Iterator[tuple[str, Finding]]:
    """Each entity, and each place where an entity's words are decided to be outside."""
    names = {fold(u.text[m.start : m.end]) for u in utterances for m in u.positives(ENTITIES)}
    beginnings = {name[:size] for name in names for size in range(1, len(name) + 1)}
    for index, utterance in enumerate(utterances):
        for mark in utterance.positives(ENTITIES):
            place = Finding.at(index, utterance, ENTITIES, mark.start, mark.end)
            yield fold(place.text), place._replace(value=mark.value)
        words = word_spans(utterance)
        values = decided_values(utterance, ENTITIES, words)
        for first, (start, _) in enumerate(words):
            for (_, end), value in zip(
                words[first : first + _LONGEST_NAME], values[first : first + _LONGEST_NAME], strict=True
            ):
                if value != NO or (wording := fold(utterance.text[start:end])) not in beginnings:
                    break
                if wording in names:
                    yield wording, Finding.at(index, utterance, ENTITIES, start, end)._replace(value=NO)


def _gap_places(utterances: Sequence[Utterance], layers: Sequence[str]) -> Iterator[tuple[str, Finding]]:
    """Each decided gap inside an utterance, known by the two words before it and the one after."""
    for index, utterance in enumerate(utterances):
        words = word_spans(utterance) if utterance.is_touched(layers) else []
        gaps = [(end, end) for _, end in words[:-1]]
        for layer in layers:
            for at, value in enumerate(decided_values(utterance, layer, gaps)):
                if value is not None:
                    gap, text = gaps[at][0], utterance.text
                    wording = fold(f"{text[words[max(at - 1, 0)][0] : gap]}|{text[gap : words[at + 1][1]]}")
                    yield wording, Finding.at(index, utterance, layer, gap, gap)._replace(value=value)
