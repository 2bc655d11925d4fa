"""The first pass: what Whisper hears in each phrase, asking again where it has skipped speech or looped."""

from collections.abc import Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from faster_whisper.tokenizer import Tokenizer

from spokenstudio.audio.frames import Samples
from spokenstudio.recognition.phrases import Phrase
from spokenstudio.recognition.pieces import Piece, pieces_of, shared_out, without_endless_loop
from spokenstudio.recognition.prompts import prompt_of
from spokenstudio.recognition.whisper import MOST_TOKENS, Whisper
from spokenstudio.recognition.windows import packed

_MOST_TOKENS_A_SECOND = 14
_HOLE_SECONDS = 2.5  # Of speech under one piece, or under none: something was skipped.
_NO_SPEECH = 0.6  # Above this probability a window is noise,
_SURE_TEXT = -0.5  # unless the tokens' mean log probability is above this.
_INVENTED_TEXT = -1.0  # Below this, what a second hearing finds is discarded.


class Heard(NamedTuple):
    """A phrase with its text."""

    phrase: Phrase
    pieces: list[Piece]
    states: Samples  # Of the whole window.
    span: tuple[float, float]  # The phrase's seconds in that window.
    following: list[Piece]  # The rest of the window's text.

    @property
    def longest_hole(self) -> float:
        """The most seconds of the phrase in which no piece ends."""
        start, end = self.span
        marks = [start, *(min(max(piece.end, start), end) for piece in self.pieces if piece.is_spoken), end]
        return max(later - earlier for earlier, later in pairwise(marks))


def hear(
    whisper: Whisper, tokenizer: Tokenizer, context: Sequence[int], phrases: Sequence[Phrase], states: Samples | None
) -> list[Heard]:
    """Decode a window into one `Heard` for each phrase. Its encoder `states` may be known already."""
    heard = _hear_once(whisper, tokenizer, context, phrases, states, -float("inf"))
    for is_last_try in (False, True):
        suspect = [at for at, own in enumerate(heard) if not own.pieces or own.longest_hole > _HOLE_SECONDS]
        if is_last_try:
            groups = [[at] for at in suspect if heard[at].longest_hole > _HOLE_SECONDS and len(suspect) > 1]
        else:
            groups = [suspect] if suspect and (context or len(suspect) < len(phrases)) else []
        for group in groups:
            # Without the prompt, which can itself be why speech was skipped, and which noise would echo.
            again = _hear_once(whisper, tokenizer, (), [phrases[at] for at in group], None, _INVENTED_TEXT)
            for at, other in zip(group, again, strict=True):
                if other.pieces and (not heard[at].pieces or other.longest_hole < heard[at].longest_hole - 0.5):
                    heard[at] = other
    return heard


def _hear_once(
    whisper: Whisper,
    tokenizer: Tokenizer,
    context: Sequence[int],
    phrases: Sequence[Phrase],
    states: Samples | None,
    least_score: float,
) -> list[Heard]:
    samples, spans = packed(phrases)
    states = whisper.encode(samples) if states is None else states
    steps = min(int(_MOST_TOKENS_A_SECOND * spans[-1][1]) + 10, MOST_TOKENS)
    tokens, score, no_speech = whisper.decode(states, prompt_of(context, tokenizer), steps)
    score /= len(tokens) + 1
    if len(tokens) >= steps:
        tokens = without_endless_loop(tokens)
    tokens = [token for token in tokens if token < tokenizer.eot]
    pieces = []
    if tokens and score > least_score and (no_speech < _NO_SPEECH or score > _SURE_TEXT):
        pieces = pieces_of(tokens, *whisper.align(states, tokenizer, tokens, spans[-1][1]), tokenizer)
    shares = shared_out(pieces, spans, tokenizer.language_code)
    return [
        Heard(phrase, shares[at], states, spans[at], list(chain(*shares[at + 1 :])))
        for at, phrase in enumerate(phrases)
    ]
