"""Telling and asking. No dialog here runs an event loop of its own: each returns at once and calls back."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFileDialog, QLayout, QMessageBox, QWidget

from spokenstudio.audio.suffixes import RECORDING_SUFFIXES
from spokenstudio.gui import preferences
from spokenstudio.gui.language import tr
from spokenstudio.gui.widgets import STRETCH, Item, TextField, button, column, label, row

_NOT_IN_FILE_NAMES = re.compile(r'[\x00-\x1f/\\:*?"<>|]')


class Dialog(QDialog):
    """A dialog with a body above a row of buttons. It is deleted once it closes."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    def lay_out(self, body: QLayout, confirm: str = "", *extra: Item) -> None:
        """Put `body` above the buttons. Without `confirm` there is only one, which closes the dialog."""
        self.confirm_button = button(confirm or tr("Close"), self.accept, "primary" if confirm else "")
        self.confirm_button.setDefault(True)
        cancel = [button(tr("Cancel"), self.reject)] if confirm else []
        self.setLayout(column(body, row(*extra, STRETCH, *cancel, self.confirm_button), margin=16, spacing=14))


def tell(parent: QWidget, text: str, details: str = "") -> QMessageBox:
    box = _box(parent, text)
    box.setDetailedText(details)
    box.open()
    return box


def ask(parent: QWidget, text: str, confirm: str, confirmed: Callable[[], object]) -> QMessageBox:
    box = _box(parent, text)
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.addButton(confirm, QMessageBox.ButtonRole.AcceptRole).clicked.connect(lambda: confirmed())
    box.open()
    return box


def ask_text(parent: QWidget, title: str, text: str, answered: Callable[[str], object], help_: str = "") -> TextField:
    dialog = Dialog(parent, title)
    field = TextField(title, text)
    field.selectAll()
    dialog.lay_out(column(label(help_ or title, "muted", wraps=True), field), tr("OK"))
    dialog.accepted.connect(lambda: answered(field.text()))
    dialog.setMinimumWidth(560 if len(text) > 20 else 380)
    dialog.open()
    return field


def ask_files(parent: QWidget, title: str, chosen: Callable[[list[Path]], object], pattern: str = "") -> None:
    _file_dialog(parent, title, QFileDialog.FileMode.ExistingFiles, pattern, chosen).open()


def ask_file(parent: QWidget, title: str, chosen: Callable[[Path], object], pattern: str = "") -> None:
    _file_dialog(parent, title, QFileDialog.FileMode.ExistingFile, pattern, lambda paths: chosen(paths[0])).open()


def ask_folder(parent: QWidget, title: str, chosen: Callable[[Path], object]) -> None:
    _file_dialog(parent, title, QFileDialog.FileMode.Directory, "", lambda paths: chosen(paths[0])).open()


def ask_save(parent: QWidget, title: str, name: str, chosen: Callable[[Path], object], pattern: str = "") -> None:
    dialog = _file_dialog(parent, title, QFileDialog.FileMode.AnyFile, pattern, lambda paths: chosen(paths[0]))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    name = _NOT_IN_FILE_NAMES.sub("_", name)  # A document may be called "Call 3/4, 10:30".
    dialog.setDefaultSuffix(Path(name).suffix)
    dialog.selectFile(name)
    dialog.open()


def recording_pattern() -> str:
    """A file dialog's filter for recordings."""
    suffixes = " ".join(f"*{suffix}" for suffix in RECORDING_SUFFIXES)
    return f"{tr('Recordings and videos')} ({suffixes});;{tr('All files')} (*)"


def _box(parent: QWidget, text: str) -> QMessageBox:
    box = QMessageBox(parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box


def _file_dialog(
    parent: QWidget, title: str, mode: QFileDialog.FileMode, pattern: str, chosen: Callable[[list[Path]], object]
) -> QFileDialog:
    dialog = QFileDialog(parent, title, preferences.get("folder", str(Path.home())), pattern)
    dialog.setFileMode(mode)
    # Qt's own Japanese lacks these two.
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("&Look in:"))
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("Files of &type:"))
    dialog.setViewMode(QFileDialog.ViewMode.List)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    def accepted() -> None:
        paths = [Path(name) for name in dialog.selectedFiles()]
        preferences.put("folder", str(paths[0].parent))
        chosen(paths)

    dialog.accepted.connect(accepted)
    return dialog
