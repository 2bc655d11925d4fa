"""Joining two records of the same utterance: one already in a project, one arriving from a file."""

from dataclasses import replace
from typing import NamedTuple

from spokenstudio.corpus.alignment import Alignment
from spokenstudio.corpus.decision import NO, UNSTAMPED, Decision, Kind, Origin, Stamp, contradicts
from spokenstudio.corpus.edits import mark
from spokenstudio.corpus.path import confirm, has_reference, is_checked
from spokenstudio.corpus.utterance import Utterance


class Merged(NamedTuple):
    utterance: Utterance
    overruled: int  # Arriving marks left out because the same annotator has decided otherwise in the window.


def can_merge(present: Utterance, arriving: Utterance) -> bool:
    """Whether the texts are the same, or differ for a known reason: a recogniser's errors or a correction."""
    if present.network or arriving.network:
        return True
    return bool({present.text, present.original} & {arriving.text, arriving.original} - {None})


def merge(present: Utterance, arriving: Utterance, stamp: Stamp = UNSTAMPED) -> Merged:
    """Keep everything that either knows. A person's text wins over a recogniser's, else the one present stays."""
    spoken_for = arriving if _authority(arriving) > _authority(present) else present
    heard = present if present.network else arriving
    tokens = next((u.tokens for u in (present, arriving) if u.tokens is not None and u.text == spoken_for.text), None)
    merged = replace(
        present,
        text=spoken_for.text,
        original=spoken_for.original,
        tokens=tokens,
        network=heard.network,
        hypotheses=heard.hypotheses,
        speaker=present.speaker or arriving.speaker,
        start=arriving.start if present.start is None else present.start,
        end=arriving.end if present.end is None else present.end,
        meta=arriving.meta if present.meta is None else present.meta,
        extra={**(arriving.extra or {}), **(present.extra or {})} or None,
    ).with_decisions(_decisions_on(present, spoken_for.text))
    is_pairing = heard.network and not spoken_for.network and spoken_for.text.strip()
    if is_pairing and not is_checked(merged):
        merged = confirm(merged, 0, len(merged.text), stamp)
    overruled = 0
    for decision in _decisions_on(arriving, spoken_for.text):
        own = [d for d in merged.decisions if d.stamp.annotator == decision.stamp.annotator]
        if any(d.unstamped() == decision.unstamped() for d in own):
            continue
        if decision.kind is not Kind.MARK:
            merged = merged.with_decisions([*merged.decisions, decision])
        elif any(_stands_against(d, decision) for d in own):
            overruled += 1
        elif not any(_covers_with_no(d, decision) for d in own):
            others = [d for d in merged.decisions if d.stamp.annotator != decision.stamp.annotator]
            merged = merged.with_decisions([*others, *mark(merged.with_decisions(own), decision).decisions])
    return Merged(merged, overruled)


def _authority(utterance: Utterance) -> int:
    """Corrected text, then a plain transcript, then a recogniser's untouched output."""
    if utterance.original is not None:
        return 2
    return 0 if utterance.network and not has_reference(utterance) else 1


def _decisions_on(utterance: Utterance, text: str) -> list[Decision]:
    if utterance.text == text:
        return list(utterance.decisions)
    return Alignment(utterance.text, text).carry(utterance.decisions)


def _stands_against(present: Decision, arriving: Decision) -> bool:
    if present.stamp.origin is Origin.IMPORTED:
        return False
    if present.kind is Kind.REJECTION:
        return present[:4] == arriving[:4]
    return present.kind is Kind.MARK and contradicts(present, arriving)


def _covers_with_no(present: Decision, arriving: Decision) -> bool:
    both_say_no = present.kind is Kind.MARK and present.value == arriving.value == NO
    return (
        both_say_no
        and present.layer == arriving.layer
        and present.start <= arriving.start <= arriving.end <= present.end
    )
