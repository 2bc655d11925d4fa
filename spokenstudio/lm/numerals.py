"""How Japanese numerals are read, alone and before counters: 4 is ヨン, but シ in 4月 and ヨ in 4時."""

import re
from functools import lru_cache

_NUMERAL = re.compile(r"[0-9][0-9.〇一二三四五六七八九十百千万億兆]*|[〇一二三四五六七八九十百千万億兆]+")
_ARABIC = re.compile(r"([0-9]+)(?:\.([0-9]+))?")
_DIGITS = ("ゼロ", "イチ", "ニ", "サン", "ヨン", "ゴ", "ロク", "ナナ", "ハチ", "キュウ")
_PLACES, _MYRIADS = ("セン", "ヒャク", "ジュウ", ""), ("チョウ", "オク", "マン", "")
_KANJI = dict(zip(map(ord, "〇一二三四五六七八九千百十兆億万"), (*_DIGITS, *_PLACES[:3], *_MYRIADS[:3]), strict=True))
_SOUND_CHANGES = {
    **{"サンヒャク": "サンビャク", "ロクヒャク": "ロッピャク", "ハチヒャク": "ハッピャク", "サンセン": "サンゼン"},
    **{"ハチセン": "ハッセン", "イチチョウ": "イッチョウ", "ハチチョウ": "ハッチョウ", "ジュウチョウ": "ジュッチョウ"},
}

# By counter: the numerals that have a reading of their own before it, and the endings that change.
_WHOLE = {
    "つ": dict(
        zip(_DIGITS[1:], ("ヒト", "フタ", "ミッ", "ヨッ", "イツ", "ムッ", "ナナ", "ヤッ", "ココノ"), strict=True)
    ),
    "日": dict(zip(_DIGITS[2:], ("フツ", "ミッ", "ヨッ", "イツ", "ムイ", "ナノ", "ヨウ", "ココノ"), strict=True))
    | {"ジュウ": "トオ", "ニジュウ": "ハツ", "ジュウヨン": "ジュウヨッ", "ニジュウヨン": "ニジュウヨッ"},
}
_ENDINGS = {
    "月": {"ヨン": "シ", "ナナ": "シチ", "キュウ": "ク"},
    "日": {"ナナ": "シチ", "キュウ": "ク"},
    **{counter: {"ヨン": "ヨ", "ナナ": "シチ", "キュウ": "ク", "ゼロ": "レイ"} for counter in ("時", "時間", "時半")},
    **{counter: {"ヨン": "ヨ"} for counter in ("年", "年間", "円", "人")},
}
_K, _S_AND_T, _H, _B, _P = "カキクケコ", "サシスセソタチツテト", "ハヒフヘホ", "バビブベボ", "パピプペポ"
_DOUBLED_BEFORE = {
    **dict.fromkeys(("イチ", "ハチ", "ジュウ"), _K + _S_AND_T + _H + _P),
    **dict.fromkeys(("ロク", "ャク"), _K + _H + _P),
}
_VOICED_AFTER_N = "本杯匹"
_FIRST_OF_MONTH = ("ツイ", "タチ")


@lru_cache(maxsize=100_000)
def numeral_reading(word: str) -> str:
    """The plain reading; empty if it is no numeral. Sudachi would read 312 digit by digit."""
    word = word.replace(",", "")
    if not _NUMERAL.fullmatch(word):
        return ""
    reading = _ARABIC.sub(lambda number: _arabic(*number.groups("")), word).translate(_KANJI)
    for plain, changed in _SOUND_CHANGES.items():
        reading = reading.replace(plain, changed)
    return reading


def before_counter(plain: str, counter: str, reading: str, follows_month: bool = False) -> tuple[str, str]:
    """The readings of a numeral and its counter together, from the numeral's plain one and the counter's own."""
    if (plain, counter, follows_month) == ("イチ", "日", True):
        return _FIRST_OF_MONTH
    if plain in _WHOLE.get(counter, ()):
        return _WHOLE[counter][plain], "カ" if counter == "日" else reading
    if counter in _ENDINGS:
        endings = ((old, new) for old, new in _ENDINGS[counter].items() if plain.endswith(old))
        return next((plain.removesuffix(old) + new for old, new in endings), plain), reading
    # Sudachi gives 本 one reading whatever the number.
    row = next((row for row in (_H, _B, _P) if reading[0] in row), "")
    vowel = row.index(reading[0]) if row == _H or (counter in _VOICED_AFTER_N + "分" and row) else None
    initial = reading[0] if vowel is None else _H[vowel]
    if any(plain.endswith(ending) and initial in initials for ending, initials in _DOUBLED_BEFORE.items()):
        plain, row = plain[:-1] + "ッ", _P
    elif counter in _VOICED_AFTER_N:
        row = _B if plain.endswith("ン") and not plain.endswith("ヨン") else _H
    else:
        row = _P if plain.endswith("ン") else _H
    return plain, reading if vowel is None else row[vowel] + reading[1:]


def possible_readings(plain: str) -> set[str]:
    """All the readings that a numeral can have before a counter."""
    counters = [(counter, "ア") for counter in (*_WHOLE, *_ENDINGS)] + [("個", "コ")]
    return {before_counter(plain, *counter, is_date)[0] for counter in counters for is_date in (False, True)}


def _arabic(whole: str, fraction: str) -> str:
    reading = ""
    for at, myriad in zip(range(0, 16, 4), _MYRIADS, strict=True):
        digits = zip(map(int, whole.zfill(16)[at : at + 4]), _PLACES, strict=True)
        group = "".join(("" if digit == 1 and place else _DIGITS[digit]) + place for digit, place in digits if digit)
        reading += group and group + myriad
    if whole[0] == "0" or len(whole) > 16:
        reading = "".join(_DIGITS[int(digit)] for digit in whole)
    return reading + (fraction and "テン" + "".join(_DIGITS[int(digit)] for digit in fraction))
