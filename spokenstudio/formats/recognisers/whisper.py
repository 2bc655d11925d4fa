"""The JSON of Whisper and its kin: faster-whisper, whisper-timestamped, WhisperX and OpenAI's API."""

import re
from collections.abc import Iterator

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.json_fields import Fields, first_under
from spokenstudio.formats.json_origin import foreign_objects
from spokenstudio.formats.json_values import first_objects
from spokenstudio.formats.recognisers.segment_cutting import shared_out
from spokenstudio.formats.recognisers.segment_reading import read_segments
from spokenstudio.formats.recognisers.segments import Segment, Word, text_of_words
from spokenstudio.formats.source import Source

_SIGN = re.compile(r'"(?:avg_logprob|word_segments)"\s*:|"segments"\s*:\s*\[\s*\{')
_SEGMENT_EVENT = "transcript.text.segment"  # In OpenAI's diarized stream.


def recognise(source: Source) -> bool:
    if first_objects(source) is None:
        return _SIGN.search(source.text) is not None and '"document"' not in source.head[0]
    found = foreign_objects(source)
    if not found or "entities" in found[0]:
        return False
    first = found[0]
    if any(event.get("type") == _SEGMENT_EVENT for event in found):
        return True
    is_timed = {"text", "start", "end"} <= first.keys()
    # Lines that have a `meta` or an id of their own are JSON Lines, whatever is kept beside the text.
    if ("meta" in first and len(found) + is_timed > 1) or ("id" in first and len(found) > 1 and not is_timed):
        return False
    if isinstance(segments := first.get("segments"), list):
        return not segments or "text" in first_under(first, "segments")
    if is_timed:
        return "avg_logprob" in first or (
            "words" in first and (not first["words"] or bool(first_under(first, "words")))
        )
    word = first_under(first, "words")
    is_whole = first.get("task") in ("transcribe", "translate") and {"text", "duration"} <= first.keys()
    return "meta" not in first and (is_whole or ("start" in word and bool({"word", "text"} & word.keys())))


def read(source: Source) -> Iterator[Utterance]:
    is_stream = any(event.get("type") == _SEGMENT_EVENT for event in foreign_objects(source))
    return read_segments(source, _streamed if is_stream else _segments, keeps_silence=True)


def _streamed(event: Fields) -> list[Segment]:
    """The other events repeat the segments' words."""
    event.skip("text", "delta", "segment_id")
    return [_segment(event)] if event.get("type") == _SEGMENT_EVENT else []


def _segments(result: Fields) -> list[Segment]:
    result.skip("text", "duration")
    segments = list(map(_segment, result.children("segments")))
    if not segments:
        # faster-whisper has no file of its own, and many save just its segments.
        whole = _segment(result)
        return [whole._replace(is_undivided=whole.start is None)] if whole.text or whole.start is not None else []
    if any(segment.words for segment in segments):
        result.skip("words", "word_segments")
        return segments
    words = list(map(_word, result.children("words", "word_segments")))
    return shared_out(words, segments) if words else segments


def _segment(segment: Fields) -> Segment:
    words = list(map(_word, segment.children("words")))
    if "text" not in segment and not words and "segments" not in segment:
        raise segment.source.error("a segment has no text", segment.line)
    segment.skip("tokens")
    speaker = segment.name("speaker", "speaker_id")
    others = sum(word.speaker not in ("", speaker) for word in words) if speaker else 0
    segment.source.leave_unused("words' speakers that differ from their segment's", segment.line, others)
    text = segment.text("text") if "text" in segment else text_of_words(words)
    return Segment(text, words, segment.seconds("start"), segment.seconds("end"), speaker)


def _word(word: Fields) -> Word:
    confidence = word.confidence("probability", "conf", "confidence", "score")
    speaker = word.name("speaker", "speaker_id")
    word.skip("tokens")
    return Word(word.text("word", "text"), word.seconds("start"), word.seconds("end"), confidence, speaker)


FORMAT = Format("whisper", "Whisper JSON", (), recognise, read)
