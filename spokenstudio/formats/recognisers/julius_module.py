"""Julius in module mode: fragments of XML. Older versions do not escape them, so no XML parser will do."""

import html
import re
from collections.abc import Iterator

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.recognisers.julius_results import Result, Sentence, frame_times, utterances_of
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import amount, number
from spokenstudio.networks.word_times import TimedWord

_SIGN = re.compile(r"\s*<(?:STARTPROC/|RECOGOUT[ >]|RECOGFAIL|STARTRECOG/|INPUT STATUS=|INPUTPARAM )")
_ELEMENT = re.compile(r"\s*<(/?[A-Z]+)")
_ATTRIBUTE = re.compile(r' ([A-Z]+)="(.*?)"(?= [A-Z]+="| ?/?>)')
_LONGEST_LINE = 2000


def recognise(source: Source) -> bool:
    return any(map(_SIGN.match, source.head[:20]))


def read(source: Source) -> Iterator[Utterance]:
    results: list[Result] = []
    first_passes: list[Result] = []
    result: Result | None = None
    is_first_pass = False
    seconds = 0.0
    for line, text in source.lines():
        element = _ELEMENT.match(text)
        name = element[1] if element else ""
        values = {key: html.unescape(value) for key, value in _ATTRIBUTE.findall(text[:_LONGEST_LINE])}
        if name == "INPUTPARAM":
            seconds = amount(values.get("MSEC", 0), "MSEC", source, line) / 1000
        elif name in ("RECOGFAIL", "REJECTED"):
            results.append(Result(line, seconds=seconds))
        elif name == "RECOGOUT":
            result = Result(line, seconds=seconds)
        elif result and name == "SHYPO":
            score = number(values["SCORE"], "SCORE", source, line) if "SCORE" in values else None
            is_first_pass = values.get("PASS") == "1"
            result.sentences.append(Sentence(score=score))
        elif result and name == "WHYPO" and result.sentences:
            result.sentences[-1].words.append(_word(values, source, line))
        elif result and name == "/RECOGOUT":
            # An interim result has a PHYPO in place of sentences.
            if result.sentences:
                (first_passes if is_first_pass else results).append(result)
            result = None
    if result:
        raise source.error("<RECOGOUT> is not closed; is the file cut short?", result.line)
    if not results and first_passes:
        source.notes.append("The file has only the results of Julius's first pass, so those were read.")
        return utterances_of(first_passes, source)
    source.leave_unused("results of the first pass", first_passes[0].line if first_passes else None, len(first_passes))
    return utterances_of(results, source)


def _word(values: dict[str, str], source: Source, line: int) -> TimedWord:
    if "WORD" not in values:
        raise source.error("<WHYPO> has no WORD", line)
    confidence = min(amount(values["CM"], "CM", source, line), 1.0) if "CM" in values else None
    if "BEGINFRAME" in values and "ENDFRAME" in values:
        return TimedWord(
            values["WORD"], *frame_times(values["BEGINFRAME"], values["ENDFRAME"], source, line), confidence
        )
    return TimedWord(values["WORD"], confidence=confidence)


FORMAT = Format("julius-module", "Julius module output", (), recognise, read)
