"""The marks of a view with their keys. A click does what the key does."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QAction, QPainter
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from spokenstudio.gui import fonts
from spokenstudio.gui.commands import key_of
from spokenstudio.gui.tables import Index
from spokenstudio.gui.theme import theme
from spokenstudio.gui.widgets import STRETCH, column, label, row

_ROW_HEIGHT = 25
_MOST_ROWS = 10


class LegendEntry(NamedTuple):
    action: QAction
    meaning: str = ""


class Legend(QWidget):
    def __init__(self, title: str, *corner: QWidget) -> None:
        super().__init__()
        self.entries: Sequence[LegendEntry] = ()
        self._note = label("", "muted", wraps=True)
        self.list = QListWidget()
        self.list.setAccessibleName(title)
        self.list.setProperty("role", "flat")
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setMouseTracking(True)
        self.list.setItemDelegate(_EntryPainter(self))
        self.list.clicked.connect(lambda index: self.entries[index.row()].action.trigger())
        self.setLayout(column(row(label(title, "heading"), STRETCH, *corner), self._note, self.list, spacing=2))

    def show_entries(self, entries: Sequence[LegendEntry], note: str = "") -> None:
        self.entries = entries
        self.list.clear()
        self.list.addItems([entry.action.iconText() for entry in entries])
        self.list.setFixedHeight(min(len(entries), _MOST_ROWS) * _ROW_HEIGHT + 4)
        self._note.setText(note)
        self._note.setVisible(bool(note))


class _EntryPainter(QStyledItemDelegate):
    def __init__(self, legend: Legend) -> None:
        super().__init__(legend)
        self._legend = legend

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, _ROW_HEIGHT)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        action, meaning = self._legend.entries[index.row()]
        rect = QRectF(option.rect)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if option.state & QStyle.StateFlag.State_MouseOver:
            painter.fillRect(rect, theme.colour("selected"))
        if key := key_of(action):
            cap = QRectF(rect.left() + 2.5, rect.top() + 3.5, 18, 18)
            painter.setPen(theme.colour("faint"))
            painter.setBrush(theme.colour("page"))
            painter.drawRoundedRect(cap, 4, 4)
            painter.setFont(fonts.sized(11))
            painter.setPen(theme.colour("muted"))
            painter.drawText(cap, Qt.AlignmentFlag.AlignCenter, key)
        action.icon().paint(painter, option.rect.left() + 27, option.rect.top() + 4, 17, 17)
        rect.setLeft(rect.left() + 50)
        for text, size, colour in ((index.data(), 13, "text"), (meaning, 11, "muted")):
            painter.setFont(fonts.sized(size))
            painter.setPen(theme.colour(colour))
            shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, round(rect.width()))
            painter.drawText(rect, Qt.AlignmentFlag.AlignVCenter, shown)
            rect.setLeft(rect.left() + painter.fontMetrics().horizontalAdvance(shown) + 8)
        painter.restore()
