"""Joining two records of the same utterance: one already in a project, one arriving from a file."""

from dataclasses import replace
from typing import NamedTuple

from spokenstudio.corpus.alignment import Alignment
from spokenstudio.corpus.consensus import adjudicate, adjudications
from spokenstudio.corpus.decision import NO, UNSTAMPED, WORDS, Decision, Kind, Origin, Stamp, contradicts
from spokenstudio.corpus.editing.marking import mark
from spokenstudio.corpus.path import confirm, has_reference, is_checked
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance


class Merged(NamedTuple):
    utterance: Utterance
    overruled: int  # Arriving marks left out because the same annotator has decided otherwise in the window.


def can_merge(present: Utterance, arriving: Utterance) -> bool:
    """Whether the texts are the same, or differ for a known reason: a recogniser's errors or a correction."""
    shorter, longer = sorted((present.network, arriving.network), key=len)
    if shorter and shorter != longer and shorter == longer[: len(shorter)] and present.text != arriving.text:
        return False  # One has been split or joined, so the other's marks would land on the wrong words.
    if longer:
        return True
    if (
        present.start is not None
        and present.start == arriving.start
        and (_is_untyped(present) or _is_untyped(arriving))
    ):
        return True
    return bool({present.text, present.original} & {arriving.text, arriving.original} - {None})


def merge(present: Utterance, arriving: Utterance, stamp: Stamp = UNSTAMPED) -> Merged:
    """Combine two records of an utterance. A person's text wins over a recogniser's, else the one present stays."""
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
        note=_notes(present.note, arriving.note),
        meta=arriving.meta if present.meta is None else present.meta,
        extra={**(arriving.extra or {}), **(present.extra or {})} or None,
    ).with_decisions(_decisions_on(_without_retracted(present, arriving), spoken_for.text))
    is_pairing = heard.network and not spoken_for.network and spoken_for.text.strip()
    if is_pairing and not is_checked(merged):
        merged = confirm(merged, 0, len(merged.text), stamp)
    overruled = 0
    decisions = _decisions_on(arriving, spoken_for.text)
    unseen = {(d.layer, d.stamp.annotator) for d in set(merged.decisions).difference(decisions)}
    held = {(d.unstamped(), d.stamp.annotator) for d in merged.decisions}
    # Marks before "complete", which would otherwise stand against those that come with it.
    for decision in sorted(decisions, key=lambda d: d.kind is Kind.COMPLETE):
        annotator = decision.stamp.annotator
        if (decision.unstamped(), annotator) in held:
            continue
        own = [d for d in merged.decisions if d.stamp.annotator == annotator]
        if any(_covers_with_no(d, decision) for d in own):
            continue
        if any(
            _stands_against(d, decision) for d in (adjudications(merged) if decision.kind is Kind.ADJUDICATION else own)
        ):
            overruled += 1
        elif decision.kind is Kind.ADJUDICATION:
            merged = adjudicate(merged, decision)
        else:
            if any(layer == decision.layer and name != annotator for layer, name in unseen):
                # Made without the other's work in sight, so it must not pass for an amendment of that, or be amended.
                decision = decision._replace(stamp=stamp._replace(annotator=annotator))
            others = [d for d in merged.decisions if d.stamp.annotator != annotator]
            is_mark = decision.kind is Kind.MARK
            added = mark(merged.with_decisions(own), decision).decisions if is_mark else (*own, decision)
            merged = merged.with_decisions([*others, *added])
    return Merged(merged, overruled)


def _notes(present: str | None, arriving: str | None) -> str | None:
    if present is None or arriving is None:
        return arriving if present is None else present
    return present if arriving in present else arriving if present in arriving else f"{present} {arriving}"


def _without_retracted(present: Utterance, arriving: Utterance) -> Utterance:
    """`present` without the marks that an annotator's earlier file had and their complete new one lacks."""
    completed = {(d.layer, d.stamp.annotator) for d in arriving.decisions if d.kind is Kind.COMPLETE}
    if not completed or present.text != arriving.text:
        return present
    repeated = {d[:5] for d in arriving.decisions}

    def is_retracted(d: Decision) -> bool:
        is_from_a_file = d.kind is Kind.MARK and d.value != NO and d.stamp.origin is Origin.IMPORTED
        return is_from_a_file and (d.layer, d.stamp.annotator) in completed and d[:5] not in repeated

    return present.with_decisions(d for d in present.decisions if not is_retracted(d))


def _is_untyped(utterance: Utterance) -> bool:
    """Whether it is only a stretch of a recording, whose words nobody has given yet."""
    return not utterance.text.strip() and utterance.original is None and not utterance.network


def _authority(utterance: Utterance) -> int:
    """Rank a text: a person's corrections, a plain transcript, a model's corrections, untouched ASR output."""
    if _is_untyped(utterance):
        return -1
    if utterance.original is not None:
        return 1 if utterance.network and not utterance.is_touched([WORDS]) else 3
    return 0 if utterance.network and not has_reference(utterance) else 2


def _decisions_on(utterance: Utterance, text: str) -> list[Decision]:
    if utterance.text == text:
        return list(utterance.decisions)
    if not utterance.decisions:
        return []
    alignment = Alignment(utterance.text, text)
    words = word_spans(replace(utterance, text=text, tokens=None))
    return alignment.carry_around(utterance, alignment.new_words(words))


def _stands_against(present: Decision, arriving: Decision) -> bool:
    """Whether a decision overrules an arriving one. One made in a window gives way only to a later one made there."""
    is_later = arriving.stamp.origin is not Origin.IMPORTED and arriving.stamp.time > present.stamp.time
    if present.stamp.origin is Origin.IMPORTED or is_later or arriving.kind is Kind.COMPLETE:
        return False
    if arriving.kind is Kind.REJECTION or present.kind is Kind.REJECTION:
        return {present.kind, arriving.kind} == {Kind.MARK, Kind.REJECTION} and present.statement == arriving.statement
    if present.kind is Kind.COMPLETE:
        return present.layer == arriving.layer and arriving.value != NO
    return present.kind is arriving.kind and contradicts(present, arriving)


def _covers_with_no(present: Decision, arriving: Decision) -> bool:
    both_say_no = present.kind is arriving.kind is Kind.MARK and present.value == arriving.value == NO
    return (
        both_say_no
        and present.layer == arriving.layer
        and present.start <= arriving.start <= arriving.end <= present.end
    )
