"""The topic plot: similarity, the chosen method's curve with its threshold, topic weights and speakers."""

from collections.abc import Collection
from enum import Enum, auto

import numpy as np
from PySide6.QtCore import QBuffer, QLineF, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QImage, QImageWriter, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QSizePolicy, QWidget

from spokenstudio.gui import fonts
from spokenstudio.gui.language import tr
from spokenstudio.gui.plots import Scale, number_text, paint_x_axis
from spokenstudio.gui.theme import theme
from spokenstudio.gui.topics.lanes import Lanes
from spokenstudio.gui.topics.names import METHOD_COLOURS, curve_title
from spokenstudio.gui.topics.painting import Trace, paint_bands, paint_strips, paint_traces
from spokenstudio.gui.topics.segments import Segments
from spokenstudio.gui.topics.strips import Strips, make_strips
from spokenstudio.gui.transcript.canvas import pen
from spokenstudio.gui.widgets import clock
from spokenstudio.topics.analysis import Analysis
from spokenstudio.topics.task import LEARNED

_GRIP_PIXELS = 6
_TICK_PIXELS = 64
_NARROWEST_VIEW = 4  # Turns or seconds.


class _Grip(Enum):
    """What a drag moves."""

    AXIS = auto()
    THRESHOLD = auto()
    BOUNDARY = auto()


_POINTERS = {
    _Grip.AXIS: Qt.CursorShape.ArrowCursor,
    _Grip.THRESHOLD: Qt.CursorShape.SplitVCursor,
    _Grip.BOUNDARY: Qt.CursorShape.SplitHCursor,
}


