"""Whisper's tokens gathered into timed pieces of text, cleared of loops and shared out among the phrases."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from faster_whisper.tokenizer import Tokenizer

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import analyse

_LOOP_REPEATS = 3
_CRAMMED_PIECES = 6  # So many pieces
_CRAMMED_SECONDS = 0.15  # in so short a time were never said.
_LEAST_SECONDS_A_BYTE = 0.035  # Of UTF-8, in which a kana has three and takes about as long as three Latin letters.
_OPENERS = tuple("「『(（[“‘¿¡$¥£€")


class Piece(NamedTuple):
    """A word where the language has spaces, otherwise the fewest tokens that spell whole characters."""

    text: str
    tokens: list[int]
    probability: float
    start: float  # Seconds in the window.
    end: float

    @property
    def is_spoken(self) -> bool:
        return has_letters(self.text)


def has_letters(text: str) -> bool:
    return any(character.isalnum() for character in text)


def without_endless_loop(tokens: list[int]) -> list[int]:
    """The tokens up to the end of the first round, if they end by going round in a circle."""
    for period in range(1, len(tokens) // _LOOP_REPEATS + 1):
        start = len(tokens) - period
        while start and tokens[start - 1] == tokens[start - 1 + period]:
            start -= 1
        if len(tokens) - start >= max(_LOOP_REPEATS * period, 8):
            return tokens[: start + period]
    return tokens


def pieces_of(
    tokens: list[int], times: Sequence[float], probabilities: Sequence[float], tokenizer: Tokenizer
) -> list[Piece]:
    texts, groups = tokenizer.split_to_word_tokens(tokens)
    spans = pairwise(accumulate(map(len, groups), initial=0))
    pieces = [
        Piece(text.replace("\ufffd", ""), group, min(probabilities[first:last]), times[first], times[last])
        for text, group, (first, last) in zip(texts, groups, spans, strict=True)
    ]
    for at, (piece, after) in enumerate(pairwise(pieces)):
        # Punctuation takes the end of the word before it, most of a long token such as ありがとうございました.
        least_end = min(piece.start + _LEAST_SECONDS_A_BYTE * len(piece.text.encode()), after.end)
        if not after.is_spoken and piece.end < least_end:
            pieces[at : at + 2] = piece._replace(end=least_end), after._replace(start=least_end)
    return without_crammed([piece for piece in pieces if piece.text])


def without_crammed(pieces: list[Piece]) -> list[Piece]:
    """Drop invented or repeated text, which has no sound to align with and so takes no time."""
    crammed: set[int] = set()
    for first, (piece, later) in enumerate(zip(pieces, pieces[_CRAMMED_PIECES - 1 :], strict=False)):
        if later.end - piece.start < _CRAMMED_SECONDS:
            crammed.update(range(first, first + _CRAMMED_PIECES))
    return [piece for number, piece in enumerate(pieces) if number not in crammed]


def shared_out(pieces: Sequence[Piece], spans: Sequence[tuple[float, float]], language: str) -> list[list[Piece]]:
    """Each span's pieces. A word is never cut, and punctuation stays with its word."""
    shares: list[list[Piece]] = [[] for _ in spans]
    reached = 0
    for word in words_of(pieces, language):
        spoken = [piece for piece in word if piece.is_spoken]
        if spoken:
            # The pause before a word is counted into it, so its end says more than its start.
            at = spoken[-1].end - min((spoken[-1].end - spoken[0].start) / 3, 0.25)
            while reached + 1 < len(spans) and at > (spans[reached][1] + spans[reached + 1][0]) / 2:
                reached += 1
            shares[reached] += word
    return shares


def words_of(pieces: Sequence[Piece], language: str) -> list[list[Piece]]:
    """The pieces in the smallest groups between which an utterance may end."""
    text = "".join(piece.text for piece in pieces)
    inside = set()
    if language == JAPANESE:
        inside = {at for word in analyse(text, JAPANESE) for at in range(word.start + 1, word.end)}
    words: list[list[Piece]] = []
    for piece, at in zip(pieces, accumulate((len(piece.text) for piece in pieces), initial=0), strict=False):
        begins = piece.is_spoken or piece.text.lstrip().startswith(_OPENERS)
        if words and (at in inside or not begins or not any(earlier.is_spoken for earlier in words[-1])):
            words[-1].append(piece)
        else:
            words.append([piece])
    return words
