"""Typing an utterance's text in its place in the transcript, and going on to the next."""

from dataclasses import replace

from PySide6.QtCore import QEvent, QMimeData, Qt, Signal
from PySide6.QtGui import QFocusEvent, QGuiApplication, QInputMethodEvent, QKeyEvent, QKeySequence, QTextCursor
from PySide6.QtWidgets import QTextEdit

from spokenstudio.corpus.editing.correction import retype
from spokenstudio.corpus.path import confirm
from spokenstudio.gui.composition import Composition
from spokenstudio.gui.language import tr
from spokenstudio.gui.transcript.page import TranscriptPage
from spokenstudio.gui.widgets import ENTER_KEYS
from spokenstudio.project.edit import Edit
from spokenstudio.project.rows import Row
from spokenstudio.project.times import free_key, position_after

_Key = Qt.Key
_CONTROL = Qt.KeyboardModifier.ControlModifier
_HARMLESS_KEYS = (_Key.Key_Control, _Key.Key_Shift, _Key.Key_Alt, _Key.Key_BracketLeft, _Key.Key_BracketRight)
_INSET = 7


class UtteranceEditor(QTextEdit):
    """The text field over an utterance. It stores however it is left, since input methods use Esc too."""

    listening_wanted = Signal()  # It has come to an utterance that the person will want to hear.
    pause_wanted = Signal()
    rewind_wanted = Signal()

    def __init__(self, page: TranscriptPage) -> None:
        super().__init__(page.viewport())
        self.setObjectName("utteranceEditor")
        self.setAccessibleName(tr("The utterance's text"))
        self.setPlaceholderText(tr("Type what is said"))
        self.setAcceptRichText(False)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._page, self._cursor, self._session = page, page.text_cursor, page.text_cursor.session
        self._row: Row | None = None
        self._stored = ""  # The text as the editor last read or wrote it.
        self._began_empty = False
        self._composition = Composition()
        self.hide()
        self.document().documentLayout().documentSizeChanged.connect(self._fit)
        page.scrolled.connect(self._reposition)
        self._cursor.moved.connect(self._follow_cursor)
        self._session.changed.connect(self._follow_store)

    @property
    def is_open(self) -> bool:
        return self._id is not None

    @property
    def text(self) -> str:
        """The typed text. Unlike `toPlainText`, it keeps no-break spaces."""
        return self.document().toRawText().replace("\u2029", "\n")

    def open(self) -> None:
        """Open on the current utterance, with the selected words selected."""
        if self._cursor.row is None or not self.store():
            return
        self._load()
        # Qt counts UTF-16 units.
        caret = self.textCursor()
        for edge, mode in (
            (self._cursor.start, caret.MoveMode.MoveAnchor),
            (self._cursor.end, caret.MoveMode.KeepAnchor),
        ):
            caret.setPosition(len(self._stored[:edge].encode("utf-16-le", "replace")) // 2, mode)
        self.setTextCursor(caret)
        self.show()
        self.setFocus()
        self._page.reveal_cursor()
        self._page.focus_changed.emit()
        if self._began_empty:
            self.listening_wanted.emit()

    def finish(self) -> bool:
        """Store and close. If the store refuses, the editor stays open with its text."""
        if not self.store():
            return False
        if self.is_open:
            self._row = self._page.editing = None
            if self.hasFocus():
                self._page.setFocus()
            self.hide()
            self._page.scroll_by(0)
            self._page.focus_changed.emit()
        return True

    def store(self, confirms: bool = False) -> bool:
        """Store what was typed, and return whether that worked. With `confirms`, the person vouches for every word."""
        if self._composition.is_active:
            QGuiApplication.inputMethod().commit()
        opened, is_modified = self._row, self.document().isModified()
        if opened is None or not (is_modified or confirms):
            return True
        text = self.text.strip() if is_modified else self._stored

        def write(edit: Edit) -> None:
            if (row := self._session.project.row(opened.id) or self._put_back(edit, opened)) is None:
                return
            self._row = row
            utterance = retype(row.utterance, text, stamp := self._session.stamp(edit))
            if text and (confirms or self._began_empty):
                utterance = confirm(utterance, 0, len(text), stamp)
            edit.change_utterance(row, utterance)

        before, self._stored = self._stored, text
        self.document().setModified(False)
        if not (is_stored := self._session.edit(tr("Type the words"), write)):
            self._row, self._stored = opened, before
            self.document().setModified(is_modified)
        elif self._id not in (None, opened.id):
            self._cursor.go_to_row(self._id or 0)
        return is_stored

    def hints(self, has_recording: bool) -> list[tuple[str, str]]:
        hearing = [("Tab", tr("pause or play")), ("Shift+Tab", tr("back two seconds"))] if has_recording else []
        return [("Enter", tr("store")), *hearing, ("Ctrl+Enter", tr("confirm, next")), ("Esc", tr("stop typing"))]

    def press(self, key: str) -> None:
        """Do what the key of a hint does."""
        combination = QKeySequence(key)[0]  # type: ignore[index]
        self.keyPressEvent(QKeyEvent(QEvent.Type.KeyPress, combination.key(), combination.keyboardModifiers()))

    def event(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return super().event(event)
        if event.key() in ENTER_KEYS or event.key() == _Key.Key_Escape:
            event.accept()
            return True
        # With nothing of its own to take back, Undo is the project's.
        undoes = event.matches(QKeySequence.StandardKey.Undo) and not self.document().isUndoAvailable()
        is_handled = not undoes and super().event(event)
        if not event.isAccepted() and event.modifiers() & _CONTROL and event.key() not in _HARMLESS_KEYS:
            self.store()  # A command follows, which must find what is on the screen.
        return is_handled

    def focusNextPrevChild(self, _next: bool) -> bool:
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, held = event.key(), event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        is_converting = self._composition.owns_key()
        if key in ENTER_KEYS:
            if not is_converting:
                self._enter(bool(held & _CONTROL))
        elif key == _Key.Key_Escape:
            self.finish()
        elif key in (_Key.Key_Tab, _Key.Key_Backtab):
            (self.rewind_wanted if held or key == _Key.Key_Backtab else self.pause_wanted).emit()
        elif key == _Key.Key_Up and not held and not self.textCursor().movePosition(QTextCursor.MoveOperation.Up):
            self._step(-1)
        elif key == _Key.Key_Down and not held and not self.textCursor().movePosition(QTextCursor.MoveOperation.Down):
            self._step(1)
        else:
            super().keyPressEvent(event)
        event.accept()

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        self._composition.follow(event)
        super().inputMethodEvent(event)

    def insertFromMimeData(self, source: QMimeData) -> None:
        self.insertPlainText(" ".join(source.text().splitlines()))

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        reasons = Qt.FocusReason
        if event.reason() in (reasons.ActiveWindowFocusReason, reasons.PopupFocusReason, reasons.MenuBarFocusReason):
            self.store()
        else:
            self.finish()

    @property
    def _id(self) -> int | None:
        return self._row.id if self._row else None

    def _put_back(self, edit: Edit, gone: Row) -> Row | None:
        """Restore an utterance that a recogniser or another window removed while it was being typed."""
        project = self._session.project
        if all(document.id != gone.document for document in project.documents()):
            QGuiApplication.clipboard().setText(self.text)
            self._session.noticed.emit(tr("That document is gone. What you typed is on the clipboard."))
            return None
        before = next((row.id for row in project.neighbours(gone, 1, after=False)), None)
        utterance = replace(gone.utterance, id=free_key(project, gone.document, gone.utterance.id))
        return edit.add_utterance(gone.document, position_after(project, gone.document, before), utterance)

    def _enter(self, confirms: bool) -> None:
        """Store, then go on if a recording is being typed from scratch, or close after a correction."""
        cursor = self._cursor
        if self.store(confirms):
            following = cursor.row_at(cursor.index + 1) if cursor.index + 1 < len(cursor.ids) else None
            if following and (confirms or not following.utterance.text):
                self._step(1)
            else:
                self.finish()

    def _step(self, direction: int) -> None:
        if 0 <= self._cursor.index + direction < len(self._cursor.ids) and self.store():
            self._cursor.go(self._cursor.index + direction)
            self.listening_wanted.emit()

    def _load(self) -> None:
        if (row := self._cursor.row) is not None:
            self._row, self._stored, self._began_empty = row, row.utterance.text, not row.utterance.text
            self.setPlainText(self._stored)
            self.document().setModified(False)
            self.moveCursor(QTextCursor.MoveOperation.End)
            self._reposition()
            self._fit()

    def _follow_cursor(self) -> None:
        if self._is_left_behind() and self.store() and self._is_left_behind():
            self._load() if self._cursor.row else self.finish()

    def _is_left_behind(self) -> bool:
        return self.is_open and ((row := self._cursor.row) is None or row.id != self._id)

    def _follow_store(self) -> None:
        row = self._cursor.row
        if row and row.id == self._id and row.utterance.text != self._stored and not self.document().isModified():
            self._load()

    def _fit(self) -> None:
        height = round(self.document().size().height()) + 2 * self.frameWidth()
        if self._id is not None and self._page.editing != (self._id, height):
            self._page.editing = (self._id, height)
            self.setFixedHeight(height)
            self._page.scroll_by(0)
            overhang = self.y() + self.cursorRect().bottom() + 12 - self._page.viewport().height()
            self._page.scroll_by(max(overhang, 0))

    def _reposition(self) -> None:
        """Move the editor over its row. Out of sight it is moved away, since hiding would take the focus from it."""
        if not self.is_open:
            return
        if self.font() != self._page.setter.large.font:
            self.setFont(self._page.setter.large.font)
        on_page = next((on_page for on_page in self._page.rows_on_page() if on_page.row.id == self._id), None)
        if on_page is None:
            self.move(0, -30_000)
        else:
            self.move(round(self._page.left) - _INSET, round(on_page.text_top + on_page.layout.above) - _INSET)
            self.setFixedWidth(round(on_page.layout.width) + 2 * _INSET)
