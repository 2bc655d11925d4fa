"""Vosk's JSON: an object an utterance, with timed words or alternatives; and vosk-transcriber's monologues."""

import re
from collections.abc import Iterator

from spokenstudio.corpus.network import Hypothesis
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.json_fields import Fields, first_under
from spokenstudio.formats.json_values import JsonObject, first_objects, objects
from spokenstudio.formats.recognisers.recognised import from_hypotheses, from_words, text_of
from spokenstudio.formats.recognisers.segment_reading import json_format
from spokenstudio.formats.recognisers.segments import Segment, Word, text_of_words
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import number
from spokenstudio.networks.word_times import TimedWord

_KEYS = {"text", "result", "alternatives", "partial", "partial_result", "spk", "spk_frames"}
_SIGN = re.compile(r'"(?:result|alternatives)"\s*:\s*\[\s*\{\s*"(?:conf|confidence|word|text)"')


def recognise(source: Source) -> bool:
    found = first_objects(source)
    if found is None:
        return _SIGN.search(source.text) is not None
    if not found or not all(item.keys() <= _KEYS for item in found):
        return False
    # Bare texts are our own JSON Lines, unless they have Vosk's space before the colon.
    return '"text" : ' in source.opening or any(map(_has_vosk_keys, found))


def _has_vosk_keys(result: JsonObject) -> bool:
    """Whether `result` or `alternatives` holds Vosk's kind of list; other tools use those keys too."""
    has_lists = "word" in first_under(result, "result") or "text" in first_under(result, "alternatives")
    return has_lists or isinstance(result.get("partial"), str) or "spk_frames" in result


def read(source: Source) -> Iterator[Utterance]:
    for line, value in objects(source):
        if "partial" in value:
            continue
        result = Fields(value, source, line)
        if alternatives := result.children("alternatives"):
            scale = source.options.acoustic_scale or 1.0
            heard = _words(alternatives[0])
            utterance = from_hypotheses(list(map(_hypothesis, alternatives)), scale, source, line, heard)
        else:
            words = _words(result) or [TimedWord(word) for word in result.text("text").split()]
            utterance = from_words(words, source, line)
        result.skip("text")
        result.account()
        # Vosk reports every stretch of silence as an empty result.
        if utterance.network:
            yield utterance


def _words(result: Fields) -> list[TimedWord]:
    return [_word(entry).timed for entry in result.children("result")]


def _word(entry: Fields) -> Word:
    times = entry.seconds("start"), entry.seconds("end")
    return Word(entry.text("word", "text"), *times, entry.confidence("conf", "confidence"))


def _hypothesis(alternative: Fields) -> Hypothesis:
    source, score = alternative.source, alternative.get("confidence")
    text = text_of(alternative.text("text").split(), source)
    return Hypothesis(text, None if score is None else number(score, "'confidence'", source, alternative.line))


def _has_monologues(result: JsonObject) -> bool:
    return "terms" in first_under(result, "monologues") or {"schemaversion", "monologues"} <= result.keys()


def _monologues(result: Fields) -> Iterator[Segment]:
    result.skip("text")
    for monologue in result.children("monologues"):
        words = list(map(_word, monologue.children("terms")))
        speaker = monologue.child("speaker").name("name", "id")
        times = monologue.seconds("start"), monologue.seconds("end")
        yield Segment(text_of_words(words), words, *times, "" if speaker == "unknown" else speaker)


FORMAT = Format("vosk", "Vosk JSON", (), recognise, read)
TRANSCRIBER_FORMAT = json_format("vosk-transcriber", "vosk-transcriber JSON", _has_monologues, _monologues)
