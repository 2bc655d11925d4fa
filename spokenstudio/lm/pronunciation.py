"""Japanese words as the phones of Julius's acoustic models."""

from collections.abc import Sequence
from functools import lru_cache

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import analyse
from spokenstudio.lm.numerals import before_counter, numeral_reading, possible_readings
from spokenstudio.lm.words import Token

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

# Words that are said in a way that Sudachi does not give, or gives too seldom.
_ALSO_READ = {
    **{"何": ("ナニ", "ナン"), "私": ("ワタシ",), "明日": ("アシタ",), "日本": ("ニホン", "ニッポン")},
    **dict.fromkeys(("言う", "いう"), ("ユー",)),
}


@lru_cache(maxsize=200_000)
def pronunciations(word: str, readings: Sequence[str] = ()) -> tuple[str, ...]:
    """A word's phone strings, from the readings met in context or else Sudachi's for it alone. None if it has none."""
    kana = word.translate(_KATAKANA)
    if word in _PARTICLES:
        readings = (_PARTICLES[word], kana)
    elif plain := numeral_reading(word):
        # Sudachi's own are right for one kanji, but digit by digit for longer numbers.
        is_one_kanji = len(word) == 1 and not word.isascii()
        readings = (plain, *(own for own in readings if is_one_kanji or own in possible_readings(plain)))
    elif phones(kana):
        readings = (kana,)
    elif not readings:
        readings = ("".join(part.entry.reading or part.entry.surface for part in analyse(word, JAPANESE)),)
    if word not in _PARTICLES and _ends_in_particle(word):
        readings = [reading[:-1] + "ワ" for reading in readings]
    readings = (*readings, *_ALSO_READ.get(word, ()))
    # The う of 思う is a vowel of its own, where that of そう lengthens the one before.
    is_verb = word.endswith("う") and not phones(kana[-2:])
    # Sudachi reads a symbol as "symbol".
    spoken = (reading for reading in readings if reading != "キゴウ" or word == "記号")
    found = (phones(reading.translate(_KATAKANA), is_verb) for reading in spoken)
    return tuple(dict.fromkeys(filter(None, found)))


def phones(katakana: str, ends_apart: bool = False) -> str:
    """The phones of a reading; empty if it holds anything but katakana."""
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


def readings_in_context(sentence: Sequence[Token]) -> list[str]:
    """Each word's reading: Sudachi's, but by rule for a numeral and its counter. Empty for a filler or for English."""
    readings = [token.entry.reading if token.entry else "" for token in sentence]
    for at in range(1, len(sentence)):
        counter = sentence[at].entry
        if not readings[at] or counter is None or counter.pos[0] not in ("名詞", "接尾辞") or counter.pos[1] == "数詞":
            continue
        if plain := "ナン" if sentence[at - 1].key == "何" else numeral_reading(sentence[at - 1].key):
            follows_month = at > 1 and sentence[at - 2].key == "月"
            readings[at - 1 : at + 1] = before_counter(plain, sentence[at].key, readings[at], follows_month)
    return readings


def _ends_in_particle(word: str) -> bool:
    """Whether a final は is said ワ, as in あるいは and こんにちは but not in あはは."""
    if not word.endswith("は"):
        return False
    part = analyse(word, JAPANESE)[-1].entry.pos[0]
    return part in ("接続詞", "副詞", "助詞") or word.endswith(("ちは", "ばんは", "日は", "晩は"))
