"""Telling Japanese from English, and how each puts words together."""

import re
from collections.abc import Iterable

JAPANESE = "ja"
ENGLISH = "en"
LANGUAGES = (JAPANESE, ENGLISH)

_JAPANESE_LETTER = re.compile("[\u3041-\u30ff\u3400-\u9fff\uff66-\uff9f\U00020000-\U0003ffff]")
_LATIN_WORD = re.compile("[A-Za-z]+")


def detect_language(text: str) -> str:
    """The text's language: Japanese, unless Latin words clearly outnumber its letters."""
    japanese = len(_JAPANESE_LETTER.findall(text))
    return JAPANESE if japanese and japanese * 3 >= len(_LATIN_WORD.findall(text)) else ENGLISH


def separator(before: str, after: str, language: str) -> str:
    """What stands between two words: a space in English, and in Japanese only between two Latin words."""
    if not before or not after or before[-1].isspace() or after[0].isspace():
        return ""
    if language == ENGLISH:
        return " "
    return " " if _LATIN_WORD.fullmatch(before[-1] + after[0]) else ""


def join_words(words: Iterable[str], language: str) -> tuple[str, list[tuple[int, int]]]:
    """The text of the words, and where each lies in it."""
    parts: list[str] = []
    spans = []
    offset = 0
    for word in words:
        gap = separator(parts[-1] if parts else "", word, language)
        offset += len(gap)
        spans.append((offset, offset + len(word)))
        offset += len(word)
        if word:
            parts.append(gap + word)
    return "".join(parts), spans
