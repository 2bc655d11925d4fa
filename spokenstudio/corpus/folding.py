"""Comparing text without regard to character width, kana type or case."""

import unicodedata
from itertools import pairwise

from spokenstudio.corpus.decision import Span
from spokenstudio.corpus.tokenizer import character_edges

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}


def fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower().translate(_TO_HIRAGANA)


def fold_with_places(text: str) -> tuple[str, list[Span]]:
    """The folded text, and the offset from which each character came: ｶﾞ becomes the one character が."""
    pieces = [(fold(text[start:end]), (start, end)) for start, end in pairwise(character_edges(text))]
    return "".join(piece for piece, _ in pieces), [place for piece, place in pieces for _ in piece]
