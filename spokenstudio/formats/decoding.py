"""Turning a file's bytes into text, in the one place that every reader goes through."""

import codecs
import re
from pathlib import Path

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import analyse
from spokenstudio.errors import StudioError
from spokenstudio.messages import Message

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CANDIDATES = ("cp932", "euc_jp", "cp1252", "utf-16-le", "utf-16-be")
_ALTERNATIVES = ("gbk", "cp949", "big5")
_NOT_TEXT = {
    b"PK\3\4": "a zip archive or an Office document",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office document",
    b"%PDF-": "a PDF",
}
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,60}encoding=["']([\w.-]{1,30})["']""")
_SAMPLE_CHARACTERS = 50_000
_SAMPLE_BYTES = 2**22
_FLUENCY_CHARACTERS = 1000
_KANJI = re.compile("[\u4e00-\u9fff]")
_LETTER_OF_KANA = re.compile("[\u3041-\u3096\u30a1-\u30fa]")
_JAPANESE_RUN = re.compile("[\u3041-\u30ff\u4e00-\u9fff]+")
_CONTROL = re.compile("[\x00-\x08\x0e-\x14\x16-\x19\x1c-\x1f\x7f-\x9f\ue000-\uf8ff]")  # CHAT's times are set in 0x15.
_KANA = re.compile("[\u3001\u3002\u3041-\u3096\u30a1-\u30fc]")
_NOT_ASCII = re.compile("[^\x00-\x7f]")
# In Western text a letter with an accent, or a curly quote, has plain neighbours.
_WESTERN = re.compile("(?<![^\x00-\x7f])[^\x00-\x7f]{1,2}(?![^\x00-\x7f])")
_INSIDE_LATIN_WORD = re.compile("(?<=[A-Za-z])[^\x00-\x7f](?![^\x00-\x7f])|(?<![^\x00-\x7f])[^\x00-\x7f](?=[A-Za-z])")


def decode(data: bytes, path: Path, encoding: str | None = None) -> tuple[str, str]:
    """The text, without a byte-order mark, and the encoding that was given or found."""
    encoding = _known(encoding, path) if encoding else _detect(data, path)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = Message(
            "byte 0x{0:02x} is not {1} text; mend the file, or choose another encoding", data[error.start], encoding
        )
        raise StudioError(cause, path, line) from None
    except UnicodeError:
        raise StudioError(Message("is not {0} text; choose another encoding", encoding), path) from None
    # DOS tools end a file with Ctrl-Z.
    return text.removeprefix("\ufeff").removesuffix("\x1a"), encoding


def _known(encoding: str, path: Path) -> str:
    try:
        b"\0\0\0\0".decode(encoding)
    except (LookupError, UnicodeError):
        raise StudioError(
            Message("'{0}' is not an encoding; try utf-8, cp932, euc-jp or utf-16", encoding), path
        ) from None
    name = codecs.lookup(encoding).name
    # Files called Shift_JIS nearly always hold Microsoft's additions, such as ① and 髙.
    return "cp932" if name == "shift_jis" else name


def _detect(data: bytes, path: Path) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    for signature, kind in _NOT_TEXT.items():
        if data.startswith(signature):
            raise StudioError(Message("is {0}, not text; save it as text, CSV or xlsx", kind), path)
    if data.count(0) * 50 <= len(data) and _is_mostly_utf8(data):
        return "iso2022_jp" if b"\x1b$B" in data and data.isascii() else "utf-8"
    if (declared := _XML_ENCODING.match(data)) and not declared[1].lower().startswith(b"utf"):
        return _known(declared[1].decode(), path)
    scores = {encoding: _plausibility(data, encoding) for encoding in _CANDIDATES}
    best = max(scores, key=lambda encoding: scores[encoding])
    if (scores[best] < 0.5 or best == "cp1252") and _is_damaged_utf8(data):
        return "utf-8"
    if scores[best] < 0.5:
        raise StudioError("is not text in UTF-8, UTF-16, CP932, EUC-JP or Windows-1252; name its encoding", path)
    if not best.startswith("utf-16") and (alternative := _alternative(data, best)):
        raise StudioError(Message("may be in {0}, or in {1} or the like; name its encoding", best, alternative), path)
    return best


def _is_damaged_utf8(data: bytes) -> bool:
    """Whether this is short UTF-8 with bad bytes. Western text never forms UTF-8's sequences by chance."""
    text = data[:_SAMPLE_CHARACTERS].decode("utf-8", "replace")
    return 0 not in data and 0 < text.count("\ufffd") <= 2 * len(_NOT_ASCII.findall(text.replace("\ufffd", "")))


def _alternative(data: bytes, best: str) -> str | None:
    """A Chinese or Korean encoding that fits better, if any. Read as Japanese, their bytes make no words."""
    sample = data[:_SAMPLE_CHARACTERS].rpartition(b"\n")[0] if len(data) > _SAMPLE_CHARACTERS else data
    own = sample.decode(best, "ignore")
    # A byte that stands alone is Western; the others pair up.
    if best == "cp1252" and re.search(rb"(?<![\x80-\xff])[\x80-\xff](?![\x80-\xff])", sample):
        return None
    for alternative in _ALTERNATIVES:
        try:
            other = sample.decode(alternative)
        except UnicodeDecodeError:
            continue
        if best == "cp1252":
            is_likelier = len(_INSIDE_LATIN_WORD.findall(other)) * 2 < len(_NOT_ASCII.findall(other))
        elif _LETTER_OF_KANA.search(other):
            is_likelier = _fluency(other) > _fluency(own)
        else:
            # Read as CP932, they give half-width katakana, which have already scored low.
            is_likelier = best == "euc_jp" and not _LETTER_OF_KANA.search(own) and _fluency(own) < 0.6
        if is_likelier:
            return alternative
    return None


def _fluency(text: str) -> float:
    """The share of the kanji that stand in the dictionary's longer words."""
    words = [word.entry for word in analyse(" ".join(_JAPANESE_RUN.findall(text))[:_FLUENCY_CHARACTERS], JAPANESE)]
    kanji = [(len(_KANJI.findall(word.surface)), len(word.surface) > 1 and not word.is_unknown) for word in words]
    return sum(count for count, is_known in kanji if is_known) / max(sum(count for count, _ in kanji), 1)


def _is_mostly_utf8(data: bytes) -> bool:
    """Whether this is UTF-8 but for a few bad bytes, which are damage to report by line."""
    text = data[:_SAMPLE_BYTES].decode("utf-8", "replace").removesuffix("\ufffd" * (len(data) > _SAMPLE_BYTES))
    if "\0" in text and _KANA.search(
        data[:2000].decode("utf-16-le", "ignore") + data[:2000].decode("utf-16-be", "ignore")
    ):
        return False
    damaged = text.count("\ufffd") - data.count("\ufffd".encode(), 0, _SAMPLE_BYTES)
    return damaged == 0 or damaged * 10 < len(text) - len(text.encode("ascii", "ignore"))


def _plausibility(data: bytes, encoding: str) -> float:
    """The share of the non-ASCII characters that Japanese or Western text would really hold, read this way."""
    try:
        text = data.decode(encoding)[:_SAMPLE_CHARACTERS]
    except UnicodeDecodeError:
        return 0.0
    if len(_CONTROL.findall(text)) * 100 > len(text):
        return 0.0
    foreign = _NOT_ASCII.findall(text)
    if not foreign:
        return 1.0
    western = sum(map(len, _WESTERN.findall(text))) / len(foreign)
    if encoding == "cp1252":
        return 0.9 * western
    japanese = (sum(map(_is_common_japanese, foreign)) - len(_INSIDE_LATIN_WORD.findall(text))) / len(foreign)
    kana = len(_KANA.findall(text)) / len(foreign)
    if encoding.startswith("utf-16") and len(foreign) * 2 < len(text):
        return 1.0
    return japanese * (0.85 + 0.15 * min(1.0, 5 * kana))


def _is_common_japanese(character: str) -> bool:
    """Whether it is in JIS X 0208 up to the first level of kanji: most real text, and little of a misreading."""
    code = character.encode("cp932", "ignore")
    return len(code) == 2 and code[0] <= 0x98
