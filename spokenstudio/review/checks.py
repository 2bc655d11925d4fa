"""Decisions that deserve a second look: those that a model disputes, and the same words decided in different ways."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from spokenstudio.corpus.decided import covering, decided_values
from spokenstudio.corpus.decision import CLAUSE, ENTITIES, NO, YES
from spokenstudio.corpus.folding import fold
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.learning.model import LayerMarginals, Opinion, model_class
from spokenstudio.learning.passages import batches, hidden, utterances_of
from spokenstudio.learning.task import NothingToLearn, Settings, Task
from spokenstudio.progress import SILENT, Progress
from spokenstudio.review.findings import Finding
from spokenstudio.review.folds import splits

_FOLDS = 4
_LONGEST_NAME = 12  # Words.
# A tagger often sees an entity where there is none, and misses a rare name, so it must be very sure to be heard.
_DISCOUNT_ON_GAPS, _DISCOUNT_FOR_SEEING, _DISCOUNT_FOR_MISSING = 2.0, 4.0, 7.0


def disputed_by_model(
    task: Task, settings: Settings, passages: Sequence[Passage], progress: Progress = SILENT
) -> list[Finding]:
    """The decisions that a model which has not seen them disputes, the firmest dispute first."""
    utterances = utterances_of(passages)
    on_labels = model_class(task).opinions_on_labels(passages, settings)
    opinions = list(on_labels or ())
    for split in progress.each(list(splits(passages, task.layers, _FOLDS, by_document=False))):
        try:
            model = model_class(task).draft(split.training, settings)
        except NothingToLearn:
            continue
        indices = iter(split.indices)
        for batch, wanted in batches(hidden(split.testing, task.layers), task.context):
            marginals = model.marginals(batch)
            for at, index in zip(wanted, indices, strict=False):
                found = (opinion for layer in marginals[at] for opinion in _objections(index, utterances[index], layer))
                opinions += (o for o in found if on_labels is None or NO in (o.decided, o.alternative))
    firmest = {
        (o.utterance, o.layer, o.start, o.end): o
        for o in sorted(opinions, key=lambda opinion: opinion.firmness)
        if o.firmness > 0
    }
    return [
        Finding.at(o.utterance, utterances[o.utterance], o.layer, o.start, o.end)._replace(
            value=o.decided, suggested=o.alternative, confidence=o.confidence
        )
        for o in sorted(firmest.values(), key=lambda opinion: -opinion.firmness)
    ]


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


def _objections(index: int, utterance: Utterance, marginals: LayerMarginals) -> Iterator[Opinion]:
    layer, places, values, probabilities = marginals
    if not places or not utterance.is_touched([layer]):
        return
    stretches = [(covering(places, mark.start, mark.end), mark.value, mark.span) for mark in utterance.positives(layer)]
    decided, likeliest = decided_values(utterance, layer, places), probabilities.argmax(axis=1).tolist()
    for alternative, run in groupby(range(len(places)), lambda at: likeliest[at] if decided[at] == NO else 0):
        for rows in ([list(run)] if layer == ENTITIES else [[at] for at in run]) if alternative else ():
            stretches.append((range(rows[0], rows[-1] + 1), NO, (places[rows[0]][0], places[rows[-1]][1])))
    for stretch, value, span in stretches:
        is_any_clause = layer == CLAUSE and value != NO and YES in (value, *values)
        if not stretch or (value not in values and not is_any_clause):
            continue
        means = np.exp(np.log(probabilities[stretch.start : stretch.stop] + 1e-9).mean(axis=0))
        own = list(range(1, len(values))) if is_any_clause else [values.index(value)]
        against = means.copy()
        against[own] = 0
        alternative = int(against.argmax())
        discount = (
            _DISCOUNT_ON_GAPS if span[0] == span[1] else _DISCOUNT_FOR_SEEING if alternative else _DISCOUNT_FOR_MISSING
        )
        odds = float(np.log((against[alternative] + 1e-12) / means[own].sum()))
        yield Opinion(index, layer, *span, value, values[alternative], float(means[alternative]), odds - discount)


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
