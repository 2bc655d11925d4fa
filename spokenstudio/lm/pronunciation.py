"""Japanese words as the phones of Julius's acoustic models."""

import re
from collections.abc import Sequence
from functools import lru_cache

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import analyse

_VOWELS = "aiueo"
_ROWS = {
    **{"": "アイウエオ", "k": "カキクケコ", "g": "ガギグゲゴ", "s": "サシスセソ", "z": "ザジズゼゾ"},
    **{"t": "タチツテト", "d": "ダヂヅデド", "n": "ナニヌネノ", "h": "ハヒフヘホ", "b": "バビブベボ"},
    **{"p": "パピプペポ", "m": "マミムメモ", "r": "ラリルレロ"},
}
_SMALL = dict(zip("ァィゥェォ", _VOWELS, strict=True))
_GLIDES = {"ャ": "a", "ュ": "u", "ョ": "o"}
_MORAS = {
    **{kana: f"{onset} {vowel}" for onset, row in _ROWS.items() for kana, vowel in zip(row, _VOWELS, strict=True)},
    **{"シ": "sh i", "ジ": "j i", "チ": "ch i", "ヂ": "j i", "ツ": "ts u", "ヅ": "z u", "フ": "f u", "ヴ": "b u"},
    **{"ヤ": "y a", "ユ": "y u", "ヨ": "y o", "ワ": "w a", "ヮ": "w a", "ヰ": "i", "ヱ": "e", "ヲ": "o"},
    **{"ン": "N", "ッ": "q", "ヵ": "k a", "ヶ": "k a", **_SMALL, **{kana: f"y {v}" for kana, v in _GLIDES.items()}},
}
_PALATALS = {onset: f"{onset}y" for onset in "kgnhbpmrd"} | {"f": "hy", "t": "ch", "sh": "sh", "j": "j", "ch": "ch"}
_LENGTHENED_BY = {"a": "a", "i": "i", "u": "u", "e": "ei", "o": "ou"}
_PARTICLES = {"は": "ワ", "へ": "エ"}
_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}

_NUMERAL = re.compile(r"[0-9][0-9.〇一二三四五六七八九十百千万億兆]*|[〇一二三四五六七八九十百千万億兆]{2,}")
_ARABIC = re.compile(r"([0-9]+)(?:\.([0-9]+))?")
_DIGITS = ("ゼロ", "イチ", "ニ", "サン", "ヨン", "ゴ", "ロク", "ナナ", "ハチ", "キュウ")
_PLACES, _MYRIADS = ("セン", "ヒャク", "ジュウ", ""), ("チョウ", "オク", "マン", "")
_KANJI = dict(zip(map(ord, "〇一二三四五六七八九千百十兆億万"), (*_DIGITS, *_PLACES[:3], *_MYRIADS[:3]), strict=True))
_SOUND_CHANGES = {
    **{"サンヒャク": "サンビャク", "ロクヒャク": "ロッピャク", "ハチヒャク": "ハッピャク", "サンセン": "サンゼン"},
    **{"ハチセン": "ハッセン", "イチチョウ": "イッチョウ", "ハチチョウ": "ハッチョウ", "ジュウチョウ": "ジュッチョウ"},
}


@lru_cache(maxsize=200_000)
def pronunciations(word: str, readings: Sequence[str] = ()) -> tuple[str, ...]:
    """`readings` are those met in context; without any, Sudachi reads the word alone. Empty if nobody can."""
    kana = word.translate(_KATAKANA)
    if word in _PARTICLES:
        readings = (_PARTICLES[word], kana)
    elif _NUMERAL.fullmatch(word.replace(",", "")):
        readings = (_numeral(word.replace(",", "")),)
    elif phones(kana):
        readings = (kana,)
    elif not readings:
        readings = ("".join(part.entry.reading or part.entry.surface for part in analyse(word, JAPANESE)),)
    # The う of 思う is a vowel of its own, where that of そう lengthens the one before.
    is_verb = word.endswith("う") and not phones(kana[-2:])
    # Sudachi reads a symbol as "symbol".
    spoken = (reading for reading in readings if reading != "キゴウ" or word == "記号")
    found = (phones(reading.translate(_KATAKANA), is_verb) for reading in spoken)
    return tuple(dict.fromkeys(filter(None, found)))


def phones(katakana: str, ends_apart: bool = False) -> str:
    """Empty if there is anything but katakana."""
    found: list[str] = []
    for at, kana in enumerate(katakana, 1):
        last = found[-1] if found else ""
        onset = found[-2] if len(found) > 1 and last in _VOWELS and katakana[at - 2] not in _ROWS[""] else ""
        if kana == "ー":
            found[-1:] = [f"{last}:"] if last in _LENGTHENED_BY else found[-1:]
        elif kana not in _MORAS:
            return ""
        elif kana in _GLIDES and onset in _PALATALS:
            found[-2:] = [_PALATALS[onset], _GLIDES[kana]]
        elif kana in _SMALL and last in _LENGTHENED_BY and last != _SMALL[kana] and (onset or last in "ui"):
            found[-1:] = [_SMALL[kana]] if onset else ["w" if last == "u" else "y", _SMALL[kana]]
        elif _MORAS[kana].strip() in _LENGTHENED_BY.get(last, "") and not (ends_apart and at == len(katakana)):
            found[-1] += ":"
        else:
            found += _MORAS[kana].split()
    return " ".join(found)


def _numeral(word: str) -> str:
    """Sudachi would read 312 digit by digit, and 三百 without its sound change."""
    reading = _ARABIC.sub(lambda number: _arabic(*number.groups("")), word).translate(_KANJI)
    for plain, changed in _SOUND_CHANGES.items():
        reading = reading.replace(plain, changed)
    return reading


def _arabic(whole: str, fraction: str) -> str:
    reading = ""
    for at, myriad in zip(range(0, 16, 4), _MYRIADS, strict=True):
        digits = zip(map(int, whole.zfill(16)[at : at + 4]), _PLACES, strict=True)
        group = "".join(("" if digit == 1 and place else _DIGITS[digit]) + place for digit, place in digits if digit)
        reading += group and group + myriad
    if whole[0] == "0" or len(whole) > 16:
        reading = "".join(_DIGITS[int(digit)] for digit in whole)
    return reading + (fraction and "テン" + "".join(_DIGITS[int(digit)] for digit in fraction))
