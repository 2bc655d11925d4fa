"""Where each word of an utterance goes.

Words are measured one by one as Python strings, so Qt's UTF-16 positions never come into it.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QImage, QPainter, QStaticText

from spokenstudio.corpus.decision import Span
from spokenstudio.corpus.tokenizer import character_edges
from spokenstudio.gui import fonts

_REMEMBERED_WORDS = 4000
_MAY_NEED_ANOTHER_FONT = re.compile("[^ -~·×…→\u3000-\u30ff\u4e00-\u9fff\uff01-\uff9f]")
_NEVER_FIRST = "、。，．・：；？！）」』】〕ー,.;:?!)"


class Spacing(NamedTuple):
    """The room that a view needs for its marks, in pixels at the usual text size."""

    between_words: float = 2
    above: float = 3
    below: float = 15


class Piece(NamedTuple):
    """A word, or the part of one that fits a line."""

    start: int
    end: int
    line: int
    x: float
    width: float


class Face:
    """A font that remembers the shapes of the words it has drawn, since shaping them is most of a frame's time."""

    def __init__(self, pixels: float) -> None:
        self.font = fonts.sized(pixels)
        self.metrics = QFontMetricsF(self.font)
        self.width = lru_cache(_REMEMBERED_WORDS)(self._width)
        self.elided = lru_cache(_REMEMBERED_WORDS)(self._elided)
        self._shaped = lru_cache(_REMEMBERED_WORDS)(self._shape)
        self._ascent = self.metrics.ascent()

    def draw(self, painter: QPainter, x: float, baseline: float, text: str) -> None:
        """Draw text at a baseline. The painter must have this font."""
        if _MAY_NEED_ANOTHER_FONT.search(text):
            painter.drawText(QPointF(x, baseline), text)  # A shaped text hangs from its top, which that would move.
        else:
            painter.drawStaticText(QPointF(x, baseline - self._ascent), self._shaped(text))

    def rehearse(self, words: Iterable[str]) -> None:
        """Draw words where nobody sees them, so that their shapes and glyphs are ready when they come into view."""
        scrap = QImage(1, 1, QImage.Format.Format_RGB32)
        with QPainter(scrap) as painter:
            painter.setFont(self.font)
            for word in words:
                self.draw(painter, 0, 0, word)

    def _width(self, text: str) -> float:
        # Caching Qt's own method would read its docstring, for which PySide parses all its signatures.
        return self.metrics.horizontalAdvance(text)

    def _elided(self, text: str, width: int) -> str:
        return self.metrics.elidedText(text, Qt.TextElideMode.ElideRight, width)

    def _shape(self, text: str) -> QStaticText:
        shaped = QStaticText(text)
        shaped.setTextFormat(Qt.TextFormat.PlainText)
        return shaped


class Typesetter:
    """The fonts and measures at one zoom."""

    def __init__(self, zoom: float) -> None:
        self.zoom = zoom
        self.large, self.small = Face(19 * zoom), Face(11 * zoom)
        self.text_height = round(26 * zoom)
        self.baseline = round(20 * zoom)


class RowLayout:
    """The positions of one utterance's words, from the top left of its text."""

    def __init__(self, text: str, words: Sequence[Span], width: float, spacing: Spacing, setter: Typesetter) -> None:
        self.text = text
        self.width = width
        self.setter = setter
        self.gap = spacing.between_words * setter.zoom
        self.above = round(spacing.above * setter.zoom)
        self.line_height = self.above + setter.text_height + round(spacing.below * setter.zoom)
        self.pieces = list(self._flow(words))
        self.line_count = self.pieces[-1].line + 1 if self.pieces else 1
        self.height = self.line_count * self.line_height

    def on_lines(self, first: int, last: int) -> list[Piece]:
        start = bisect_left(self.pieces, first, key=lambda piece: piece.line)
        return self.pieces[start : bisect_right(self.pieces, last, key=lambda piece: piece.line)]

    def top(self, line: int) -> float:
        return line * self.line_height + self.above

    def rects(self, start: int, end: int) -> list[QRectF]:
        """A span's rectangles, one for each line that it lies on."""
        first = bisect_right(self.pieces, start, key=lambda piece: piece.end)
        edges: dict[int, tuple[float, float]] = {}
        for piece in self.pieces[first : bisect_left(self.pieces, end, key=lambda piece: piece.start)]:
            left = edges[piece.line][0] if piece.line in edges else self._x(piece, start)
            edges[piece.line] = (left, self._x(piece, end))
        height = self.setter.text_height
        return [QRectF(left, self.top(line), right - left, height) for line, (left, right) in edges.items()]

    def gap_at(self, offset: int) -> QPointF:
        """The top of the middle of the gap after `text[:offset]`."""
        at = bisect_left(self.pieces, offset, key=lambda piece: piece.start) - 1
        if at < 0:
            return QPointF(-self.gap / 2, self.top(0))
        piece = self.pieces[at]
        return QPointF(self._x(piece, offset) + self.gap / 2 * (offset >= piece.end), self.top(piece.line))

    def offset_at(self, point: QPointF) -> int:
        """The offset of the character nearest to a point."""
        line = min(max(int(point.y() // self.line_height), 0), self.line_count - 1)
        pieces = self.on_lines(line, line)
        if not pieces:
            return 0
        piece = min(pieces, key=lambda piece: max(piece.x - point.x(), point.x() - piece.x - piece.width))
        edges = [piece.start + edge for edge in character_edges(self.text[piece.start : piece.end])[:-1]]
        return max((edge for edge in edges if self._x(piece, edge) <= point.x()), default=piece.start)

    def _x(self, piece: Piece, offset: int) -> float:
        if offset >= piece.end:
            return piece.x + piece.width
        return piece.x + (self.setter.large.width(self.text[piece.start : offset]) if offset > piece.start else 0)

    def _flow(self, words: Sequence[Span]) -> Iterator[Piece]:
        x, line = 0.0, 0
        space = self.setter.large.width(" ") + 1
        for start, end in (part for word in words for part in self._fitting(*word)):
            width = self.setter.large.width(self.text[start:end])
            if x and self.text[start - 1].isspace():
                x += max(space - self.gap, 0)
            hangs = self.text[start] in _NEVER_FIRST and end - start == 1 and x < self.width
            if x and x + width > self.width and not hangs:
                x, line = 0, line + 1
            yield Piece(start, end, line, x, width)
            x += width + self.gap

    def _fitting(self, start: int, end: int) -> Iterator[Span]:
        if end - start < 8 or self.setter.large.width(self.text[start:end]) <= self.width:
            yield start, end
            return
        first, used = start, 0.0
        for left, right in pairwise(start + edge for edge in character_edges(self.text[start:end])):
            used += (width := self.setter.large.width(self.text[left:right]))
            if used > self.width and left > first:
                yield first, left
                first, used = left, width
        yield first, end
