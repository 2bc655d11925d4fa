"""Line plots in the theme's colours, drawn with Qt alone: a plotting library takes a third of a second to load."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from spokenstudio.gui import fonts
from spokenstudio.gui.theme import theme
from spokenstudio.project.labels import PALETTE

Line = tuple[Sequence[float], Sequence[float]]

_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine, Qt.PenStyle.DashDotLine)
_SYMBOL_CORNERS = (12, 4, 3, 5)  # Of a regular polygon; twelve look like a circle.
_MOST_SYMBOLS = 40
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600)  # Seconds.
_TEXT_HEIGHT = 16


class Scale(NamedTuple):
    """A linear map from a range of values to a range of pixels."""

    low: float
    high: float
    low_pixel: float
    high_pixel: float

    @property
    def pixels_a_unit(self) -> float:
        return (self.high_pixel - self.low_pixel) / (self.high - self.low)

    def pixel(self, value: float) -> float:
        return self.low_pixel + (value - self.low) * self.pixels_a_unit

    def value(self, pixel: float) -> float:
        return self.low + (pixel - self.low_pixel) / (self.pixels_a_unit or 1)

    def ticks(self, room: float, is_clock: bool = False, smallest_step: float = 0.0) -> list[float]:
        """Round values at least `room` pixels apart; for a clock, round seconds, minutes or hours."""
        least = max(room / max(abs(self.pixels_a_unit), 1e-12), smallest_step)
        if is_clock:
            step = next((step for step in _CLOCK_STEPS if step >= least), 3600 * _round_step(least / 3600))
        else:
            step = _round_step(least)
        return [count * step for count in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)]


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)


def number_text(value: float) -> str:
    return f"{value:,.10g}"


def paint_x_axis(painter: QPainter, scale: Scale, y: float, labels: Mapping[float, str]) -> None:
    painter.setPen(theme.colour("faint"))
    painter.drawLine(QLineF(scale.low_pixel, y, scale.high_pixel, y))
    painter.drawLines([QLineF(x, y, x, y + 3) for x in map(scale.pixel, labels)])
    painter.setPen(theme.colour("muted"))
    for value, text in labels.items():
        painter.drawText(QRectF(scale.pixel(value) - 50, y + 3, 100, _TEXT_HEIGHT), Qt.AlignmentFlag.AlignCenter, text)


def paint_y_axis(painter: QPainter, scale: Scale, area: QRectF, ticks: Sequence[float]) -> None:
    """Draw numbers to the left of the area, and a faint rule across it at each."""
    for value in ticks:
        y = scale.pixel(value)
        painter.setPen(theme.colour("line", 0.7))
        painter.drawLine(QLineF(area.left(), y, area.right(), y))
        painter.setPen(theme.colour("muted"))
        beside = QRectF(area.left() - 105, y - _TEXT_HEIGHT / 2, 100, _TEXT_HEIGHT)
        painter.drawText(beside, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, number_text(value))


class LinePlot(QWidget):
    """A few named lines, each with a symbol and a dash of its own. It shows `advice` while it has none."""

    def __init__(self, x_title: str, y_title: str, advice: str = "") -> None:
        super().__init__()
        self.setAccessibleName(f"{y_title} / {x_title}")
        self.setMinimumSize(160, 90)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.lines: Mapping[str, Line] = {}
        self._x_title, self._y_title, self._advice = x_title, y_title, advice
        theme.changed.connect(self.update)

    def sizeHint(self) -> QSize:
        return QSize(480, 320)

    def show_lines(self, lines: Mapping[str, Line]) -> None:
        self.lines = lines
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        lines = [
            [(x, y) for x, y in zip(*line, strict=True) if math.isfinite(x) and math.isfinite(y)]
            for line in self.lines.values()
        ]
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.colour("page"))
            painter.setFont(fonts.sized(11))
            top = self._paint_heading(painter) + 8
            painter.setPen(theme.colour("muted"))
            foot = QRectF(0, self.height() - _TEXT_HEIGHT - 2, self.width(), _TEXT_HEIGHT)
            painter.drawText(foot, Qt.AlignmentFlag.AlignCenter, self._x_title)
            if not any(lines):
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(16, 0, -16, 0), flags, self._advice)
                return
            across, up = self._paint_axes(painter, top, foot.top() - _TEXT_HEIGHT - 3, lines)
            for number, line in enumerate(lines):
                points = [QPointF(across.pixel(x), up.pixel(y)) for x, y in line]
                _paint_line(painter, number, points, points if len(points) < _MOST_SYMBOLS else [])

    def _paint_heading(self, painter: QPainter) -> float:
        """Draw the vertical axis's title and the legend, in as many rows as they need. Returns their lower edge."""
        width = painter.fontMetrics().horizontalAdvance
        painter.setPen(theme.colour("muted"))
        x, y = width(self._y_title) + 24.0, _TEXT_HEIGHT
        painter.drawText(QPointF(8, y), self._y_title)
        for number, name in enumerate(self.lines if len(self.lines) > 1 else ()):
            if x + 28 + width(name) > self.width():
                x, y = 8, y + _TEXT_HEIGHT
            _paint_line(painter, number, [QPointF(x, y - 4), QPointF(x + 24, y - 4)], [QPointF(x + 12, y - 4)])
            painter.setPen(theme.colour("text"))
            painter.drawText(QPointF(x + 28, y), name)
            x += 40 + width(name)
        return y + 4

    def _paint_axes(
        self, painter: QPainter, top: float, bottom: float, lines: Sequence[Sequence[tuple[float, float]]]
    ) -> tuple[Scale, Scale]:
        xs, ys = zip(*(point for line in lines for point in line), strict=True)
        up = Scale(*_padded_range(ys), max(bottom, top + 1), top)
        ticks = up.ticks(min(24, (up.low_pixel - top) / 3))
        left = 14 + max((painter.fontMetrics().horizontalAdvance(number_text(tick)) for tick in ticks), default=0)
        across = Scale(*_padded_range(xs), left, self.width() - 14)
        paint_y_axis(painter, up, QRectF(left, top, across.high_pixel - left, bottom - top), ticks)
        are_whole = all(x == int(x) for x in xs)
        paint_x_axis(painter, across, bottom, {x: number_text(x) for x in across.ticks(55, smallest_step=are_whole)})
        return across, up


def _padded_range(values: Sequence[float]) -> tuple[float, float]:
    margin = 0.04 * (max(values) - min(values)) or 0.1 * abs(values[0]) or 1
    return min(values) - margin, max(values) + margin


def _paint_line(painter: QPainter, number: int, points: Sequence[QPointF], symbols: Sequence[QPointF]) -> None:
    colour, corners = theme.colour(PALETTE[number % len(PALETTE)]), _SYMBOL_CORNERS[number % len(_SYMBOL_CORNERS)]
    angles = [2 * math.pi * corner / corners for corner in range(corners)]
    outline = [QPointF(math.sin(angle), -math.cos(angle)) * (3 + 6 / corners) for angle in angles]
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(colour, 2, _DASHES[number % len(_DASHES)]))
    painter.drawPolyline(points)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    for centre in symbols:
        painter.drawPolygon([centre + corner for corner in outline])
    painter.restore()
