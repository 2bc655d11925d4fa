"""The whole recording in small, with a frame around what the timeline shows. Dragging moves the frame."""

from dataclasses import replace

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from spokenstudio.gui.audio.drawing import paint_waveform
from spokenstudio.gui.audio.scale import Scale
from spokenstudio.gui.audio.timeline_view import TimelineView
from spokenstudio.gui.language import tr
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.canvas import pen


class Overview(QWidget):
    def __init__(self, timeline: TimelineView) -> None:
        super().__init__()
        self.setAccessibleName(tr("The whole recording"))
        self.setToolTip(self.accessibleName())
        self.setFixedHeight(22)
        self.setMinimumWidth(40)
        self._timeline, self._recording = timeline, timeline.recording
        self._grip = 0.0  # Seconds from the frame's start to the pointer.
        self._playhead_x = 0
        timeline.scrolled.connect(self.update)
        timeline.transport.moved.connect(self._follow_playhead)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        shown, second = self._timeline.scale, self._scale().second(event.position().x())
        self._grip = second - shown.start if shown.shows(second) else shown.length / 2
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        start = max(self._scale().second(event.position().x()) - self._grip, 0)
        self._timeline.show_scale(replace(self._timeline.scale, start=start))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._timeline.zoom(1.3 ** (event.angleDelta().y() / 120))

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self._recording.duration:
            return
        scale, shown, outline = self._scale(), self._timeline.scale, self._recording.outline
        with QPainter(self) as painter:
            band = QRectF(scale.left, 3, scale.width, self.height() - 6)
            paint_waveform(painter, outline, scale, band, "faint", 0.8)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self._timeline.isVisible():
                left = scale.x(shown.start)
                painter.setPen(pen(theme.colour("accent", 0.8), 1))
                painter.setBrush(theme.colour("accent", 0.1))
                painter.drawRoundedRect(QRectF(left, 0.5, max(scale.x(shown.end) - left, 3), self.height() - 1), 3, 3)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.fillRect(QRectF(scale.x(self._timeline.transport.position), 1, 1, 20), theme.colour("danger"))

    def _scale(self) -> Scale:
        return Scale(0, self._recording.duration or 1, 1, self.width() - 2)

    def _follow_playhead(self) -> None:
        if (x := round(self._scale().x(self._timeline.transport.position))) != self._playhead_x:
            self._playhead_x = x
            self.update()
