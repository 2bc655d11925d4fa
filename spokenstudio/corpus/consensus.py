"""One view of several people's decisions: what they dispute is unknown."""

from spokenstudio.corpus.decision import NO, WORDS, YES, Decision, Kind, Origin, contradicts
from spokenstudio.corpus.edits import forget
from spokenstudio.corpus.utterance import Utterance


def settle(utterance: Utterance) -> Utterance:
    """The utterance as models, scores and exports must see it: each decision once, and none that is disputed."""
    if _has_one_voice(utterance):
        return utterance
    settled = utterance
    for decision in disputed(utterance):
        settled = forget(settled, decision.layer, decision.start, decision.end)
    agreed: dict[tuple[object, ...], Decision] = {}
    # Marks that remain on one place agree, so keep the one that says most: a typed clause, a name.
    for decision in sorted(settled.decisions, key=lambda d: (d.value == YES, not d.name)):
        key = (*decision[:3], decision.kind, decision.value if decision.kind is Kind.REJECTION else None)
        agreed.setdefault(key, decision)
    return utterance.with_decisions(agreed.values())


def disputed(utterance: Utterance) -> list[Decision]:
    """The marks, NOs apart, that another annotator contradicts, rejects, or left out of a complete utterance."""
    if _has_one_voice(utterance):
        return []
    return [
        claim
        for claim in utterance.decisions
        if claim.kind is Kind.MARK and claim.value != NO and _is_opposed(claim, utterance)
    ]


def _has_one_voice(utterance: Utterance) -> bool:
    return len({decision.stamp.annotator for decision in utterance.decisions if decision.layer != WORDS}) < 2


def _is_opposed(claim: Decision, utterance: Utterance) -> bool:
    others = [d for d in utterance.decisions if d.layer == claim.layer and d.stamp.annotator != claim.stamp.annotator]
    marked_it = {d.stamp.annotator for d in others if d.kind is Kind.MARK and d[:3] == claim[:3]}
    for other in others:
        if other.kind is Kind.MARK and contradicts(claim, other):
            return True
        if other.kind is Kind.REJECTION and other[:4] == claim[:4]:
            return True
        # A mark typed on an utterance that was already complete amends it; it disputes nothing.
        is_amendment = claim.stamp.origin is not Origin.IMPORTED and claim.stamp.time >= other.stamp.time
        if other.kind is Kind.COMPLETE and other.stamp.annotator not in marked_it and not is_amendment:
            return True
    return False
