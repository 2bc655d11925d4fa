"""Google Cloud Speech-to-Text, versions 1 and 2: results with alternatives, bare or inside an operation."""

from collections.abc import Iterator

from spokenstudio.formats.json_fields import Fields, first_under
from spokenstudio.formats.json_values import JsonObject
from spokenstudio.formats.recognisers.recognised import recording_name
from spokenstudio.formats.recognisers.segment_cutting import shared_out
from spokenstudio.formats.recognisers.segment_reading import json_format
from spokenstudio.formats.recognisers.segments import Alternative, Segment, Word, text_of_words

_RESULT_KEYS = {"resultendtime", "resultendoffset", "languagecode", "channeltag"}


def _is_its(value: JsonObject) -> bool:
    if any("google.cloud.speech" in str(first_under(value, key).get("@type")) for key in ("response", "metadata")):
        return True
    response = first_under(value, "response") or value
    results = response.get("results")
    if isinstance(results, dict):
        return any({"inlineresult", "transcript"} & first_under(file).keys() for file in results.values())
    return any(map(_is_result, results[:20] if isinstance(results, list) else [value]))


def _is_result(value: object) -> bool:
    result, best = first_under(value), first_under(value, "alternatives")
    is_watson = "final" in result
    return not is_watson and ("transcript" in best or ("alternatives" in result and bool(_RESULT_KEYS & result.keys())))


def _segments(operation: Fields) -> Iterator[Segment]:
    operation.skip("metadata")
    response = operation.child("response") if "response" in operation else operation
    response.skip("total_billed_time", "total_billed_duration")
    files = response.get("results")
    if not isinstance(files, dict):
        yield from _recording([response] if "alternatives" in response else response.children("results"), "")
        return
    for address in files:
        file = response.child("results").child(address)
        file.skip("metadata", "transcript")
        inline = file.child("inline_result")
        inline.skip("vtt_captions", "srt_captions")
        transcript = (inline if "transcript" in inline else file).child("transcript")
        transcript.skip("metadata")
        file.source.leave_unused("recordings whose result is not in this file", file.line, "results" not in transcript)
        yield from _recording(transcript.children("results"), recording_name(address) if len(files) > 1 else "")


def _recording(results: list[Fields], document: str) -> list[Segment]:
    segments = []
    reached: dict[str, float | None] = {}
    for result in results:
        channel = result.name("channel_tag")
        start, end = reached.get(channel, 0.0), _seconds(result, "result_end_time", "result_end_offset")
        alternatives = result.children("alternatives")
        if result.get("is_final") is False and result.get("stability"):
            continue
        reached[channel] = end
        if alternatives:
            best, *others = (Alternative(a.text("transcript").strip(), a.confidence() or None) for a in alternatives)
            words = _words(alternatives[0], start or 0.0)
            segment = Segment(best.text, words, None, None, "", channel, best.confidence, others, document)
            is_timed = end is None or any(word.end is not None for word in words)
            segments.append(segment if is_timed else segment._replace(start=start, end=end))
    return [s if s.text else s._replace(text=text_of_words(s.words), is_undivided=True) for s in _diarized(segments)]


def _diarized(segments: list[Segment]) -> list[Segment]:
    """The segments with their speakers, which version 1 gives in a last result that repeats all the words."""
    spoken = [segment for segment in segments[:-1] if segment.text]
    if not spoken or not any(word.speaker for word in segments[-1].words):
        return segments
    last, opening = segments[-1], spoken[0].words[:3]
    if opening:
        is_repeated = [word[:3] for word in last.words[: len(opening)]] == [word[:3] for word in opening]
    else:
        is_repeated = len(last.text) < 0.8 * len(text_of_words(last.words))
    if last.text and not is_repeated:
        return segments
    if last.text and len(last.text) < 0.95 * len(text_of_words(last.words)):
        spoken.append(last)
    is_timed = last.words[-1].end is not None
    return shared_out(last.words, [each._replace(start=None, end=None) if is_timed else each for each in spoken])


def _words(alternative: Fields, reached: float) -> list[Word]:
    words = []
    for entry in alternative.children("words"):
        start, end = _seconds(entry, "start_time", "start_offset"), _seconds(entry, "end_time", "end_offset")
        if start is None and end is not None:
            start = min(reached, end)  # A time of 0 is left out.
        reached = end or reached
        # Japanese words come with their readings, as in 今日|キョー.
        spelling = entry.text("word").partition("|")[0].replace("▁", "")
        label, tag = entry.name("speaker_label"), entry.name("speaker_tag")
        words.append(Word(spelling, start, end, entry.confidence() or None, label or ("" if tag == "0" else tag)))
    return words


def _seconds(entry: Fields, *keys: str) -> float | None:
    """A time from "1.5s", or from the seconds and nanoseconds that the client libraries write."""
    written = entry.get(*keys)
    if isinstance(written, dict):
        parts = entry.child(*keys)
        return round((parts.seconds("seconds") or 0) + (parts.seconds("nanos", per_second=1e9) or 0), 3)
    return entry.as_seconds(written.removesuffix("s") if isinstance(written, str) else written)


FORMAT = json_format("google", "Google Speech-to-Text JSON", _is_its, _segments)
