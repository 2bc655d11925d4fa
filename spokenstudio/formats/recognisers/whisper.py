"""The JSON of Whisper, faster-whisper, whisper-timestamped and WhisperX: segments, with or without timed words."""

import re
from collections.abc import Iterator

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.network import Hypothesis
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.json_values import JsonObject, children, first_objects, objects, string, timed_word, times
from spokenstudio.formats.recognisers.recognised import language_for
from spokenstudio.formats.source import Source
from spokenstudio.networks.voting import network_of
from spokenstudio.networks.word_times import with_times

_SIGN = re.compile(r'"(?:avg_logprob|word_segments)"\s*:|"segments"\s*:\s*\[\s*\{')
_KEYS_OF_JSON_LINES = {"document", "entities", "hypotheses", "network", "meta"}


def recognise(source: Source) -> bool:
    found = first_objects(source)
    if found is None:
        return _SIGN.search(source.text) is not None and '"document"' not in source.head[0]
    if not found or _KEYS_OF_JSON_LINES & found[0].keys():
        return False
    segments = found[0].get("segments")
    if isinstance(segments, list):
        return all(isinstance(segment, dict) and "text" in segment for segment in segments[:1])
    return {"text", "start", "end"} <= found[0].keys() and bool({"avg_logprob", "words"} & found[0].keys())


def read(source: Source) -> Iterator[Utterance]:
    for line, result in objects(source):
        # faster-whisper has no file of its own, and many save just its segments.
        segments = children(result, "segments", source, line) if "segments" in result else [result]
        texts = [string(segment, "text", source, line).strip() for segment in segments]
        is_japanese = result.get("language") in ("ja", "japanese") and not source.options.language
        language = JAPANESE if is_japanese else language_for(texts, source)
        for segment, text in zip(segments, texts, strict=True):
            yield _utterance(segment, text, language, source, line)


def _utterance(segment: JsonObject, text: str, language: str, source: Source, line: int) -> Utterance:
    # Its "words" are pieces of words in Japanese and around apostrophes, so the text decides the slots.
    pieces = [timed_word(entry, source, line) for entry in children(segment, "words", source, line)]
    start, end = times(segment, source, line)
    return Utterance(
        text,
        language=language if language == JAPANESE else "",
        speaker=string(segment, "speaker", source, line) if isinstance(segment.get("speaker"), str) else "",
        start=start,
        end=end,
        network=with_times(network_of([Hypothesis(text)], language), pieces),
        line=line,
    )


FORMAT = Format("whisper", "Whisper JSON", (), recognise, read)
