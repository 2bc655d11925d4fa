"""Changing an utterance's words while its decisions move with them."""

from dataclasses import replace

from rapidfuzz.distance import Postfix, Prefix

from spokenstudio.corpus.alignment import Alignment
from spokenstudio.corpus.decision import UNSTAMPED, WORDS, Kind, Span, Stamp, touches
from spokenstudio.corpus.language import separator
from spokenstudio.corpus.path import confirm, has_reference, path_of
from spokenstudio.corpus.tokenizer import language_of, split_spans, word_spans
from spokenstudio.corpus.utterance import Utterance


def replace_words(utterance: Utterance, start: int, end: int, words: str, stamp: Stamp) -> tuple[Utterance, Span]:
    """Put `words` in the place of `start:end`, with the spaces that the language wants. Also says where they lie."""
    text, language = utterance.text, language_of(utterance)
    if start == end and words:
        before = separator(text[:start], words, language)
        inserted = before + words + separator(words, text[end:], language)
        changed, start = _replaced(utterance, start, end, inserted), start + len(before)
    elif not words and start < end:
        # The space on one side goes with the word.
        if text[:start].endswith(" ") and (end == len(text) or not text[end].isalnum()):
            start -= 1
        elif start == 0 and text[end:].startswith(" "):
            end += 1
        changed = _replaced(utterance, start, end, "")
    else:
        changed = _replaced(utterance, start, end, words)
    place = (start, start + len(words))
    return confirm(changed, *place, stamp), place


def pick(utterance: Utterance, slot: int, arc: int, stamp: Stamp) -> Utterance:
    start, end, _ = path_of(utterance)[slot]
    return replace_words(utterance, start, end, utterance.network[slot].arcs[arc].word, stamp)[0]


def retype(utterance: Utterance, text: str, stamp: Stamp) -> Utterance:
    """The utterance with a text that a person has edited freely."""
    old = utterance.text
    if text == old:
        return utterance
    start = Prefix.similarity(old, text)
    end = len(old) - Postfix.similarity(old[start:], text[start:])
    for left, right in word_spans(utterance):
        start, end = left if left < start < right else start, right if left < end < right else end
    typed = text[start : len(text) - len(old) + end]
    return confirm(_replaced(utterance, start, end, typed), start, start + len(typed), stamp)


def _replaced(utterance: Utterance, start: int, end: int, replacement: str) -> Utterance:
    if utterance.text[start:end] == replacement:
        return utterance
    alignment = Alignment.of_replacement(utterance.text, start, end, replacement)
    # What was rejected was other words.
    kept = [d for d in utterance.decisions if d.kind is not Kind.REJECTION or not touches(d, start, end)]
    changed = replace(utterance, text=alignment.target, tokens=None).with_decisions(alignment.carry(kept))
    if utterance.tokens is not None:
        shift = len(replacement) - (end - start)
        before = [token for token in utterance.tokens if token[1] <= start]
        after = [(left + shift, right + shift) for left, right in utterance.tokens if left >= end]
        low, high = before[-1][1] if before else 0, after[0][0] if after else len(changed.text)
        between = [token for token in split_spans(word_spans(changed), (low, high)) if low <= token[0] < high]
        changed = replace(changed, tokens=(*before, *between, *after) or None)
    if has_reference(utterance) and changed.text:
        changed = confirm(changed, 0, len(changed.text), next((d.stamp for d in utterance.marks(WORDS)), UNSTAMPED))
    return replace(changed, original=utterance.text if utterance.original is None else utterance.original)
