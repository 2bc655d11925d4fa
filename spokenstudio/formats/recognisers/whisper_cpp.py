"""whisper.cpp's JSON: segments in milliseconds, with timed tokens if it was run with --output-json-full."""

import re
from collections.abc import Iterable, Iterator
from typing import TypeVar

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import parse_seconds
from spokenstudio.formats.format import Format
from spokenstudio.formats.json_fields import Fields, first_under
from spokenstudio.formats.json_origin import foreign_objects
from spokenstudio.formats.recognisers.segment_reading import read_segments
from spokenstudio.formats.recognisers.segments import Segment, Word, are_single_words
from spokenstudio.formats.source import Source

_OPENING = re.compile(rb'(?:\xef\xbb\xbf)?\s*\{\s*"')
_SPECIAL_TOKEN = re.compile(r"\[_\w+\]|<\|\w+\|>")
# The two halves of a character that was cut between two strings, as "surrogateescape" decodes them.
_CUT_CHARACTER = re.compile('(?<=")[\udc80-\udcbf]{1,3}|[\udcc2-\udcf4][\udc80-\udcbf]{0,2}(?=")')
_UNDECODED = re.compile("[\udc80-\udcff]")
# Private-use characters carry such bytes through the JSON parser.
_TO_STAND_INS = {0xDC00 + byte: 0x10FE00 + byte for byte in range(0x80, 0x100)}
_FROM_STAND_INS = {stand_in: escaped for escaped, stand_in in _TO_STAND_INS.items()}

_Piece = TypeVar("_Piece", Segment, Word)


def recognise(source: Source) -> bool:
    _admit_cut_characters(source)
    return any(
        {"offsets", "timestamps"} & first_under(found, "transcription").keys() or {"systeminfo", "params"} <= set(found)
        for found in foreign_objects(source)[:1]
    )


def read(source: Source) -> Iterator[Utterance]:
    _admit_cut_characters(source)
    return read_segments(source, _segments)


def _admit_cut_characters(source: Source) -> None:
    """Decode a file that is sound UTF-8 but for tokens, which are bytes and may hold parts of characters."""
    if source.encoding or not _OPENING.match(source.data) or b'"transcription"' not in source.data[:10_000]:
        return
    text = source.data.decode("utf-8-sig", "surrogateescape")
    text, count = _CUT_CHARACTER.subn(lambda part: part[0].translate(_TO_STAND_INS), text)
    if count and not _UNDECODED.search(text) and (source.options.encoding or "utf").lower().startswith("utf"):
        source.text, source.encoding = text, "utf-8"


def _segments(result: Fields) -> list[Segment]:
    result.skip("model", "params")
    segments = list(_whole(map(_segment, result.children("transcription"))))
    if not are_single_words(segments, result.source):
        return segments
    words = [
        word._replace(speaker=segment.speaker)
        for segment in segments
        for word in segment.words or [Word(segment.text, segment.start, segment.end)]
    ]
    return [Segment("".join(segment.text for segment in segments), words, is_undivided=True)]


def _segment(entry: Fields) -> Segment:
    tokens = [Word(token.text("text"), *_times(token), token.confidence("p")) for token in entry.children("tokens")]
    speaker = entry.name("speaker").strip("?")
    entry.source.leave_unused("changes of speaker without a name", entry.line, entry.get("speaker_turn_next") is True)
    spoken = [token for token in tokens if not _SPECIAL_TOKEN.fullmatch(token.text)]
    return Segment(entry.text("text"), spoken, *_times(entry), speaker)


def _times(entry: Fields) -> tuple[float | None, float | None]:
    offsets, clock = entry.child("offsets"), entry.child("timestamps")
    start, end = (
        offsets.seconds(key, per_second=1000) if key in offsets else parse_seconds(clock.text(key))
        for key in ("from", "to")
    )
    clock.skip("from", "to")
    return start, end


def _whole(segments: Iterable[Segment]) -> Iterator[Segment]:
    """Join segments, and then tokens, wherever a character is cut between them."""
    for text, parts in _completed(list(segments)):
        words = []
        for spelling, tokens in _completed([token for part in parts for token in part.words]):
            confidence = min((token.confidence for token in tokens if token.confidence is not None), default=None)
            words.append(Word(spelling, tokens[0].start, tokens[-1].end, confidence))
        yield parts[0]._replace(text=text, words=words, end=parts[-1].end)


def _completed(pieces: list[_Piece]) -> Iterator[tuple[str, list[_Piece]]]:
    """Runs of pieces of which each but the first begins inside a character, with their text."""
    first = 0
    for last in range(1, len(pieces) + 1):
        goes_on = last < len(pieces) and "\U0010fe80" <= pieces[last].text[:1] <= "\U0010febf"
        if not goes_on:
            text = "".join(piece.text for piece in pieces[first:last]).translate(_FROM_STAND_INS)
            yield text.encode("utf-8", "surrogateescape").decode("utf-8", "replace"), pieces[first:last]
            first = last


FORMAT = Format("whisper-cpp", "whisper.cpp JSON", (), recognise, read)
