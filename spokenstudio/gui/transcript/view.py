"""Moving and selecting in the transcript, by keyboard and by mouse."""

from bisect import bisect_right

from PySide6.QtCore import QElapsedTimer, QEvent, QPoint, QPointF, QRect, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QKeyEvent, QMouseEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QToolTip

from spokenstudio.corpus.decision import Kind, Span, touches
from spokenstudio.gui.cursor import Cursor, characters
from spokenstudio.gui.language import tr
from spokenstudio.gui.transcript.editor import UtteranceEditor
from spokenstudio.gui.transcript.page import RowOnPage, TranscriptPage
from spokenstudio.gui.widgets import ENTER_KEYS, tooltip

_Key = Qt.Key
_Modifier = Qt.KeyboardModifier
_STATE_WIDTH = 28


class TranscriptView(TranscriptPage):
    picked = Signal()  # The mouse has selected something that is worth offering choices for.
    double_clicked = Signal()
    state_clicked = Signal()
    menu_wanted = Signal(QPoint)
    zoom_wanted = Signal(int)
    escaped = Signal()

    def __init__(self, cursor: Cursor) -> None:
        super().__init__(cursor)
        self.setAccessibleName(tr("Transcript"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        # Keys are commands here, so an input method must not take them for the start of a word.
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled, False)
        self._pressed_at: QPointF | None = None
        self._pressed_on: Span | None = None
        self._offers_choices = False
        self._since_chip, self._chip = QElapsedTimer(), QRect()
        self.editor = UtteranceEditor(self)
        cursor.moved.connect(self._describe)

    @property
    def is_on_empty_utterance(self) -> bool:
        return (row := self.text_cursor.row) is not None and not row.utterance.text.strip()

    def expect_a_stray_click(self, chip: QRect) -> None:
        """Ignore the second half of a double click on a vanished chip, which would decide what lay under it."""
        self._since_chip.start()
        self._chip = chip

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and self._starts_typing(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        cursor, key, held = self.text_cursor, event.key(), event.modifiers()
        if key == _Key.Key_Escape:
            self.escaped.emit()
        if (row := cursor.row) is None or self.marker is None:
            event.ignore()
        elif self._starts_typing(event):
            self.editor.open()
        elif key in (_Key.Key_Left, _Key.Key_Right):
            direction = 1 if key == _Key.Key_Right else -1
            if held & _Modifier.ShiftModifier and not self.marker.stands_on_gaps:
                cursor.stretch(direction, by_character=bool(held & _Modifier.AltModifier))
            elif held & _Modifier.AltModifier:
                cursor.step_character(direction)
            else:
                cursor.step(direction)
        elif key in (_Key.Key_Up, _Key.Key_Down):
            self._step_line(1 if key == _Key.Key_Down else -1)
        elif key in (_Key.Key_PageUp, _Key.Key_PageDown):
            page = max(len(list(self.rows_on_page())) - 2, 1)
            cursor.go(cursor.index + (page if key == _Key.Key_PageDown else -page))
        elif key in (_Key.Key_Home, _Key.Key_End) and held & _Modifier.ControlModifier:
            cursor.go(0 if key == _Key.Key_Home else len(cursor.ids))
        elif key in (_Key.Key_Home, _Key.Key_End) and (stops := cursor.stops(row)):
            stop = stops[0 if key == _Key.Key_Home else -1]
            cursor.extend_to(stop) if held & _Modifier.ShiftModifier else cursor.go(cursor.index, stop)
        elif key == _Key.Key_Escape:
            cursor.go(cursor.index, cursor.word_before(row, cursor.start + 1))
        else:
            event.ignore()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        on_page = self._row_at(event.position())
        if on_page is None or self.marker is None or self._is_stray(event):
            return
        cursor, is_left = self.text_cursor, event.button() == Qt.MouseButton.LeftButton
        by_character = bool(event.modifiers() & _Modifier.AltModifier)
        span = self._span_at(on_page, event.position(), by_character)
        is_in_selection = on_page.number == cursor.index and span and cursor.start <= span[0] < cursor.end
        if is_left and event.position().x() > self.viewport().width() - _STATE_WIDTH:
            cursor.go(on_page.number)
            self.state_clicked.emit()
        elif is_left and span and event.modifiers() & _Modifier.ShiftModifier and on_page.number == cursor.index:
            cursor.extend_to(span)
            self.picked.emit()
        elif is_left or not is_in_selection:
            marked = self.marker.marked_span(on_page.row, span[0]) if span and not by_character else None
            self._offers_choices = bool(marked or self.marker.stands_on_gaps or self.marker.room_above(on_page.row))
            self._pressed_at = event.position() if is_left else None
            self._pressed_on = span
            self._go_without_scrolling(on_page.number, marked or span)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None or self.marker is None or self.marker.stands_on_gaps:
            return
        on_page = next((on_page for on_page in self.rows_on_page() if on_page.number == self.text_cursor.index), None)
        if on_page is None or (event.position() - self._pressed_at).manhattanLength() < 5:
            return
        if span := self._span_at(on_page, event.position(), bool(event.modifiers() & _Modifier.AltModifier)):
            self._offers_choices = True
            first = self._pressed_on or span
            self._go_without_scrolling(on_page.number, (min(first[0], span[0]), max(first[1], span[1])))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is not None and self._offers_choices:
            self.picked.emit()
        self._pressed_at = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.position().x() < self.viewport().width() - _STATE_WIDTH and not self._is_stray(event):
            self.editor.open() if self.is_on_empty_utterance else self.double_clicked.emit()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_wanted.emit(event.globalPos())

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & _Modifier.ControlModifier:
            self.zoom_wanted.emit(1 if event.angleDelta().y() > 0 else -1)
        else:
            super().wheelEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent):
            QToolTip.showText(event.globalPos(), tooltip(self._about(QPointF(event.pos()))), self)
            return True
        return super().viewportEvent(event)

    def _starts_typing(self, event: QKeyEvent) -> bool:
        """Whether the key is Enter on an utterance without text, which has no suggestion to accept."""
        is_plain = not event.modifiers() & ~_Modifier.KeypadModifier
        return event.key() in ENTER_KEYS and is_plain and self.is_on_empty_utterance

    def _is_stray(self, event: QMouseEvent) -> bool:
        is_soon = self._since_chip.isValid() and self._since_chip.elapsed() < QApplication.doubleClickInterval()
        return is_soon and self._chip.contains(event.position().toPoint())

    def _go_without_scrolling(self, number: int, span: Span | None) -> None:
        """Move the cursor but not the text, which must stay still under a pressed button."""
        self.follows_cursor = False
        self.text_cursor.go(number, span)
        self.follows_cursor = True

    def _step_line(self, direction: int) -> None:
        """Move to the word above or below, which in a short utterance is in the next one."""
        cursor = self.text_cursor
        layout = self.layout_of(cursor.index)
        rects = layout.rects(cursor.start, cursor.end)
        line = int(rects[0].top() // layout.line_height) + direction if rects else -1
        number, x = cursor.index, rects[0].left() + 4 if rects else 0
        if not 0 <= line < layout.line_count:
            number, x = number + direction, 0
            if not 0 <= number < len(cursor.ids):
                return
            layout = self.layout_of(number)
            line = 0 if direction > 0 else layout.line_count - 1
        offset = layout.offset_at(QPointF(x, layout.top(line)))
        cursor.go(number, cursor.word_before(cursor.row_at(number), offset + 1))

    def _row_at(self, point: QPointF) -> RowOnPage | None:
        return next((on_page for on_page in self.rows_on_page() if point.y() < on_page.bottom), None)

    def _span_at(self, on_page: RowOnPage, point: QPointF, by_character: bool) -> Span | None:
        units = characters(on_page.row) if by_character else self.text_cursor.stops(on_page.row)
        if not units:
            return None
        inside = point - QPointF(self.left, on_page.text_top)
        at = max(bisect_right(units, on_page.layout.offset_at(inside), key=lambda unit: unit[0]) - 1, 0)
        if self.marker and self.marker.stands_on_gaps and at:
            # The nearer of the word's two gaps; the cursor holds the word before a gap.
            rects = on_page.layout.rects(*units[at])
            at -= bool(rects) and rects[0].left() > 0 and inside.x() < rects[0].center().x()
        return units[at]

    def _about(self, point: QPointF) -> str:
        """The tooltip: who decided what is under the mouse; in the margins, the speaker or the note."""
        on_page = self._row_at(point)
        if on_page is None or self.marker is None:
            return ""
        utterance = on_page.row.utterance
        if point.x() < self.left:
            return f"{utterance.speaker}  #{utterance.id}".strip()
        if point.x() > self.left + on_page.layout.width:
            return utterance.note or tr("Click to mark the utterance complete, or no longer so")
        start, end = self._span_at(on_page, point, False) or (0, 0)
        origins = {"typed": tr("typed"), "imported": tr("imported"), "accepted": tr("accepted suggestion")}
        return "\n".join(
            " · ".join(
                filter(
                    None,
                    (
                        self.marker.name_of(d.layer, d.value),
                        d.name,
                        d.stamp.annotator,
                        origins[d.stamp.origin],
                        d.stamp.time,
                    ),
                )
            )
            for d in utterance.decisions
            if d.kind is Kind.MARK
            and d.layer in self.marker.layers
            and touches(d, end if d.start == d.end else start, end)
        )

    def _describe(self) -> None:
        """Describe the selection to screen readers, which cannot see painted text."""
        if row := self.text_cursor.row:
            text = row.utterance.text
            self.setAccessibleDescription(
                f"{text[self.text_cursor.start : self.text_cursor.end]}. {row.utterance.speaker} {text[:500]}"
            )
