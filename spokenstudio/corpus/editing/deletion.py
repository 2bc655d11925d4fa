"""Taking characters out of a text, such as markup or punctuation, while everything placed on it moves along."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import accumulate, compress

from spokenstudio.corpus.alignment import Alignment
from spokenstudio.corpus.decision import Span
from spokenstudio.corpus.utterance import Utterance


class Deletion(Alignment):
    """The exact alignment of a text with itself after a deletion.

    A space goes too where it would be left doubled or at an end of the text.
    """

    def __init__(self, source: str, stretches: Iterable[Span]) -> None:
        kept = [True] * len(source)
        for start, end in stretches:
            kept[start:end] = [False] * (end - start)
        _drop_stranded_spaces(source, kept)
        offsets = list(accumulate(kept, initial=0))
        self.source, self.target = source, "".join(compress(source, kept))
        self._starts, self._ends = offsets[:-1], offsets[1:]

    def gap(self, offset: int) -> int:
        """Where a gap lies after the deletion. It stands right after a word, so it moves back over spaces."""
        at = super().gap(offset)
        while at and self.target[at - 1].isspace():
            at -= 1
        return at


def delete(utterance: Utterance, stretches: Iterable[Span]) -> Utterance:
    """Remove stretches of the text and move the decisions along. Suggestions, made for another text, are dropped."""
    deletion = Deletion(utterance.text, stretches)
    if deletion.target == utterance.text:
        return utterance
    tokens = tuple(filter(None, (deletion.span(*token) for token in utterance.tokens or ()))) or None
    decisions = tuple(sorted(deletion.carry(utterance.decisions)))
    return replace(utterance, text=deletion.target, tokens=tokens, decisions=decisions, suggestions=(), predicted=())


def _drop_stranded_spaces(text: str, kept: list[bool]) -> None:
    follows_space = True  # The start of the text counts as one.
    follows_deletion = False
    for at, character in enumerate(text):
        if not kept[at]:
            follows_deletion = True
        elif character.isspace() and follows_space and follows_deletion:
            kept[at] = False
        else:
            follows_space, follows_deletion = character.isspace(), False
    tail = len(text)
    while tail and (not kept[tail - 1] or text[tail - 1].isspace()):
        tail -= 1
    if not all(kept[tail:]):
        kept[tail:] = [False] * (len(text) - tail)
