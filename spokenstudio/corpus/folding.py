"""Comparing text without regard to character width, kana type, case or Unicode composition."""

import unicodedata
from itertools import pairwise

from spokenstudio.corpus.decision import Span
from spokenstudio.corpus.tokenizer import character_edges

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヶ") + 1)}


def composed(name: str) -> str:
    """A name in NFC. macOS gives file names decomposed: ガ as カ and a combining mark."""
    return unicodedata.normalize("NFC", name)


def fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower().translate(_TO_HIRAGANA)


def fold_with_spans(text: str) -> tuple[str, list[Span]]:
    """The folded text, and the span from which each character came: ｶﾞ becomes the one character が."""
    pieces = [(fold(text[start:end]), (start, end)) for start, end in pairwise(character_edges(text))]
    return "".join(piece for piece, _ in pieces), [span for piece, span in pieces for _ in piece]
