"""What Julius prints: N-best sentences, word alignments and confusion networks among its diagnostics."""

import re
from collections.abc import Iterator
from pathlib import PureWindowsPath

from spokenstudio.corpus.network import EMPTY_WORD, Slot, make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.format import Format
from spokenstudio.formats.recognisers.julius_results import Result, Sentence, frame_times, utterances_of
from spokenstudio.formats.recognisers.recognised import spoken
from spokenstudio.formats.source import Source
from spokenstudio.formats.values import amount, number, shown
from spokenstudio.messages import Message
from spokenstudio.networks.word_times import TimedWord

_SIGN = re.compile(r"^(?:sentence1:|pass1_best:|---- begin confusion network|STAT: (?:jconf|include config))", re.M)
_SIGN_WITHIN = 300_000  # Characters; the settings that Julius prints first are long.
_INPUT = re.compile(r"input (?:speechfile|MFCC file): *(.+)")
_RANKED = re.compile(r"(sentence|cmscore|score)([0-9]+): ?(.*)")
_FAILURE = re.compile(r"<(?:search failed|input rejected)")
_ALIGNED_WORD = re.compile(r"\[ *([0-9]+) +([0-9]+)\] +\S+ +[^\t]*?\s\[(.*)\]")
_ARC = re.compile(r"\s*\((.*?):([0-9.]+)\)")


def recognise(source: Source) -> bool:
    return _SIGN.search(source.text[:_SIGN_WITHIN].replace("\r", "\n")) is not None


def read(source: Source) -> Iterator[Utterance]:
    results: list[Result] = []
    recording = ""
    result: Result | None = None
    lines = source.lines()
    for line, text in lines:
        text = text.lstrip()
        if named := _INPUT.search(text):
            # A Windows path takes either kind of slash.
            recording, result = PureWindowsPath(named[1].strip()).stem, None
        elif _FAILURE.match(text):
            results.append(Result(line, recording))
            result = None
        elif ranked := _RANKED.match(text):
            if ranked[1] == "sentence" and (result is None or ranked[2] == "1"):
                results.append(result := Result(line, recording))
            if result:
                _add_ranked(result, ranked[1], ranked[3], source, line)
        elif text.startswith("-- word alignment --") and result and result.sentences:
            _add_times(result.sentences[-1], _block(lines, "=== end forced alignment", source, line), source)
        elif text.startswith("---- begin confusion network"):
            if result is None or result.slots:
                results.append(result := Result(line, recording))
            block = _block(lines, "---- end confusion network", source, line)
            result.slots = [_slot(row, source, at) for at, row in block]
    return utterances_of(results, source)


def _add_ranked(result: Result, keyword: str, values: str, source: Source, line: int) -> None:
    if keyword == "sentence":
        # Silence prints as nothing between two spaces, and has a confidence of its own.
        result.sentences.append(Sentence([TimedWord(word.strip()) for word in values.split(" ")]))
    elif result.sentences and keyword == "score":
        result.sentences[-1].score = number(values.strip().partition(" ")[0], "the score", source, line)
    elif result.sentences:
        sentence = result.sentences[-1]
        confidences = [min(amount(value, "a confidence", source, line), 1.0) for value in values.split()]
        # An editor may have trimmed the last silence off the line, or added blanks.
        if not any(word.word for word in sentence.words[len(confidences) :]):
            sentence.words = [w._replace(confidence=c) for w, c in zip(sentence.words, confidences, strict=False)]


def _add_times(sentence: Sentence, block: list[tuple[int, str]], source: Source) -> None:
    rows = [(line, match) for line, text in block if (match := _ALIGNED_WORD.match(text[:1000]))]
    times = [frame_times(match[1], match[2], source, line) for line, match in rows if spoken(match[3])]
    words = [word for word in sentence.words if spoken(word.word)]
    if len(times) == len(words):
        sentence.words = [word._replace(start=start, end=end) for word, (start, end) in zip(words, times, strict=True)]


def _block(lines: Iterator[tuple[int, str]], closing: str, source: Source, opened: int) -> list[tuple[int, str]]:
    block: list[tuple[int, str]] = []
    for line, text in lines:
        if text.strip().startswith(closing):
            return block
        if text.strip():
            block.append((line, text.strip()))
    raise source.error(Message("no '{0}' follows; is the file cut short?", closing), opened)


def _slot(text: str, source: Source, line: int) -> Slot:
    arcs = []
    at = 0
    while at < len(text):
        match = _ARC.match(text, at)
        if match is None:
            raise source.error(Message("expected (word:posterior), found {0}", shown(text[at:].strip())), line)
        arcs.append(
            (EMPTY_WORD if match[1] == "-" else spoken(match[1]), amount(match[2], "a posterior", source, line))
        )
        at = match.end()
    return make_slot(arcs)


FORMAT = Format("julius", "Julius log", (), recognise, read)
