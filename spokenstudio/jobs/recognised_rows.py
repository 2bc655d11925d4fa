"""Putting recognised utterances into a document, around whatever a person has done there."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from spokenstudio.corpus.language import join_words
from spokenstudio.corpus.network import Slot, best_words
from spokenstudio.corpus.path import has_reference
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import CHANNEL_KEY, Utterance
from spokenstudio.project.edit import Edit
from spokenstudio.project.project import Project
from spokenstudio.project.rows import Row
from spokenstudio.project.times import free_key, position_after

_TOLERANCE_SECONDS = 0.2  # Word times are no more exact than this.
_LONGEST_SECONDS = 600  # Of an utterance, so that only the end of a long document need be searched.
_SPEAKER_VOTERS = 5


def is_machine_made(utterance: Utterance) -> bool:
    """Whether an utterance holds nothing of a person's: no decision, note or typed word."""
    if utterance.decisions or utterance.note is not None or utterance.original is not None:
        return False
    return not has_reference(utterance) if utterance.network else not utterance.text


def span_of(utterance: Utterance) -> tuple[float, float]:
    start = utterance.start or 0.0
    return start, max(utterance.end or start, start)


def rows_between(project: Project, document: int, start: float, end: float, channel: int | None = None) -> list[Row]:
    """The utterances that overlap a stretch of the recording, or of one side of a call."""
    found = []
    for id_, begins, ends in _times_from_the_end(project, document):
        if begins < start - _LONGEST_SECONDS:
            break
        if begins < end and (ends or begins) > start:
            found.append(id_)
    return [row for row in project.rows(found[::-1]) if channel is None or row.utterance.channel in (None, channel)]


def add_recognised(
    project: Project, edit: Edit, document: int, recognised: Sequence[Utterance], is_stale: Callable[[Row], bool]
) -> int:
    """Add utterances in time order, and return how many.

    They replace the machine-made rows that they overlap and that are `is_stale`. Where any other row has text, the
    recognised words are left out.
    """
    if not recognised:
        return 0
    spans = [span_of(utterance) for utterance in recognised]
    present = rows_between(project, document, min(start for start, _ in spans), max(end for _, end in spans))
    stale = {row.id for row in present if is_machine_made(row.utterance) and is_stale(row)}
    added: list[Utterance] = []
    replaced: set[int] = set()
    for utterance in recognised:
        met = [row for row in present if _overlap(row.utterance, utterance) > 0]
        kept = [row.utterance for row in met if row.id not in stale and row.utterance.text]
        old = [row for row in met if row.id in stale]
        replaced.update(row.id for row in old)
        for part in _outside(utterance, kept):
            added.append(replace(part, speaker=_speaker(project, document, part, old)))
    for id_ in replaced:
        edit.remove_utterance(id_)
    for utterance in added:
        start = span_of(utterance)[0]
        before = next((id_ for id_, begins, _ in _times_from_the_end(project, document) if begins <= start), None)
        # Named by its time, so that two people's transcriptions of one recording can be merged.
        key = free_key(project, document, f"{round(start * 1000):07d}")
        edit.add_utterance(document, position_after(project, document, before), replace(utterance, id=key))
    return len(added)


def _times_from_the_end(project: Project, document: int) -> Iterator[tuple[int, float, float | None]]:
    query = """
        SELECT id, json_extract(body, '$.start') AS start, json_extract(body, '$.end') FROM utterances
        WHERE document = ? AND start IS NOT NULL ORDER BY position DESC
    """
    return project.database.stream(query, document)


def _overlap(one: Utterance, other: Utterance) -> float:
    """The seconds that two utterances share, or 0 if they are on different sides of a call."""
    if len({one.channel, other.channel} - {None}) > 1:
        return 0
    (start, end), (other_start, other_end) = span_of(one), span_of(other)
    return max(min(end, other_end) - max(start, other_start), 0)


def _outside(utterance: Utterance, kept: Sequence[Utterance]) -> Iterator[Utterance]:
    """The parts of a recognised utterance that were not said during any of `kept`."""
    start, end = span_of(utterance)
    spans = [
        span_of(other) for other in kept if _overlap(utterance, other) > min(_TOLERANCE_SECONDS, (end - start) / 2)
    ]
    if not spans:
        yield utterance
        return

    def is_covered(slot: Slot) -> bool:
        middle = ((slot.start or start) + (slot.end or end)) / 2
        return any(begins - _TOLERANCE_SECONDS <= middle <= ends + _TOLERANCE_SECONDS for begins, ends in spans)

    for covered, slots in groupby(utterance.network, is_covered):
        network = tuple(slots)
        text = join_words(best_words(network), language_of(utterance))[0]
        if not covered and any(map(str.isalnum, text)):
            yield replace(utterance, text=text, network=network, start=network[0].start, end=network[-1].end)


def _speaker(project: Project, document: int, utterance: Utterance, replaced: Sequence[Row]) -> str:
    """The name that a person has given this stretch or this side of the call, or else the recogniser's."""
    closest = max(replaced, key=lambda row: _overlap(row.utterance, utterance), default=None)
    if closest is not None and closest.utterance.speaker:
        return closest.utterance.speaker
    if (channel := utterance.channel) is None:
        return utterance.speaker
    query = f"""
        SELECT json_extract(body, '$.speaker') FROM utterances
        WHERE document = ? AND json_extract(body, '$.extra.{CHANNEL_KEY}') = ? ORDER BY position DESC LIMIT ?
    """
    names = Counter(filter(None, project.database.column(query, document, channel, _SPEAKER_VOTERS)))
    return names.most_common(1)[0][0] if names else utterance.speaker
