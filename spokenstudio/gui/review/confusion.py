"""A confusion matrix whose cells can be opened."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
)

from spokenstudio.corpus.decision import NO
from spokenstudio.gui.language import tr
from spokenstudio.gui.review.findings import Namer
from spokenstudio.gui.tables import Index
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.canvas import pen
from spokenstudio.review.findings import Finding


class _Outlining(QStyledItemDelegate):
    """Outlines the current cell, which so keeps the colour that says whether it is right or wrong."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if isinstance(table := self.parent(), QTableWidget) and index == table.currentIndex():
            painter.setPen(pen(theme.colour("text"), 2))
            painter.drawRect(option.rect.adjusted(1, 1, -1, -1))


class ConfusionMatrix(QTableWidget):
    opened = Signal(list)  # The examples of a cell.

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Confusion matrix"))
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.verticalHeader().setDefaultSectionSize(24)
        self.setItemDelegate(_Outlining(self))
        self._examples: dict[tuple[int, int], list[Finding]] = {}
        self.currentCellChanged.connect(lambda row, column: self.opened.emit(self._examples.get((row, column), [])))

    def show_outcomes(self, outcomes: Sequence[Finding], name_of: Namer) -> None:
        """Fill the matrix: a row for what people decided, a column for what the model suggested."""
        said = {(o.layer, value) for o in outcomes for value in (o.value, o.suggested) if value}
        numbers = {mark: number for number, mark in enumerate(sorted(said))}
        self._examples = {}
        for outcome in outcomes:
            row, column = (
                numbers.get((outcome.layer, value or NO), len(numbers)) for value in (outcome.value, outcome.suggested)
            )
            self._examples.setdefault((row, column), []).append(outcome)
        names = [*(name_of(*mark) for mark in numbers), tr("nothing")] if outcomes else []
        self.clear()
        self.setRowCount(len(names))
        self.setColumnCount(len(names))
        self.setVerticalHeaderLabels(names)
        self.setHorizontalHeaderLabels(names)
        most = max(map(len, self._examples.values()), default=1)
        for (row, column), examples in self._examples.items():
            item = QTableWidgetItem(str(len(examples)))
            item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
            item.setBackground(
                theme.colour("accent" if row == column else "danger", 0.08 + 0.4 * (len(examples) / most) ** 0.5)
            )
            self.setItem(row, column, item)
