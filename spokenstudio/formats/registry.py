"""The list of formats, and the choice between them."""

from pathlib import Path

from spokenstudio.errors import StudioError
from spokenstudio.formats import jsonl, text
from spokenstudio.formats.format import Format
from spokenstudio.formats.layouts import clean, cut_subtitles, segments, sentence_lines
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
from spokenstudio.formats.spans import brat, doccano, label_studio
from spokenstudio.formats.tables import delimited, workbook
from spokenstudio.formats.transcripts import csj_trn, dialogue, diet, elan, elan_tab, nist, subtitles, textgrid
from spokenstudio.formats.words import conll, conllu, csj_xml, knp, kytea_partial, partial_crfsuite, tagged_words
from spokenstudio.messages import Message

# Recognised in this order: what a signature proves comes first, what only the look of its lines suggests comes last,
# and a special case of another format stands before it.
FORMATS: tuple[Format, ...] = (
    workbook.FORMAT,
    whisper.FORMAT,
    vosk.FORMAT,
    diet.JSON_FORMAT,
    label_studio.FORMAT,
    doccano.FORMAT,
    jsonl.FORMAT,
    elan.FORMAT,
    csj_xml.FORMAT,
    textgrid.FORMAT,
    subtitles.VTT_FORMAT,
    subtitles.SRT_FORMAT,
    brat.FORMAT,
    knp.FORMAT,
    conllu.FORMAT,
    csj_trn.FORMAT,
    htk_slf.FORMAT,
    srilm_mesh.FORMAT,
    julius_module.FORMAT,
    julius_log.FORMAT,
    kaldi_sausage.FORMAT,
    kaldi_lattice.FORMAT,
    elan_tab.FORMAT,
    delimited.CSV_FORMAT,
    delimited.TSV_FORMAT,
    nist.STM_FORMAT,
    ctm.FORMAT,
    conll.FORMAT,
    conll.IOB1_FORMAT,
    conll.BILOU_FORMAT,
    kytea_partial.FORMAT,
    tagged_words.FORMAT,
    nist.TRN_FORMAT,
    diet.TEXT_FORMAT,
    kaldi_text.NBEST_FORMAT,
    scored_nbest.FORMAT,
    dialogue.FORMAT,
    kaldi_text.FORMAT,
    text.FORMAT,
    partial_crfsuite.FORMAT,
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
    kaldi_lattice.refuse_binary(source)
    if source.options.format:
        return _named(source.options.format, READERS, "read")
    recognised = (format_ for format_ in READERS if format_.recognise and format_.recognise(source))
    by_extension = (format_ for format_ in (*_USUAL, *READERS) if source.extension in format_.extensions)
    found = next(recognised, None)
    # Lines with a time or a colon are found in tables too.
    if found is dialogue.FORMAT and source.extension in delimited.TSV_FORMAT.extensions:
        found = None
    if found is None and (source.extension == ".xml" or source.opening.startswith("<?xml")):
        raise source.error("is XML, but neither ELAN's nor the CSJ's")
    return found or next(by_extension, text.FORMAT)


def writer_for(path: Path | None, name: str | None) -> Format:
    if name:
        return _named(name, WRITERS, "written")
    if path is None:
        return jsonl.FORMAT
    extension = Path(path.name.lower().removesuffix(".gz")).suffix
    for format_ in WRITERS:
        if extension in format_.extensions:
            return format_
    raise StudioError(Message("the extension names no format; choose one of {0} with --to", _names(WRITERS)), path)


def _named(name: str, formats: tuple[Format, ...], verb: str) -> Format:
    for format_ in formats:
        if name.lower() == format_.name:
            return format_
    for format_ in (*_USUAL, *formats):
        if f".{name.lower()}" in format_.extensions:
            return format_
    raise StudioError(Message("'{0}' is not a format that can be {1}; choose one of {2}", name, verb, _names(formats)))


def _names(formats: tuple[Format, ...]) -> str:
    return ", ".join(format_.name for format_ in formats)
