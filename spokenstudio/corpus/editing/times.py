"""Changing when an utterance starts and ends."""

from dataclasses import replace

from spokenstudio.corpus.editing.splitting import split
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError

SHORTEST_SECONDS = 0.05


def with_times(utterance: Utterance, start: float, end: float) -> Utterance:
    """The utterance with new times, to the millisecond. The recogniser's word times stay as they came."""
    start, end = round(max(start, 0.0), 3), round(end, 3)
    if end <= start:
        raise StudioError("an utterance must end after it starts")
    return replace(utterance, start=start, end=end)


def split_at_time(utterance: Utterance, second: float, offset: int, new_id: str) -> tuple[Utterance, Utterance]:
    """Two utterances that meet at `second`. The text from `offset` on goes to the second; with 0, none does."""
    start, end = utterance.start, utterance.end
    if start is None or end is None or not start + SHORTEST_SECONDS <= second <= end - SHORTEST_SECONDS:
        raise StudioError("put the playhead inside the utterance, where it should be split")
    if utterance.text[:offset].strip():
        first, rest = split(utterance, offset, new_id)
    else:
        first, rest = utterance, blank_like(utterance, new_id)
    return with_times(first, start, second), with_times(rest, second, end)


def blank_like(utterance: Utterance, new_id: str) -> Utterance:
    """An utterance without text or times, by the same speaker on the same channel."""
    blank = Utterance("", utterance.document, new_id, utterance.language, utterance.speaker)
    return blank.on_channel(utterance.channel)
