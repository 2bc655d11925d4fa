"""How likely each slot's best word is to be right, which decides what the window shades."""

import math
from collections.abc import Sequence

import regex

from spokenstudio.corpus.network import Network, Slot

_COMPOUND = regex.compile(r"\p{Han}{2}|[\p{Katakana}ー]{2}")
# A logistic regression on log odds, fitted to the errors in the tuning clips.
_POSTERIOR_WEIGHT, _FIRST_PASS_WEIGHT, _COMPOUND_WEIGHT, _INTERCEPT = 0.44, 0.36, 0.31, -0.91
_CAUTION = 0.2  # In log odds: an error that is not shaded costs more than a look at a right word.
_SMOOTHING = 0.01


def with_confidence(network: Network, first_pass: Sequence[float | None]) -> Network:
    """Give each slot a confidence.

    A posterior only weighs a slot's words against each other, and none of them may be right. So it is joined with the
    word's probability in the first pass, and with the posteriors of the rest of its compound: the tokenizer cuts a
    misheard compound into parts of which only the first looks uncertain.
    """
    said = [number for number, slot in enumerate(network) if slot.best.word]
    slots = list(network)
    for rank, number in enumerate(said):
        slot = network[number]
        before = [network[at] for at in said[max(rank - 1, 0) : rank] if _is_compound(network[at], slot)]
        after = [network[at] for at in said[rank + 1 : rank + 2] if _is_compound(slot, network[at])]
        log_odds = (
            _POSTERIOR_WEIGHT * _log_odds(slot.best.posterior)
            + _FIRST_PASS_WEIGHT * _log_odds(first_pass[number] or 1.0)
            + _COMPOUND_WEIGHT * _log_odds(min((part.best.posterior for part in before + after), default=1.0))
        )
        slots[number] = slot._replace(confidence=round(1 / (1 + math.exp(_CAUTION - _INTERCEPT - log_odds)), 3))
    return tuple(slots)


def _is_compound(first: Slot, second: Slot) -> bool:
    return _COMPOUND.fullmatch(first.best.word[-1] + second.best.word[0]) is not None


def _log_odds(probability: float) -> float:
    return math.log((probability + _SMOOTHING) / (1 - probability + _SMOOTHING))
