"""Cutting a file's utterances at their sentence ends, and noticing when that would help."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from spokenstudio.corpus.editing.punctuation import sentence_ends
from spokenstudio.corpus.editing.splitting import split
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError

# About a minute of speech, in characters.
_LONG_JAPANESE = 300
_LONG_ENGLISH = 800
_SAMPLE = 200


def is_mostly_long(utterances: Sequence[Utterance]) -> bool:
    """Whether half the text is in utterances too long to work on, which have sentence ends to cut at."""
    sample = [utterance.text for utterance in utterances[:_SAMPLE]]
    long = [text for text in sample if len(text) > (_LONG_ENGLISH if _is_spaced(text) else _LONG_JAPANESE)]
    return 2 * sum(len(text) for text in long if _cuts(text[:5000])) > sum(map(len, sample))


def sentences_in(utterance: Utterance) -> list[Utterance]:
    """The utterance cut at sentence ends outside marked spans. An id of its own becomes `id.1`, `id.2` and so on."""
    pieces = list(_halved(utterance, _cuts(utterance.text)))
    if len(pieces) == 1 or not utterance.id:
        return pieces
    return [replace(piece, id=f"{utterance.id}.{number}") for number, piece in enumerate(pieces, 1)]


def _halved(utterance: Utterance, cuts: list[int]) -> Iterator[Utterance]:
    """The pieces between the cuts, made from the middle, since each cut copies all that hangs on the text."""
    while cuts:
        middle = len(cuts) // 2
        try:
            first, second = split(utterance, cuts[middle], "")
        except StudioError:
            del cuts[middle]
            continue
        shift = len(utterance.text) - len(second.text)
        yield from _halved(first, cuts[:middle])
        utterance, cuts = second, [cut - shift for cut in cuts[middle + 1 :]]
    yield utterance


def _cuts(text: str) -> list[int]:
    last = len(text.rstrip())
    return [end for end in sentence_ends(text) if end < last]


def _is_spaced(text: str) -> bool:
    return text.count(" ", 0, 300) > 30
