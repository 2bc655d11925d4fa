"""Deciding a gap on one layer, together with what that implies for the others."""

from spokenstudio.corpus.decision import BOUNDARY_LAYERS, BUNSETSU, CLAUSE, LINK, NO, SENTENCE, YES, Decision
from spokenstudio.corpus.utterance import Utterance

_IMPLIED_BY_A_BOUNDARY = {
    LINK: {BUNSETSU: YES, SENTENCE: NO},
    CLAUSE: {BUNSETSU: YES},
    SENTENCE: {BUNSETSU: YES, LINK: NO},
}


def with_implied(decision: Decision) -> list[Decision]:
    """A decision on a gap, preceded by those that it implies on other layers."""
    if decision.value != NO:
        implied = _IMPLIED_BY_A_BOUNDARY.get(decision.layer, {})
    else:
        implied = dict.fromkeys((LINK, CLAUSE, SENTENCE), NO) if decision.layer == BUNSETSU else {}
    return [*(decision._replace(layer=layer, value=value, name="") for layer, value in implied.items()), decision]


def values_at(utterance: Utterance, offset: int) -> dict[str, str]:
    """What is decided of a gap, by layer; an unknown layer is missing."""
    values = {layer: NO for layer in BOUNDARY_LAYERS if utterance.is_complete(layer)}
    return values | {m.layer: m.value for layer in BOUNDARY_LAYERS for m in utterance.marks(layer) if m.start == offset}
