"""NIST's reference transcripts: STM, with speakers and times, and trn, with an id after the words."""

import re
from collections.abc import Iterator

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.clock import read_times
from spokenstudio.formats.format import Format
from spokenstudio.formats.recognisers.recognised import text_of
from spokenstudio.formats.recognisers.side_files import SideFiles
from spokenstudio.formats.source import Source

_STM_ROW = re.compile(r"\s*\S+\s+(?:[A-Za-z]{1,2}|[0-9]{1,2})\s+\S+(?:\s+[0-9]+\.[0-9]+){2}(?:\s|$)")
_LABELS = re.compile(r"<[\w,.-]*>", re.ASCII)
_TRN_ID = re.compile(r"\(([^\s()]{1,200})(?: -?[0-9.]{1,20})?\)\s{0,99}$")
# Not a year, a page or a word, which close lines of prose too.
_SURELY_AN_ID = re.compile(r"(?=.*[0-9])(?=.*[A-Za-z_]|.*-.*-)[\w./-]{4,}|\w+_\w+", re.ASCII)
_WORD_OR_SIGN = re.compile(r"[{}]|[^\s{}]+")
_UNSCORED = "IGNORE_TIME_SEGMENT_IN_SCORING"


def recognise_stm(source: Source) -> bool:
    rows = _first_rows(source)
    return bool(rows) and sum(_STM_ROW.match(row[:500]) is not None for row in rows) > 0.8 * len(rows)


def read_stm(source: Source) -> Iterator[Utterance]:
    rows = []
    for number, line in _rows(source):
        if len(fields := line.split()) < 5:
            raise source.error("expected a recording, a channel, a speaker, a start, an end and the words", number)
        recording, _, speaker, first, last, *words = fields
        start, end = read_times(first, last, source, number)
        said = " ".join(words[1:] if words and _LABELS.fullmatch(words[0]) else words)
        if said.upper() != _UNSCORED and (text := _text(said, source, number)):
            rows.append(Utterance(text, recording, speaker=speaker, start=start, end=end, line=number))
    # The file lists one channel after the other.
    yield from sorted(rows, key=lambda utterance: (utterance.document, utterance.start))


def recognise_trn(source: Source) -> bool:
    ids = [_TRN_ID.search(row[-300:]) for row in _first_rows(source)]
    sure = {found[1] for found in ids if found and (_SURELY_AN_ID.fullmatch(found[1]) or "_" in found[1])}
    return len(sure) > max(0.8 * len(ids), 1)


def read_trn(source: Source) -> Iterator[Utterance]:
    side = SideFiles(source)
    for number, line in _rows(source):
        if not (found := _TRN_ID.search(line, max(len(line) - 300, 0))):
            raise source.error("expected the words and then their id in brackets, as in 'hello (call_1)'", number)
        yield side.placed(Utterance(_text(line[: found.start()], source, number), line=number), found[1])


def _first_rows(source: Source) -> list[str]:
    return [line for line in source.head if not line.lstrip().startswith(";;")][:20]


def _rows(source: Source) -> Iterator[tuple[int, str]]:
    return ((number, line) for number, line in source.lines() if line.strip() and not line.lstrip().startswith(";;"))


def _text(written: str, source: Source, line: int) -> str:
    """Of `{ a / b }` the first choice, and an optional `(word)` without its brackets."""
    words = []
    depth = 0
    skipped_from = 0  # The depth at which a first choice has ended, or 0.
    for token in _WORD_OR_SIGN.findall(written):
        if token == "{":
            depth += 1
        elif token == "}" and depth:
            skipped_from = 0 if skipped_from == depth else skipped_from
            depth -= 1
        elif token == "/" and depth:
            skipped_from = skipped_from or depth
        elif not skipped_from and token != "@":
            words.append(token[1:-1] if token[0] + token[-1] == "()" else token)
    if depth:
        raise source.error("a { is never closed", line)
    # The space in a tag such as (F えー) is not one between words.
    tied = re.sub(r"(\([A-Z?]2?) ", "\\1\0", " ".join(words))
    return text_of(tied.split(" "), source).replace("\0", " ")


STM_FORMAT = Format("stm", "NIST STM", (".stm",), recognise_stm, read_stm, has_markup=True)
TRN_FORMAT = Format("trn", "NIST trn", (".trn",), recognise_trn, read_trn, has_markup=True)
