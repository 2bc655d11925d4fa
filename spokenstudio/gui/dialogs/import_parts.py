"""Choosing which tiers of a file are the transcript, which column of a table is what, and between two readings."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QPushButton, QWidget

from spokenstudio.formats.registry import READERS
from spokenstudio.gui.language import tr, tr_message
from spokenstudio.gui.widgets import button, choice, empty, label, without_mnemonic
from spokenstudio.jobs.answers import Preview

_IN_A_ROW = 3


class PartsChooser(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.tier_boxes: dict[str, QCheckBox] = {}
        self.role_choices: dict[str, QComboBox] = {}
        self._offered: tuple[list[str], list[str]] = ([], [])
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)

    def tiers(self) -> tuple[str, ...]:
        return tuple(name for name, box in self.tier_boxes.items() if box.isChecked())

    def columns(self) -> tuple[str, ...]:
        return tuple(f"{role}={chosen.currentData()}" for role, chosen in self.role_choices.items())

    def offer(self, preview: Preview | None) -> None:
        tiers, columns = (preview.tiers, preview.columns) if preview else ({}, {})
        if (list(tiers), list(columns)) == self._offered:
            # The same controls stay, or the one that has just been used would lose the focus.
            for name, box in self.tier_boxes.items():
                box.setChecked(tiers[name])
            for role, chosen in self.role_choices.items():
                chosen.setCurrentIndex(chosen.findData(_column_for(role, columns)))
            return
        self._offered = (list(tiers), list(columns))
        empty(self._grid)
        self.tier_boxes, self.role_choices = {}, {}
        for number, (name, is_read) in enumerate(tiers.items()):
            box = self.tier_boxes[name] = QCheckBox(without_mnemonic(name))
            box.setChecked(is_read)
            box.clicked.connect(self.changed)
            self._grid.addWidget(box, *divmod(number, _IN_A_ROW))
        roles = {"text": tr("Text"), "speaker": tr("Speaker"), "document": tr("Document")}
        roles |= {"start": tr("Start"), "end": tr("End"), "id": "ID"}
        for number, (role, title) in enumerate(roles.items() if columns else ()):
            current = _column_for(role, columns)
            chosen = self.role_choices[role] = choice(title, [("–", ""), *((name, name) for name in columns)], current)
            chosen.activated.connect(self.changed)
            self._grid.addWidget(label(title), number // _IN_A_ROW, 2 * (number % _IN_A_ROW))
            self._grid.addWidget(chosen, number // _IN_A_ROW, 2 * (number % _IN_A_ROW) + 1)
            self._grid.setColumnStretch(2 * (number % _IN_A_ROW) + 1, 1)


class ReadingChooser(QWidget):
    """A list for each choice that the reader had to make, and a button for each other format that may fit."""

    changed = Signal()
    format_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.lists: list[QComboBox] = []
        self.buttons: dict[str, QPushButton] = {}
        self._offered: tuple[list[set[str]], list[str]] = ([], [])
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)

    def names(self) -> tuple[str, ...]:
        return tuple(chosen.currentData() for chosen in self.lists)

    def is_empty(self) -> bool:
        return not self.lists and not self.buttons

    def offer(self, preview: Preview | None) -> None:
        choices, formats = (preview.choices, list(preview.other_formats)) if preview else ((), [])
        offered = ([{each.name for each in own.offered} for own in choices], formats)
        if offered == self._offered:
            return
        self._offered = offered
        empty(self._grid)
        self.lists = [
            choice(tr("Read with"), [(tr_message(each.description), each.name) for each in own.offered], own.taken.name)
            for own in choices
        ]
        self.buttons = {
            format_.name: button(
                tr("the format “{format}” instead").format(format=tr(format_.title)),
                partial(self.format_chosen.emit, format_.name),
            )
            for format_ in READERS
            if format_.name in formats
        }
        for number, widget in enumerate((*self.lists, *self.buttons.values())):
            self._grid.addWidget(widget, *divmod(number, 2), Qt.AlignmentFlag.AlignLeft)
        for chosen in self.lists:
            chosen.activated.connect(self.changed)


def _column_for(role: str, columns: Mapping[str, str]) -> str:
    return next((name for name, used_as in columns.items() if used_as == role), "")
