"""A table of plain text whose rows can be chosen, and perhaps ticked."""

from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from spokenstudio.gui.theme import theme
from spokenstudio.gui.widgets import ENTER_KEYS, tooltip

Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole

_ROWS_MEASURED = 30
_WIDEST_COLUMN = 240


class _Cells(QAbstractTableModel):
    ticks_changed = Signal()

    def __init__(self, table: "Table", header: Sequence[str]) -> None:
        super().__init__(table)
        self.header = header
        self.rows: Sequence[Sequence[object]] = ()
        self.ticks: list[bool] | None = None
        self.right_aligned: set[int] = set()
        self.explanations: dict[int, str] = {}  # Of the columns whose titles are terse.

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.header)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.TextAlignmentRole:
            return self._alignment(section)
        if role == _Role.ToolTipRole:
            return tooltip(self.explanations.get(section, ""))
        return self.header[section] if role == _Role.DisplayRole and orientation == Qt.Orientation.Horizontal else None

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.DisplayRole:
            return _shown(self.rows[index.row()][index.column()])
        if role == _Role.TextAlignmentRole:
            return self._alignment(index.column())
        if role == _Role.ToolTipRole:
            return tooltip(self.data(index))
        if role == _Role.CheckStateRole and self.ticks is not None and index.column() == 0:
            return Qt.CheckState.Checked if self.ticks[index.row()] else Qt.CheckState.Unchecked
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsUserCheckable

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        if self.ticks is None:
            return False
        self.ticks[index.row()] = not self.ticks[index.row()]
        self.dataChanged.emit(index, index)
        self.ticks_changed.emit()
        return True

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignRight if column in self.right_aligned else Qt.AlignmentFlag.AlignLeft
        return side | Qt.AlignmentFlag.AlignVCenter


class Table(QTableView):
    row_chosen = Signal(int)  # The current row has changed, or was clicked.
    row_entered = Signal(int)  # By Enter or a double click.

    def __init__(self, name: str, header: Sequence[str], stretch: int | Iterable[int] = 0, advice: str = "") -> None:
        """The columns in `stretch` share the spare width. `advice` is shown while there is no row."""
        super().__init__()
        self.advice = advice
        self.cells = _Cells(self, header)
        self._stretch = {stretch} if isinstance(stretch, int) else set(stretch)
        self.setModel(self.cells)
        self.setAccessibleName(name)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(23)
        self.horizontalHeader().setHighlightSections(False)
        self.selectionModel().currentRowChanged.connect(self._announce)
        self.clicked.connect(self._announce)
        self.doubleClicked.connect(lambda index: self.row_entered.emit(index.row()))
        self.show_rows([])

    @property
    def rows(self) -> Sequence[Sequence[object]]:
        return self.cells.rows

    @property
    def ticks(self) -> list[bool]:
        return self.cells.ticks or []

    def tick_all(self, is_ticked: bool) -> None:
        self.ticks[:] = [is_ticked] * len(self.ticks)
        self.viewport().update()
        self.cells.ticks_changed.emit()

    def show_rows(
        self, rows: Sequence[Sequence[object]], ticks: list[bool] | None = None, header: Sequence[str] = ()
    ) -> None:
        cells = self.cells
        cells.beginResetModel()
        cells.rows, cells.ticks, cells.header = rows, ticks, header or cells.header
        cells.right_aligned |= {
            at for row in rows[:_ROWS_MEASURED] for at, cell in enumerate(row) if isinstance(cell, int | float)
        }
        cells.endResetModel()
        for at, title in enumerate(cells.header):
            if at in self._stretch:
                self.horizontalHeader().setSectionResizeMode(at, QHeaderView.ResizeMode.Stretch)
            else:
                texts = (title, *(_shown(row[at]) for row in rows[:_ROWS_MEASURED]))
                widest = max(self.fontMetrics().horizontalAdvance(text[:40]) for text in texts)
                self.setColumnWidth(at, min(widest, _WIDEST_COLUMN) + 20 + 24 * (at == 0 and ticks is not None))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        at = self.currentIndex().row()
        if event.key() in ENTER_KEYS and at >= 0 and self.receivers("2row_entered(int)"):
            self.row_chosen.emit(at)
            self.row_entered.emit(at)
        elif event.key() == Qt.Key.Key_Space and at >= 0:
            self.cells.setData(self.cells.index(at, 0), None)
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Take the focus without reporting the first row, which Qt makes current though nobody chose it."""
        was_blocked = self.blockSignals(True)
        super().focusInEvent(event)
        self.blockSignals(was_blocked)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.rows:
            with QPainter(self.viewport()) as painter:
                painter.setPen(theme.colour("muted"))
                room = self.viewport().rect().adjusted(16, 0, -16, 0)
                painter.drawText(room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.advice)

    def _announce(self, index: QModelIndex) -> None:
        if index.isValid():
            self.row_chosen.emit(index.row())


def _shown(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.3f}" if abs(cell) < 10 else f"{cell:,.1f}"
    return "–" if cell is None else f"{cell:,}" if isinstance(cell, int) else str(cell)[:400]
