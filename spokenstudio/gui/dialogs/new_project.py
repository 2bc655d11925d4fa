"""Naming and placing a new project."""

import os
from collections.abc import Callable
from itertools import count
from pathlib import Path

from PySide6.QtWidgets import QFormLayout, QWidget

from spokenstudio.gui import preferences
from spokenstudio.gui.dialogs.messages import Dialog, ask_folder
from spokenstudio.gui.language import tr, tr_message
from spokenstudio.gui.widgets import TextField, button, choice, label, row
from spokenstudio.project.labels import presets
from spokenstudio.project.location import location_warning


def free_folder(name: str) -> Path:
    """A folder for a new project that is not there yet."""
    folders = (preferences.projects_folder() / (name if number == 1 else f"{name} {number}") for number in count(1))
    return next(folder for folder in folders if not folder.exists())


class NewProjectDialog(Dialog):
    def __init__(
        self, parent: QWidget, name: str, create: Callable[[Path, str | None], object], preset: str | None = None
    ) -> None:
        """Build the dialog. `create` gets the folder and a label preset's name; `preset` is chosen at first."""
        super().__init__(parent, tr("New project"))
        folder = free_folder(name)
        self.name = TextField(tr("Name"), folder.name)
        self.name.selectAll()
        self.location = TextField(tr("In the folder"), str(folder.parent))
        browse = button(
            tr("Choose…"), lambda: ask_folder(self, tr("In the folder"), lambda path: self.location.setText(str(path)))
        )
        sets = (
            (f"{tr(p['title'])}: {', '.join(entry['name'] for entry in p['labels'][:3])}…", key)
            for key, p in presets().items()
        )
        self.preset = choice(tr("Labels"), [(tr("None yet, or those in my files"), None), *sets])
        self.preset.setCurrentIndex(max(self.preset.findData(preset), 0))
        self._problem = label("", "error", wraps=True)
        form = QFormLayout()
        form.addRow(tr("Name"), self.name)
        form.addRow(tr("In the folder"), row(self.location, browse))
        form.addRow(tr("Labels"), self.preset)
        form.addRow("", self._problem)
        self.lay_out(form, tr("Create"))
        self.setMinimumWidth(540)
        for field in (self.name, self.location):
            field.textChanged.connect(self._check)
        self._check()
        self.accepted.connect(lambda: create(self._folder(), self.preset.currentData()))

    def _folder(self) -> Path:
        # Unlike pathlib, os.path raises nothing for a half-typed ~name or a name that is too long.
        return Path(os.path.expanduser(self.location.text())) / self.name.text().strip()  # noqa: PTH111

    def _check(self) -> None:
        is_named = bool(self.name.text().strip())
        is_taken = is_named and os.path.lexists(self._folder())
        warning = tr_message(location_warning(self._folder()) or "")
        self._problem.setText(tr("That folder is already there.") if is_taken else warning)
        self.confirm_button.setEnabled(is_named and not is_taken)
