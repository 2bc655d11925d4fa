"""One view of several people's decisions: what they dispute is unknown."""

from collections.abc import Callable

from spokenstudio.corpus.conflicts import conflicting, is_covered_by
from spokenstudio.corpus.decision import NO, WORDS, YES, Decision, Kind, Origin, touches
from spokenstudio.corpus.editing.marking import mark, unmark
from spokenstudio.corpus.utterance import Utterance


def settle(utterance: Utterance) -> Utterance:
    """The utterance as models, scores and exports must see it: each decision once, and none that is disputed."""
    if _has_one_annotator(utterance):
        return utterance
    settled = _with_adjudications_applied(utterance)
    for decision in conflicting(settled.decisions):
        settled = unmark(settled, decision.layer, decision.start, decision.end)
    agreed: dict[tuple[object, ...], Decision] = {}
    # Marks that remain on one place agree, so keep the one that says most: a typed clause, a name.
    for decision in sorted(settled.decisions, key=lambda d: (d.value == YES, not d.name)):
        key = (*decision.layer_span, decision.kind, decision.value if decision.kind is Kind.REJECTION else None)
        agreed.setdefault(key, decision)
    completions = {d.layer: d for d in agreed.values() if d.kind is Kind.COMPLETE}
    return utterance.with_decisions(_signed_for(d, completions.get(d.layer)) for d in agreed.values())


def disputed(utterance: Utterance) -> list[Decision]:
    """The marks that another annotator contradicts, and that nobody has adjudicated."""
    return [] if _has_one_annotator(utterance) else conflicting(_with_adjudications_applied(utterance).decisions)


def is_disputed(utterance: Utterance, layer: str, start: int, end: int) -> bool:
    return any(mark.layer == layer and touches(mark, start, end) for mark in disputed(utterance))


def adjudications(utterance: Utterance) -> list[Decision]:
    return [decision for decision in utterance.decisions if decision.kind is Kind.ADJUDICATION]


def adjudicate(utterance: Utterance, decision: Decision) -> Utterance:
    """Settle a conflict. The annotators' own marks stay, so that agreement can still be measured."""
    return _with_adjudications_changed(utterance, lambda earlier: mark(earlier, decision._replace(kind=Kind.MARK)))


def withdraw_adjudications(utterance: Utterance, layer: str, start: int, end: int) -> Utterance:
    return _with_adjudications_changed(utterance, lambda earlier: unmark(earlier, layer, start, end))


def _with_adjudications_changed(utterance: Utterance, change: Callable[[Utterance], Utterance]) -> Utterance:
    earlier = utterance.with_decisions(
        adjudication._replace(kind=Kind.MARK) for adjudication in adjudications(utterance)
    )
    adjudicated = (d._replace(kind=Kind.ADJUDICATION) for d in change(earlier).decisions)
    return utterance.with_decisions(
        [*(d for d in utterance.decisions if d.kind is not Kind.ADJUDICATION), *adjudicated]
    )


def _with_adjudications_applied(utterance: Utterance) -> Utterance:
    applied = utterance.with_decisions(d for d in utterance.decisions if d.kind is not Kind.ADJUDICATION)
    latest = max((decision.stamp.time for decision in utterance.decisions), default="")
    for adjudication in adjudications(utterance):
        # Typed last, so that it amends an utterance whoever has called that complete, and whenever.
        stamp = adjudication.stamp._replace(time=latest, origin=Origin.TYPED)
        applied = mark(applied, adjudication._replace(kind=Kind.MARK, stamp=stamp), anew=True)
    return applied


def _signed_for(decision: Decision, completion: Decision | None) -> Decision:
    """The mark under the name of whoever completed its layer. Under another's it would look disputed once more."""
    if completion and decision.kind is Kind.MARK and decision.value != NO and not is_covered_by(decision, completion):
        return decision._replace(stamp=completion.stamp)
    return decision


def _has_one_annotator(utterance: Utterance) -> bool:
    annotators = {(d.stamp.annotator, d.kind is Kind.ADJUDICATION) for d in utterance.decisions if d.layer != WORDS}
    return len(annotators) < 2 and not any(is_adjudication for _, is_adjudication in annotators)
