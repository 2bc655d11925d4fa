"""Entities that the recogniser heard but did not choose."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from spokenstudio.corpus.decision import ENTITIES, UNSTAMPED, Span, Suggestion, touches
from spokenstudio.corpus.editing.correction import replace_words
from spokenstudio.corpus.path import open_slots, path_of
from spokenstudio.corpus.utterance import Utterance

_SMALLEST_POSTERIOR = 0.1
_ALTERNATIVES_TRIED = 2
_LEAST_CONFIDENCE = 0.6
_MOST_CONFIDENCE = 0.998
_LONGEST_TEXT = 2000  # Each alternative costs a tagging of the whole utterance.


class _Variant(NamedTuple):
    owner: int
    utterance: Utterance
    replaced: Span  # In the text as it is.
    odds: float  # Of the alternative against the chosen word, by the recogniser.


def corrections(
    utterances: Sequence[Utterance],
    found: Sequence[Sequence[Suggestion]],
    tag: Callable[[list[Utterance], list[Utterance]], list[list[Suggestion]]],
    is_name_like: Callable[[str, str], bool],
) -> list[list[Suggestion]]:
    """Try each likely alternative in its word's place; keep an entity whose odds there outweigh the recogniser's.

    `tag` is given the changed utterances and those that they were made from.
    """
    variants = [v for owner, utterance in enumerate(utterances) for v in _variants(owner, utterance, is_name_like)]
    candidates: list[list[Suggestion]] = [[] for _ in utterances]
    for (owner, variant, (start, end), odds), entities in zip(
        variants, tag([v.utterance for v in variants], [utterances[v.owner] for v in variants]), strict=True
    ):
        growth = len(variant.text) - len(utterances[owner].text)
        for entity in entities:
            covers_the_alternative = (
                entity.start <= start and end + growth <= entity.end and entity.start < entity.end - growth
            )
            if covers_the_alternative and entity.confidence >= _LEAST_CONFIDENCE:
                standing = max((s.confidence for s in found[owner] if s.start <= start and end <= s.end), default=0.5)
                ratio = odds * _odds(entity.confidence) / _odds(max(standing, 0.5))
                if ratio > 1:
                    words, confidence = variant.text[entity.start : entity.end], entity.confidence * ratio / (1 + ratio)
                    candidates[owner].append(
                        entity._replace(end=entity.end - growth, confidence=confidence, correction=words)
                    )
    return [_best_apart(own) for own in candidates]


def _variants(owner: int, utterance: Utterance, is_name_like: Callable[[str, str], bool]) -> Iterator[_Variant]:
    if utterance.is_complete(ENTITIES) or len(utterance.text) > _LONGEST_TEXT:
        return
    for number in open_slots(utterance):
        best, *alternatives = utterance.network[number].arcs
        start, end, _ = path_of(utterance)[number]
        for word, posterior in alternatives[:_ALTERNATIVES_TRIED]:
            if posterior >= _SMALLEST_POSTERIOR and word and is_name_like(word, utterance.language):
                variant, _ = replace_words(replace(utterance, network=()), start, end, word, UNSTAMPED)
                yield _Variant(owner, variant, (start, end), posterior / best.posterior)


def _odds(probability: float) -> float:
    probability = min(probability, _MOST_CONFIDENCE)
    return probability / (1 - probability)


def _best_apart(candidates: list[Suggestion]) -> list[Suggestion]:
    kept: list[Suggestion] = []
    for candidate in sorted(candidates, key=lambda suggestion: -suggestion.confidence):
        if not any(touches(other, candidate.start, candidate.end) for other in kept):
            kept.append(candidate)
    return kept
