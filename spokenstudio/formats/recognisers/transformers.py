"""The JSON of Transformers' ASR pipeline, and of insanely-fast-whisper, which adds speakers: timed chunks."""

from spokenstudio.formats.json_fields import Fields, first_under
from spokenstudio.formats.json_values import JsonObject
from spokenstudio.formats.recognisers.segment_reading import json_format
from spokenstudio.formats.recognisers.segments import Segment, Word, are_single_words, text_of_words
from spokenstudio.formats.values import shown
from spokenstudio.messages import Message


def _is_its(result: JsonObject) -> bool:
    if {"text", "start", "end"} <= first_under(result, "chunks").keys() and not {"id", "meta"} & result.keys():
        return True
    chunk = first_under(result, "chunks") or ({} if {"id", "start", "meta"} & result.keys() else result)
    times = chunk.get("timestamp")
    return "text" in chunk and isinstance(times, list) and len(times) == 2 and not isinstance(times[0], list)


def _segments(result: Fields) -> list[Segment]:
    chunks = [_chunk(chunk) for chunk in result.children("speakers", "chunks") or [result]]
    text = result.text("text")
    if not are_single_words(chunks, result.source):
        return chunks
    words = [Word(chunk.text, chunk.start, chunk.end, speaker=chunk.speaker) for chunk in chunks]
    return [Segment(text or text_of_words(words), words, is_undivided=True)]


def _chunk(chunk: Fields) -> Segment:
    times = chunk.get("timestamp") or [chunk.get("start"), chunk.get("end")]
    if not isinstance(times, list) or len(times) != 2:
        raise chunk.source.error(Message("'timestamp' must be a start and an end, not {0}", shown(times)), chunk.line)
    start, end = map(chunk.as_seconds, times)  # The last has no end if the recording stops in mid-speech.
    return Segment(chunk.text("text"), (), start, end, chunk.name("speaker", "speaker_id"))


FORMAT = json_format("transformers", "Transformers JSON", _is_its, _segments)
