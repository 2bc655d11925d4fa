"""Formats that are known but not read. Each is refused by its name, with a way to get a file that is."""

import re
from typing import NamedTuple

from spokenstudio.audio.suffixes import is_recording
from spokenstudio.formats.source import Source
from spokenstudio.messages import Message

_AS_TEXT = Message("save it as docx or plain text")
_AS_TABLE = Message("save it as xlsx or CSV")
_AS_SUBTITLES = Message("convert it to SRT or WebVTT with a subtitle editor")
_THROUGH_ELAN = Message("import it into ELAN and save it as eaf")
_AS_TIERS = Message("export it as eaf or TextGrid")
_AS_CONLL = Message("export it as CoNLL")
_UNPACK = Message("unpack it first")
_ANOTHER = Message("open the transcript instead")


class _Unread(NamedTuple):
    name: str
    way_out: str
    signature: str = ""  # A regular expression for the file's start.
    extensions: tuple[str, ...] = ()  # Only those that mean nothing else.


def _root(tag: str) -> str:
    return rf"(?:<\?[^>]*>\s*|<!--.*?-->\s*|<!(?i:doctype)[^>]*>\s*)*+<(?:\w+:)?(?:{tag})[\s>]"


# Matched against the bytes, read as Latin-1.
_BINARY = (
    _Unread("PDF", _AS_TEXT, "%PDF-"),
    _Unread("RTF", _AS_TEXT, r"(?:\xef\xbb\xbf)?\{\\rtf"),
    _Unread("OpenDocument Text (ODT)", _AS_TEXT, r"PK.{26,60}mimetype.{0,60}opendocument\.text", (".odt",)),
    _Unread("OpenDocument Spreadsheet (ODS)", _AS_TABLE, r"PK.{26,60}mimetype.{0,60}opendocument\.spr", (".ods",)),
    _Unread("EPUB", _AS_TEXT, r"PK.{26,60}mimetype.{0,60}epub", (".epub",)),
    _Unread("PowerPoint", _AS_TEXT, extensions=(".pptx", ".ppt")),
    _Unread("Apple Pages", _AS_TEXT, extensions=(".pages",)),
    _Unread("Apple Numbers", _AS_TABLE, extensions=(".numbers",)),
    _Unread("Ichitaro", _AS_TEXT, extensions=(".jtd",)),
    _Unread(
        Message("an old or encrypted Office document"),
        Message("save it as docx or xlsx, without a password"),
        r"\xd0\xcf\x11\xe0",
    ),
    _Unread("EBU STL", _AS_SUBTITLES, r"[0-9]{3}STL[0-9]{2}\.01"),
    _Unread(Message("an Audacity project"), Message("export its labels"), extensions=(".aup3", ".aup")),
    _Unread("SQLite", _AS_TABLE, "SQLite format 3\0"),
    _Unread("Parquet", _AS_TABLE, "PAR1[\0-\x1f]"),
    _Unread(
        Message("an archive"), _UNPACK, r"PK\x03\x04|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh[1-9]1AY|\(\xb5/\xfd|.{257}ustar"
    ),
    _Unread(Message("a picture"), _ANOTHER, r"\x89PNG|\xff\xd8\xff|GIF8[79]a"),
)
_RECORDING = re.compile(
    rb"RIFF....(?:WAVE|AVI )|fLaC[\0\x80]|OggS\0|ID3[\2-\4]|\0...ftyp|NIST_1A\n|\x1aE\xdf\xa3", re.S
)
_TEXTUAL = (
    _Unread("TTML", _AS_SUBTITLES, _root("tt"), (".ttml", ".dfxp", ".itt")),
    _Unread("SAMI", _AS_SUBTITLES, _root("(?i:sami)"), (".smi", ".sami")),
    _Unread("YouTube timed text (XML)", _AS_SUBTITLES, _root("timedtext") + r"|.{0,99}<transcript>\s*<text start="),
    _Unread("Transcriber", _THROUGH_ELAN, _root("Trans"), (".trs",)),
    _Unread("EXMARaLDA", _AS_TIERS, _root("(?:basic|segmented)-transcription"), (".exb", ".exs")),
    _Unread("FOLKER", _AS_TIERS, _root("folker-transcription"), (".flk", ".fln")),
    _Unread("TEI", Message("convert it to eaf, as EXMARaLDA can"), _root(r"TEI(?:\.2)?|teiCorpus"), (".tei",)),
    _Unread("FLEx", _THROUGH_ELAN, extensions=(".flextext",)),
    _Unread("Toolbox", _THROUGH_ELAN, r"\\_sh v"),
    _Unread("ANVIL", _AS_TABLE, extensions=(".anvil",)),
    _Unread("TalkBank XML", Message("open the cha file instead"), _root("CHAT")),
    _Unread("FoLiA", _AS_CONLL, _root("FoLiA")),
    _Unread("UIMA XMI", _AS_CONLL, _root("XMI")),
    _Unread("WebAnno TSV", _AS_CONLL, "#FORMAT=WebAnno"),
    _Unread("Word XML", _AS_TEXT, _root("wordDocument") + r'|.{0,200}progid="Word\.Document"'),
    _Unread("HTML", _AS_TEXT, "<!(?i:doctype html)|" + _root("(?i:html|head|body)"), (".html", ".htm", ".mht")),
    _Unread("LaTeX", _AS_TEXT, r"\\documentclass"),
    _Unread("LRC", _AS_SUBTITLES, r"\[(?:ar|ti|al|au|by|offset|length|re|ve):[^\]\n]*\]", (".lrc",)),
    _Unread("Scenarist SCC", _AS_SUBTITLES, "Scenarist_SCC", (".scc",)),
    _Unread("MacCaption MCC", _AS_SUBTITLES, "File Format=MacCaption", (".mcc",)),
    _Unread("MicroDVD", _AS_SUBTITLES, r"\{[0-9]+\}\{[0-9]*\}"),
    _Unread("MPL2", _AS_SUBTITLES, r"(?:\[[0-9]+\]\[[0-9]+\][^\n]*\s+){2}"),
    _Unread(
        "Spruce STL", _AS_SUBTITLES, r"(?:(?:\$|//)[^\n]*\s+)*+[0-9]{2}(?::[0-9]{2}){3}\s*,\s*[0-9]{2}(?::[0-9]{2}){3}"
    ),
    _Unread("VobSub", _AS_SUBTITLES, "# VobSub index"),
    _Unread("HTK MLF", Message("convert it to CTM"), "#!MLF!#"),
    _Unread(
        Message("a label file of HTK"),
        Message("convert its times to seconds"),
        r"[0-9]+ +([0-9]{5,}) +\S[^\n]*\s+\1 +[0-9]{5,} +\S",
    ),
    _Unread("BAS Partitur", _AS_TIERS, "LHD: ?Partitur"),
    _Unread(Message("an ARPA language model"), _ANOTHER, r".{0,2000}?\\data\\\s+ngram"),
    _Unread(
        Message("the output of MeCab or CaboCha"),
        Message("open the text that it was made from"),
        r"(?:\* [0-9]+ -?[0-9]+D[^\n]*\n|[^\t\n]+\t[^\t\n,]+,[^\t\n]*\n)++EOS",
    ),
    _Unread(Message("a pointer of Git LFS"), Message("fetch the file with git lfs pull"), r"version https://git-lfs\."),
)


def refuse_recording(source: Source) -> None:
    """Refuse a recording before the file is read whole, since it may be hours of video."""
    if is_recording(source.path) or _RECORDING.match(source.first_bytes):
        cause = Message(
            "is a recording, not a transcript; make one with: spokenstudio transcribe PROJECT {0}", source.path.name
        )
        raise source.error(cause)


def refuse_binary(source: Source) -> None:
    if found := _found(_BINARY, source.data[:512].decode("latin-1"), source):
        raise source.error(Message("is {0}, which is not read; {1}", found.name, found.way_out))


def refuse_text(source: Source) -> None:
    if found := _found(_TEXTUAL, source.opening, source):
        cause = Message("is {0}, which is not read; {1}. --format text reads its lines as they stand", *found[:2])
        raise source.error(cause)
    if source.extension == ".xml" or source.opening.startswith("<?xml"):
        raise source.error("is XML, but neither ELAN's nor the CSJ's")


def _found(formats: tuple[_Unread, ...], start: str, source: Source) -> _Unread | None:
    matches = (
        each
        for each in formats
        if source.extension in each.extensions or (each.signature and re.match(each.signature, start, re.DOTALL))
    )
    return next(matches, None)
