"""The list of documents, each with how far it is."""

from typing import Any

from PySide6.QtCore import QModelIndex, QRectF, QSize, QStringListModel, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from spokenstudio.corpus.folding import fold
from spokenstudio.gui import fonts
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.language import tr
from spokenstudio.gui.tables import Index
from spokenstudio.gui.theme import theme
from spokenstudio.gui.widgets import TextField, column, label, tooltip
from spokenstudio.project.history import Change
from spokenstudio.project.records import Document, Tally


class _Documents(QStringListModel):
    """The documents' names. Qt keeps the list, since it asks for its length several times for each row."""

    def __init__(self, cursor: Cursor, parent: QWidget) -> None:
        super().__init__(parent)
        self.session = cursor.session
        self.shown: list[Document] = []
        self.layers: tuple[str, ...] = ()
        self.tallies: dict[int, Tally] = {}

    def tally(self, document: Document) -> Tally:
        if document.id not in self.tallies:
            self.tallies |= {document.id: Tally()} | self.session.project.tallies(self.layers, document.id)
        return self.tallies[document.id]

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.ToolTipRole:
            document = self.shown[index.row()]
            counts = tr("{complete} of {total} utterances complete, {touched} begun").format(
                **self.tally(document)._asdict()
            )
            return tooltip(f"{document.name}\n{counts}")
        return self.shown[index.row()].name if role == Qt.ItemDataRole.DisplayRole else None


class _DocumentPainter(QStyledItemDelegate):
    def __init__(self, documents: _Documents) -> None:
        super().__init__(documents)
        self._documents = documents

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, 42)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        document = self._documents.shown[index.row()]
        tally = self._documents.tally(document)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.setBrush(theme.colour("selected"))
            painter.drawRoundedRect(QRectF(option.rect).adjusted(0, 1, 0, -1), 6, 6)
        inner = QRectF(option.rect).adjusted(9, 5, -9, -8)
        for count, colour in (
            (tally.total, theme.colour("faint", 0.4)),
            (tally.touched, theme.colour("good", 0.35)),
            (tally.complete, theme.colour("good")),
        ):
            if count:
                painter.setBrush(colour)
                painter.drawRoundedRect(
                    QRectF(inner.left(), inner.bottom() - 4, max(inner.width() * count / tally.total, 4), 4), 2, 2
                )
        counts = f"{tr('test') + ' · ' if document.held_out else ''}{tally.complete}/{tally.total}"
        painter.setFont(fonts.sized(11))
        painter.setPen(theme.colour("muted"))
        painter.drawText(inner.adjusted(0, 2, 0, 0), Qt.AlignmentFlag.AlignRight, counts)
        room = inner.width() - painter.fontMetrics().horizontalAdvance(counts) - 6
        painter.setFont(fonts.sized(13))
        painter.setPen(theme.colour("text"))
        painter.drawText(
            inner, painter.fontMetrics().elidedText(document.name, Qt.TextElideMode.ElideMiddle, round(room))
        )
        painter.restore()


class DocumentsPanel(QWidget):
    entered = Signal()  # The person has chosen a document to work in.

    def __init__(self, cursor: Cursor) -> None:
        super().__init__()
        self._cursor = cursor
        self._model = _Documents(cursor, self)
        self._filter = TextField(tr("Filter documents"))
        self._filter.setClearButtonEnabled(True)
        self.list = QListView(uniformItemSizes=True)
        self.list.setAccessibleName(tr("Documents"))
        self.list.setProperty("role", "flat")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.list.setModel(self._model)
        self.list.setItemDelegate(_DocumentPainter(self._model))
        self.setLayout(column(label(tr("Documents"), "heading"), self.list, self._filter, margin=8))
        self._filter.textChanged.connect(self._fill)
        self._filter.returnPressed.connect(self._enter_first)
        for signal in (self.list.clicked, self.list.activated):
            signal.connect(self.entered)
        self.list.selectionModel().currentChanged.connect(self._open)
        cursor.session.changed.connect(self._follow)
        cursor.reordered.connect(self._select_current)
        self._fill()

    def set_layers(self, layers: tuple[str, ...]) -> None:
        self._model.layers, self._model.tallies = layers, {}
        self.list.viewport().update()

    def step(self, direction: int) -> None:
        at = self.list.currentIndex().row() + direction
        if 0 <= at < len(self._model.shown):
            self._cursor.open_document(self._model.shown[at].id)

    def _enter_first(self) -> None:
        if self._model.shown:
            self._open(self._model.index(0))
            self.entered.emit()

    def _follow(self, change: Change) -> None:
        if "documents" in change.tables:
            self._fill()
        session = self._cursor.session
        if (
            len(change.utterances) == 1
            and "documents" not in change.tables
            and (row := session.row(change.utterances[0])).document
        ):
            self._model.tallies.pop(row.document, None)
            if row.document == self._cursor.document:
                self.list.update(self.list.currentIndex())
                return
        else:
            self._model.tallies.clear()
        self.list.viewport().update()

    def _fill(self) -> None:
        wanted = fold(self._filter.text())
        documents = self._cursor.session.documents.values()
        self._model.shown = [document for document in documents if not wanted or wanted in fold(document.name)]
        self._model.setStringList([document.name for document in self._model.shown])
        self._select_current()

    def _select_current(self) -> None:
        for at, document in enumerate(self._model.shown):
            if document.id == self._cursor.document:
                self.list.setCurrentIndex(self._model.index(at))

    def _open(self, index: QModelIndex) -> None:
        if index.isValid() and (document := self._model.shown[index.row()]).id != self._cursor.document:
            self._cursor.open_document(document.id)
