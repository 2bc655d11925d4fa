"""The decided examples that are most like a suggestion, by the encoder's vectors."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spokenstudio.corpus.consensus import settle
from spokenstudio.corpus.decision import NO, TOPICS, Span, Suggestion
from spokenstudio.jobs.encoding import shared_project
from spokenstudio.jobs.live_answers import SimilarExample
from spokenstudio.jobs.settings import encoder_at_hand
from spokenstudio.pretrained.encoder import Encoder, load_encoder
from spokenstudio.pretrained.subwords import Vectors
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.project import Project
from spokenstudio.project.rows import Row
from spokenstudio.tasks import TASKS

_SHOWN = 3
_LEAST_SIMILARITY = 0.2
_MOST_ROWS = 2000  # The latest in the project's order.
_NEW_CHARACTERS = 4000  # Read at one request, so that the answer comes soon.
_ROWS_AT_ONCE = 300
_GAP_CHARACTERS = 8


def most_similar(
    folder: Path, task_name: str, id_: int, suggestion: Suggestion, progress: Progress = SILENT
) -> list[SimilarExample]:
    """The decisions that are most like a suggestion in that row, the closest first; none without an encoder."""
    project = shared_project(folder)
    with project.snapshot():
        stored, row = encoder_at_hand(project, TASKS[task_name]), project.row(id_)
        encoder = load_encoder(stored.pinned_name) if stored else None
        if encoder is None or row is None or suggestion.layer == TOPICS:
            return []
        return _index(project, encoder, suggestion.layer).most_similar(row.utterance.text, suggestion)


@cache
def _index(project: Project, encoder: Encoder, layer: str) -> "ExampleIndex":
    return ExampleIndex(project, encoder, layer)


class _Decided(NamedTuple):
    """One row's marks and rejections."""

    examples: list[SimilarExample]
    vectors: Vectors  # A row for each, then the mean of the whole text.


class ExampleIndex:
    """The decisions on one layer. It grows with each request, from vectors that are cached."""

    def __init__(self, project: Project, encoder: Encoder, layer: str) -> None:
        self._project, self._encoder, self._layer = project, encoder, layer
        self._rows: dict[int, _Decided] = {}
        self._revision = project.revision()

    def most_similar(self, text: str, suggestion: Suggestion) -> list[SimilarExample]:
        if not self._encoder.are_cached([text])[0]:
            return []
        self._grow()
        (own,) = self._vectors([text], [[suggestion.span]])
        rows = [row for row in self._rows.values() if row.examples]
        if not rows:
            return []
        # All of an encoder's vectors share one large component, which would make any two alike.
        centre = np.mean([own[-1], *(row.vectors[-1] for row in rows)], axis=0)
        vectors, query = np.concatenate([row.vectors[:-1] for row in rows]) - centre, own[0] - centre
        cosines = vectors @ query / np.maximum(np.sqrt(np.einsum("ij,ij->i", vectors, vectors) * (query @ query)), 1e-9)
        examples = [example for row in rows for example in row.examples]
        best: dict[SimilarExample, float] = {}
        for at in np.argsort(-cosines).tolist():
            if len(best) == _SHOWN or cosines[at] < _LEAST_SIMILARITY:
                break
            best.setdefault(examples[at], float(cosines[at]))
        return [example._replace(similarity=cosine) for example, cosine in best.items()]

    def _grow(self) -> None:
        for id_ in self._project.changed_since(self._revision):
            self._rows.pop(id_, None)
        self._revision = self._project.revision()
        ids = [id_ for id_ in self._project.touched([self._layer])[: -_MOST_ROWS - 1 : -1] if id_ not in self._rows]
        candidates = self._project.rows(ids[:_ROWS_AT_ONCE])
        cached = self._encoder.are_cached([row.utterance.text for row in candidates])
        rows: list[Row] = []
        room = _NEW_CHARACTERS
        for row, is_cached in zip(candidates, cached, strict=True):
            if is_cached and room > 0:
                rows.append(row)
                room -= len(row.utterance.text)
        texts = [row.utterance.text for row in rows]
        decided = [self._decided(row) for row in rows]
        vectors = self._vectors(texts, [list(spans) for spans, _ in decided])
        for row, (_, examples), own in zip(rows, decided, vectors, strict=True):
            self._rows[row.id] = _Decided(examples, own)

    def _decided(self, row: Row) -> tuple[list[Span], list[SimilarExample]]:
        utterance = settle(row.utterance)
        marks = [mark for mark in utterance.marks(self._layer) if mark.value != NO or mark.start == mark.end]
        decisions = [(mark, False) for mark in marks] + [(no, True) for no in utterance.rejections(self._layer)]
        examples = [SimilarExample(_wording(utterance.text, *d.span), d.value, is_no, 0) for d, is_no in decisions]
        return [decision.span for decision, _ in decisions], examples

    def _vectors(self, texts: Sequence[str], spans: Sequence[list[Span]]) -> list[Vectors]:
        """A span is the mean of its subwords. A gap is the mean of its two sides, the one before it counted twice."""
        asked = [
            [side for span in (*own, (0, len(text))) for side in _sides(text, *span)]
            for text, own in zip(texts, spans, strict=True)
        ]
        return [(2 * rows[::2] + rows[1::2]) / 3 for rows in self._encoder.word_vectors(texts, asked)]


def _sides(text: str, start: int, end: int) -> tuple[Span, Span]:
    if start < end:
        return (start, end), (start, end)
    before, after = len(text[:start].rstrip()), len(text) - len(text[end:].lstrip())
    return (before - 1, before), ((after, after + 1) if after < len(text) else (before - 1, before))


def _wording(text: str, start: int, end: int) -> str:
    return (
        text[start:end] if start < end else f"{text[:start][-_GAP_CHARACTERS:]}｜{text[end:][: _GAP_CHARACTERS // 2]}"
    )
