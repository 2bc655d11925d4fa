"""Reading plain text of any length in bounded memory, to the same utterances as `read_file` would give."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice
from pathlib import Path

from spokenstudio.corpus.language import detect_language
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats import text
from spokenstudio.formats.accounting import left_in_the_text
from spokenstudio.formats.markup import shows_markup
from spokenstudio.formats.reading import LANGUAGE_SAMPLE, check_options, language_in
from spokenstudio.formats.registry import reader_for
from spokenstudio.formats.source import ReadOptions, Source
from spokenstudio.progress import SILENT, Progress

PART_BYTES = 2**19
_CUT_AT_ANY_LINE = ("utf-8", "cp932", "euc_jp", "cp1252")


def read_long_text(path: Path, options: ReadOptions, progress: Progress = SILENT) -> Iterator[Utterance] | None:
    """The utterances as a stream; None for a file that is short, faulty or must be seen whole."""
    check_options(options)
    if options.punctuation_to_sentences or options.split_sentences or not path.is_file():
        return None
    try:
        first = next(_parts(path, options), None)
        if first is None or reader_for(first) is not text.FORMAT or not first.head:
            return None
        needs_a_note = not options.format and (first.other_formats or left_in_the_text(list(text.read(first))))
        if needs_a_note or first.encoding not in _CUT_AT_ANY_LINE:
            return None
        options = replace(options, encoding=first.encoding)
        part_count = 0
        for part in _parts(path, options):
            if shows_markup(part.text) and not options.keep_markup:
                return None
            part_count += 1
    except StudioError:
        return None
    sample = " ".join(utterance.text for utterance in islice(text.read(first), LANGUAGE_SAMPLE))
    language = options.language or detect_language(sample)
    return _utterances(_parts(path, options), part_count, language, progress) if part_count > 1 else None


def _utterances(parts: Iterator[Source], part_count: int, language: str, progress: Progress) -> Iterator[Utterance]:
    ids = map(str, count(1))
    for number, part in enumerate(parts):
        for utterance in progress.nth(number, part_count).each(list(text.read(part))):
            yield Utterance(
                utterance.text, part.name, next(ids), part.options.language or language_in(utterance.text, language)
            )


def _parts(path: Path, options: ReadOptions) -> Iterator[Source]:
    """Runs of whole lines, each as if it were the file."""

    def part_of(data: bytes) -> Source:
        part = Source(path, options)
        part.data = data
        return part

    rest = b""
    for block in Source(path, options).unpacked(PART_BYTES):
        lines, newline, unfinished = block.rpartition(b"\n")
        if len(block) < PART_BYTES:
            lines, newline, unfinished = block, b"", b""
        elif not newline:
            raise StudioError("has a line too long to be read in parts", path)
        yield part_of(rest + lines + newline)
        rest = unfinished
    if rest:
        yield part_of(rest)
