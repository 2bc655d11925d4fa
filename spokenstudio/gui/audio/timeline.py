"""The timeline under the mouse: playing from a time, selecting a stretch, dragging a start or an end."""

import math
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QToolTip

from spokenstudio.corpus.editing.times import SHORTEST_SECONDS
from spokenstudio.corpus.timing import Timing
from spokenstudio.gui.audio.drawing import AXIS_HEIGHT, LANE_HEIGHT, LANES_TOP
from spokenstudio.gui.audio.recording import Recording
from spokenstudio.gui.audio.scale import precise_clock
from spokenstudio.gui.audio.timeline_view import TimelineView
from spokenstudio.gui.audio.transport import Transport
from spokenstudio.gui.language import tr
from spokenstudio.gui.widgets import tooltip
from spokenstudio.project.times import Region

_REACH = 5  # Pixels from an edge within which it is grabbed.
_LEAST_DRAG = 4


class _Press(NamedTuple):
    point: QPointF
    anchor: float  # The second that stays put: the other edge, or where a new stretch begins.
    region: Region | None = None  # Whose edge is held.
    shift: float = 0.0  # Pixels from the pointer to the edge that it holds.


class Timeline(TimelineView):
    pressed = Signal()
    retimed = Signal(int, float, float)  # An utterance with its new start and end.
    double_clicked = Signal()  # On the current utterance, or on the selected stretch.
    menu_wanted = Signal(QPoint)

    def __init__(self, recording: Recording, transport: Transport) -> None:
        super().__init__(recording, transport)
        self.setMouseTracking(True)
        self._press: _Press | None = None
        self._has_dragged = False
        recording.replaced.connect(self._let_go)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if point.x() < self.scale.left - _REACH or self._press:
            return
        self.follows = False
        self.pressed.emit()
        if event.button() == Qt.MouseButton.LeftButton:
            self._press, self._has_dragged = self._edge_at(point) or _Press(point, self._second_at(point.x())), False
            return
        if event.button() == Qt.MouseButton.RightButton and not self._is_in_stretch(point):
            self._go_to(self._region_at(point), self._second_at(point.x()))
            self.transport.seek(self._second_at(point.x()))
        self.follows = True

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point, press = event.position(), self._press
        if press is None:
            self.setCursor(Qt.CursorShape.SplitHCursor if self._edge_at(point) else Qt.CursorShape.ArrowCursor)
            return
        if not self._has_dragged and abs(point.x() - press.point.x()) < _LEAST_DRAG:
            return
        if press.region and not self._has_dragged and press.region != self.current_region():
            self.recording.cursor.go_to_row(press.region.id)
        self._has_dragged = True
        second = self._second_at(point.x() + press.shift)
        if not self.scale.shows(second):
            overshoot = second - min(max(second, self.scale.start), self.scale.end)
            self.show_scale(replace(self.scale, start=self.scale.start + overshoot / 4))
        if (region := press.region) is None:
            stretch = (min(press.anchor, second), max(press.anchor, second))
            self.recording.select(stretch, self._speaker_at(press.point))
        elif press.anchor == region.start:
            self.dragged = region._replace(end=max(second, region.start + SHORTEST_SECONDS))
            self.redraw()
        else:
            self.dragged = region._replace(start=min(second, region.end - SHORTEST_SECONDS))
            self.redraw()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or (press := self._press) is None:
            return
        if dragged := self.dragged:
            self.retimed.emit(dragged.id, dragged.start, dragged.end)
        elif not self._has_dragged:
            self._click(press.point)
        elif (stretch := self.recording.stretch) and stretch[1] - stretch[0] < SHORTEST_SECONDS:
            self.recording.select(None)
        self._let_go()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._is_in_stretch(event.position()) or self._region_at(event.position()):
            self.double_clicked.emit()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_wanted.emit(event.globalPos())

    def wheelEvent(self, event: QWheelEvent) -> None:
        """The wheel zooms; sideways, or with Shift, it scrolls."""
        across, along = event.angleDelta().x(), event.angleDelta().y()
        if abs(across) > abs(along) or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.show_scale(replace(self.scale, start=self.scale.start - (across or along) * self.scale.length / 1000))
        else:
            self.show_scale(self.scale.zoomed(1.3 ** (along / 120), self._second_at(event.position().x())))

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), tooltip(self._about(QPointF(event.pos()))), self)
            return True
        return super().event(event)

    def _let_go(self) -> None:
        self._press, self.dragged, self.follows = None, None, True
        self.redraw()

    def _click(self, point: QPointF) -> None:
        """Play what was clicked: a stretch or a region whole, the waveform from the click, the axis on and on."""
        second, region = self._second_at(point.x()), self._region_at(point)
        if self._is_in_stretch(point):
            self.transport.play_utterance()
            return
        self.recording.select(None)
        self._go_to(region, second)
        if region is None or point.y() < AXIS_HEIGHT:
            self.transport.play(second, math.inf)
        elif point.y() >= LANES_TOP:
            self.transport.play_utterance()
        else:
            self.transport.play(second, region.end)

    def _go_to(self, region: Region | None, second: float) -> None:
        if region is not None:
            cursor = self.recording.cursor
            timing = Timing((row := cursor.session.row(region.id)).utterance)
            cursor.go_to_row(row.id, cursor.word_before(row, timing.offset(second) + 1) if timing.is_known else None)

    def _second_at(self, x: float) -> float:
        return round(min(max(self.scale.second(x), 0.0), self.recording.duration or math.inf), 3)

    def _is_in_stretch(self, point: QPointF) -> bool:
        stretch = self.recording.stretch
        return stretch is not None and stretch[0] <= self.scale.second(point.x()) <= stretch[1]

    def _lane_at(self, point: QPointF) -> int | None:
        lane = int((point.y() - LANES_TOP) // LANE_HEIGHT)
        return min(lane, self.recording.regions.lane_count - 1) if lane >= 0 else None

    def _speaker_at(self, point: QPointF) -> str | None:
        lane = self._lane_at(point)
        return next((speaker for speaker, own in self.recording.regions.lanes.items() if own == lane), None)

    def _near(self, point: QPointF, pixels: float) -> list[Region]:
        """The regions near a point, shortest first: in its lane, or in any if it is on the waveform."""
        regions, lane = self.recording.regions, self._lane_at(point)
        near = regions.overlapping(self.scale.second(point.x() - pixels), self.scale.second(point.x() + pixels))
        return sorted((r for r in near if lane in (None, regions.lanes[r.speaker])), key=lambda r: r.end - r.start)

    def _region_at(self, point: QPointF) -> Region | None:
        near = self._near(point, 1)
        if self._lane_at(point) is None and (current := self.current_region()) in near:
            return current
        return next(iter(near), None)

    def _edge_at(self, point: QPointF) -> _Press | None:
        """The edge that a press here would grab.

        On the waveform only the current utterance has handles. Of two edges that meet, the pointer's side wins.
        """
        held: list[tuple[tuple[float, float], Region | None]] = []
        if stretch := self.recording.stretch:
            held.append((stretch, None))
        if self._lane_at(point) is not None:
            held += ((region[:2], region) for region in self._near(point, _REACH))
        elif current := self.current_region():
            held.append((current[:2], current))
        second = self.scale.second(point.x())
        presses = [
            (not times[0] <= second <= times[1], abs(shift), _Press(point, anchor, region, shift))
            for times, region in held
            for edge, anchor in (times, times[::-1])
            if abs(shift := self.scale.x(edge) - point.x()) <= _REACH
        ]
        return min(presses, key=lambda entry: entry[:2])[2] if presses else None

    def _about(self, point: QPointF) -> str:
        if self._lane_at(point) is None or (region := self._region_at(point)) is None:
            return tr("Click to play, drag to select a stretch, turn the wheel to zoom")
        text = self.recording.session.row(region.id).utterance.text[:300]
        return f"{precise_clock(region.start)} – {precise_clock(region.end)}  {region.speaker}\n{text}".strip()
