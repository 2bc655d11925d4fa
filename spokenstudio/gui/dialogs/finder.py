"""Choosing one of many things by typing part of its name: a label, or a command."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QKeyEvent
from PySide6.QtWidgets import QTreeWidgetItem, QWidget

from spokenstudio.corpus.folding import fold
from spokenstudio.gui.dialogs.messages import Dialog
from spokenstudio.gui.language import tr
from spokenstudio.gui.theme import theme
from spokenstudio.gui.widgets import TextField, column, pair_list


class Findable(NamedTuple):
    title: str
    detail: str
    run: Callable[[], object]
    icon: QIcon | None = None


class Finder(Dialog):
    def __init__(
        self,
        parent: QWidget,
        title: str,
        entries: Sequence[Findable],
        make: Callable[[str], Findable] | None = None,
        typed_first: bool = False,
    ) -> None:
        """`make` offers one more entry for a name that matches none exactly."""
        super().__init__(parent, title)
        self._entries = entries
        self._make = make
        self._typed_first = typed_first
        self._shown: list[Findable] = []
        self.field = TextField(title)
        self._list = pair_list(title)
        self._list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setLayout(column(self.field, self._list, margin=10))
        self.resize(480, 380)
        self.field.textChanged.connect(self._filter)
        self.field.returnPressed.connect(self._choose)
        self._list.itemClicked.connect(self._choose)
        self._filter("")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self._list.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def _filter(self, typed: str) -> None:
        parts = fold(typed).split()
        found = [
            entry for entry in self._entries if all(part in fold(f"{entry.title} {entry.detail}") for part in parts)
        ]
        wanted = fold(typed.strip())

        def is_by_chance(entry: Findable) -> bool:
            """Whether it matches only inside a word of its detail, as 人名 does in the meaning 法人名."""
            words = fold(entry.detail).split()
            return not all(part in fold(entry.title) or any(word.startswith(part) for word in words) for part in parts)

        self._shown = sorted(
            found, key=lambda e: (fold(e.title) != wanted, not fold(e.title).startswith(wanted), is_by_chance(e))
        )
        if self._make and parts and all(entry.title != typed.strip() for entry in found):
            at = 0 if self._typed_first else len(found) - sum(map(is_by_chance, found))
            self._shown.insert(at, self._make(typed.strip()))
        self._list.clear()
        for entry in self._shown:
            item = QTreeWidgetItem(self._list, [entry.title, entry.detail])
            item.setIcon(0, entry.icon or QIcon())
            item.setForeground(1, theme.colour("muted"))
        if parts and not self._shown:
            QTreeWidgetItem(self._list, [tr("Nothing found.")]).setDisabled(True)
        self._list.setCurrentIndex(self._list.model().index(0, 0))

    def _choose(self) -> None:
        if 0 <= (at := self._list.currentIndex().row()) < len(self._shown):
            chosen = self._shown[at]
            self.accept()
            chosen.run()
