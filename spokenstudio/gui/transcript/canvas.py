"""The strokes from which views draw their marks on one row."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap

from spokenstudio.corpus.decision import Decision, Suggestion
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.layout import RowLayout
from spokenstudio.project.rows import Row

_BOX_MARGIN = 2


class _Caption(NamedTuple):
    top: float
    left: float
    wordings: Sequence[str]
    colour: QColor


@dataclass
class Canvas:
    painter: QPainter
    row: Row
    index: int
    layout: RowLayout
    suggestions: list[Suggestion]
    start: int  # The stretch of the text that is on screen: a row can be many screens tall.
    end: int
    _captions: list[_Caption] = field(default_factory=list)

    def shows(self, place: Decision | Suggestion) -> bool:
        return place.end >= self.start and place.start <= self.end

    def shade(self, start: int, end: int, colour: QColor) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(colour)
        for rect in self.layout.rects(start, end):
            self.painter.drawRoundedRect(rect, 3, 3)

    def box(self, start: int, end: int, colour: str, is_decided: bool) -> None:
        """Draw a box, solid for a decision and dashed for a suggestion, so that colour is never the only sign."""
        density = self.painter.device().devicePixelRatioF()
        for rect in self.layout.rects(start, end):
            picture = _box(round(rect.width()), round(rect.height()), colour, is_decided, theme.is_dark, density)
            self.painter.drawPixmap(QPointF(round(rect.left()) - _BOX_MARGIN, rect.top()), picture)

    def underline(self, start: int, end: int, stroke: QPen) -> None:
        self.painter.setPen(stroke)
        for rect in self.layout.rects(start, end):
            self.painter.drawLine(rect.bottomLeft(), rect.bottomRight())

    def caption(self, start: int, end: int, colour: QColor, *wordings: str) -> None:
        """Add a caption under a span or after a gap: the first of `wordings` that there is room for."""
        rects = self.layout.rects(start, end) if start < end else []
        at = rects[0].topLeft() if rects else self.layout.gap_at(end) - QPointF(3, 0)
        self._captions.append(_Caption(at.y(), at.x(), wordings, colour))

    def draw_captions(self) -> None:
        setter = self.layout.setter
        self.painter.setFont(setter.small.font)
        captions = sorted(self._captions, key=lambda caption: caption[:2])
        reached = (-1.0, 0.0)  # The line and the right edge of the caption before.
        for caption, following in zip(captions, [*captions[1:], None], strict=False):
            left, limit = caption.left, self.layout.width + 44
            if following and following.top == caption.top:
                limit = following.left - 8
            else:  # At the end of a line it slides left, as far as there is room.
                free_from = reached[1] + 6 if reached[0] == caption.top else 0
                left = min(left, max(limit - setter.small.width(caption.wordings[0]) - 1, free_from))
            fitting = (text for text in caption.wordings if setter.small.width(text) <= limit - left)
            last = caption.wordings[-1]
            text = next(fitting, "") or (last if len(last) <= 2 else setter.small.elided(last, round(limit - left)))
            reached = (caption.top, left + setter.small.width(text))
            self.painter.setPen(caption.colour)
            setter.small.draw(self.painter, left, caption.top + setter.text_height + 12 * setter.zoom, text)

    def outline(self, rect: QRectF, has_focus: bool, is_solid: bool = True) -> None:
        """Draw the cursor."""
        self.painter.setPen(pen(theme.colour("text" if has_focus else "faint"), 2, is_solid))
        self.painter.setBrush(Qt.BrushStyle.NoBrush)
        self.painter.drawRoundedRect(rect, 5, 5)


@lru_cache(400)
def _box(width: int, height: int, colour: str, is_decided: bool, is_dark: bool, density: float) -> QPixmap:
    """A box as a cached picture, because Qt takes long to stroke a smooth dashed outline."""
    picture = QPixmap(round((width + 2 * _BOX_MARGIN) * density), round(height * density))
    picture.setDevicePixelRatio(density)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pen(theme.ink(colour) if is_dark else theme.colour(colour), 1.3, is_decided))
        painter.setBrush(theme.colour(colour, (0.34 if is_dark else 0.22) if is_decided else 0.04))
        painter.drawRoundedRect(QRectF(_BOX_MARGIN - 0.5, 0.65, width + 1, height - 1.3), 4, 4)
    return picture


def pen(colour: QColor, width: float, is_solid: bool = True) -> QPen:
    stroke = QPen(colour, width)
    stroke.setCapStyle(Qt.PenCapStyle.FlatCap)
    if not is_solid:
        stroke.setDashPattern([3.5 / width, 2.5 / width])
    return stroke
