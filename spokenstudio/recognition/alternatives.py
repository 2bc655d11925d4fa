"""The second pass: a short, wide beam search over each span where the best path is unsure.

A beam over a whole window spends its width on combinations of a few uncertain spans. Here each span has a beam to
itself, which attends only to the seconds around it, so that a step is cheap and nothing before it is decoded again.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from faster_whisper.tokenizer import Tokenizer

from spokenstudio.corpus.network import Hypothesis
from spokenstudio.recognition.best_path import Heard
from spokenstudio.recognition.pieces import Piece, words_of
from spokenstudio.recognition.prompts import prompt_of
from spokenstudio.recognition.whisper import STATES_A_SECOND, Whisper

_SURE = 0.9  # A piece with a higher probability starts no search.
_WIDTH = 12
_LONGEST_SPAN = 9  # Tokens.
_LOOKAHEAD = 2  # Tokens after an uncertain span, which tell for or against each alternative.
_LEAD_IN = 3  # Tokens that are forced before it, so that the model finds its place.
_CONTEXT = 24  # Tokens before those, given as the prompt.
_SECONDS_BEFORE, _SECONDS_AFTER = 0.2, 1.2
_SILENT_STATES = 50  # From the window's end. Without some silence to rest on, the model's attention goes astray.


class Alternatives(NamedTuple):
    """Hypotheses for a phrase's text from `start` on. They end near `end`, not at it. Offsets are characters."""

    start: int
    end: int
    hypotheses: list[Hypothesis]
    following: str = ""  # The best path beyond the phrase, into which they can run on.


def uncertain_spans(pieces: Sequence[Piece]) -> Iterator[tuple[int, int]]:
    """Runs of pieces that begin and end with an unsure one."""
    first = last = None
    for at, piece in enumerate(pieces):
        if piece.probability >= _SURE or not piece.is_spoken:
            continue
        if first is not None and last is not None:
            is_near = len(_tokens(pieces[last:at])) < _LOOKAHEAD + _LEAD_IN
            if not is_near or len(_tokens(pieces[first : at + 1])) > _LONGEST_SPAN:
                yield first, last
                first = None
        first, last = at if first is None else first, at + 1
    if first is not None and last is not None:
        yield first, last


def alternatives_of(
    whisper: Whisper, tokenizer: Tokenizer, context: Sequence[int], heard: Heard
) -> Iterator[Alternatives]:
    pieces, onward = heard.pieces, heard.pieces + heard.following
    word_starts = np.cumsum([0, *map(len, words_of(pieces, tokenizer.language_code))]).tolist()
    following = "".join(piece.text for piece in heard.following[:_LONGEST_SPAN])
    for first, last in uncertain_spans(pieces):
        lead = max((at for at in word_starts if len(_tokens(pieces[at:first])) >= _LEAD_IN), default=0)
        end = next((at for at in range(last, len(onward)) if len(_tokens(onward[last:at])) >= _LOOKAHEAD), len(onward))
        start_time = heard.span[0] if lead == 0 else max(pieces[lead].start - _SECONDS_BEFORE, heard.span[0])
        end_time = max(onward[end - 1].end, start_time) + _SECONDS_AFTER
        near = heard.states[int(start_time * STATES_A_SECOND) : int(end_time * STATES_A_SECOND) + 5]
        found = whisper.search(
            np.concatenate([near, heard.states[-_SILENT_STATES:]]),
            prompt_of([*context, *_tokens(pieces[:lead])[-_CONTEXT:]][-220:], tokenizer),
            _tokens(pieces[lead:first]),
            len(_tokens(pieces[lead:last])) + _LOOKAHEAD,
            _WIDTH,
        )
        texts = [Hypothesis(tokenizer.decode(tokens).replace("\ufffd", ""), score) for tokens, score, _ in found]
        yield Alternatives(_length(pieces[:lead]), _length(pieces[:last]), texts, following)


def _tokens(pieces: Sequence[Piece]) -> list[int]:
    return [token for piece in pieces for token in piece.tokens]


def _length(pieces: Sequence[Piece]) -> int:
    return sum(len(piece.text) for piece in pieces)
