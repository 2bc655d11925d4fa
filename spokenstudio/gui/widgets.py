"""Small widgets and layouts that all panels use. Users' text in them is always plain text, never markup."""

import html
from collections.abc import Callable, Iterable, Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QIcon, QInputMethodEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLayout,
    QLineEdit,
    QMenu,
    QPushButton,
    QSizePolicy,
    QStyledItemDelegate,
    QTreeWidget,
    QVBoxLayout,
    QWidget,
)

from spokenstudio.gui.composition import Composition
from spokenstudio.gui.theme import theme

STRETCH = None
ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)

Item = QWidget | QLayout | None


def label(text: str = "", role: str = "", wraps: bool = False) -> QLabel:
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setProperty("role", role)
    widget.setWordWrap(wraps)
    return widget


class _AnswerButton(QPushButton):
    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Ignore a second click, which would answer unseen the question that the first has brought."""


def button(text: str, run: Callable[[], object], role: str = "", answers: bool = False) -> QPushButton:
    widget = (_AnswerButton if answers else QPushButton)(without_mnemonic(text))
    widget.setProperty("role", role)
    widget.setAutoDefault(True)  # So that Enter presses it while it has the focus.
    widget.clicked.connect(lambda: run())
    return widget


def menu_button(text: str, actions: Sequence[QAction]) -> QPushButton:
    widget = QPushButton(text)
    widget.setProperty("role", "flat")
    widget.setAutoDefault(True)
    widget.setMenu(menu := QMenu(widget))
    menu.addActions(actions)
    return widget


def choice(name: str, entries: Iterable[tuple[str, object]], current: object = None) -> QComboBox:
    """A drop-down list of `entries`, which are titles with their values."""
    widget = QComboBox()
    widget.setAccessibleName(name)
    widget.setToolTip(name)
    widget.setMaxVisibleItems(16)
    widget.setItemDelegate(QStyledItemDelegate(widget))  # The usual one ignores the style sheet.
    set_choices(widget, entries, current)
    return widget


def set_choices(widget: QComboBox, entries: Iterable[tuple[str, object]], current: object) -> None:
    was_blocked = widget.blockSignals(True)
    widget.clear()
    for title, value in entries:
        widget.addItem(title, value)
        if value == current:
            widget.setCurrentIndex(widget.count() - 1)
    widget.blockSignals(was_blocked)


def pair_list(name: str) -> QTreeWidget:
    """A list of two columns: titles, and a short remark such as a key."""
    tree = QTreeWidget(columnCount=2)
    tree.setAccessibleName(name)
    tree.setHeaderHidden(True)
    tree.setRootIsDecorated(False)
    tree.setIndentation(10)
    tree.header().setStretchLastSection(False)
    tree.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
    tree.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
    return tree


def row(*items: Item, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QHBoxLayout(), items, margin, spacing)


def column(*items: Item, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QVBoxLayout(), items, margin, spacing)


def holder(layout: QLayout, name: str = "") -> QWidget:
    """A widget around a layout; with a name, the style sheet can paint it."""
    widget = QWidget()
    widget.setLayout(layout)
    if name:
        widget.setObjectName(name)
        widget.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
    return widget


def empty(layout: QLayout) -> None:
    while (item := layout.takeAt(0)) is not None:
        if (widget := item.widget()) is not None:
            widget.hide()
            widget.deleteLater()


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet uses and apply the sheet again, which Qt does not do by itself."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().polish(widget)


def swatch(colour: str) -> QIcon:
    pixmap = QPixmap(32, 32)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.colour(colour))
        painter.drawRoundedRect(4, 4, 24, 24, 7, 7)
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


def tooltip(text: str) -> str:
    """Any text as a tooltip. Qt may take plain text for markup, so it is given as escaped markup."""
    return f"<p style='white-space: pre-wrap'>{html.escape(text)}</p>" if text else ""


def without_mnemonic(text: str) -> str:
    return text.replace("&", "&&")


def clock(seconds: float) -> str:
    minutes, whole = divmod(int(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{whole:02}" if minutes >= 60 else f"{minutes:02}:{whole:02}"


class ElidedLabel(QLabel):
    """One line that gives way when there is no room, instead of widening the window."""

    def __init__(self, text: str = "", role: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self.setText(text)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            room = self.rect().adjusted(max(self.indent(), 0), 0, 0, 0)
            shown = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, room.width())
            painter.drawText(room, self.alignment(), shown)


class TextField(QLineEdit):
    """A line of input in which the Enter that confirms an input method's conversion does nothing else."""

    def __init__(self, name: str, text: str = "") -> None:
        super().__init__()
        self.setMaxLength(2**30)
        self.setText(text)
        self.setAccessibleName(name)
        self.setPlaceholderText(name)
        self._composition = Composition()

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        self._composition.follow(event)
        super().inputMethodEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._composition.owns_key() and event.key() in ENTER_KEYS:
            event.accept()
        else:
            super().keyPressEvent(event)


def _filled(layout: QBoxLayout, items: Iterable[Item], margin: int, spacing: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is STRETCH:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)
    return layout
