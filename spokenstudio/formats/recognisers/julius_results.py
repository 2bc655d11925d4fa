"""What Julius says of one stretch of speech, whether in a log or in module mode, as an utterance."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from spokenstudio.corpus.network import EMPTY_WORD, Hypothesis, Slot, make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.recognisers.recognised import (
    DEFAULT_FRAME_SECONDS,
    delayed,
    from_hypotheses,
    from_slots,
    from_words,
    spoken,
    text_of,
)
from spokenstudio.formats.recognisers.side_files import SideFiles
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import amount
from spokenstudio.messages import Message
from spokenstudio.networks.pruning import pruned
from spokenstudio.networks.word_times import TimedWord, with_times

_DEFAULT_SCALE = 0.05  # Julius's own, for its confidence measure.


@dataclass
class Sentence:
    words: list[TimedWord] = field(default_factory=list)  # Silence included.
    score: float | None = None  # Log to base 10.


@dataclass
class Result:
    line: int
    recording: str = ""
    seconds: float = 0.0  # The length of the input, where it is told.
    sentences: list[Sentence] = field(default_factory=list)  # Empty if the search failed.
    slots: list[Slot] = field(default_factory=list)


def frame_times(first: str, last: str, source: Source, line: int) -> tuple[float, float]:
    """A word's start and end in seconds. The last frame is part of the word."""
    start, end = amount(first, "a frame", source, line), amount(last, "a frame", source, line) + 1
    seconds = source.options.frame_seconds or DEFAULT_FRAME_SECONDS
    return round(start * seconds, 3), round(max(start, end) * seconds, 3)


def utterances_of(results: list[Result], source: Source) -> Iterator[Utterance]:
    side = SideFiles(source)
    counts = Counter(result.recording for result in results)
    elapsed: dict[str, float] = {}
    is_shifted = False
    for result in results:
        utterance = _utterance(result, source)
        if result.recording and counts[result.recording] == 1:
            yield side.placed(utterance, result.recording)
            continue
        offset = elapsed.get(result.recording, 0.0)
        ends = (word.end or 0.0 for sentence in result.sentences for word in sentence.words)
        elapsed[result.recording] = offset + max([result.seconds, *ends])
        is_shifted |= offset > 0 and utterance.start is not None
        yield replace(delayed(utterance, offset), document=result.recording)
    if is_shifted:
        source.notes.append("Julius counts time from the start of each stretch; the stretches were laid end to end.")


def _utterance(result: Result, source: Source) -> Utterance:
    hypotheses = tuple(
        Hypothesis(text_of((w.word for w in s.words), source), None if s.score is None else s.score * math.log(10))
        for s in result.sentences
    )
    heard = [word for sentence in result.sentences[:1] for word in sentence.words if spoken(word.word)]
    if result.slots:
        utterance = from_slots(with_times(_with_words(result, heard, source), heard), source, result.line)
    elif len(hypotheses) > 1:
        scale = source.options.acoustic_scale or _DEFAULT_SCALE
        utterance = from_hypotheses(hypotheses, scale, source, result.line, heard)
    else:
        utterance = from_words(heard, source, result.line)
    return replace(utterance, hypotheses=hypotheses)


def _with_words(result: Result, heard: list[TimedWord], source: Source) -> tuple[Slot, ...]:
    """The slots, mended if the empty word wins them all.

    Julius can lose over half of the probability and give it to the empty word in every slot.
    """
    slots = pruned(result.slots)
    if len(heard) < 2 or not slots or any(slot.best.word != EMPTY_WORD for slot in slots):
        return slots
    lost = min(slot.best.posterior for slot in slots)
    source.notes.append(
        Message(
            "Line {0}: the empty word wins every slot although Julius heard a sentence, so the {1:.3f} that"
            " it has throughout was taken off.",
            result.line,
            lost,
        )
    )
    return tuple(make_slot([(EMPTY_WORD, max(s.best.posterior - lost, 0.0)), *s.arcs[1:]]) for s in slots)
