"""Splitting an utterance in two and joining two into one, with all that hangs on their text."""

from dataclasses import replace
from itertools import product

from spokenstudio.corpus.alignment import Alignment
from spokenstudio.corpus.conflicts import is_covered_by
from spokenstudio.corpus.consensus import disputed, settle
from spokenstudio.corpus.decision import LAYERS, NO, SPAN_LAYERS, TOPICS, UNSTAMPED, WORDS, Decision, Kind
from spokenstudio.corpus.editing.marking import spell_out
from spokenstudio.corpus.language import join_words
from spokenstudio.corpus.network import Hypothesis, Network, make_slot
from spokenstudio.corpus.path import confirm, has_reference, is_checked, path_of
from spokenstudio.corpus.tokenizer import language_of, split_spans, word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.messages import Message


def split(utterance: Utterance, offset: int, new_id: str) -> tuple[Utterance, Utterance]:
    """Split an utterance at a character offset. White space at the cut belongs to neither half."""
    text = utterance.text
    end, start = len(text[:offset].rstrip()), len(text) - len(text[offset:].lstrip())
    if not end or start == len(text):
        raise StudioError("put the cursor on the word that should begin the second utterance")
    for mark in utterance.decisions:
        if (
            mark.kind is not Kind.REJECTION
            and mark.layer != WORDS
            and mark.value != NO
            and mark.start < end
            and start < mark.end
        ):
            raise StudioError(
                Message("the cut would go through the {0} '{1}'", mark.value, text[mark.start : mark.end])
            )
    utterance = _with_reference_confirmed(utterance)
    slots = sum(step.start < end or step.end <= end for step in path_of(utterance))
    moment = _moment(utterance, slots, end)
    tokens = None if utterance.tokens is None else split_spans(utterance.tokens, (end, start))
    originals = (None, None) if utterance.original is None else _halves(utterance.original, text, end)
    hypotheses = [(_halves(hypothesis.text, text, end), hypothesis.score) for hypothesis in utterance.hypotheses]
    halves = []
    for side, (low, high) in enumerate(((0, end), (start, len(text)))):
        half = replace(
            utterance,
            text=text[low:high],
            tokens=None if tokens is None else tuple((a - low, b - low) for a, b in tokens if low <= a < high) or None,
            network=utterance.network[slots:] if side else utterance.network[:slots],
            hypotheses=tuple(Hypothesis(texts[side], score) for texts, score in hypotheses),
            original=originals[side],
        )
        half = half.with_decisions(_within(utterance.decisions, low, high, start if side == 0 else high))
        halves.append(_without_false_reference(half))
    return replace(halves[0], end=moment), replace(halves[1], id=new_id, start=moment, note=None)


def join(first: Utterance, second: Utterance) -> Utterance:
    if any(d.layer == TOPICS and d.value != NO for d in (*settle(second).marks(TOPICS), *disputed(second))):
        raise StudioError("a topic begins with the second utterance; remove that boundary first")
    first, second = _with_reference_confirmed(first), _with_reference_confirmed(second)
    for layer in LAYERS:
        if layer != TOPICS:
            both = _completers(first, second, layer)
            first, second = spell_out(first, layer, both), spell_out(second, layer, both)
    language = language_of(first)

    def joined(before: str, after: str) -> str:
        return join_words((before, after), language)[0]

    text = joined(first.text, second.text)
    shift = len(text) - len(second.text)
    moved = (
        d._replace(start=d.start + shift, end=d.end + shift)
        for d in second.decisions
        if d.end > 0 or d.layer == WORDS  # The rest are about the utterance as a whole, or its start.
    )
    tokens = (*word_spans(first), *((start + shift, end + shift) for start, end in word_spans(second)))
    count = max(len(first.hypotheses), len(second.hypotheses))
    is_corrected = first.original is not None or second.original is not None
    notes = [note for note in (first.note, second.note) if note is not None]
    times = [time for time in (first.start, first.end, second.start, second.end) if time is not None]
    whole = replace(
        first,
        text=text,
        start=min((time for time in (first.start, second.start) if time is not None), default=None),
        end=max(times) if first.end is not None or second.end is not None else None,
        tokens=None if first.tokens is None and second.tokens is None else tokens,
        network=_network(first) + _network(second) if first.network or second.network else (),
        hypotheses=tuple(Hypothesis(joined(_heard(first, rank), _heard(second, rank))) for rank in range(count)),
        original=joined(_original(first), _original(second)) if is_corrected else None,
        note=" ".join(filter(None, notes)) if notes else None,
        meta=second.meta if first.meta is None else first.meta,
        extra={**(second.extra or {}), **(first.extra or {})} or None,
    ).with_decisions([*first.decisions, *moved])
    if is_checked(first) and is_checked(second):
        return confirm(whole, 0, len(text), first.marks(WORDS)[0].stamp)
    return _without_false_reference(whole)


