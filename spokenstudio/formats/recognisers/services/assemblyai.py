"""AssemblyAI: a transcript with words in milliseconds, and perhaps utterances, sentences or paragraphs."""

from collections.abc import Iterator

from spokenstudio.formats.json_fields import Fields, first_under
from spokenstudio.formats.json_values import JsonObject
from spokenstudio.formats.recognisers.segment_reading import json_format
from spokenstudio.formats.recognisers.segments import Segment, Word, joined, text_of_words
from spokenstudio.messages import Message

_PARTS = ("utterances", "sentences", "paragraphs")
_SHORTEST_WORD = 20  # Milliseconds. No word lasts as many seconds.


def _is_its(transcript: JsonObject) -> bool:
    if "words" in transcript and ("acousticmodel" in transcript or {"audiourl", "status"} <= transcript.keys()):
        return True
    # Without those keys it has the shape of Whisper's words, which count seconds.
    holders = [transcript, *(first_under(transcript, part) for part in _PARTS)]
    words: list[object] = next((holder["words"] for holder in holders if isinstance(holder.get("words"), list)), [])
    times = [(word.get("start"), word.get("end")) for word in map(first_under, words[:20]) if "text" in word]
    lengths = [end - start for start, end in times if type(start) is type(end) is int]
    return len(lengths) == len(times) and 2 * sum(length >= _SHORTEST_WORD for length in lengths) > len(lengths)


def _segments(transcript: Fields) -> Iterator[Segment]:
    transcript.skip("text", "words", "audio_duration", "audio_channels", "audio_start_from", "audio_end_at")
    transcript.skip("word_boost", "speaker_options", "custom_spelling")
    for analysis in ("content_safety_labels", "iab_categories_result"):
        # These are there even if they were not asked for.
        transcript.source.leave_unused(
            Message("the key '{0}'", analysis), transcript.line, bool(transcript.child(analysis).get("results"))
        )
    if parts := transcript.children(*_PARTS):
        yield from map(_part, parts)
        return
    whole = _part(transcript)
    yield whole._replace(is_undivided=whole.start is None)


def _part(part: Fields) -> Segment:
    entries = part.children("words")
    words = [Word(word.text("text"), *_times(word), word.confidence(), word.name("speaker")) for word in entries]
    channels = [part.name("channel"), *(word.name("channel") for word in entries)]
    text = joined([part.text("text")]) or text_of_words(words)
    return Segment(
        text, words, *_times(part), part.name("speaker"), next(filter(None, channels), ""), part.confidence()
    )


def _times(entry: Fields) -> tuple[float | None, float | None]:
    return entry.seconds("start", per_second=1000), entry.seconds("end", per_second=1000)


FORMAT = json_format("assemblyai", "AssemblyAI JSON", _is_its, _segments)
