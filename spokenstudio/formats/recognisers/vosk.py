"""Vosk's JSON: an object an utterance, with timed words or with alternatives."""

import re
from collections.abc import Iterator

from spokenstudio.corpus.network import Hypothesis
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.json_values import JsonObject, children, first_objects, objects, string, timed_word
from spokenstudio.formats.recognisers.recognised import from_hypotheses, from_words, text_of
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
    return '"text" : ' in source.opening or any(item.keys() - {"text"} for item in found)


def read(source: Source) -> Iterator[Utterance]:
    for line, result in objects(source):
        if "partial" in result:
            continue
        alternatives = children(result, "alternatives", source, line)
        if alternatives:
            hypotheses = [_hypothesis(alternative, source, line) for alternative in alternatives]
            scale = source.options.acoustic_scale or 1.0
            utterance = from_hypotheses(hypotheses, scale, source, line, _words(alternatives[0], source, line))
        else:
            utterance = from_words(_words(result, source, line), source, line)
        # Vosk reports every stretch of silence as an empty result.
        if utterance.network:
            yield utterance


def _words(result: JsonObject, source: Source, line: int) -> list[TimedWord]:
    timed = [timed_word(entry, source, line) for entry in children(result, "result", source, line)]
    if timed or "alternatives" in result:
        return timed
    return [TimedWord(word) for word in string(result, "text", source, line).split()]


def _hypothesis(alternative: JsonObject, source: Source, line: int) -> Hypothesis:
    score = alternative.get("confidence")
    text = text_of(string(alternative, "text", source, line).split(), source)
    return Hypothesis(text, None if score is None else number(score, "'confidence'", source, line))


FORMAT = Format("vosk", "Vosk JSON", (), recognise, read)
