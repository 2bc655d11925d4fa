"""Where annotators disagree, and settling it."""

from collections.abc import Iterator, Sequence

from spokenstudio.corpus.conflicts import stretches
from spokenstudio.corpus.consensus import adjudicate, disputed
from spokenstudio.corpus.decision import NO, Decision, Kind, Stamp, touches
from spokenstudio.corpus.editing.implications import with_implied
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.review.findings import Conflict, Finding, Side


def conflicts(row: int, utterance: Utterance, layers: Sequence[str]) -> Iterator[Conflict]:
    conflicting = disputed(utterance)
    for layer in layers:
        for start, end in stretches(mark for mark in conflicting if mark.layer == layer):
            sides: dict[str, list[Decision]] = {}
            for decision in utterance.decisions:
                is_here = decision.kind is Kind.COMPLETE or touches(decision, start, end)
                if decision.layer == layer and decision.kind is not Kind.ADJUDICATION and is_here:
                    marks = sides.setdefault(decision.stamp.annotator, [])
                    marks += [decision] if decision.kind is Kind.MARK and decision.value != NO else []
            said = tuple(Side(name, tuple(marks)) for name, marks in sorted(sides.items()))
            yield Conflict(Finding.at(row, utterance, layer, start, end), said)


def resolve(utterance: Utterance, finding: Finding, side: Side | None, stamp: Stamp) -> Utterance:
    """Adjudicate for one side, or with None that nothing is there. Every annotator's own marks are kept."""
    marks = [mark._replace(stamp=stamp) for mark in (side.marks if side else ())]
    nothing = Decision(finding.layer, finding.start, finding.end, NO, stamp=stamp)
    for decision in marks if marks and finding.start == finding.end else (nothing, *marks):
        for implied in with_implied(decision):
            utterance = adjudicate(utterance, implied)
    return utterance
