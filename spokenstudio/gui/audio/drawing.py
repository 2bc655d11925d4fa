"""Painting the parts of the timeline: the axis, the waveform and the speakers' lanes."""

import math
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from spokenstudio.audio.outline import Outline
from spokenstudio.corpus.timing import Timing
from spokenstudio.gui.audio.regions import Regions
from spokenstudio.gui.audio.scale import Scale
from spokenstudio.gui.session import Session
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.canvas import pen
from spokenstudio.gui.transcript.layout import Face
from spokenstudio.project.rows import Row
from spokenstudio.project.times import Region

AXIS_HEIGHT = 16
WAVE_HEIGHT = 40
LANE_HEIGHT = 18
LANES_TOP = AXIS_HEIGHT + WAVE_HEIGHT + 2

_BAR_PITCH = 2
_NARROWEST_LABELLED = 22  # Pixels.
_LONGEST_LABEL = 160  # Characters.


class Lanes(NamedTuple):
    """Paints the regions. `current` is the utterance under the cursor."""

    painter: QPainter
    scale: Scale
    face: Face
    regions: Regions
    session: Session
    current: int

    def paint_names(self) -> None:
        """Paint each lane's speaker. Where lanes are shared, each region names its speaker instead."""
        for name, colour in () if self.regions.shares_lanes else self.regions.colours.items():
            self.painter.setPen(theme.ink(colour))
            text = self.face.elided(name, round(self.scale.left) - 14)
            self.face.draw(self.painter, 10, _lane_top(self.regions.lanes[name]) + 12, text)

    def paint(self, shown: list[Region]) -> None:
        """Paint the regions, given in order of time. Regions too narrow to tell apart are merged into bars."""
        scale, lanes = self.scale, self.regions.lanes
        by_lane: list[list[Region]] = [[] for _ in range(self.regions.lane_count)]
        for region in shown:
            by_lane[lanes[region.speaker]].append(region)
        pixel = scale.length / scale.width
        for lane, own in enumerate(by_lane):
            self.painter.fillRect(QRectF(scale.left, _lane_top(lane), scale.width, 16), theme.colour("current"))
            reached = -1.0
            for region, following in zip(own, [*own[1:], None], strict=False):
                if region.end - region.start > 4 * pixel or region.id == self.current:
                    self._paint_region(region, following)
                elif region.end > reached:
                    reached = region.end + pixel
                    colour = theme.colour(self.regions.colour_of(region.speaker), 0.55)
                    self.painter.fillRect(region_rect(region, scale, self.regions), colour)

    def _paint_region(self, region: Region, following: Region | None) -> None:
        painter, colour = self.painter, self.regions.colour_of(region.speaker)
        rect, is_current = region_rect(region, self.scale, self.regions), region.id == self.current
        painter.setPen(pen(theme.ink(colour), 1.5) if is_current else Qt.PenStyle.NoPen)
        painter.setBrush(theme.colour(colour, 0.22 + 0.1 * is_current + 0.12 * theme.is_dark))
        painter.drawRoundedRect(rect.adjusted(0.5, 0, -0.5, 0), 3, 3)
        left, right = max(rect.left(), self.scale.left), min(rect.right(), self.scale.left + self.scale.width)
        if following is not None:
            right = min(right, self.scale.x(following.start))
        if right - left < _NARROWEST_LABELLED:
            return
        row = self.session.row(region.id)
        painter.setPen(theme.colour("text"))
        if not self._paint_words(row, rect):
            is_shared = self.regions.shares_lanes and region.speaker
            text = " ".join(row.utterance.text[:_LONGEST_LABEL].split())
            text = f"{region.speaker}: {text}" if is_shared else text
            self._paint_label(text, left + 4, right - 2, rect)

    def _paint_words(self, row: Row, rect: QRectF) -> bool:
        """Paint each word at its time, if the recogniser gave times and there is room. Returns whether it did."""
        utterance, scale = row.utterance, self.scale
        width = scale.x(utterance.end or 0) - scale.x(utterance.start or 0)
        has_times = any(slot.start is not None for slot in utterance.network)
        if not has_times or width < 1.5 * self.face.width(utterance.text) + 8 * len(words := row.words):
            return False
        timing = Timing(utterance)
        lefts = [scale.x(timing.seconds(*word)[0]) for word in words]
        for (start, end), left, right in zip(words, lefts, [*lefts[1:], rect.right()], strict=False):
            if right > scale.left and left < scale.left + scale.width:
                if left > rect.left() + 2:
                    self.painter.fillRect(QRectF(round(left), rect.top(), 1, rect.height()), theme.colour("page"))
                self._paint_label(utterance.text[start:end], max(left, scale.left) + 3, right, rect)
        return True

    def _paint_label(self, text: str, left: float, right: float, rect: QRectF) -> None:
        if (fitting := self.face.elided(text, round(right - left))) != "…":
            self.face.draw(self.painter, left, rect.top() + 12, fitting)


