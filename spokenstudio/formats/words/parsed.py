"""Boundary decisions from a sentence that a treebank has cut into bunsetsu."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from spokenstudio.corpus.decision import BUNSETSU, LINK, YES, Decision, completion


class Bunsetsu(NamedTuple):
    end: int  # An offset of the text.
    head: int | None  # The index of the bunsetsu that it depends on.


def bunsetsu_decisions(parts: Sequence[Bunsetsu]) -> Iterator[Decision]:
    """The decisions for a sentence: complete on bunsetsu, and on links if the heads are given."""
    yield completion(BUNSETSU)
    if len(parts) == 1 or any(part.head is not None for part in parts):
        yield completion(LINK)
    for index, (end, head) in enumerate(parts):
        yield Decision(BUNSETSU, end, end, YES)
        if head == index + 1 < len(parts):
            yield Decision(LINK, end, end, YES)
