"""Places in their context, a row each. The current row is where the transcript's cursor goes."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.language import tr
from spokenstudio.gui.tables import Index, Table
from spokenstudio.gui.theme import theme
from spokenstudio.review.findings import Finding

Namer = Callable[[str, str], str]  # A layer and a value, as people call them.

_CONTEXT_COLUMN = 1


class FindingsTable(Table):
    def __init__(self, cursor: Cursor, name: str, advice: str) -> None:
        super().__init__(
            name, (tr("Document"), tr("Context"), tr("Decided"), tr("Suggested"), ""), _CONTEXT_COLUMN, advice
        )
        self.findings: Sequence[Finding] = ()
        self.setItemDelegateForColumn(_CONTEXT_COLUMN, _InContext(self))
        self.row_chosen.connect(lambda at: cursor.go_to_row(self.findings[at].row, self.findings[at].span))

    def show_findings(self, findings: Sequence[Finding], name_of: Namer, ticks: list[bool] | None = None) -> None:
        def suggested(finding: Finding) -> str:
            confidence_text = "" if finding.confidence is None else f" {finding.confidence:.2f}"
            return "" if finding.suggested is None else name_of(finding.layer, finding.suggested) + confidence_text

        self.findings = findings
        rows = [
            (
                f.document,
                f"{f.before}⟦{f.text}⟧{f.after}",
                "" if f.value is None else name_of(f.layer, f.value),
                suggested(f),
                f.remark,
            )
            for f in findings
        ]
        self.show_rows(rows, ticks)
        self.setColumnHidden(3, all(finding.suggested is None for finding in findings))
        self.setColumnHidden(4, not any(finding.remark for finding in findings))


class _InContext(QStyledItemDelegate):
    """Paints findings lined up in the middle, as in any concordance."""

    def __init__(self, table: FindingsTable) -> None:
        super().__init__(table)
        self._table = table

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        finding, rect, metrics = self._table.findings[index.row()], option.rect, option.fontMetrics
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(rect, theme.colour("selected"))
        middle = rect.left() + rect.width() * 2 // 5
        words = metrics.elidedText(finding.text, Qt.TextElideMode.ElideRight, rect.right() - middle)
        found = rect.adjusted(middle - rect.left(), 2, 0, -2)
        found.setWidth(metrics.horizontalAdvance(words) + (4 if words else 2))
        painter.fillRect(found, theme.colour("accent", 0.18 if words else 1))
        painter.setPen(theme.colour("text"))
        painter.drawText(found, Qt.AlignmentFlag.AlignCenter, words)
        painter.setPen(theme.colour("muted"))
        before, after = (
            rect.adjusted(0, 0, middle - rect.right() - 3, 0),
            rect.adjusted(found.right() - rect.left() + 3, 0, 0, 0),
        )
        for room, text, mode, side in (
            (before, finding.before, Qt.TextElideMode.ElideLeft, Qt.AlignmentFlag.AlignRight),
            (after, finding.after, Qt.TextElideMode.ElideRight, Qt.AlignmentFlag.AlignLeft),
        ):
            shown = metrics.elidedText(text.replace("\n", " "), mode, room.width())
            painter.drawText(room, side | Qt.AlignmentFlag.AlignVCenter, shown)
