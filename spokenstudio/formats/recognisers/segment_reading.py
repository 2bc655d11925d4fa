"""A format from a recogniser's mapping to segments: cutting them, naming their speakers and building networks."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.network import Hypothesis, Slot, make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.json_fields import Fields, with_plain_keys
from spokenstudio.formats.json_origin import foreign_objects
from spokenstudio.formats.json_values import JsonObject, objects
from spokenstudio.formats.recognisers.channels import on_channel
from spokenstudio.formats.recognisers.recognised import language_for
from spokenstudio.formats.recognisers.segment_cutting import DEFAULT_PAUSE_SECONDS, cut, times_of
from spokenstudio.formats.recognisers.segments import Alternative, Segment, Word
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import shown
from spokenstudio.messages import Message
from spokenstudio.networks.pruning import pruned
from spokenstudio.networks.voting import network_of
from spokenstudio.networks.word_times import TimedWord, carry_times

Mapping = Callable[[Fields], Iterable[Segment]]

# What the alternatives may weigh together. Under a half, so that the recogniser's own choice stays the best path.
_LEAST_SHARE, _MOST_SHARE = 0.05, 0.45
_USUAL_SHARE = 0.3  # Where there is no confidence to go by.


def json_format(name: str, title: str, is_its: Callable[[JsonObject], bool], mapping: Mapping) -> Format:
    """A format from a mapping to segments. `is_its` is asked of the file's first objects, with plain keys."""

    def recognise(source: Source) -> bool:
        return any(is_its(with_plain_keys(found)) for found in foreign_objects(source)[:3])

    def read(source: Source) -> Iterator[Utterance]:
        return read_segments(source, mapping)

    return Format(name, title, (), recognise, read)


def read_segments(source: Source, mapping: Mapping, keeps_silence: bool = False) -> Iterator[Utterance]:
    pause = source.options.pause_seconds or DEFAULT_PAUSE_SECONDS
    results: list[tuple[Segment, str, int]] = []  # Each with its language and line.
    failure = None
    for line, value in objects(source):
        result = Fields(value, source, line)
        segments = [segment._replace(text=segment.text.strip()) for segment in mapping(result)]
        result.account()
        texts = [segment.text for segment in segments]
        is_japanese = result.get("language") in ("ja", "japanese") and not source.options.language
        language = JAPANESE if is_japanese else language_for(texts, source)
        pieces = [piece for segment in segments if segment.text or keeps_silence for piece in cut(segment, pause)]
        results += ((piece, language, line) for piece in pieces)
        failure = failure or result.get("error", "message") or result.get("status", "RecognitionStatus")
    if not results and failure:
        raise source.error(Message("holds no speech; the recogniser reports {0}", shown(failure)))
    talkers = {(segment.speaker, segment.channel) for segment, _, _ in results}
    channels = {channel for _, channel in talkers} - {""}
    has_channels = len(channels) > 1
    # Some vendors number each channel's speakers anew.
    is_renumbered = any(count > 1 for count in Counter(speaker for speaker, _ in talkers if speaker).values())
    if has_channels:
        results.sort(key=lambda entry: (entry[0].document, times_of(entry[0])[0] or 0.0))
    elif restarts := sum(_starts_again(before[0], after[0]) for before, after in pairwise(results)):
        cause = "Places where the times start again, as if another recording or a new window of audio began: {0:,}."
        source.notes.append(Message(cause, restarts))
    for segment, language, line in results:
        speaker, channel = segment.speaker, segment.channel if has_channels else ""
        if channel and (is_renumbered or not speaker):
            speaker = f"{channel}-{speaker}" if speaker and speaker != channel else channel
        yield on_channel(_utterance(segment._replace(speaker=speaker), language, line), channel, channels)


def _starts_again(before: Segment, after: Segment) -> bool:
    (start, end), (next_start, _) = times_of(before), times_of(after)
    if start is None or end is None or next_start is None:
        return False
    return (before.document, before.speaker) == (after.document, after.speaker) and next_start <= min(start, end - 1)


def _utterance(segment: Segment, language: str, line: int) -> Utterance:
    start, end = times_of(segment)
    hypotheses = _hypotheses(Alternative(segment.text, segment.confidence), segment.alternatives)
    has_confidences = any(word.confidence is not None for word in segment.words)
    if len(hypotheses) == 1 and any(word.alternatives for word in segment.words):
        slots = pruned(map(_slot, segment.words))
    else:
        # Its "words" may be pieces of words, or lack the text's punctuation, so the text decides the slots.
        slots = pruned(map(_without_variants, network_of(hypotheses, language)))
    timed = carry_times([slot.best.word for slot in slots], [part for word in segment.words for part in _parts(word)])
    network = tuple(
        Slot(slot.arcs, word.start, word.end, word.confidence if has_confidences else segment.confidence)
        for slot, word in zip(slots, timed, strict=True)
    )
    return Utterance(
        segment.text,
        segment.document,
        language=language if language == JAPANESE else "",
        speaker=segment.speaker,
        start=start,
        end=end,
        network=network,
        hypotheses=tuple(hypotheses) if len(hypotheses) > 1 else (),
        line=line,
    )


def _parts(word: Word) -> list[TimedWord]:
    """The word, and apart from it its closing punctuation, which takes none of its time."""
    timed = word.timed
    bare = timed.word.rstrip("、。，．！？,.!?")
    if bare == timed.word or not bare.strip():
        return [timed]
    return [timed._replace(word=bare), timed._replace(word=timed.word[len(bare) :], start=timed.end)]


def _slot(word: Word) -> Slot:
    choices = _hypotheses(Alternative(word.text, word.confidence), word.alternatives)
    return make_slot((text, math.exp(score or 0.0)) for text, score in choices)


def _hypotheses(best: Alternative, alternatives: Sequence[Alternative]) -> list[Hypothesis]:
    """Hypotheses scored by confidences, which are no posteriors: five may have 0.9 each, or only the first has one."""
    others = [other for other in alternatives if other.text != best.text]
    if not others:
        return [Hypothesis(best.text)]
    weights = [other.confidence or 0.0 for other in others]
    if best.confidence and all(weights):
        share = sum(weights) / (best.confidence + sum(weights))
    else:
        share = 1 - best.confidence if best.confidence else _USUAL_SHARE
        weights = [1 / rank for rank in range(1, len(others) + 1)]
    share = min(max(share, _LEAST_SHARE), _MOST_SHARE)
    scale = math.log(share) - math.log(sum(weights))
    rest = (Hypothesis(other.text, math.log(weight) + scale) for other, weight in zip(others, weights, strict=True))
    return [Hypothesis(best.text, math.log(1 - share)), *rest]


def _without_variants(slot: Slot) -> Slot:
    """Merge arcs that differ only in case and punctuation, which vendors give to the first text alone."""
    if len(slot.arcs) == 1:
        return slot
    spellings: dict[str, str] = {}
    return make_slot(
        (spellings.setdefault("".join(filter(str.isalnum, word.casefold())), word), posterior)
        for word, posterior in slot.arcs
    )
