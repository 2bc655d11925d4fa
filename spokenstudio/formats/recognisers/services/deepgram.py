"""Deepgram: each channel's alternatives with their words, perhaps also as utterances; or the messages of a stream."""

from collections.abc import Iterator

from spokenstudio.formats.json_fields import Fields, first_under
from spokenstudio.formats.json_values import JsonObject
from spokenstudio.formats.recognisers.segment_reading import json_format
from spokenstudio.formats.recognisers.segments import Alternative, Segment, Word, joined, text_of_words


def _is_its(response: JsonObject) -> bool:
    channel = first_under(response, "results", "channels") or first_under(response, "channel")
    return "alternatives" in channel or "words" in first_under(response, "results", "utterances")


def _segments(response: Fields) -> Iterator[Segment]:
    response.skip("metadata")
    if "results" not in response:
        yield from _streamed(response)
        return
    results = response.child("results")
    results.skip("utterances", "paragraphs")
    channels = [_channel(channel, str(number)) for number, channel in enumerate(results.children("channels"))]
    # Its utterances have no alternatives.
    utterances = [] if any(channel.alternatives for channel in channels) else results.children("utterances")
    for utterance in utterances:
        times = utterance.seconds("start"), utterance.seconds("end")
        speaker, channel = utterance.name("speaker"), utterance.name("channel")
        yield _heard(utterance)._replace(start=times[0], end=times[1], speaker=speaker, channel=channel)
    if not utterances:
        yield from (channel._replace(is_undivided=True) for channel in channels)


def _streamed(message: Fields) -> Iterator[Segment]:
    message.skip("start", "duration", "channels", "timestamp", "last_word_end")
    index = message.get("channel_index")
    if isinstance(message.get("channel"), dict) and message.get("is_final") is not False:
        yield _channel(message.child("channel"), str(index[0]) if isinstance(index, list) and index else "")


def _channel(channel: Fields, name: str) -> Segment:
    best, *others = [_heard(alternative) for alternative in channel.children("alternatives")] or [Segment("")]
    return best._replace(channel=name, alternatives=[Alternative(other.text, other.confidence) for other in others])


def _heard(entry: Fields) -> Segment:
    entry.skip("paragraphs")
    words = [
        Word(w.text("punctuated_word", "word"), w.seconds("start"), w.seconds("end"), w.confidence(), w.name("speaker"))
        for w in entry.children("words")
    ]
    return Segment(joined([entry.text("transcript")]) or text_of_words(words), words, confidence=entry.confidence())


FORMAT = json_format("deepgram", "Deepgram JSON", _is_its, _segments)
