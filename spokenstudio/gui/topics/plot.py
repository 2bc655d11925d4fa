"""The similarity curve with its threshold, above the topic weights and the speakers, all on one axis."""

from collections.abc import Collection
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter, QPen
from PySide6.QtSvg import QSvgGenerator

from spokenstudio.gui.language import tr
from spokenstudio.gui.plots import dress
from spokenstudio.gui.theme import theme
from spokenstudio.gui.topics.bands import Bands
from spokenstudio.gui.topics.segments import Segments
from spokenstudio.gui.widgets import clock
from spokenstudio.learning.arrays import Floats
from spokenstudio.project.labels import PALETTE
from spokenstudio.topics.turns import UNKNOWN

METHOD_COLOURS = {"learned": "#0072b2", "window": "#d55e00", "merge": "#009e73"}

_GRIP_PIXELS = 6
_TOPICS_SHOWN = 20
_IMAGE_COLUMNS = 4000


class _Axis(pg.AxisItem):  # type: ignore[misc]
    shows_time = False

    def tickStrings(self, values: list[float], *rest: Any) -> list[str]:
        return [clock(max(value, 0)) for value in values] if self.shows_time else super().tickStrings(values, *rest)


class _Box(pg.ViewBox):  # type: ignore[misc]
    def __init__(self, plot: "TopicPlot") -> None:
        super().__init__(enableMenu=False)
        self._plot = plot
        self._dragged: int | None = None
        self.setMouseEnabled(x=True, y=False)

    def mouseClickEvent(self, event: Any) -> None:
        event.accept()
        x = self.mapToView(event.pos()).x()
        gripped = self._plot.boundary_near(x)
        self._plot.turn_clicked.emit(self._plot.turn_at(x) if gripped is None else gripped)
        if event.button() == Qt.MouseButton.RightButton:
            self._plot.menu_wanted.emit(event.screenPos().toPoint())
        elif event.double():
            self._plot.double_clicked.emit()

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        if event.isStart():
            self._dragged = self._plot.boundary_near(self.mapToView(event.buttonDownPos()).x())
        if self._dragged is None:
            super().mouseDragEvent(event, axis)
            return
        event.accept()
        turn = self._plot.nearest_start(self.mapToView(event.pos()).x())
        self._plot.show_ghost(None if event.isFinish() else turn)
        if event.isFinish() and turn != self._dragged:
            self._plot.boundary_moved.emit(self._dragged, turn)


