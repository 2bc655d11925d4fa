"""How likely each slot's best word is to be right, which decides what the window shades."""

from collections.abc import Sequence

import regex

from spokenstudio.corpus.network import Network, Slot

_COMPOUND = regex.compile(r"\p{Han}{2}|[\p{Katakana}ー]{2}")
# Exponents, fitted on the tuning clips to shade a little under a quarter of the characters and most of the wrong ones.
_NEIGHBOUR = 0.2
_REST_OF_COMPOUND = 0.5
_CALIBRATION = 0.38


def with_confidence(network: Network, first_pass: Sequence[float | None]) -> Network:
    """Give each slot a confidence.

    A posterior only weighs a slot's words against each other, and none of them may be right.
    So it is joined with the word's probability in the first pass, and with its neighbours' posteriors: errors come in
    runs, and the tokenizer cuts a misheard compound into parts of which only the first looks uncertain.
    """
    said = [number for number, slot in enumerate(network) if slot.best.word]
    slots = list(network)
    for rank, number in enumerate(said):
        slot = network[number]
        before = [network[at] for at in said[max(rank - 1, 0) : rank]]
        after = [network[at] for at in said[rank + 1 : rank + 2]]
        parts = [own for own in before if _is_compound(own, slot)] + [own for own in after if _is_compound(slot, own)]
        evidence = slot.best.posterior * (first_pass[number] or 1.0)
        evidence *= _lowest(before + after) ** _NEIGHBOUR * _lowest(parts) ** _REST_OF_COMPOUND
        slots[number] = slot._replace(confidence=round(evidence**_CALIBRATION, 3))
    return tuple(slots)


def _is_compound(first: Slot, second: Slot) -> bool:
    return _COMPOUND.fullmatch(first.best.word[-1] + second.best.word[0]) is not None


def _lowest(slots: Sequence[Slot]) -> float:
    return min((slot.best.posterior for slot in slots), default=1.0)
