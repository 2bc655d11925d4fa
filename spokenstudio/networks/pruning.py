"""Pruning arcs with low posteriors from a confusion network."""

from collections.abc import Iterable

from spokenstudio.corpus.network import EMPTY_WORD, Network, Slot, make_slot


def pruned(slots: Iterable[Slot], threshold: float = 0.0) -> Network:
    """Drop the alternatives below `threshold`, and the slots left with only the empty word. The best path stays."""
    kept = (_without_rare_arcs(slot, threshold) for slot in slots)
    return tuple(slot for slot in kept if any(arc.word != EMPTY_WORD for arc in slot.arcs))


def _without_rare_arcs(slot: Slot, threshold: float) -> Slot:
    if slot.arcs[-1].posterior >= threshold:
        return slot
    arcs = [slot.best, *(arc for arc in slot.arcs[1:] if arc.posterior >= threshold)]
    return make_slot(arcs, slot.start, slot.end, slot.confidence)
