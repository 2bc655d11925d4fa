"""What the topic jobs send back. Apart from the other answers, which need no NumPy."""

from typing import NamedTuple

from spokenstudio.topics.analysis import Analysis


class DocumentAnalysis(NamedTuple):
    document: int
    ids: list[int]  # Of its rows.
    analysis: Analysis
    texts: list[str]  # How each turn begins.
    names: dict[int, str]  # That people have given to segments, by first turn.
    end: float | None  # Seconds.
