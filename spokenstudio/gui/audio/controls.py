"""The row above the timeline: play, loop, speed, the time, the whole recording, and zoom."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from spokenstudio.gui.audio.overview import Overview
from spokenstudio.gui.audio.scale import precise_clock
from spokenstudio.gui.audio.timeline_view import TimelineView
from spokenstudio.gui.audio.transport import SPEEDS
from spokenstudio.gui.language import tr
from spokenstudio.gui.widgets import button, clock, label, row


class Controls(QWidget):
    """The playback buttons. None takes the focus, so the keys go on working and an open editor stays open."""

    menu_wanted = Signal(QPoint)

    def __init__(self, timeline: TimelineView) -> None:
        super().__init__()
        self._recording, self._transport = timeline.recording, timeline.transport
        transport = timeline.transport
        self.play = _button(tr("Play"), tr("Play the utterance, or stop"), transport.play_or_stop)
        self.play.setFixedWidth(52)
        self.loop = _button(tr("Loop"), tr("Loop"), lambda: transport.set_looping(not transport.loops))
        self.loop.setCheckable(True)
        self.speed = _button("", tr("Speed"), self._choose_speed)
        self.speed.setFixedWidth(50)
        self._time = label("", "muted")
        self._time.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.overview = Overview(timeline)
        more = _button(tr("More…"), tr("Recording"), lambda: self.menu_wanted.emit(_below(more)))
        zooms = (
            _button("−", tr("Zoom the timeline out"), partial(timeline.zoom, 0.5)),
            _button("+", tr("Zoom the timeline in"), partial(timeline.zoom, 2)),
            _button(tr("All"), tr("Show the whole recording"), timeline.show_all),
        )
        layout = row(self.play, self.loop, self.speed, self._time, self.overview, *zooms, more, spacing=2)
        layout.setStretchFactor(self.overview, 1)
        layout.setContentsMargins(6, 3, 6, 2)
        self.setLayout(layout)
        transport.moved.connect(self._show_time)
        transport.settings_changed.connect(self._show_settings)
        transport.player.playing_changed.connect(lambda is_on: self.play.setText(tr("Stop") if is_on else tr("Play")))
        self._recording.outlined.connect(self._fit_time)
        self._show_settings()

    def _choose_speed(self) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for speed in SPEEDS:
            action = menu.addAction(f"{speed:g}×", partial(self._transport.set_speed, speed))
            action.setCheckable(True)
            action.setChecked(speed == self._transport.speed)
        menu.popup(_below(self.speed))

    def _show_settings(self) -> None:
        self.speed.setText(f"{self._transport.speed:g}×")
        self.loop.setChecked(self._transport.loops)

    def _fit_time(self) -> None:
        """Fix the clock's size, which spares the window a new layout at every tick."""
        widest = self._time_at(self._recording.duration)
        self._time.setFixedSize(self._time.fontMetrics().horizontalAdvance(widest) + 16, 22)
        self._show_time()

    def _show_time(self) -> None:
        self._time.setText(self._time_at(self._transport.position))

    def _time_at(self, second: float) -> str:
        return f"{precise_clock(second, 1)} / {clock(self._recording.duration)}"


def _button(text: str, name: str, run: Callable[[], object]) -> QPushButton:
    widget = button(text, run, "flat")
    widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    widget.setAccessibleName(name)
    widget.setToolTip(name)
    return widget


def _below(widget: QWidget) -> QPoint:
    return widget.mapToGlobal(widget.rect().bottomLeft())
