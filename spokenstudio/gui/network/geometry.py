"""Where the slots and words of a sausage graph go."""

from collections.abc import Callable
from typing import NamedTuple

from spokenstudio.corpus.network import Slot
from spokenstudio.corpus.path import Step, path_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.gui.network.corrector import shown_word

LANE_HEIGHT = 25
MARGIN = 16

_RARE = 0.02
_BEND, _STRAIGHT = 24, 10  # The room on each side of a word for its arc to reach the nodes.
_FOLDED_WIDTH = 14
_POSTERIOR_WIDTH = 24


class Lane(NamedTuple):
    """One word of a slot."""

    word: str
    arc: int | None  # None for words that the person typed.
    posterior: float | None  # None where it goes without saying.
    is_chosen: bool


class Column(NamedTuple):
    left: float
    width: float
    step: Step
    lanes: list[Lane]  # From the top; none for a slot that is folded to a stroke.
    hidden: int  # Alternatives that are folded away.
    bend: float = 0


def columns_of(
    utterance: Utterance, current: int | None, lane_count: int, width_of: Callable[[str], float]
) -> list[Column]:
    columns = []
    left = float(MARGIN)
    for number, (slot, step) in enumerate(zip(utterance.network, path_of(utterance), strict=True)):
        is_silence = step.arc == 0 and not slot.best.word and slot.best.posterior > 0.95
        if is_silence and number != current:
            column = Column(left, _FOLDED_WIDTH, step, [], 0)
        else:
            lanes = _lanes(slot, step, utterance.text, lane_count)
            widest = max(width_of(lane.word) + _POSTERIOR_WIDTH * (lane.posterior is not None) for lane in lanes)
            hidden = len(slot.arcs) - sum(lane.arc is not None for lane in lanes)
            bend = _BEND if len(lanes) > 1 or hidden else _STRAIGHT
            column = Column(left, min(widest, 260) + 10 + 2 * bend, step, lanes, hidden, bend)
        columns.append(column)
        left += column.width
    return columns


def _lanes(slot: Slot, step: Step, text: str, lane_count: int) -> list[Lane]:
    """A slot's words in the order of their posteriors, so that nothing moves when another is chosen."""
    typed = [Lane(shown_word(text[step.start : step.end]), None, None, True)] if step.arc is None else []
    arcs = [arc for arc, (_, posterior) in enumerate(slot.arcs) if posterior >= _RARE or arc in (0, step.arc)]
    room = lane_count - len(typed)
    if len(arcs) > room or len(arcs) < len(slot.arcs):
        room = max(room - 1, 1)  # The last lane says how many more there are.
    arcs = sorted(sorted(arcs, key=lambda arc: arc != step.arc)[:room])
    said = [slot.confidence] if len(slot.arcs) == 1 else [arc.posterior for arc in slot.arcs]
    return [*(Lane(shown_word(slot.arcs[arc].word), arc, said[arc], arc == step.arc) for arc in arcs), *typed]
