"""Drawing the parts of the topic plot: segments as bands, curves with their captions, and the strips below."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QByteArray, QDataStream, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPolygonF

from spokenstudio.gui.language import tr
from spokenstudio.gui.plots import Scale, paint_y_axis
from spokenstudio.gui.theme import theme
from spokenstudio.gui.topics.lanes import Lanes
from spokenstudio.gui.topics.segments import Segments
from spokenstudio.gui.topics.strips import Strips
from spokenstudio.gui.transcript.canvas import pen
from spokenstudio.learning.arrays import Floats, Ints
from spokenstudio.project.labels import PALETTE
from spokenstudio.topics.turns import CONTINUES, STARTS

_NARROWEST_FILLED, _NARROWEST_TITLED = 3, 30  # Pixels.
_MOST_WIDE_POINTS = 500  # A wide line through more takes Qt longer than a frame.


class Trace(NamedTuple):
    """A curve with a value at the start of each turn."""

    title: str
    colour: str
    values: Floats
    is_bold: bool = True


def segment_colour(number: int) -> str:
    return PALETTE[number % 6]


def paint_bands(painter: QPainter, lanes: Lanes, segments: Segments, states: Ints) -> None:
    """Draw each segment with its title, its start (dashed unless decided), and a tick for each "not here"."""
    area, xs = lanes.bands, lanes.xs.tolist()
    top, bottom = area.top(), area.bottom()
    decided = set(np.flatnonzero(states == STARTS).tolist())
    lines: dict[bool, list[QLineF]] = {True: [], False: []}
    for number, (first, end) in enumerate(zip(segments.starts, [*segments.starts[1:], len(states)], strict=True)):
        if first and area.left() <= xs[first] <= area.right():
            lines[first in decided].append(QLineF(xs[first], top, xs[first], bottom))
        if xs[end] - xs[first] < _NARROWEST_FILLED:
            continue
        band = QRectF(xs[first], top, xs[end] - xs[first], bottom - top).intersected(area)
        painter.fillRect(band, theme.colour(segment_colour(number), 0.11))
        if band.width() > _NARROWEST_TITLED:
            painter.setPen(theme.ink(segment_colour(number)))
            room = int(band.width()) - 6
            title = painter.fontMetrics().elidedText(segments.title(number), Qt.TextElideMode.ElideRight, room)
            painter.drawText(band.adjusted(4, 1, 0, 0), Qt.AlignmentFlag.AlignTop, title)
    is_crowded = len(lines[False]) > area.width() / 8  # Dashes are slow to draw, and by then cannot be seen.
    painter.setPen(pen(theme.colour("faint" if is_crowded else "muted"), 1, is_solid=is_crowded))
    painter.drawLines(lines[False])
    painter.setPen(pen(theme.colour("text"), 2))
    painter.drawLines(lines[True])
    refused = set(lanes.xs[:-1][states == CONTINUES].round().tolist())
    painter.setPen(pen(theme.colour("muted"), 1))
    painter.drawLines([QLineF(x, bottom - 3, x, bottom) for x in refused if area.left() <= x <= area.right()])


def paint_traces(painter: QPainter, lanes: Lanes, area: QRectF, up: Scale, traces: Sequence[Trace]) -> None:
    """Draw one lane's curves, the first on top, and their titles above the lane."""
    paint_y_axis(painter, up, area, up.ticks(max(area.height() / 4, 16)))
    first, end = lanes.turn_at(area.left()), min(lanes.turn_at(area.right()) + 2, len(lanes.xs) - 1)
    painter.save()
    painter.setClipRect(area.adjusted(0, -2, 0, 2))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for trace in reversed(traces):
        ys = up.low_pixel + (trace.values[first:end] - up.low) * up.pixels_a_unit
        if trace.is_bold and len(ys) <= _MOST_WIDE_POINTS:
            points = list(map(QPointF, lanes.xs[first:end].tolist(), ys.tolist()))
            stroke = pen(theme.ink(trace.colour), 1.7)
            stroke.setCapStyle(Qt.PenCapStyle.RoundCap)
            painter.setPen(stroke)
            painter.drawLines(list(map(QLineF, points, points[1:])))  # Faster than smoothing one long path.
        else:
            painter.setPen(pen(theme.ink(trace.colour) if trace.is_bold else theme.colour(trace.colour, 0.7), 1))
            painter.drawPolyline(_polyline(lanes.xs[first:end], ys))
    painter.restore()
    x, y = area.left() + 4, area.top() - 5
    for trace in traces:
        width = painter.fontMetrics().horizontalAdvance(trace.title)
        painter.fillRect(QRectF(x - 2, y - 11, width + 21, 14), theme.colour("page", 0.85))
        painter.fillRect(QRectF(x, y - 5, 12, 2), theme.ink(trace.colour))
        painter.setPen(theme.colour("muted"))
        painter.drawText(QPointF(x + 16, y), trace.title)
        x += width + 28


def paint_strips(painter: QPainter, lanes: Lanes, strips: Strips) -> None:
    painter.setPen(theme.colour("muted"))
    flags = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
    for area, image, title in (
        (lanes.topics, strips.topics, tr("topics")),
        (lanes.speakers, strips.speakers, tr("speakers")),
    ):
        painter.drawImage(area, image)
        painter.drawText(QRectF(0, area.top(), area.left() - 5, area.height()), flags, title)


def _polyline(xs: Floats, ys: Floats) -> QPolygonF:
    """Points as a polygon, read from Qt's serial form, since a Python object for each costs more than drawing it."""
    serialised = len(xs).to_bytes(4, "big") + np.column_stack([xs, ys]).astype(">f8").tobytes()
    polygon = QPolygonF()
    QDataStream(QByteArray(serialised)) >> polygon
    return polygon
