"""The segments as coloured bands behind the curve: one item for all of them, so that a drag stays smooth."""

import pyqtgraph as pg
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QPainter

from spokenstudio.gui import fonts
from spokenstudio.gui.theme import theme
from spokenstudio.gui.topics.segments import Segments
from spokenstudio.gui.transcript.canvas import pen
from spokenstudio.learning.arrays import Floats
from spokenstudio.project.labels import PALETTE
from spokenstudio.topics.turns import CONTINUES, STARTS

_NARROWEST_FILLED, _NARROWEST_TITLED = 3, 30  # Pixels.


def segment_colour(number: int) -> str:
    return PALETTE[number % 6]


class Bands(pg.GraphicsObject):  # type: ignore[misc]
    def __init__(self, segments: Segments) -> None:
        super().__init__()
        self._segments = segments
        self.edges: Floats | None = None  # Where each turn begins on the axis, and where the last one ends.
        self.setZValue(-10)

    def boundingRect(self) -> QRectF:
        return self.viewRect() or QRectF()

    def viewRangeChanged(self) -> None:
        self.prepareGeometryChange()

    def paint(self, painter: QPainter, *_: object) -> None:
        segments, shown = self._segments, self._segments.shown
        if shown is None or self.edges is None:
            return
        # In pixels from here on, so that text and dashes are not stretched with the axis.
        transform = painter.transform()
        area = transform.mapRect(self.boundingRect())
        painter.resetTransform()
        xs = (self.edges * transform.m11() + transform.dx()).tolist()
        states = shown.analysis.states
        decided, top, bottom = set((states == STARTS).nonzero()[0].tolist()), area.top(), area.bottom()
        lines: dict[bool, list[QLineF]] = {True: [], False: []}
        painter.setFont(fonts.sized(11))
        for number, (first, end) in enumerate(zip(segments.starts, [*segments.starts[1:], len(states)], strict=True)):
            if first:
                lines[first in decided].append(QLineF(xs[first], top, xs[first], bottom))
            if xs[end] - xs[first] < _NARROWEST_FILLED:
                continue
            band = QRectF(xs[first], top, xs[end] - xs[first], bottom - top).intersected(area)
            painter.fillRect(band, theme.colour(segment_colour(number), 0.13))
            if band.width() > _NARROWEST_TITLED:
                painter.setPen(theme.ink(segment_colour(number)))
                title = painter.fontMetrics().elidedText(
                    segments.title(number), Qt.TextElideMode.ElideRight, int(band.width()) - 6
                )
                painter.drawText(band.adjusted(4, 1, 0, 0), Qt.AlignmentFlag.AlignTop, title)
        is_crowded = len(lines[False]) > area.width() / 8  # Dashes are slow to draw, and by then cannot be seen.
        painter.setPen(pen(theme.colour("faint" if is_crowded else "muted"), 1, is_solid=is_crowded))
        painter.drawLines(lines[False])
        painter.setPen(pen(theme.colour("text"), 2))
        painter.drawLines(lines[True])
        refused = (states == CONTINUES).nonzero()[0].tolist()
        painter.setPen(pen(theme.colour("muted"), 1))
        painter.drawLines([QLineF(xs[turn], area.bottom() - 4, xs[turn], area.bottom()) for turn in refused])
