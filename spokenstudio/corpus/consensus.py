"""One view of several people's decisions: what they dispute is unknown."""

from spokenstudio.corpus.decision import NO, WORDS, YES, Decision, Kind, Origin, contradicts
from spokenstudio.corpus.edits import forget, mark
from spokenstudio.corpus.utterance import Utterance


def settle(utterance: Utterance) -> Utterance:
    """The utterance as models, scores and exports must see it: each decision once, and none that is disputed."""
    if _has_one_voice(utterance):
        return utterance
    settled = _with_rulings_applied(utterance)
    for decision in _opposed(settled):
        settled = forget(settled, decision.layer, decision.start, decision.end)
    agreed: dict[tuple[object, ...], Decision] = {}
    # Marks that remain on one place agree, so keep the one that says most: a typed clause, a name.
    for decision in sorted(settled.decisions, key=lambda d: (d.value == YES, not d.name)):
        key = (*decision[:3], decision.kind, decision.value if decision.kind is Kind.REJECTION else None)
        agreed.setdefault(key, decision)
    return utterance.with_decisions(agreed.values())


def disputed(utterance: Utterance) -> list[Decision]:
    """The marks, NOs apart, that another annotator contradicts, rejects, or left out of a complete utterance."""
    return [] if _has_one_voice(utterance) else _opposed(_with_rulings_applied(utterance))


def rulings(utterance: Utterance) -> list[Decision]:
    return [decision for decision in utterance.decisions if decision.kind is Kind.RULING]


def rule(utterance: Utterance, decision: Decision) -> Utterance:
    """Decide a place over everyone's head. Their own marks stay, so that agreement can still be measured."""
    earlier = utterance.with_decisions(ruling._replace(kind=Kind.MARK) for ruling in rulings(utterance))
    ruled = (d._replace(kind=Kind.RULING) for d in mark(earlier, decision).decisions)
    return utterance.with_decisions([*(d for d in utterance.decisions if d.kind is not Kind.RULING), *ruled])


def _with_rulings_applied(utterance: Utterance) -> Utterance:
    applied = utterance.with_decisions(d for d in utterance.decisions if d.kind is not Kind.RULING)
    for ruling in rulings(utterance):
        # Typed, so that it amends an utterance that someone has called complete.
        applied = mark(
            applied, ruling._replace(kind=Kind.MARK, stamp=ruling.stamp._replace(origin=Origin.TYPED)), anew=True
        )
    return applied


def _opposed(utterance: Utterance) -> list[Decision]:
    return [d for d in utterance.decisions if d.kind is Kind.MARK and d.value != NO and _is_opposed(d, utterance)]


def _has_one_voice(utterance: Utterance) -> bool:
    voices = {(d.stamp.annotator, d.kind is Kind.RULING) for d in utterance.decisions if d.layer != WORDS}
    return len(voices) < 2 and not any(is_ruling for _, is_ruling in voices)


def _is_opposed(claim: Decision, utterance: Utterance) -> bool:
    others = [
        d for d in utterance.decisions if d.layer == claim.layer != WORDS and d.stamp.annotator != claim.stamp.annotator
    ]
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
