"""Scrolling and painting the transcript.

The scroll position is a row and a distance into it, not a distance from the top of the document, so no row is ever
measured before it comes into view and a document's length costs nothing.
"""

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from spokenstudio.corpus.decision import Span
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript import delegate
from spokenstudio.gui.transcript.canvas import Canvas
from spokenstudio.gui.transcript.delegate import RIGHT_MARGIN, ROW_PADDING, Marker
from spokenstudio.gui.transcript.layout import RowLayout, Typesetter
from spokenstudio.project.rows import Row

_STEPS_A_ROW = 100  # Of the scroll bar.
_CACHED_LAYOUTS = 300
_LOOKAHEAD = (3, 12)  # Rows before and after the screen that get suggestions too.


class RowOnPage(NamedTuple):
    number: int  # In the document.
    row: Row
    layout: RowLayout
    top: float
    text_top: float
    bottom: float


class TranscriptPage(QAbstractScrollArea):
    shown = Signal(list)  # The ids of the rows on and near the screen.
    scrolled = Signal()
    focus_changed = Signal()

    def __init__(self, cursor: Cursor) -> None:
        super().__init__()
        self.text_cursor = cursor
        self.marker: Marker | None = None
        self.setter = Typesetter(1.0)
        self.shades_uncertainty = True
        self.follows_cursor = True
        self.spoken: tuple[int, Span] | None = None  # The row and the words that are being played.
        self.editing: tuple[int, int] | None = None  # The row that an editor covers, and the editor's height.
        self.advice = ""  # Shown while the document has no utterance.
        self.speaker_colours: dict[str, str] = {}
        self._top, self._into = 0, 0.0
        self._top_id: int | None = None
        self._speaker_width = 0.0
        self._shows_cursor = True
        self._layouts: dict[int, tuple[Row, RowLayout]] = {}
        self._coming: list[int] = []  # Rows just below the screen, made ready one at a time while nothing else happens.
        self._idle = QTimer(self, interval=10)
        self._idle.timeout.connect(self._prepare_a_row)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.verticalScrollBar().actionTriggered.connect(self._follow_scroll_bar)
        cursor.reordered.connect(self._follow_order)
        cursor.moved.connect(self.reveal_cursor)
        cursor.session.changed.connect(self._repaint)

    @property
    def left(self) -> float:
        return 14 + 48 * self.setter.zoom + self._speaker_width + 10

    def set_marker(self, marker: Marker) -> None:
        self.marker = marker
        self.relayout()
        self.reveal_cursor()

    def set_zoom(self, zoom: float) -> None:
        self.setter = Typesetter(zoom)
        self.relayout()
        self.reveal_cursor()

    def set_speaker_colours(self, colours: dict[str, str]) -> None:
        self.speaker_colours = colours
        self.viewport().update()

    def relayout(self) -> None:
        self._layouts.clear()
        first = max(self.text_cursor.index - 20, 0)
        self._speaker_width = self._width_of_speakers(self.text_cursor.ids[first : first + 60])
        self.scroll_by(0)

    def layout_of(self, number: int) -> RowLayout:
        row = self.text_cursor.row_at(number)
        if row.id not in self._layouts or self._layouts[row.id][0] is not row:
            assert self.marker is not None
            if len(self._layouts) > _CACHED_LAYOUTS:
                del self._layouts[next(iter(self._layouts))]
            width = max(self.viewport().width() - self.left - RIGHT_MARGIN, 120)
            layout = RowLayout(row.utterance.text, self.text_cursor.stops(row), width, self.marker.spacing, self.setter)
            self._layouts[row.id] = (row, layout)
        return self._layouts[row.id][1]

    def rows_on_page(self) -> Iterator[RowOnPage]:
        top = -self._into
        for number in range(self._top, len(self.text_cursor.ids) if self.marker else 0):
            if top >= self.viewport().height():
                return
            bottom = top + self._height(number)
            yield RowOnPage(
                number, self.text_cursor.row_at(number), self.layout_of(number), top, top + self._lead(number), bottom
            )
            top = bottom

    def cursor_rect(self) -> QRectF | None:
        """The cursor's rectangle in the viewport, if its row is on screen."""
        for on_page in self.rows_on_page():
            if on_page.number == self.text_cursor.index:
                return self._cursor_in_row(on_page.layout).translated(self.left, on_page.text_top)
        return None

    def scroll_by(self, pixels: float) -> None:
        count = len(self.text_cursor.ids) if self.marker else 0
        self._top, self._into = self._normalised(min(self._top, count - 1), self._into + pixels) if count else (0, 0)
        end = (
            self._normalised(count - 1, self._height(count - 1) + 40 - self.viewport().height()) if count else (0, 0.0)
        )
        self._top, self._into = min((self._top, self._into), end)
        self._top_id = self.text_cursor.ids[self._top] if count else None
        bar = self.verticalScrollBar()
        bar.setRange(0, self._bar_value(*end) if count else 0)
        bar.setSingleStep(_STEPS_A_ROW)
        numbers = [on_page.number for on_page in self.rows_on_page()] or [0]
        bar.setPageStep(max(len(numbers) - 1, 1) * _STEPS_A_ROW)
        bar.setValue(self._bar_value(self._top, self._into) if count else 0)
        self.viewport().update()
        self.shown.emit(self.text_cursor.ids[max(numbers[0] - _LOOKAHEAD[0], 0) : numbers[-1] + 1 + _LOOKAHEAD[1]])
        self._shows_cursor = self.text_cursor.index in numbers
        self._coming = list(range(numbers[-1] + 1, min(numbers[-1] + _LOOKAHEAD[1], count)))
        self._idle.start()
        self.scrolled.emit()

    def reveal_cursor(self) -> None:
        if not self.text_cursor.ids or self.marker is None or not self.follows_cursor:
            self.viewport().update()
            return
        height = self.viewport().height()
        margin = min(60 * self.setter.zoom, height / 4)
        if (rect := self.cursor_rect()) is not None:
            self.scroll_by(min(rect.top() - margin, max(rect.bottom() + margin - height, 0)))
            return
        self._top = self.text_cursor.index
        self._into = self._lead(self._top) + self._cursor_in_row(self.layout_of(self._top)).top()
        self.scroll_by(-height / 3)

    def resizeEvent(self, event: QResizeEvent) -> None:
        was_visible = self._shows_cursor or event.oldSize().height() < 100
        self.relayout()
        if was_visible:
            self.reveal_cursor()

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.focus_changed.emit()
        self.viewport().update()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.focus_changed.emit()
        self.viewport().update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.scroll_by(-(event.pixelDelta().y() or event.angleDelta().y() * 0.9))

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        """Do nothing: the position is kept here and only mirrored in the scroll bar."""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), theme.colour("page"))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for on_page in self.rows_on_page():
                self._paint_row(painter, on_page)
            if not self.text_cursor.ids:
                painter.setPen(theme.colour("muted"))
                room = self.viewport().rect().adjusted(40, 0, -40, 0)
                painter.drawText(room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.advice)

    def _paint_row(self, painter: QPainter, on_page: RowOnPage) -> None:
        assert self.marker is not None
        number, row, layout = on_page[:3]
        is_current = number == self.text_cursor.index
        if is_current:
            top = on_page.text_top - ROW_PADDING
            painter.fillRect(QRectF(0, top, self.viewport().width(), on_page.bottom - top), theme.colour("current"))
            painter.fillRect(QRectF(0, top, 3, on_page.bottom - top), theme.colour("accent"))
        painter.save()
        painter.translate(self.left, on_page.text_top)
        if not self.editing or self.editing[0] != row.id:
            self._paint_text(painter, on_page)
        is_new_speaker = not number or self.text_cursor.row_at(number - 1).utterance.speaker != row.utterance.speaker
        colour = self.speaker_colours.get(row.utterance.speaker)
        delegate.paint_heading(painter, row, layout, self.left, is_new_speaker, colour)
        centre = QPointF(layout.width + RIGHT_MARGIN - 16, layout.top(0) + self.setter.text_height / 2)
        delegate.paint_state(painter, row, self.marker.layers, centre)
        painter.restore()

    def _paint_text(self, painter: QPainter, on_page: RowOnPage) -> None:
        assert self.marker is not None
        number, row, layout = on_page[:3]
        if not row.utterance.text.strip():
            delegate.paint_placeholder(painter, row, layout, number == self.text_cursor.index)
            return
        first_line = max(int(-on_page.text_top // layout.line_height), 0)
        last_line = int((self.viewport().height() - on_page.text_top) // layout.line_height)
        pieces = layout.on_lines(first_line, last_line)
        start, end = (pieces[0].start if first_line else 0, pieces[-1].end + 1) if pieces else (0, 0)
        canvas = Canvas(painter, row, number, layout, self.marker.suggestions(row), start, end)
        if self.shades_uncertainty and self.marker.shows_uncertainty:
            delegate.paint_uncertainty(canvas)
        if self.spoken and self.spoken[0] == row.id:
            canvas.shade(*self.spoken[1], theme.colour("accent", 0.25))
        self.marker.paint_marks(canvas)
        disputes = self.text_cursor.session.disputes(row.id)
        delegate.paint_disputes(canvas, [mark for mark in disputes if mark.layer in self.marker.layers])
        if number == self.text_cursor.index:
            self.marker.paint_cursor(canvas, self.text_cursor.start, self.text_cursor.end, self.hasFocus())
        delegate.paint_words(canvas, first_line, last_line)
        canvas.draw_captions()

    def _cursor_in_row(self, layout: RowLayout) -> QRectF:
        rects = layout.rects(self.text_cursor.start, self.text_cursor.end)
        return rects[-1] if rects else QRectF(0, layout.top(0), 1, self.setter.text_height)

    def _lead(self, number: int) -> float:
        assert self.marker is not None
        return ROW_PADDING + self.marker.room_above(self.text_cursor.row_at(number)) * self.setter.zoom

    def _height(self, number: int) -> float:
        height = self.layout_of(number).height
        if self.editing and self.editing[0] == self.text_cursor.ids[number]:
            height = max(self.editing[1], self.layout_of(number).line_height)
        return self._lead(number) + height + ROW_PADDING

    def _normalised(self, top: int, into: float) -> tuple[int, float]:
        while into < 0 and top > 0:
            top -= 1
            into += self._height(top)
        while top < len(self.text_cursor.ids) - 1 and into >= self._height(top):
            into -= self._height(top)
            top += 1
        return top, max(into, 0)

    def _bar_value(self, top: int, into: float) -> int:
        return round((top + into / self._height(top)) * _STEPS_A_ROW)

    def _follow_scroll_bar(self) -> None:
        if self.text_cursor.ids:
            top, steps = divmod(self.verticalScrollBar().sliderPosition(), _STEPS_A_ROW)
            self._top = min(top, len(self.text_cursor.ids) - 1)
            self._into = self._height(self._top) * steps / _STEPS_A_ROW
            self.scroll_by(0)

    def _prepare_a_row(self) -> None:
        fresh = (
            n for n in self._coming if n < len(self.text_cursor.ids) and self.text_cursor.ids[n] not in self._layouts
        )
        if (number := next(fresh, None)) is None:
            self._idle.stop()
            return
        layout = self.layout_of(number)
        self.setter.large.rehearse(layout.text[piece.start : piece.end] for piece in layout.on_lines(0, 5))

    def _width_of_speakers(self, ids: list[int]) -> float:
        speakers = {self.text_cursor.session.row(id_).utterance.speaker for id_ in ids}
        return min(max(map(self.setter.small.width, speakers), default=0) + 2, 96 * self.setter.zoom)

    def _follow_order(self) -> None:
        """Keep what is on the screen where it is when utterances come or go elsewhere in the document."""
        ids = self.text_cursor.ids
        if self._top_id is not None and self._top_id in ids:
            if self._top or self._into:
                self._top = ids.index(self._top_id)
            self._repaint()
        else:
            self.relayout()

    def _repaint(self) -> None:
        width = self._width_of_speakers(self.text_cursor.ids[self._top : self._top + 20])
        if width > self._speaker_width:
            self._speaker_width = width
            self._layouts.clear()
        self.scroll_by(0)
