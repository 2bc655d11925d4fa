"""The commands that act on a project as a whole, on a document, or on a model."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from spokenstudio.errors import StudioError
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.messages import ask, ask_file, ask_files, ask_save, ask_text
from spokenstudio.gui.language import tr, tr_message
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.widgets import without_mnemonic
from spokenstudio.jobs.handles import training, upkeep
from spokenstudio.project.edit import Edit
from spokenstudio.project.records import Document
from spokenstudio.workers.job import Job


class ProjectCommands(QObject):
    files_chosen = Signal(list)

    def __init__(self, window: QWidget, cursor: Cursor, mode: Callable[[], Mode]) -> None:
        super().__init__(window)
        self._window, self._cursor, self._session, self._mode = window, cursor, cursor.session, mode
        commands = Commands(self, window, rank=-1)
        add = commands.add
        add(Menu.FILE, tr("Export…"), self.export, "Ctrl+E")
        self._undo = add(Menu.EDIT, tr("Undo"), self._session.undo, QKeySequence.StandardKey.Undo)
        self._redo = add(Menu.EDIT, tr("Redo"), lambda: self._session.undo(redoing=True), ("Ctrl+Shift+Z", "Ctrl+Y"))
        add(Menu.MODEL, tr("Retrain"), lambda: mode().assistant.retrain(), "Ctrl+R")
        commands.add_if(
            Menu.MODEL, tr("Cancel training"), lambda: mode().assistant.cancel(), lambda: mode().assistant.is_training
        )
        add(Menu.MODEL, tr("Model settings…"), self._open_model_settings)
        add(Menu.MODEL, tr("Export the model…"), self._export_model)
        add(Menu.MODEL, tr("Start from another model…"), self._start_from_model)
        commands.add_if(
            Menu.MODEL,
            tr("Stop using the starting model"),
            self._drop_starting_model,
            lambda: self._session.project.setting(mode().task.start_setting),
        )
        commands = Commands(self, window)
        add = commands.add
        self._held_out = commands.add_toggle(Menu.EDIT, tr("Set aside for testing"), False, self._set_held_out)
        self.document_actions = [
            add(Menu.EDIT, tr("Rename document…"), self._rename_document),
            self._held_out,
            add(Menu.EDIT, tr("Remove document…"), self._remove_document),
        ]
        add(Menu.EDIT, tr("Annotator's name…"), self._name_annotator)
        self._session.changed.connect(self._name_steps)
        for signal in (self._session.changed, cursor.reordered):
            signal.connect(self._show_held_out)
        self._name_steps()

    def choose_files(self) -> None:
        ask_files(self._window, tr("Import"), self.files_chosen.emit)

    def import_files(self, paths: Sequence[Path], then: Callable[[], object] | None = None) -> None:
        """Open the import dialog. `then` is called after a successful import."""
        from spokenstudio.gui.dialogs.importing import ImportDialog  # It loads every reader.

        ImportDialog(self._window, self._cursor, paths, then).open()

    def export(self) -> None:
        from spokenstudio.gui.dialogs.exporting import ExportDialog  # It loads every writer.

        ExportDialog(self._window, self._cursor, self._mode().task).open()

    def _name_steps(self) -> None:
        for action, title, redoing in ((self._undo, tr("Undo"), False), (self._redo, tr("Redo"), True)):
            step = self._session.project.next_step(redoing)
            action.setText(without_mnemonic(f"{title}: {tr_message(step.name)}") if step else title)
            action.setEnabled(step is not None)

    def _open_model_settings(self) -> None:
        from spokenstudio.gui.dialogs.model_settings import ModelSettingsDialog  # Not needed at start.

        ModelSettingsDialog(self._window, self._session, self._mode().task).open()

    def _export_model(self) -> None:
        session, task = self._session, self._mode().task

        def export(path: Path) -> None:
            job = Job(training.export_model, session.folder, task.name, path)
            session.foreground.run(tr("Export the model"), job, done=lambda _: session.say_written(path))

        ask_save(self._window, tr("Export the model"), f"{session.folder.name}-{task.name}.model", export)

    def _start_from_model(self) -> None:
        title = tr("Start from another model")
        session, said = self._session, tr("The project now starts from {name}.")

        def start(path: Path) -> None:
            session.foreground.run(
                title,
                Job(upkeep.start_from_model, session.folder, title, path),
                done=lambda _: session.noticed.emit(said.format(name=path.name)),
            )

        ask_file(self._window, title, start)

    def _drop_starting_model(self) -> None:
        name = self._mode().task.start_setting
        self._session.edit(tr("Stop using the starting model"), lambda edit: edit.put_setting(name, None))

    def _document(self) -> Document | None:
        return self._session.documents.get(self._cursor.document or 0)

    def _rename_document(self) -> None:
        if (document := self._document()) is None:
            return

        def rename(edit: Edit, name: str) -> None:
            if not name or any(
                other.name == name and other.id != document.id for other in self._session.project.documents()
            ):
                raise StudioError(tr("A document needs a name that no other has."))
            edit.put_document(document._replace(name=name))

        title = tr("Rename document")
        ask_text(
            self._window,
            title,
            document.name,
            lambda name: self._session.edit(title, lambda e: rename(e, name.strip())),
        )

    def _set_held_out(self, is_held_out: bool) -> None:
        if (document := self._document()) is not None:
            name = tr("Set aside for testing") if is_held_out else tr("Take back from testing")
            self._session.edit(name, lambda edit: edit.put_document(document._replace(held_out=is_held_out)))
        self._show_held_out()

    def _show_held_out(self) -> None:
        self._held_out.setChecked(bool((document := self._document()) and document.held_out))

    def _remove_document(self) -> None:
        if (document := self._document()) is not None:
            question = tr("Remove “{name}” and its decisions from the project? Undo brings it back.").format(
                name=document.name
            )
            title = tr("Remove document")
            ask(
                self._window,
                question,
                tr("Remove"),
                lambda: self._session.foreground.run(
                    title, Job(upkeep.remove_document, self._session.folder, title, document.id)
                ),
            )

    def _name_annotator(self) -> None:
        help_ = tr("Your decisions are recorded under this name.")
        ask_text(self._window, tr("Annotator's name"), self._session.annotator, self._session.set_annotator, help_)
