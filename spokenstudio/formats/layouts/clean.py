"""A transcript for reading: speakers' names, and no fillers or word fragments."""

import re
from collections.abc import Iterable, Iterator

from spokenstudio.corpus.decision import FILLERS, Span
from spokenstudio.corpus.editing.deletion import delete
from spokenstudio.corpus.editing.marking import is_fully_decided
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import SPEAKERS, Format
from spokenstudio.formats.output import Output
from spokenstudio.formats.transcripts import dialogue
from spokenstudio.messages import Message

_COMMAS = re.compile(r"[、，,…]*")
_STOPS = re.compile(r"[、，,…。．.！!？?]*")
_SENTENCE_END = "。．.！!？?"


def write(utterances: Iterable[Utterance], output: Output) -> None:
    dialogue.write(_cleaned(utterances, output), output)


def _cleaned(utterances: Iterable[Utterance], output: Output) -> Iterator[Utterance]:
    unchecked = 0
    for utterance in utterances:
        clean = delete(utterance, _stretches(utterance)) if utterance.positives(FILLERS) else utterance
        if utterance.text.strip() and not clean.text.strip():
            output.left_out["nothing but fillers"] += 1
            continue
        unchecked += not is_fully_decided(utterance, FILLERS)
        yield clean
    if unchecked:
        output.notes.append(Message("Not complete on fillers, so some may remain: {0:,}.", unchecked))


def _stretches(utterance: Utterance) -> Iterator[Span]:
    """Each filler with the punctuation that would be stranded without it."""
    text = utterance.text
    last_kept = ""
    reached = 0
    for filler in utterance.positives(FILLERS):
        before = text[reached : filler.start].rstrip()
        last_kept = before[-1:] or last_kept
        stands_alone = not last_kept or last_kept in _SENTENCE_END
        is_set_off = stands_alone or last_kept in "、，," or text[filler.start - 1].isspace()
        trailing = (_STOPS if stands_alone else _COMMAS).match(text, filler.end)
        end = trailing.end() if trailing and is_set_off else filler.end
        is_before_a_stop = text[end : end + 1] in tuple(_SENTENCE_END)
        # "yes, um." loses the comma and the space before the filler instead.
        yield reached + len(before.rstrip("、，,")) if is_before_a_stop else filler.start, end
        reached = end


FORMAT = Format("clean", "Clean transcript, without fillers", (".txt",), write=write, holds=(SPEAKERS,))