def region_rect(region: Region, scale: Scale, regions: Regions) -> QRectF:
    """A region's rectangle, cut off a little beyond the screen: a deep zoom would make it millions of pixels wide."""
    left = max(scale.x(region.start), scale.left - 10)
    right = min(scale.x(region.end), scale.left + scale.width + 10)
    return QRectF(left, _lane_top(regions.lanes[region.speaker]), max(right - left, 1.5), LANE_HEIGHT - 2)


def paint_axis(painter: QPainter, scale: Scale, face: Face) -> None:
    painter.setPen(theme.colour("muted"))
    for second, text in scale.ticks():
        x = round(scale.x(second))
        painter.fillRect(QRectF(x, 3, 1, LANES_TOP - 5), theme.colour("line", 0.8))
        if x + 4 + face.width(text) < scale.left + scale.width:
            face.draw(painter, x + 4, 12, text)


def paint_waveform(painter: QPainter, outline: Outline, scale: Scale, band: QRectF, colour: str, alpha: float) -> None:
    """Paint the waveform within `band`.

    Of a stereo file, the first channel is above the middle and the second below.
    """
    if not outline.channels:
        return
    bars = _bars(outline, scale, band.top(), band.height(), min(outline.known_until, scale.end), outline.full_scale)
    first, last = (max(round((x - scale.left) / _BAR_PITCH), 0) for x in (band.left(), band.right()))
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setPen(pen(theme.colour(colour, alpha), _BAR_PITCH))
    painter.drawLines(bars[first:last])
    painter.restore()


def paint_playhead(painter: QPainter, x: float, height: float) -> None:
    painter.fillRect(QRectF(x - 0.75, 0, 1.5, height), theme.colour("danger"))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.colour("danger"))
    painter.drawPolygon([QPointF(x - 4, 0), QPointF(x + 4, 0), QPointF(x, 5)])


def _lane_top(lane: int) -> float:
    return LANES_TOP + lane * LANE_HEIGHT


@lru_cache(4)
def _bars(outline: Outline, scale: Scale, top: float, height: float, until: float, full: int) -> list[QLineF]:
    """The waveform's bars. Each covers fixed times, so that the waveform does not shimmer as it scrolls."""
    seconds = _BAR_PITCH * scale.length / scale.width
    first, count = round(scale.start / seconds), max(round((until - scale.start) / seconds), 0)
    above = outline.bars(0, first, count, seconds)
    below = outline.bars(1, first, count, seconds) if outline.channels > 1 else above
    heights = [max(math.tanh(1.3 * (peak / full) ** 1.5) * height / 2, 0.5) for peak in range(256)]
    middle, left = top + height / 2, scale.left + _BAR_PITCH / 2
    return [
        QLineF(x := left + number * _BAR_PITCH, middle - heights[up], x, middle + heights[down])
        for number, (up, down) in enumerate(zip(above, below, strict=True))
    ]
