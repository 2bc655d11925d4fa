"""Which way through its network an utterance's text goes.

The path is never stored. A correction changes the text alone and the path is found again, so the recogniser's
output stays as it came, and a reference transcript is simply a text that someone has corrected throughout.
"""

import math
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from spokenstudio.corpus.decision import WORDS, YES, Decision, Stamp
from spokenstudio.corpus.language import join_words
from spokenstudio.corpus.network import Network, Slot, best_words
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Utterance

UNCERTAIN_BELOW = 0.8

_LONGEST_STAND_IN = 24  # Characters that can take a slot's place without being one of its words.
_OTHER_CASE = 0.25  # More than any posterior costs, so that "Acme" is the arc "Acme" where "acme" is likelier.
_MAX_CELLS = 40_000  # Slots times characters searched between two anchors; beyond it, they are shared out evenly.


class Step(NamedTuple):
    """Where one slot lies in the text."""

    start: int
    end: int
    arc: int | None  # None where the text has something that the recogniser did not offer.


def path_of(utterance: Utterance) -> tuple[Step, ...]:
    return _path(utterance.network, utterance.text) if utterance.network else ()


def follows_best_path(utterance: Utterance) -> bool:
    return _letters("".join(slot.best.word for slot in utterance.network)) == _letters(utterance.text)


def heard_text(utterance: Utterance) -> str:
    """The recogniser's best path, or without a network, the text as it was imported."""
    if utterance.network:
        return join_words(best_words(utterance.network), language_of(utterance))[0]
    return utterance.text if utterance.original is None else utterance.original


def is_checked(utterance: Utterance) -> bool:
    """Whether a person vouches for every word."""
    return any(mark.start == 0 and mark.end >= len(utterance.text) for mark in utterance.marks(WORDS))


def has_reference(utterance: Utterance) -> bool:
    """Whether the text is a transcript against which the network's errors can be counted."""
    if not utterance.network:
        return False
    return is_checked(utterance) or (utterance.original is None and not follows_best_path(utterance))


def confirm(utterance: Utterance, start: int, end: int, stamp: Stamp) -> Utterance:
    kept = (d for d in utterance.decisions if d.layer != WORDS or not start <= d.start <= d.end <= end)
    return utterance.with_decisions([*kept, Decision(WORDS, start, end, YES, stamp=stamp)])


def is_open(utterance: Utterance, start: int, end: int) -> bool:
    """Whether nobody has confirmed any of these words, nor that there is none between them."""
    return not any(m.span == (start, end) or (m.start < end and start < m.end) for m in utterance.marks(WORDS))


def confirmed_slots(utterance: Utterance) -> list[int]:
    """The slots whose word a person has confirmed or corrected."""
    if has_reference(utterance):
        return list(range(len(utterance.network)))
    marks = [mark.span for mark in utterance.marks(WORDS)]
    return [
        number
        for number, (start, end, arc) in enumerate(path_of(utterance) if marks else ())
        # A word that went in a correction lies at the edge of what replaced it.
        if any(
            (a, b) == (start, end) or (a < end and start < b) or (arc != 0 and a <= start <= end <= b) for a, b in marks
        )
    ]


def unconfirmed_slots(utterance: Utterance) -> list[int]:
    confirmed = set(confirmed_slots(utterance))
    return [number for number in range(len(utterance.network)) if number not in confirmed]


def open_slots(utterance: Utterance) -> list[int]:
    """The slots where the text is still only the recogniser's best word."""
    unconfirmed = unconfirmed_slots(utterance)
    steps = path_of(utterance) if unconfirmed else ()
    return [number for number in unconfirmed if steps[number].arc == 0]


def confidence_of(slot: Slot) -> float:
    return slot.best.posterior if slot.confidence is None else min(slot.confidence, slot.best.posterior)


def uncertain_slots(utterance: Utterance) -> list[int]:
    return [number for number in open_slots(utterance) if confidence_of(utterance.network[number]) < UNCERTAIN_BELOW]