class TopicPlot(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    turn_clicked = Signal(int)
    double_clicked = Signal()
    boundary_moved = Signal(int, int)
    menu_wanted = Signal(QPoint)
    hovered = Signal(str)

    def __init__(self, segments: Segments) -> None:
        super().__init__()
        self.setAccessibleName(tr("Topic curves"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._segments = segments
        self.edges: Floats = np.arange(2.0)
        self._by_time = False
        self._overlaid: Collection[str] = ()
        self._framed: object = None
        self._topic_rows: list[int] = []
        self._axis = _Axis("bottom")
        self.ci.setContentsMargins(0, 4, 8, 0)
        self.ci.setSpacing(2)
        self.top, self._heat = (self.addPlot(at, 0, viewBox=_Box(self)) for at in (0, 1))
        self._voices = self.addPlot(2, 0, viewBox=_Box(self), axisItems={"bottom": self._axis})
        self.ci.layout.setRowStretchFactor(0, 5)
        self.ci.layout.setRowStretchFactor(1, 2)
        self.ci.layout.setRowFixedHeight(2, 32)
        self.bands = Bands(segments)
        self.curves = {method: pg.PlotCurveItem(skipFiniteCheck=True) for method in METHOD_COLOURS}
        self._unaided = pg.PlotCurveItem()  # What the method finds when the decisions are hidden from it.
        self.threshold = pg.InfiniteLine(angle=0, movable=True, bounds=(0.001, 1))
        self._ghost, self._here = pg.InfiniteLine(), pg.InfiniteLine()
        self._weights, self._speakers = pg.ImageItem(), pg.ImageItem()
        for item in (self.bands, self._unaided, *self.curves.values(), self._here, self._ghost, self.threshold):
            self.top.addItem(item, ignoreBounds=True)
        self._heat.addItem(self._weights)
        self._voices.addItem(self._speakers)
        for plot, title, height in ((self._heat, tr("topics"), 1), (self._voices, tr("speakers"), 1)):
            plot.setXLink(self.top)
            plot.setYRange(0, height, padding=0)
            plot.getAxis("left").setTicks([[(0.5, title)]])
        self._heat.invertY()
        self.top.setYRange(0, 1.2, padding=0)
        self.top.getAxis("left").setTicks([[(y, str(y)) for y in (0, 0.5, 1)]])
        for plot in (self.top, self._heat):
            plot.hideAxis("bottom")
        self._ghost.hide()
        self.threshold.sigDragged.connect(lambda line: segments.set_threshold(line.value(), is_final=False))
        self.threshold.sigPositionChangeFinished.connect(
            lambda line: segments.set_threshold(line.value(), is_final=True)
        )
        self.scene().sigMouseMoved.connect(self._hover)
        segments.analysed.connect(self._draw)
        segments.recut.connect(self._draw_cut)
        segments.cursor.moved.connect(self._follow_cursor)
        theme.changed.connect(self._dress)
        self._dress()

    def configure(self, by_time: bool, overlaid: Collection[str]) -> None:
        self._by_time, self._overlaid = by_time, overlaid
        self._draw()
        self._draw_cut()

    def zoom(self, factor: float) -> None:
        """Around the cursor."""
        self.top.vb.scaleBy(x=1 / factor, center=(self._here.value(), 0))

    def topic_words_here(self) -> str:
        """Of the heaviest topic in the cursor's turn."""
        if (shown := self._segments.shown) is None:
            return ""
        weights = shown.analysis.topic_weights[shown.analysis.turn_of(self._segments.cursor.index)]
        return " ".join(shown.analysis.topic_words[int(weights.argmax())]) if weights.any() else ""

    def turn_at(self, x: float) -> int:
        return int(np.clip(np.searchsorted(self.edges, x, "right") - 1, 0, len(self.edges) - 2))

    def nearest_start(self, x: float) -> int:
        return max(int(np.abs(self.edges[:-1] - x).argmin()), 1)

    def boundary_near(self, x: float) -> int | None:
        nearest = min(self._segments.starts[1:], key=lambda turn: abs(self.edges[turn] - x), default=None)
        is_near = nearest is not None and abs(self.edges[nearest] - x) <= _GRIP_PIXELS * self.top.vb.viewPixelSize()[0]
        return nearest if is_near else None

    def show_ghost(self, turn: int | None) -> None:
        self._ghost.setVisible(turn is not None)
        self._ghost.setValue(self.edges[turn or 0])

    def picture(self, extension: str) -> bytes:
        """As PNG, at twice the size, or as SVG."""
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        image = QImage(self.size() * 2, QImage.Format.Format_RGB32)
        drawing = QSvgGenerator()
        drawing.setOutputDevice(buffer)
        drawing.setResolution(self.logicalDpiX())  # Axes are replayed from pictures, which scale with it.
        drawing.setSize(self.size())
        drawing.setViewBox(self.rect())
        self._here.hide()
        with QPainter(drawing if extension == ".svg" else image) as painter:
            size = self.size() if extension == ".svg" else image.size()
            painter.fillRect(0, 0, size.width(), size.height(), theme.colour("page"))
            self.scene().render(painter, QRectF(0, 0, size.width(), size.height()), self.sceneRect())
        self._here.show()
        if extension != ".svg":
            QImageWriter(buffer, b"png").write(image)
        return bytes(buffer.data().data())

    def _dress(self) -> None:
        self.setBackground(theme.colour("page"))
        for plot in (self.top, self._heat, self._voices):
            dress(plot)
            plot.getAxis("left").setWidth(56)
        self.threshold.setPen(self._pen(theme.colour("danger"), width=2))
        self.threshold.setHoverPen(self._pen(theme.colour("danger"), width=4))
        self._here.setPen(self._pen(theme.colour("accent", 0.45), width=4))
        self._ghost.setPen(self._pen(theme.colour("accent"), width=2))
        self._draw()

    def _draw(self) -> None:
        shown = self._segments.shown
        self.ci.setOpacity(shown is not None)
        if shown is None:
            return
        turns = shown.analysis.turns
        self._axis.shows_time = self._by_time and all(turn.start is not None for turn in turns)
        self.edges = np.arange(len(turns) + 1.0) + 1
        if self._axis.shows_time:
            starts = np.maximum.accumulate([turn.start or 0.0 for turn in turns])
            self.edges = np.append(starts, max(shown.end or 0, starts[-1] + 1))
        self.bands.edges = self.edges
        first, last = float(self.edges[0]), float(self.edges[-1])
        for plot in (self.top, self._heat, self._voices):
            plot.setLimits(xMin=first, xMax=last)
        if self._framed != (shown.document, self._axis.shows_time):
            self._framed = (shown.document, self._axis.shows_time)
            self._axis.picture = None
            self.top.setXRange(first, last, padding=0)
        self._draw_images(QRectF(first, 0, last - first, 1))
        # A wide or smoothed line through thousands of points takes Qt longer than a frame.
        is_short = len(turns) < 400
        for method, curve in self.curves.items():
            is_chosen = method == self._segments.method
            curve.setVisible(is_chosen or method in self._overlaid)
            curve.setPen(self._pen(theme.ink(METHOD_COLOURS[method]), width=2 if is_chosen and is_short else 1))
            curve.opts["antialias"] = is_short
            curve.setSegmentedLineMode("on" if is_short else "auto")  # Smoothing one long path is slower.
            if curve.isVisible() and not is_chosen:
                curve.setData(self.edges[:-1], shown.analysis.segment(method).curve)
        trial = shown.analysis.trial
        self._unaided.setVisible(trial is not None and len(trial.states) == len(turns))
        if trial is not None and self._unaided.isVisible():
            own = trial.curves[self._segments.method]
            self._unaided.setData(
                self.edges[:-1], own.segment(np.full_like(trial.states, UNKNOWN), own.threshold).curve
            )
            self._unaided.setPen(self._pen(theme.colour("muted", 0.5), width=1))
        self._follow_cursor()

    def _pen(self, colour: QColor, width: float) -> QPen:
        """pyqtgraph's widths are in the screen's own pixels."""
        return pg.mkPen(colour, width=width * self.devicePixelRatioF())

    def _draw_images(self, frame: QRectF) -> None:
        assert self._segments.shown is not None
        analysis = self._segments.shown.analysis
        count = _IMAGE_COLUMNS if self._axis.shows_time else len(analysis.turns)
        columns = np.searchsorted(self.edges, frame.left() + (np.arange(count) + 0.5) * frame.width() / count) - 1
        weights = analysis.topic_weights
        # The heaviest topics, in the order in which they come up, so that a change of subject shows as a step.
        heaviest = np.argsort(-weights.sum(axis=0))[:_TOPICS_SHOWN]
        squares = weights[:, heaviest] ** 2
        self._topic_rows = heaviest[
            np.argsort(np.arange(len(weights)) @ squares / (squares.sum(axis=0) + 1e-9))
        ].tolist()
        shades = pg.ColorMap(None, [theme.colour("page"), theme.colour("accent")]).getLookupTable()
        self._weights.setImage(np.sqrt(weights[:, self._topic_rows][columns]), levels=(0, 1), lut=shades, rect=frame)
        numbers = {speaker: at for at, speaker in enumerate(dict.fromkeys(turn.speaker for turn in analysis.turns))}
        colours = np.array([theme.colour(colour).getRgb() for colour in PALETTE], np.uint8)
        voices = np.array([numbers[turn.speaker] % len(PALETTE) for turn in analysis.turns])
        self._speakers.setImage(colours[voices[columns]][:, None, :], levels=(0, 255), rect=frame)

    def _draw_cut(self) -> None:
        if (cut := self._segments.cut) is not None:
            self.curves[self._segments.method].setData(self.edges[:-1], cut.curve)
            self.threshold.setValue(self._segments.threshold)
            self.bands.update()

    def _follow_cursor(self) -> None:
        if (shown := self._segments.shown) is None:
            return
        turn = shown.analysis.turn_of(self._segments.cursor.index)
        self._here.setValue(x := (self.edges[turn] + self.edges[turn + 1]) / 2)
        left, right = self.top.viewRange()[0]
        if not left <= x <= right:
            self.top.setXRange(x - (right - left) / 2, x + (right - left) / 2, padding=0)

    def _hover(self, point: QPointF) -> None:
        if (shown := self._segments.shown) is None:
            return
        x = self.top.vb.mapSceneToView(point).x()
        turn = self.turn_at(x)
        self.viewport().setCursor(
            Qt.CursorShape.ArrowCursor if self.boundary_near(x) is None else Qt.CursorShape.SplitHCursor
        )
        if self._heat.vb.sceneBoundingRect().contains(point):
            row = min(int(self._heat.vb.mapSceneToView(point).y() * len(self._topic_rows)), len(self._topic_rows) - 1)
            self.hovered.emit(" ".join(shown.analysis.topic_words[self._topic_rows[row]]))
        else:
            self.hovered.emit(f"{shown.analysis.turns[turn].speaker}  {shown.texts[turn]}")
