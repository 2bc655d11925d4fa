"""AmiVoice API: results with tokens in milliseconds; the asynchronous interface groups them in segments."""

import re
from collections.abc import Iterator

from spokenstudio.formats.json_fields import Fields, first_under
from spokenstudio.formats.json_values import JsonObject
from spokenstudio.formats.recognisers.segment_reading import json_format
from spokenstudio.formats.recognisers.segments import Segment, Word, text_of_words

_FILLER = re.compile(r"%([\u3041-\u30ff]{1,20})%")


def _is_its(response: JsonObject) -> bool:
    results = (first_under(response, "results"), first_under(response, "segments", "results"))
    is_job = {"sessionid", "serviceid", "status"} <= response.keys() or {"utteranceid", "code"} <= response.keys()
    return is_job or any("rulename" in result or "written" in first_under(result, "tokens") for result in results)


def _segments(response: Fields) -> Iterator[Segment]:
    response.skip("text", "results", "content_id")
    segments = response.children("segments")
    for holder in segments or [response]:
        holder.skip("text")
        for result in holder.children("results"):
            words = [_word(token) for token in result.children("tokens")]
            text, fillers = _FILLER.subn(r"\1", result.text("text") or text_of_words(words))
            response.source.leave_unused("the recogniser's marks around fillers", response.line, fillers)
            # The synchronous interface gives one result for the whole recording.
            yield Segment(text, words, *_times(result), confidence=result.confidence(), is_undivided=not segments)


def _word(token: Fields) -> Word:
    return Word(_FILLER.sub(r"\1", token.text("written")), *_times(token), token.confidence(), token.name("label"))


def _times(entry: Fields) -> tuple[float | None, float | None]:
    return entry.seconds("starttime", per_second=1000), entry.seconds("endtime", per_second=1000)


FORMAT = json_format("amivoice", "AmiVoice JSON", _is_its, _segments)
