"""Comparing text without regard to character width, kana type or case."""

import unicodedata

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}


def fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower().translate(_TO_HIRAGANA)
