"""Painting one utterance: the margins and the words here, the marks by the current view."""

from collections.abc import Iterable
from typing import Protocol

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath

from spokenstudio.corpus.conflicts import stretches
from spokenstudio.corpus.decision import FILLERS, Decision, Span, Suggestion
from spokenstudio.corpus.path import confidence_of, path_of, uncertain_slots
from spokenstudio.gui.language import tr
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.canvas import Canvas, pen
from spokenstudio.gui.transcript.layout import RowLayout, Spacing
from spokenstudio.gui.widgets import clock
from spokenstudio.project.rows import Row

ROW_PADDING = 4
RIGHT_MARGIN = 68


class Marker(Protocol):
    """What the transcript asks of the current view."""

    spacing: Spacing
    stands_on_gaps: bool
    shows_uncertainty: bool

    @property
    def layers(self) -> tuple[str, ...]: ...

    def suggestions(self, row: Row) -> list[Suggestion]: ...

    def name_of(self, layer: str, value: str) -> str: ...

    def room_above(self, row: Row) -> int: ...

    def paint_marks(self, canvas: Canvas) -> None: ...

    def paint_cursor(self, canvas: Canvas, start: int, end: int, has_focus: bool) -> None: ...

    def marked_span(self, row: Row, offset: int) -> Span | None: ...


def paint_words(canvas: Canvas, first_line: int, last_line: int) -> None:
    layout, painter = canvas.layout, canvas.painter
    fillers = [mark for mark in canvas.row.utterance.positives(FILLERS) if canvas.shows(mark)]
    ink, grey = theme.colour("text"), theme.colour("muted", 0.7)
    painter.setFont(layout.setter.large.font)
    for start, end, line, x, _ in layout.on_lines(first_line, last_line):
        painter.setPen(grey if any(filler.start <= start < filler.end for filler in fillers) else ink)
        layout.setter.large.draw(painter, x, layout.top(line) + layout.setter.baseline, layout.text[start:end])


def paint_placeholder(painter: QPainter, row: Row, layout: RowLayout, is_current: bool) -> None:
    """Paint an utterance without text as a dashed box that is longer the longer the speech lasts."""
    utterance, setter = row.utterance, layout.setter
    seconds = 0.0 if utterance.start is None or utterance.end is None else utterance.end - utterance.start
    parts = [tr("{seconds:.1f} s").format(seconds=seconds)] if seconds else []
    text = " · ".join([*parts, tr("press Enter to type")] if is_current else parts)
    width = min(max(seconds * 56 * setter.zoom, setter.small.width(text) + 20, 40), layout.width)
    painter.setPen(pen(theme.colour("muted" if is_current else "faint"), 1, is_solid=False))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(QRectF(0.5, layout.top(0) + 0.5, round(width), setter.text_height), 5, 5)
    painter.setFont(setter.small.font)
    painter.setPen(theme.colour("muted"))
    setter.small.draw(painter, 10, layout.top(0) + setter.baseline - 3 * setter.zoom, text)


def paint_uncertainty(canvas: Canvas) -> None:
    """Shade the lower part of each uncertain word, the stronger the lower the recogniser's confidence."""
    utterance = canvas.row.utterance
    for number in uncertain_slots(utterance):
        start, end, _ = path_of(utterance)[number]
        colour = theme.colour("uncertain", min(0.12 + 0.5 * (1 - confidence_of(utterance.network[number])), 0.45))
        rects = canvas.layout.rects(start, end)
        if start == end:  # A word may be missing here.
            gap = canvas.layout.gap_at(start)
            rects = [QRectF(gap.x() - 3, gap.y(), 6, canvas.layout.setter.text_height)]
        for rect in rects:
            canvas.painter.fillRect(rect.adjusted(0, rect.height() * 0.62, 0, 0), colour)


def paint_disputes(canvas: Canvas, marks: Iterable[Decision]) -> None:
    for start, end in stretches(marks):
        canvas.underline(start, end, pen(theme.colour("danger"), 3, is_solid=False))
        canvas.caption(start, end, theme.colour("danger"), f"≠ {tr('disputed')}", "≠")


def paint_heading(
    painter: QPainter, row: Row, layout: RowLayout, left: float, is_new_speaker: bool, colour: str | None
) -> None:
    """Paint the time and the speaker in the margin to the left of the text."""
    utterance, setter = row.utterance, layout.setter
    painter.setFont(setter.small.font)
    baseline = layout.top(0) + setter.baseline - 3 * setter.zoom
    painter.setPen(theme.colour("muted", 0.8))
    stamp = utterance.id if utterance.start is None else clock(utterance.start)
    setter.small.draw(painter, 14 - left, baseline, setter.small.elided(stamp, round(44 * setter.zoom)))
    painter.setPen(theme.ink(colour) if colour else theme.colour("text" if is_new_speaker else "faint"))
    x = 14 - left + 48 * setter.zoom
    setter.small.draw(painter, x, baseline, setter.small.elided(utterance.speaker, round(-x - 8)))


def paint_state(painter: QPainter, row: Row, layers: tuple[str, ...], centre: QPointF) -> None:
    """Paint the row's disc: empty if untouched, half if partly decided, ticked if complete; and a note's flag."""
    utterance = row.utterance
    disc = QRectF(centre - QPointF(7, 7), centre + QPointF(7, 7))
    if utterance.note is not None:
        flag = QPainterPath(centre + QPointF(-26, 8))
        for x, y in ((-26, -7), (-15, -3), (-26, 1)):
            flag.lineTo(centre + QPointF(x, y))
        painter.setPen(pen(theme.colour("danger"), 1.5))
        painter.setBrush(theme.colour("danger"))
        painter.drawPath(flag)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if any(utterance.is_complete(layer) for layer in layers):
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.colour("good"))
        painter.drawEllipse(disc)
        painter.setPen(pen(theme.colour("page"), 1.8))
        painter.drawPolyline([centre + QPointF(x, y) for x, y in ((-3.5, 0.2), (-1, 2.8), (3.6, -2.6))])
    elif utterance.is_touched(layers):
        painter.setPen(pen(theme.colour("muted"), 1.2))
        painter.drawEllipse(disc)
        painter.setBrush(theme.colour("muted"))
        painter.drawChord(disc, 90 * 16, 180 * 16)
    else:
        painter.setPen(pen(theme.colour("faint"), 1.2))
        painter.drawEllipse(disc)
