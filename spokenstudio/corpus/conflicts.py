"""Conflicts between annotators: the marks that another contradicts, adjudicated or not."""

from collections.abc import Iterable, Sequence

from spokenstudio.corpus.decision import NO, UNSTAMPED, WORDS, Decision, Kind, Origin, Span, contradicts, touches


def conflicting(decisions: Sequence[Decision]) -> list[Decision]:
    """The marks, NOs apart, that another annotator contradicts, rejects, or left out of a complete utterance."""
    return [d for d in decisions if d.kind is Kind.MARK and d.value != NO and _is_in_conflict(d, decisions)]


def is_covered_by(mark: Decision, completion: Decision) -> bool:
    """Whether "complete" allows for a mark: it is the same person's, or was added later with that in sight."""
    stamp = mark.stamp
    is_amendment = stamp.origin is not Origin.IMPORTED and stamp.time >= completion.stamp.time
    # What is unsigned among signed decisions was written into an export.
    return is_amendment or UNSTAMPED in (stamp, completion.stamp) or stamp.annotator == completion.stamp.annotator


def stretches(marks: Iterable[Decision]) -> list[Span]:
    """The spans in conflict, from marks of one layer. Marks that overlap make one span."""
    found: list[Span] = []
    for mark in sorted(marks):
        if found and touches(mark, *found[-1]):
            found[-1] = (found[-1][0], max(found[-1][1], mark.end))
        else:
            found.append((mark.start, mark.end))
    return found


def _is_in_conflict(claim: Decision, decisions: Sequence[Decision]) -> bool:
    others = [d for d in decisions if d.layer == claim.layer != WORDS and d.stamp.annotator != claim.stamp.annotator]
    marked_it = {d.stamp.annotator for d in others if d.kind is Kind.MARK and d.layer_span == claim.layer_span}
    for other in others:
        if other.kind is Kind.MARK and contradicts(claim, other):
            return True
        if other.kind is Kind.REJECTION and other.statement == claim.statement:
            return True
        if other.kind is Kind.COMPLETE and other.stamp.annotator not in marked_it and not is_covered_by(claim, other):
            return True
    return False
