"""The list of formats, and the choice between them."""

from pathlib import Path

from spokenstudio.errors import StudioError
from spokenstudio.formats import jsonl, text
from spokenstudio.formats.format import Format
from spokenstudio.formats.recognisers import (
    ctm,
    htk_slf,
    julius_log,
    julius_module,
    kaldi_lattice,
    kaldi_sausage,
    kaldi_text,
    scored_nbest,
    srilm_mesh,
    vosk,
    whisper,
)
from spokenstudio.formats.source import Source
from spokenstudio.formats.transcripts import elan_tab
from spokenstudio.formats.words import conll, tagged_words

# Recognised in this order, so a format that is a special case of another stands before it.
FORMATS: tuple[Format, ...] = (
    whisper.FORMAT,
    vosk.FORMAT,
    jsonl.FORMAT,
    htk_slf.FORMAT,
    srilm_mesh.FORMAT,
    julius_module.FORMAT,
    julius_log.FORMAT,
    kaldi_sausage.FORMAT,
    kaldi_lattice.FORMAT,
    elan_tab.FORMAT,
    ctm.FORMAT,
    conll.FORMAT,
    conll.IOB1_FORMAT,
    conll.BILOU_FORMAT,
    tagged_words.FORMAT,
    kaldi_text.NBEST_FORMAT,
    scored_nbest.FORMAT,
    kaldi_text.FORMAT,
    text.FORMAT,
)
READERS = tuple(format_ for format_ in FORMATS if format_.read)
WRITERS = tuple(format_ for format_ in FORMATS if format_.write)


def reader_for(source: Source) -> Format:
    """The format that was asked for, or else the one that the content shows, the extension, or plain text."""
    kaldi_lattice.refuse_binary(source)
    if source.options.format:
        return _named(source.options.format, READERS, "read")
    recognised = (format_ for format_ in READERS if format_.recognise and format_.recognise(source))
    by_extension = (format_ for format_ in (text.FORMAT, *READERS) if source.extension in format_.extensions)
    return next(recognised, None) or next(by_extension, text.FORMAT)


def writer_for(path: Path | None, name: str | None) -> Format:
    if name:
        return _named(name, WRITERS, "written")
    if path is None:
        return jsonl.FORMAT
    extension = Path(path.name.lower().removesuffix(".gz")).suffix
    for format_ in (text.FORMAT, *WRITERS):
        if extension in format_.extensions:
            return format_
    raise StudioError(f"the extension names no format; choose one of {_names(WRITERS)} with --to", path)


def _named(name: str, formats: tuple[Format, ...], verb: str) -> Format:
    for format_ in formats:
        if name.lower() == format_.name:
            return format_
    for format_ in formats:
        if f".{name.lower()}" in format_.extensions:
            return format_
    raise StudioError(f"'{name}' is not a format that can be {verb}; choose one of {_names(formats)}")


def _names(formats: tuple[Format, ...]) -> str:
    return ", ".join(format_.name for format_ in formats)
