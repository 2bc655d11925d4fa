"""Showing the timeline: zooming, scrolling with the cursor and the playhead, and painting."""

from dataclasses import replace

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QWidget

from spokenstudio.gui.audio import drawing
from spokenstudio.gui.audio.drawing import AXIS_HEIGHT, LANE_HEIGHT, LANES_TOP, WAVE_HEIGHT
from spokenstudio.gui.audio.recording import Recording, Seconds
from spokenstudio.gui.audio.scale import Scale, precise_clock
from spokenstudio.gui.audio.transport import Transport
from spokenstudio.gui.language import tr
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.layout import Face
from spokenstudio.project.times import Region

_MARGIN = 10
_WIDEST_NAME = 84


class TimelineView(QWidget):
    scrolled = Signal()

    def __init__(self, recording: Recording, transport: Transport) -> None:
        super().__init__()
        self.setAccessibleName(tr("Timeline"))
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.recording, self.transport = recording, transport
        self.scale = Scale()
        self.follows = True  # Off while a mouse button is down: nothing must move under it.
        self.dragged: Region | None = None  # A region as it would be if the button were released now.
        self._face = Face(11)
        self._picture: QPixmap | None = None  # All but the playhead and the selections.
        self._playhead = 0.0
        recording.replaced.connect(self._reset)
        recording.outlined.connect(self._lay_out)
        recording.regions_changed.connect(self._lay_out)
        recording.stretch_changed.connect(self.update)
        recording.session.changed.connect(self.redraw)
        recording.cursor.moved.connect(self._follow_cursor)
        transport.moved.connect(self._follow_playhead)
        theme.changed.connect(self.redraw)

    def show_scale(self, scale: Scale) -> None:
        self.scale = scale.within(self.recording.duration) if self.recording.duration else scale
        self.redraw()
        self.scrolled.emit()

    def show_seconds(self, start: float, end: float) -> None:
        self.show_scale(replace(self.scale, start=start, length=end - start))

    def show_all(self) -> None:
        self.show_seconds(0, self.recording.duration or self.scale.length)

    def show_selection(self) -> None:
        """Zoom to the selected stretch, or else the current utterance."""
        if times := self.recording.stretch or self.recording.utterance_times():
            margin = max((times[1] - times[0]) * 0.08, 0.15)
            self.show_seconds(max(times[0] - margin, 0), times[1] + margin)

    def zoom(self, factor: float) -> None:
        """Zoom around the playhead if that is in sight, or else around the middle."""
        scale, playhead = self.scale, self.transport.position
        self.show_scale(scale.zoomed(factor, playhead if scale.shows(playhead) else scale.start + scale.length / 2))

    def reveal(self, start: float, end: float) -> None:
        length = self.scale.length
        if not (self.scale.shows(start) and self.scale.shows(min(end, start + 0.8 * length))):
            lead = min(max((length - (end - start)) / 2, 0.05 * length), 0.25 * length)
            self.show_scale(replace(self.scale, start=max(start - lead, 0)))

    def current_region(self) -> Region | None:
        row = self.recording.cursor.row
        return self.dragged or (self.recording.regions.by_id.get(row.id) if row else None)

    def redraw(self) -> None:
        self._picture = None
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._picture is None or self._picture.devicePixelRatio() != self.devicePixelRatioF():
            self._picture = self._draw_picture()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(self._face.font)
            painter.setClipRect(QRectF(self.scale.left - 4, 0, self.scale.width + 8, self.height()))
            if self.dragged:
                self._paint_times(painter, self.dragged[:2])
            elif stretch := self.recording.stretch:
                band = self._band(stretch, AXIS_HEIGHT, self.height())
                painter.fillRect(band, theme.colour("accent", 0.16))
                for x in (band.left(), band.right()):
                    painter.fillRect(QRectF(x - 0.75, band.top(), 1.5, band.height()), theme.colour("accent"))
                self._paint_times(painter, stretch)
            if self.scale.shows(self.transport.position):
                drawing.paint_playhead(painter, self.scale.x(self.transport.position), self.height())

    def _draw_picture(self) -> QPixmap:
        picture = QPixmap(self.size() * self.devicePixelRatioF())
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        picture.fill(theme.colour("page"))
        recording, scale, current = self.recording, self.scale, self.current_region()
        with QPainter(picture) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(self._face.font)
            lanes = drawing.Lanes(
                painter, scale, self._face, recording.regions, recording.session, current.id if current else 0
            )
            lanes.paint_names()
            painter.setClipRect(QRectF(scale.left, 0, scale.width, self.height()))
            drawing.paint_axis(painter, scale, self._face)
            wave = QRectF(scale.left, AXIS_HEIGHT, scale.width, WAVE_HEIGHT)
            drawing.paint_waveform(painter, recording.outline, scale, wave, "faint", 1.0)
            if current:
                self._paint_current(painter, current)
            if not recording.outline.channels:
                painter.setPen(theme.colour("muted"))
                painter.drawText(wave, Qt.AlignmentFlag.AlignCenter, tr("Reading the recording…"))
            shown = recording.regions.overlapping(scale.start, scale.end)
            if dragged := self.dragged:
                shown = sorted([dragged, *(region for region in shown if region.id != dragged.id)])
            lanes.paint(shown)
        return picture

    def _paint_current(self, painter: QPainter, region: Region) -> None:
        """Paint the utterance in its speaker's colour between two handles, and the selected words darker."""
        colour = self.recording.regions.colour_of(region.speaker)
        band = self._band(region[:2], AXIS_HEIGHT, AXIS_HEIGHT + WAVE_HEIGHT)
        painter.fillRect(band, theme.colour(colour, 0.08))
        if not self.dragged and (words := self.recording.word_times()) and words != region[:2]:
            painter.fillRect(self._band(words, band.top(), band.bottom()), theme.colour(colour, 0.18))
        drawing.paint_waveform(painter, self.recording.outline, self.scale, band, theme.vivid(colour), 1.0)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.ink(colour))
        for x in (band.left(), band.right()):
            painter.drawRect(QRectF(x - 0.5, band.top(), 1, band.height()))
            painter.drawRoundedRect(QRectF(x - 2, band.center().y() - 7, 4, 14), 2, 2)

    def _paint_times(self, painter: QPainter, times: Seconds) -> None:
        length = tr("{seconds:.2f} s").format(seconds=times[1] - times[0])
        text = f"{precise_clock(times[0])} – {precise_clock(times[1])}  ({length})"
        width = self._face.width(text) + 12
        middle = self._band(times, 0, 0).center().x()
        left = max(min(middle - width / 2, self.scale.left + self.scale.width - width), self.scale.left)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.colour("accent"))
        painter.drawRoundedRect(QRectF(left, 0, width, AXIS_HEIGHT), 4, 4)
        painter.setPen(theme.colour("page"))
        self._face.draw(painter, left + 6, 12, text)

    def _band(self, times: Seconds, top: float, bottom: float) -> QRectF:
        left, right = (min(max(self.scale.x(second), -10), self.width() + 10) for second in times)
        return QRectF(left, top, right - left, bottom - top)

    def _lay_out(self) -> None:
        regions = self.recording.regions
        self.setFixedHeight(LANES_TOP + regions.lane_count * LANE_HEIGHT + 3)
        widest = 0 if regions.shares_lanes else max(map(self._face.width, regions.colours), default=0)
        left = _MARGIN + (round(min(widest, _WIDEST_NAME)) + 8 if widest else 0)
        self.show_scale(replace(self.scale, left=left, width=max(self.width() - left - _MARGIN, 1)))

    def _reset(self) -> None:
        self.scale, self.dragged = Scale(), None
        self._lay_out()
        self._follow_cursor()

    def _follow_cursor(self) -> None:
        if self.recording.path is None:
            return
        if self.follows and (whole := self.recording.utterance_times()):
            fits = whole[1] - whole[0] < 0.9 * self.scale.length
            self.reveal(*(whole if fits else self.recording.word_times() or whole))
        self.redraw()

    def _follow_playhead(self) -> None:
        """Turn the page as the playhead leaves the screen, unless the person has scrolled away."""
        before, self._playhead = self._playhead, self.transport.position
        was_followed = self.scale.shows(before) or abs(self._playhead - before) > 1
        if self.follows and self.transport.player.is_playing and was_followed:
            self.reveal(self._playhead, self._playhead)
        self.update()