def _letters(text: str) -> str:
    return "".join(text.split())


@lru_cache(maxsize=2000)
def _path(network: Network, text: str) -> tuple[Step, ...]:
    offsets = [offset for offset, character in enumerate(text) if not character.isspace()]
    letters = _letters(text)
    best = [_letters(slot.best.word) for slot in network]
    bounds = list(pairwise(accumulate(map(len, best), initial=0)))
    if "".join(best) == letters:
        steps = [Step(start, end, 0) for start, end in bounds]
    else:
        # No step may end in the middle of a spaced word.
        is_latin = [text[offset].isascii() and text[offset].isalnum() for offset in offsets]
        inner = (at for at in range(1, len(offsets)) if is_latin[at - 1] and is_latin[at])
        edges = set(range(len(letters) + 1)).difference(at for at in inner if offsets[at] == offsets[at - 1] + 1)
        steps = _searched(network, letters, "".join(best), bounds, edges)
    ends = [0, *(offset + 1 for offset in offsets)]
    return tuple(Step(offsets[start] if start < end else ends[end], ends[end], arc) for start, end, arc in steps)


def _searched(network: Network, letters: str, best: str, bounds: list[tuple[int, int]], edges: set[int]) -> list[Step]:
    """Align the slots with the text. Only those outside its unchanged stretches need a search."""
    anchors: dict[int, Step] = {}
    blocks = iter(Levenshtein.opcodes(best, letters).as_matching_blocks())
    block = next(blocks)
    for number, (start, end) in enumerate(bounds):
        while block.size and block.a + block.size <= start:
            block = next(blocks)
        shift = block.b - block.a
        if block.a < start < end < block.a + block.size and {start + shift, end + shift} <= edges:
            anchors[number] = Step(start + shift, end + shift, 0)
    steps: list[Step] = []
    for number, anchor in (*anchors.items(), (len(network), Step(len(letters), len(letters), None))):
        reached = steps[-1].end if steps else 0
        steps += [*_cheapest(network[len(steps) : number], letters, reached, anchor.start, edges), anchor]
    return steps[:-1]


def _cheapest(slots: Network, letters: str, start: int, end: int, edges: set[int]) -> list[Step]:
    cuts = [at for at in range(start, end + 1) if at in edges]
    if len(slots) * len(cuts) > _MAX_CELLS:
        even = [cuts[number * (len(cuts) - 1) // len(slots)] for number in range(len(slots) + 1)]
        return [Step(left, right, None) for left, right in pairwise(even)]
    # For each cut reached: the cost, and the steps as a linked list.
    reached: dict[int, tuple[float, object]] = {at: (0.9 * (at - start), None) for at in cuts}
    for slot in slots:
        words = [(_letters(arc.word), -0.01 * math.log(arc.posterior + 1e-9)) for arc in slot.arcs]
        onward: dict[int, tuple[float, object]] = {}
        for index, at in enumerate(cuts):
            cost, trail = reached[at]
            moves: list[tuple[int, int | None, float]] = [
                (to, arc, price + _OTHER_CASE * (letters[at:to] != word))
                for arc, (word, price) in enumerate(words)
                if (to := at + len(word)) <= end and to in edges and letters[at:to].lower() == word.lower()
            ]
            for to in cuts[index : index + _LONGEST_STAND_IN]:
                moves.append((to, None, 0.8 + 0.4 * (to - at) + 0.3 * abs(to - at - len(words[0][0]))))
            for to, arc, price in moves:
                if to not in onward or cost + price < onward[to][0]:
                    onward[to] = (cost + price, (trail, Step(at, to, arc)))
        for before, at in pairwise(cuts):  # Text that belongs to no slot.
            if (skipping := onward[before][0] + 0.9 * (at - before)) < onward[at][0]:
                onward[at] = (skipping, onward[before][1])
        reached = onward
    steps = []
    trail = reached[cuts[-1]][1]
    while isinstance(trail, tuple):
        trail, step = trail
        steps.append(step)
    return steps[::-1]
