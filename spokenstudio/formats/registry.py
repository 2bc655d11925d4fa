"""The list of formats, and the choice between them."""

from pathlib import Path

from spokenstudio.errors import StudioError
from spokenstudio.formats import jsonl, refusals, text, tool_formats
from spokenstudio.formats.format import Format
from spokenstudio.formats.json_formats import JSON_FORMATS, TRAINING_EXPORTS
from spokenstudio.formats.layouts import clean, cut_subtitles, segments, sentence_lines
from spokenstudio.formats.recognisers import kaldi_lattice
from spokenstudio.formats.source import Source
from spokenstudio.formats.speech.corpus import LAYOUTS
from spokenstudio.formats.tables import delimited, workbook
from spokenstudio.formats.transcripts import (
    chat,
    csj_trn,
    dialogue,
    diet,
    elan,
    elan_tab,
    nist,
    rttm,
    sbv,
    substation,
    subtitles,
    textgrid,
    timed_text,
    word,
)
from spokenstudio.messages import Message

# Recognised in this order: what a signature proves comes first, what only the look of its lines suggests comes last,
# and a special case of another format stands before it.
_BY_BYTES = (workbook.FORMAT, word.FORMAT, textgrid.BINARY_FORMAT)
_BY_SIGNATURE = (
    *JSON_FORMATS,
    elan.FORMAT,
    textgrid.FORMAT,
    subtitles.VTT_FORMAT,
    subtitles.SRT_FORMAT,
    sbv.FORMAT,
    substation.FORMAT,
    chat.FORMAT,
    rttm.FORMAT,
    csj_trn.FORMAT,
    *tool_formats.WITH_SIGNATURE,
)
_BY_LOOK = (
    elan_tab.FORMAT,
    delimited.CSV_FORMAT,
    delimited.TSV_FORMAT,
    nist.STM_FORMAT,
    *tool_formats.WORD_BY_WORD,
    nist.TRN_FORMAT,
    diet.TEXT_FORMAT,
    *tool_formats.NBEST,
    timed_text.FORMAT,
    dialogue.FORMAT,
    *tool_formats.KEYED_LINES,
)
FORMATS: tuple[Format, ...] = (
    workbook.FORMAT,
    word.FORMAT,
    *_BY_SIGNATURE,
    *_BY_LOOK,
    text.FORMAT,
    *tool_formats.WRITTEN_ONLY,
    *TRAINING_EXPORTS,
    sentence_lines.SENTENCES_FORMAT,
    sentence_lines.PUNCTUATED_FORMAT,
    sentence_lines.CLAUSES_FORMAT,
    cut_subtitles.SRT_FORMAT,
    cut_subtitles.VTT_FORMAT,
    segments.TABLE_FORMAT,
    segments.OUTLINE_FORMAT,
    segments.CHAPTERS_FORMAT,
    clean.FORMAT,
)
# Where formats share an extension, it means these.
_USUAL = (jsonl.FORMAT, text.FORMAT)
READERS = tuple(format_ for format_ in FORMATS if format_.read)
WRITERS = (*_USUAL, *(format_ for format_ in FORMATS if format_.write and format_ not in _USUAL))


def reader_for(source: Source) -> Format:
    """The format that was asked for, or else the one that the content shows, the extension, or plain text."""
    asked = _named(source.options.format, READERS, "read") if source.options.format else None
    refusals.refuse_recording(source)
    kaldi_lattice.refuse_binary(source)
    if found := _recognised(_BY_BYTES, source):
        if found is word.FORMAT and asked in word.IN_PARAGRAPHS:
            word.open_as_text(source)
        return asked or found
    if asked:
        return asked
    refusals.refuse_binary(source)
    if not source.data.strip() and source.extension != ".ann":  # brat's text lies beside its annotations.
        raise source.error("is empty, so it holds no utterance")
    if found := _recognised(_BY_SIGNATURE, source):
        return found
    refusals.refuse_text(source)
    found = _recognised(_BY_LOOK, source)
    # Lines with a time or a colon are found in tables too.
    if found in (dialogue.FORMAT, timed_text.FORMAT) and source.extension in delimited.TSV_FORMAT.extensions:
        found = None
    by_extension = (format_ for format_ in (*_USUAL, *READERS) if source.extension in format_.extensions)
    found = found or next(by_extension, text.FORMAT)
    if found is delimited.TSV_FORMAT:
        source.other_formats.clear()
    return found


def _recognised(formats: tuple[Format, ...], source: Source) -> Format | None:
    return next((format_ for format_ in formats if format_.recognise and format_.recognise(source)), None)


def writer_for(path: Path | None, name: str | None) -> Format:
    if name:
        if name.lower() in LAYOUTS:
            raise StudioError(Message("'{0}' needs recordings; import the file into a project and export that", name))
        return _named(name, WRITERS, "written", LAYOUTS)
    if path is None:
        return jsonl.FORMAT
    extension = Path(path.name.lower().removesuffix(".gz")).suffix
    for format_ in WRITERS:
        if extension in format_.extensions:
            return format_
    raise StudioError(Message("the extension names no format; choose one of {0} with --to", _names(WRITERS)), path)


def _named(name: str, formats: tuple[Format, ...], verb: str, also: tuple[str, ...] = ()) -> Format:
    for format_ in formats:
        if name.lower() == format_.name:
            return format_
    for format_ in (*_USUAL, *formats):
        if f".{name.lower()}" in format_.extensions:
            return format_
    names = ", ".join([_names(formats), *also])
    raise StudioError(Message("'{0}' is not a format that can be {1}; choose one of {2}", name, verb, names))


def _names(formats: tuple[Format, ...]) -> str:
    return ", ".join(format_.name for format_ in formats)