class TopicPlot(QWidget):
    turn_clicked = Signal(int)
    double_clicked = Signal()
    boundary_moved = Signal(int, int)
    menu_wanted = Signal(QPoint)
    hovered = Signal(str)

    def __init__(self, segments: Segments) -> None:
        super().__init__()
        self.setAccessibleName(tr("Topic curves"))
        self.setMouseTracking(True)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._segments = segments
        self.shows_time = False
        self._wants_time = True
        self._overlaid: Collection[str] = ()
        self._lanes = Lanes(self.size(), np.arange(2.0), (0, 1))
        self._framed: object = None  # What the visible part of the axis was chosen for.
        self._strips: Strips | None = None
        self._other_traces: list[Trace] = []  # In the method's lane, besides its own curve.
        self._pressed: QPointF | None = None
        self._grip: _Grip | None = None  # Of the drag that is going on.
        self._pointer = QPointF()
        segments.analysed.connect(self._refresh)
        segments.recut.connect(self.update)
        segments.cursor.moved.connect(self._follow_cursor)
        theme.changed.connect(self._refresh)

    @property
    def lanes(self) -> Lanes:
        if self._lanes.size != self.size():
            self._show_range(*self._lanes.visible)
        return self._lanes

    def configure(self, by_time: bool, overlaid: Collection[str]) -> None:
        self._wants_time, self._overlaid = by_time, overlaid
        self._refresh()

    def zoom(self, factor: float, x: float | None = None) -> None:
        """Zoom around a pixel, or else around the cursor."""
        if self._segments.shown is not None:
            (low, high), centre = self.lanes.visible, self.lanes.across.value(self._cursor_x() if x is None else x)
            factor = min(factor, (high - low) / _NARROWEST_VIEW)
            self._show_range(centre + (low - centre) / factor, centre + (high - centre) / factor)

    def topic_words_here(self) -> str:
        """The top words of the heaviest topic in the cursor's turn."""
        if (shown := self._segments.shown) is None:
            return ""
        weights = shown.analysis.topic_weights[shown.analysis.turn_of(self._segments.cursor.index)]
        return " ".join(shown.analysis.topic_words[int(weights.argmax())]) if weights.any() else ""

    def axis_labels(self) -> dict[float, str]:
        ticks = self.lanes.across.ticks(_TICK_PIXELS, self.shows_time, smallest_step=1)
        return {tick: clock(tick) if self.shows_time else number_text(tick) for tick in ticks}

    def picture(self, extension: str) -> bytes:
        """The plot as SVG, or as PNG at twice the size."""
        from PySide6.QtSvg import QSvgGenerator

        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        if extension == ".svg":
            drawing = QSvgGenerator()
            drawing.setOutputDevice(buffer)
            drawing.setResolution(self.logicalDpiX())
            drawing.setSize(self.size())
            drawing.setViewBox(self.rect())
            with QPainter(drawing) as painter:
                self._paint(painter)
        else:
            image = QImage(self.size() * 2, QImage.Format.Format_RGB32)
            image.setDevicePixelRatio(2)
            with QPainter(image) as painter:
                self._paint(painter)
            QImageWriter(buffer, b"png").write(image)
        return bytes(buffer.data().data())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._paint(painter)
            if self._segments.shown is None:
                return
            lanes = self.lanes
            painter.setClipRect(lanes.bands.united(lanes.speakers))
            painter.setPen(pen(theme.colour("accent", 0.4), 3))
            painter.drawLine(QLineF(x := self._cursor_x(), 0, x, self.height()))
            if self._grip is _Grip.BOUNDARY:
                painter.setPen(pen(theme.colour("accent"), 2))
                painter.drawLine(QLineF(x := lanes.xs[lanes.nearest_start(self._pointer.x())], 0, x, self.height()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._segments.shown is not None:
            self._pressed = self._pointer = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._segments.shown is None:
            return
        if self._pressed is None:
            self._hover(point, self._segments.shown.analysis, self._segments.shown.texts)
            return
        if self._grip is None and (point - self._pressed).manhattanLength() >= QApplication.startDragDistance() / 2:
            self._grip = self._grip_at(self._pressed)
        if self._grip is _Grip.THRESHOLD:
            self._segments.set_threshold(self.lanes.up.value(point.y()), is_final=False)
        elif self._grip is _Grip.AXIS:
            self._pan(self._pointer.x() - point.x())
        self._pointer = point
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, grip, point = self._pressed, self._grip, event.position()
        self._pressed = self._grip = None
        self.update()
        if pressed is None or self._segments.shown is None:
            return
        if grip is None:
            self._go_to(pressed.x())
        elif grip is _Grip.THRESHOLD:
            self._segments.set_threshold(self.lanes.up.value(point.y()), is_final=True)
        elif grip is _Grip.BOUNDARY:
            turn, to = self._boundary_near(pressed.x()), self.lanes.nearest_start(point.x())
            if turn not in (None, to):
                self.boundary_moved.emit(turn, to)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self._segments.shown is not None:
            self._go_to(event.position().x())
            self.double_clicked.emit()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if self._segments.shown is not None:
            self._go_to(event.pos().x())
            self.menu_wanted.emit(event.globalPos())

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._pan(-event.angleDelta().x() / 2)
        self.zoom(1.25 ** (event.angleDelta().y() / 120), event.position().x())

    def _refresh(self) -> None:
        self.update()
        if (shown := self._segments.shown) is None:
            return
        analysis, method = shown.analysis, self._segments.method
        self.shows_time = self._wants_time and analysis.is_timed
        edges = np.arange(len(analysis.turns) + 1.0) + 1
        if self.shows_time:
            starts = np.maximum.accumulate([turn.start or 0.0 for turn in analysis.turns])
            edges = np.append(starts, max(shown.end or 0, starts[-1] + 1))
        is_framed = self._framed == (shown.document, self.shows_time)
        self._framed = (shown.document, self.shows_time)
        self._lanes = Lanes(self.size(), edges, self._lanes.visible)
        self._show_range(*(self._lanes.visible if is_framed else (-np.inf, np.inf)))
        self._other_traces = [
            Trace(curve_title(other), METHOD_COLOURS[other], analysis.segment(other).curve, is_bold=False)
            for other in self._overlaid
            if other != method
        ]
        if method == LEARNED and analysis.trial is not None and len(analysis.trial.states) == len(analysis.turns):
            hidden = analysis.trial.segment(method).curve
            self._other_traces.append(Trace(tr("With your marks hidden"), "muted", hidden, is_bold=False))
        self._follow_cursor()

    def _paint(self, painter: QPainter) -> None:
        painter.fillRect(self.rect(), theme.colour("page"))
        segments, lanes = self._segments, self.lanes
        if segments.shown is None or segments.cut is None:
            return
        analysis = segments.shown.analysis
        painter.setFont(fonts.sized(11))
        paint_bands(painter, lanes, segments, analysis.states)
        similarities = [Trace(tr("Similarity of topics before and after"), "text", analysis.topic_similarity)]
        if analysis.vector_similarity is not None:
            similarities.append(Trace(tr("Similarity of sentence vectors"), "#cc79a7", analysis.vector_similarity))
        lowest = min(0.0, *(float(trace.values.min()) for trace in similarities))
        up = Scale(lowest, 1, lanes.similarity.bottom(), lanes.similarity.top())
        paint_traces(painter, lanes, lanes.similarity, up, similarities)
        own = Trace(curve_title(segments.method), METHOD_COLOURS[segments.method], segments.cut.curve)
        paint_traces(painter, lanes, lanes.method, lanes.up, [own, *self._other_traces])
        painter.setPen(pen(theme.colour("danger"), 2))
        painter.drawLine(QLineF(lanes.method.left(), y := lanes.up.pixel(segments.threshold), lanes.method.right(), y))
        paint_strips(painter, lanes, self._current_strips(analysis))
        paint_x_axis(painter, lanes.across, lanes.speakers.bottom() + 1, self.axis_labels())

    def _current_strips(self, analysis: Analysis) -> Strips:
        lanes = self.lanes
        if self._strips is None:
            columns = np.arange(lanes.topics.left(), lanes.topics.right()) + 0.5
            self._strips = make_strips(analysis, np.searchsorted(lanes.xs[1:-1], columns))
        return self._strips

    def _show_range(self, low: float, high: float) -> None:
        """Show a part of the axis, moved or narrowed to lie within the document."""
        first, last = self._lanes.edges[[0, -1]].tolist()
        width = min(high - low, last - first)
        low = min(max(low, first), last - width)
        self._lanes, self._strips = Lanes(self.size(), self._lanes.edges, (low, low + width)), None
        self.update()

    def _pan(self, pixels: float) -> None:
        self._show_range(*(edge + pixels / self.lanes.across.pixels_a_unit for edge in self.lanes.visible))

    def _cursor_x(self) -> float:
        turn = self._segments.shown.analysis.turn_of(self._segments.cursor.index) if self._segments.shown else 0
        return float(self.lanes.xs[turn : turn + 2].mean())

    def _follow_cursor(self) -> None:
        area, x = self.lanes.bands, self._cursor_x()
        if not area.left() <= x <= area.right():
            self._pan(x - area.center().x())
        self.update()

    def _boundary_near(self, x: float) -> int | None:
        xs = self.lanes.xs
        nearest = min(self._segments.starts[1:], key=lambda turn: abs(xs[turn] - x), default=None)
        return nearest if nearest is not None and abs(xs[nearest] - x) <= _GRIP_PIXELS else None

    def _grip_at(self, point: QPointF) -> _Grip:
        if abs(point.y() - self.lanes.up.pixel(self._segments.threshold)) <= _GRIP_PIXELS:
            return _Grip.THRESHOLD
        return _Grip.AXIS if self._boundary_near(point.x()) is None else _Grip.BOUNDARY

    def _go_to(self, x: float) -> None:
        self.turn_clicked.emit(self._boundary_near(x) or self.lanes.turn_at(x))

    def _hover(self, point: QPointF, analysis: Analysis, texts: list[str]) -> None:
        self.setCursor(_POINTERS[self._grip_at(point)])
        if (area := self.lanes.topics).contains(point):
            rows = self._current_strips(analysis).topic_rows
            row = min(int((point.y() - area.top()) / area.height() * len(rows)), len(rows) - 1)
            self.hovered.emit(" ".join(analysis.topic_words[rows[row]]))
        else:
            turn = self.lanes.turn_at(point.x())
            self.hovered.emit(f"{analysis.turns[turn].speaker}  {texts[turn]}")