def _completers(first: Utterance, second: Utterance, layer: str) -> set[str]:
    """The annotators whose "complete" of the first utterance can stand for that of the second too."""
    one, other = ([d for d in u.decisions if d.layer == layer and d.kind is Kind.COMPLETE] for u in (first, second))
    return {
        done.stamp.annotator
        for done, also in product(one, other)
        if done.stamp.annotator == also.stamp.annotator
        and all(is_covered_by(mark, done) == is_covered_by(mark, also) for mark in second.positives(layer))
    }


def _with_reference_confirmed(utterance: Utterance) -> Utterance:
    """Confirm a reference that is known only by differing from the best path, as a part of it need not."""
    if has_reference(utterance) and not is_checked(utterance):
        return confirm(utterance, 0, len(utterance.text), UNSTAMPED)
    return utterance


def _without_false_reference(utterance: Utterance) -> Utterance:
    """Give an unconfirmed text an `original`, so that it does not pass for a reference."""
    if has_reference(utterance) and not is_checked(utterance):
        return replace(utterance, original=utterance.text)
    return utterance


def _within(decisions: tuple[Decision, ...], low: int, high: int, last_gap: int) -> list[Decision]:
    kept = []
    for decision in decisions:
        start, end = max(decision.start, low), min(decision.end, high)
        if decision.layer == TOPICS:  # Nobody has said whether a topic begins with the second half.
            kept += [decision] if low == 0 else []
        elif decision.kind is Kind.COMPLETE:
            kept.append(decision)
        elif decision.layer in SPAN_LAYERS and decision.start < decision.end:
            if start < end and (decision.kind is not Kind.REJECTION or (start, end) == decision.span):
                kept.append(decision._replace(start=start - low, end=end - low))
        elif low < decision.start <= last_gap or low == decision.start == 0:
            kept.append(decision._replace(start=end - low, end=end - low))
    return kept


def _halves(other: str, text: str, offset: int) -> tuple[str, str]:
    cut = Alignment(text, other).gap(offset)
    return other[:cut].rstrip(), other[cut:].lstrip()


def _moment(utterance: Utterance, slots: int, offset: int) -> float | None:
    """When the second half begins: by the recogniser's word times, or else in proportion to the text."""
    timed = next((slot.start for slot in utterance.network[slots:] if slot.start is not None), None)
    if utterance.start is None or utterance.end is None:
        return timed
    if timed is not None and utterance.start <= timed <= utterance.end:
        return timed
    return round(utterance.start + (utterance.end - utterance.start) * offset / len(utterance.text), 3)


def _network(utterance: Utterance) -> Network:
    return utterance.network or tuple(make_slot([(utterance.text[a:b], 1)]) for a, b in word_spans(utterance))


def _heard(utterance: Utterance, rank: int) -> str:
    return utterance.hypotheses[rank].text if rank < len(utterance.hypotheses) else _original(utterance)


def _original(utterance: Utterance) -> str:
    return utterance.text if utterance.original is None else utterance.original
