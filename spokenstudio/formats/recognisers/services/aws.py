"""Amazon Transcribe: a list of items, which are words and punctuation, and several ways of grouping them."""

from collections.abc import Iterator

from spokenstudio.formats.json_fields import Fields, first_under
from spokenstudio.formats.json_values import JsonObject
from spokenstudio.formats.recognisers.segment_reading import json_format
from spokenstudio.formats.recognisers.segments import Alternative, Segment, Word, joined, text_of_words

_Speakers = dict[tuple[float | None, float | None], str]  # By a word's times.
_Origins = dict[tuple[str, float | None, float | None], tuple[str, str]]  # A timed word's speaker and channel.


def _is_its(job: JsonObject) -> bool:
    return isinstance(job.get("results"), dict) and "transcripts" in first_under(job, "results")


def _segments(job: Fields) -> Iterator[Segment]:
    results = job.child("results")
    transcripts = [transcript.text("transcript") for transcript in results.children("transcripts")]
    results.skip("audio_segments", "language_codes", "language_identification")
    speakers = _speakers(results)
    channels = _channels(results, speakers)
    if segments := results.children("segments"):
        origins = {word[:3]: (word.speaker, name) for name, words in channels.items() for word in words if word.end}
        yield from (_with_alternatives(segment, speakers, origins) for segment in segments)
    elif len(channels) < 2 and (segments := results.children("audio_segments")):
        items = {item.name("id"): _word(item, speakers) for item in results.children("items")}
        yield from (_audio_segment(segment, items) for segment in segments)
    elif any(channels.values()):
        for name, words in channels.items():
            yield Segment(text_of_words(words), words, channel=name, is_undivided=True)
    else:
        yield from (Segment(joined([text]), is_undivided=True) for text in transcripts)


def _speakers(results: Fields) -> _Speakers:
    """The speakers of older results, which name them in a list of their own, or with channels in one for each."""
    is_list = isinstance(results.get("speaker_labels"), list)
    speakers: _Speakers = {}
    for labels in results.children("speaker_labels") if is_list else [results.child("speaker_labels")]:
        labels.skip("speakers", "channel_label")
        for turn in labels.children("segments"):
            turn.skip("start_time", "end_time")
            name = turn.name("speaker_label")
            speakers |= {_times(item): item.name("speaker_label") or name for item in turn.children("items")}
    return speakers


def _channels(results: Fields, speakers: _Speakers) -> dict[str, list[Word]]:
    channels: dict[str, list[Word]] = {}
    labels = results.child("channel_labels")
    labels.skip("number_of_channels")
    results.skip("items")
    for holder in labels.children("channels") or [results]:
        name = holder.name("channel_label")
        for item in holder.children("items"):
            channels.setdefault(item.name("channel_label") or name, []).append(_word(item, speakers))
    return channels


def _with_alternatives(segment: Fields, speakers: _Speakers, origins: _Origins) -> Segment:
    """An N-best segment. It may name neither speaker nor channel, so its words are looked up among the items."""
    heard = []
    for alternative in segment.children("alternatives"):
        words = [_word(item, speakers) for item in alternative.children("items")]
        heard.append((joined([alternative.text("transcript")]) or text_of_words(words), words))
    text, words = heard[0] if heard else ("", [])
    found = [origins.get(word[:3], ("", "")) for word in words]
    words = [word._replace(speaker=word.speaker or speaker) for word, (speaker, _) in zip(words, found, strict=True)]
    channel = segment.name("channel_label") or next((channel for _, channel in found if channel), "")
    others = [Alternative(other) for other, _ in heard[1:]]
    return Segment(text, words, *_times(segment), segment.name("speaker_label"), channel, alternatives=others)


def _audio_segment(segment: Fields, items: dict[str, Word]) -> Segment:
    ids = segment.get("items")
    words = [items[id_] for id_ in map(str, ids if isinstance(ids, list) else []) if id_ in items]
    text = joined([segment.text("transcript")]) or text_of_words(words)
    return Segment(text, words, *_times(segment), segment.name("speaker_label"), segment.name("channel_label"))


def _word(item: Fields, speakers: _Speakers) -> Word:
    choices = [Alternative(each.text("content"), each.confidence()) for each in item.children("alternatives") or [item]]
    (text, confidence), times = choices[0], _times(item)
    speaker = item.name("speaker_label") or speakers.get(times, "")
    if item.get("type") == "punctuation":
        return Word(text)  # Its confidence is always 0.
    return Word(text, *times, confidence, speaker, tuple(choices[1:]))


def _times(item: Fields) -> tuple[float | None, float | None]:
    return item.seconds("start_time"), item.seconds("end_time")


FORMAT = json_format("aws", "Amazon Transcribe JSON", _is_its, _segments)
