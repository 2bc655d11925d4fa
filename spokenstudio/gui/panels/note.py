"""The note on the utterance under the cursor."""

from PySide6.QtWidgets import QWidget

from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.language import tr
from spokenstudio.gui.widgets import column, label

_LONGEST = 400


class NotePanel(QWidget):
    def __init__(self, cursor: Cursor, parent: QWidget) -> None:
        super().__init__(parent)
        self._cursor = cursor
        self.text = label(wraps=True)
        self.setLayout(column(label(tr("Note"), "heading"), self.text, margin=10, spacing=2))
        for signal in (cursor.moved, cursor.session.changed):
            signal.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        note = (row.utterance.note or "") if (row := self._cursor.row) else ""
        self.text.setText(note if len(note) <= _LONGEST else note[:_LONGEST] + "…")
        self.setVisible(bool(note))
