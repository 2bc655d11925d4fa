"""Changing an utterance's words while its decisions move with them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise

from rapidfuzz.distance import Levenshtein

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
    else:
        # The space on one side goes with a deleted word.
        if not words and start < end:
            if text[:start].endswith(" ") and (end == len(text) or not text[end].isalnum()):
                start -= 1
            elif start == 0 and text[end:].startswith(" "):
                end += 1
        changed = _replaced(utterance, start, end, words)
        # Latin words that were apart stay apart.
        if _is_in_a_word(changed.text, after := start + len(words)) and not _is_in_a_word(text, end):
            changed = _replaced(changed, after, after, " ")
        if words and _is_in_a_word(changed.text, start) and not _is_in_a_word(text, start):
            changed, start = _replaced(changed, start, start, " "), start + 1
    place = (start, start + len(words))
    return confirm(changed, *place, stamp), place


def pick(utterance: Utterance, slot: int, arc: int, stamp: Stamp) -> Utterance:
    start, end, _ = path_of(utterance)[slot]
    return replace_words(utterance, start, end, utterance.network[slot].arcs[arc].word, stamp)[0]


def retype(utterance: Utterance, text: str, stamp: Stamp) -> Utterance:
    """The utterance with a text that a person has edited freely. What lies between two changes is left alone."""
    for start, end, typed in reversed(list(_changes(utterance.text, text, language_of(utterance)))):
        utterance = replace_exactly(utterance, start, end, typed, stamp)
    return utterance


def replace_exactly(utterance: Utterance, start: int, end: int, typed: str, stamp: Stamp) -> Utterance:
    """Put `typed` in the place of `start:end`, adding and removing no space, and confirm it."""
    left = start + len(typed) - len(typed.lstrip())
    return confirm(_replaced(utterance, start, end, typed), left, left + len(typed.strip()), stamp)


def is_confirmed(utterance: Utterance) -> bool:
    """Whether a person has typed or confirmed every word, all at once or one by one."""
    covered = {at for mark in utterance.marks(WORDS) for at in range(mark.start, mark.end)}
    letters = {at for at, character in enumerate(utterance.text) if character.isalnum()}
    return (bool(covered) and letters <= covered) or has_reference(utterance)


def _changes(old: str, new: str, language: str) -> Iterator[tuple[int, int, str]]:
    """Stretches of whole words of the old text, each with what stands for it in the new."""
    before, after = _pieces(old, language), _pieces(new, language)
    offsets = list(accumulate(map(len, before), initial=0))
    runs: list[tuple[int, int, int, int]] = []
    for tag, first, last, new_first, new_last in Levenshtein.opcodes(before, after).as_list():
        if tag != "equal":
            if runs and not "".join(before[runs[-1][1] : first]).strip():  # A space alone does not part two changes.
                first, _, new_first, _ = runs.pop()
            runs.append((first, last, new_first, new_last))
    for first, last, new_first, new_last in runs:
        typed = after[new_first:new_last]
        if len(typed) == last - first:
            yield from ((offsets[at], offsets[at + 1], p) for at, p in enumerate(typed, first) if p != before[at])
        else:
            yield offsets[first], offsets[last], "".join(typed)


def _pieces(text: str, language: str) -> list[str]:
    """The words, and the blanks between them."""
    edges = {edge for span in word_spans(Utterance(text, language=language)) for edge in span}
    return [text[start:end] for start, end in pairwise(sorted({0, len(text), *edges}))]


def _is_in_a_word(text: str, offset: int) -> bool:
    pair = text[max(offset - 1, 0) : offset + 1]
    return len(pair) == 2 and pair.isascii() and pair.isalpha()


def _replaced(utterance: Utterance, start: int, end: int, replacement: str) -> Utterance:
    if utterance.text[start:end] == replacement:
        return utterance
    alignment = Alignment.of_replacement(utterance.text, start, end, replacement)
    # What was rejected was other words.
    kept = (d for d in utterance.decisions if d.kind is not Kind.REJECTION or not touches(d, start, end))
    # A word takes over what was decided of the one that it replaces. One that replaces none is unknown.
    is_new = replacement.strip() and not utterance.text[start:end].strip()
    new = [(start, start + len(replacement))] if is_new else []
    decisions = alignment.carry_around(utterance.with_decisions(kept), new)
    changed = replace(utterance, text=alignment.target, tokens=None).with_decisions(decisions)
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
