"""One view of several people's decisions: what they dispute is unknown."""

from collections.abc import Callable

from spokenstudio.corpus.decision import NO, WORDS, YES, Decision, Kind, Origin, touches
from spokenstudio.corpus.edits import forget, mark
from spokenstudio.corpus.opposition import is_covered_by, opposed
from spokenstudio.corpus.utterance import Utterance


def settle(utterance: Utterance) -> Utterance:
    """The utterance as models, scores and exports must see it: each decision once, and none that is disputed."""
    if _has_one_voice(utterance):
        return utterance
    settled = _with_rulings_applied(utterance)
    for decision in opposed(settled.decisions):
        settled = forget(settled, decision.layer, decision.start, decision.end)
    agreed: dict[tuple[object, ...], Decision] = {}
    # Marks that remain on one place agree, so keep the one that says most: a typed clause, a name.
    for decision in sorted(settled.decisions, key=lambda d: (d.value == YES, not d.name)):
        key = (*decision.place, decision.kind, decision.value if decision.kind is Kind.REJECTION else None)
        agreed.setdefault(key, decision)
    completions = {d.layer: d for d in agreed.values() if d.kind is Kind.COMPLETE}
    return utterance.with_decisions(_signed_for(d, completions.get(d.layer)) for d in agreed.values())


def disputed(utterance: Utterance) -> list[Decision]:
    """The marks that another annotator speaks against, and on which nobody has ruled."""
    return [] if _has_one_voice(utterance) else opposed(_with_rulings_applied(utterance).decisions)


def is_disputed(utterance: Utterance, layer: str, start: int, end: int) -> bool:
    return any(mark.layer == layer and touches(mark, start, end) for mark in disputed(utterance))


def rulings(utterance: Utterance) -> list[Decision]:
    return [decision for decision in utterance.decisions if decision.kind is Kind.RULING]


def rule(utterance: Utterance, decision: Decision) -> Utterance:
    """Decide a place over everyone's head. Their own marks stay, so that agreement can still be measured."""
    return _with_rulings_changed(utterance, lambda earlier: mark(earlier, decision._replace(kind=Kind.MARK)))


def withdraw_rulings(utterance: Utterance, layer: str, start: int, end: int) -> Utterance:
    return _with_rulings_changed(utterance, lambda earlier: forget(earlier, layer, start, end))


def _with_rulings_changed(utterance: Utterance, change: Callable[[Utterance], Utterance]) -> Utterance:
    earlier = utterance.with_decisions(ruling._replace(kind=Kind.MARK) for ruling in rulings(utterance))
    ruled = (d._replace(kind=Kind.RULING) for d in change(earlier).decisions)
    return utterance.with_decisions([*(d for d in utterance.decisions if d.kind is not Kind.RULING), *ruled])


def _with_rulings_applied(utterance: Utterance) -> Utterance:
    applied = utterance.with_decisions(d for d in utterance.decisions if d.kind is not Kind.RULING)
    latest = max((decision.stamp.time for decision in utterance.decisions), default="")
    for ruling in rulings(utterance):
        # Typed last, so that it amends an utterance whoever has called that complete, and whenever.
        stamp = ruling.stamp._replace(time=latest, origin=Origin.TYPED)
        applied = mark(applied, ruling._replace(kind=Kind.MARK, stamp=stamp), anew=True)
    return applied


def _signed_for(decision: Decision, completion: Decision | None) -> Decision:
    """Whoever completed the layer made this mark too. Under another's name it would look disputed once more."""
    if completion and decision.kind is Kind.MARK and decision.value != NO and not is_covered_by(decision, completion):
        return decision._replace(stamp=completion.stamp)
    return decision


def _has_one_voice(utterance: Utterance) -> bool:
    voices = {(d.stamp.annotator, d.kind is Kind.RULING) for d in utterance.decisions if d.layer != WORDS}
    return len(voices) < 2 and not any(is_ruling for _, is_ruling in voices)
