"""Azure AI Speech: batch transcription, fast transcription, and the phrases of the short-audio API and the SDK."""

import re
from collections.abc import Iterator

from spokenstudio.formats.json_fields import Fields, first_under
from spokenstudio.formats.json_values import JsonObject
from spokenstudio.formats.recognisers.segment_reading import json_format
from spokenstudio.formats.recognisers.segments import Alternative, Segment, Word, joined
from spokenstudio.networks.word_times import carry_times

_TICKS_PER_SECOND = 10_000_000
_ISO_DURATION = re.compile(r"PT(?:([0-9]{1,4})H)?(?:([0-9]{1,4})M)?(?:([0-9]{1,6}(?:\.[0-9]{1,9})?)S)?")


def _is_its(result: JsonObject) -> bool:
    signs = {"recognizedphrases", "combinedphrases", "recognitionstatus", "displaytext"}
    return ("text" not in result and bool(signs & result.keys())) or "offsetmilliseconds" in first_under(
        result, "phrases"
    )


def _segments(result: Fields) -> Iterator[Segment]:
    result.skip("combined_recognized_phrases", "combined_phrases", "timestamp")
    # Bare numbers are ticks, but were milliseconds in the preview of fast transcription.
    per_second = 1000 if "phrases" in result else _TICKS_PER_SECOND
    _times(result, per_second)
    for phrase in result.children("recognized_phrases", "phrases") or [result]:
        entries = phrase.children("n_best")
        shown = phrase.text("display_text", "text")
        best, *others = map(_alternative, entries) if entries else [Alternative(shown, phrase.confidence())]
        speaker = phrase.name("speaker", "speaker_id")
        speaker = "" if speaker == "Unknown" else speaker
        words = _words(entries[0] if entries else phrase, per_second)
        times = _times(phrase, per_second)
        yield Segment(best.text, words, *times, speaker, phrase.name("channel"), best.confidence, others)


def _alternative(entry: Fields) -> Alternative:
    return Alternative(entry.text("display").strip() or joined([entry.text("lexical")]), entry.confidence())


def _words(entry: Fields, per_second: int) -> list[Word]:
    """The words as displayed, which fit the text better, with the confidences that only those as spoken have."""
    spoken, shown = (
        [
            Word(word.text("word", "display_text", "text"), *_times(word, per_second), word.confidence())
            for word in entry.children(key)
        ]
        for key in ("words", "display_words")
    )
    carried = carry_times([word.text for word in shown], [word.timed for word in spoken]) if shown else []
    return [word._replace(confidence=like.confidence) for word, like in zip(shown, carried, strict=True)] or spoken


def _times(entry: Fields, per_second: int) -> tuple[float | None, float | None]:
    start, length = _seconds(entry, "offset", per_second), _seconds(entry, "duration", per_second)
    return start, None if start is None or length is None else round(start + length, 3)


def _seconds(entry: Fields, key: str, per_second: int) -> float | None:
    milliseconds, written = entry.get(f"{key}_milliseconds"), entry.get(f"{key}_in_ticks", key)
    if milliseconds is not None:
        return entry.as_seconds(milliseconds, 1000)
    if isinstance(written, str) and (parts := _ISO_DURATION.fullmatch(written)):
        hours, minutes, seconds = map(float, parts.groups("0"))
        return round(hours * 3600 + minutes * 60 + seconds, 3)
    return entry.as_seconds(written, per_second if f"{key}_in_ticks" not in entry else _TICKS_PER_SECOND)


FORMAT = json_format("azure", "Azure Speech JSON", _is_its, _segments)
