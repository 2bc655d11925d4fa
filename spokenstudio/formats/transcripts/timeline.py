"""Laying utterances on the one time axis that subtitles, ELAN and Praat have."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from spokenstudio.corpus.utterance import Utterance, by_document
from spokenstudio.formats.output import Output
from spokenstudio.messages import Message

_SECONDS_A_CHARACTER = 0.12  # For an utterance whose length the file does not give.


class TimedUtterance(NamedTuple):
    utterance: Utterance
    start: int  # Milliseconds on the axis.
    end: int


def lay_out(utterances: Iterable[Utterance], output: Output) -> list[TimedUtterance]:
    """The utterances in time order, each document after the one before. One without times follows its predecessor."""
    laid_out: list[TimedUtterance] = []
    documents = list(by_document(utterances))
    shift = 0
    for document in documents:
        own = sorted(_timed(document, shift), key=lambda entry: entry.start)
        laid_out += own
        shift = ceil(max(entry.end for entry in own) / 1000 + 1) * 1000
    if len(documents) > 1:
        output.notes.append(
            Message(
                "The {0:,} documents follow one another in time; export one alone to match its recording.",
                len(documents),
            )
        )
    return laid_out


def timed(utterances: Iterable[Utterance], output: Output) -> list[Utterance]:
    """The utterances that have a start, with their times on the axis, for a format that is nothing without times."""
    kept = []
    for utterance in utterances:
        if utterance.start is None:
            output.left_out["no times"] += 1
        else:
            kept.append(utterance)
    return [replace(utterance, start=start / 1000, end=end / 1000) for utterance, start, end in lay_out(kept, output)]


def _timed(document: list[Utterance], shift: int) -> Iterator[TimedUtterance]:
    start = end = 0
    for utterance, following in zip(document, [*document[1:], None], strict=True):
        next_start = None if following is None or following.start is None else round(following.start * 1000)
        if utterance.start is not None:
            start = round(utterance.start * 1000)
        else:
            start = end if next_start is None else max(start, min(end, next_start))
        if utterance.end is not None:
            end = round(utterance.end * 1000)
        else:
            end = start + round(max(1, len(utterance.text) * _SECONDS_A_CHARACTER) * 1000)
            end = next_start if next_start is not None and start < next_start < end else end
        end = max(end, start + 1)
        yield TimedUtterance(utterance, start + shift, end + shift)
