"""Choosing what to export, and in which format."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QFormLayout, QWidget

from spokenstudio.formats.registry import WRITERS
from spokenstudio.formats.writing import ExportReport
from spokenstudio.gui import preferences
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.messages import Dialog, ask_save, tell
from spokenstudio.gui.language import tr, tr_message
from spokenstudio.gui.widgets import choice, label
from spokenstudio.jobs.handles import exporting
from spokenstudio.learning.task import Task
from spokenstudio.workers.job import Job


class ExportDialog(Dialog):
    def __init__(self, parent: QWidget, cursor: Cursor, task: Task) -> None:
        super().__init__(parent, tr("Export"))
        self._owner, self._session, self._task = parent, cursor.session, task
        # The usual two first, and the rest where they can be found by name.
        self._formats = [*WRITERS[:2], *sorted(WRITERS[2:], key=lambda format_: tr(format_.title).lower())]
        formats = ((f"{tr(format_.title)}  {format_.extensions[0]}", format_.name) for format_ in self._formats)
        self.format = choice(tr("Format"), formats, preferences.get("export format", "jsonl"))
        self.scope = choice(tr("What"), ((tr("The whole project"), None), (tr("This document"), cursor.document)))
        self.suggestions = QCheckBox(tr("Add the model's suggestions for this view"))
        self._holds = label("", "muted", wraps=True)
        self._holds.setMinimumHeight(42)
        form = QFormLayout()
        for title, field in (
            (tr("Format"), self.format),
            ("", self._holds),
            (tr("What"), self.scope),
            ("", self.suggestions),
        ):
            form.addRow(title, field)
        self.lay_out(form, tr("Export…"))
        self.setMinimumWidth(500)
        self.format.currentIndexChanged.connect(self._describe)
        self.accepted.connect(self._choose_file)
        self._describe()

    def _describe(self) -> None:
        format_ = self._formats[self.format.currentIndex()]
        holds = tr("Holds: {things}.").format(
            things=tr(", ").join(map(tr, (*["text"] * format_.has_text, *format_.holds)))
        )
        self._holds.setText(tr("Holds everything, also what is unknown.") if format_.is_lossless else holds)

    def _choose_file(self) -> None:
        format_, document = self._formats[self.format.currentIndex()], self.scope.currentData()
        preferences.put("export format", format_.name)
        session, owner = self._session, self._owner
        suggest = [self._task.name] if self.suggestions.isChecked() else []

        def report(path: Path, result: ExportReport) -> None:
            text = f"{path.name}: {' '.join(map(tr_message, result.sentences()))}"
            tell(owner, text) if result.left_out else session.noticed.emit(text)

        def export(path: Path) -> None:
            job = Job(exporting.export_project, session.folder, path, format_.name, suggest, document)
            session.foreground.run(tr("Export"), job, done=partial(report, path))

        name = session.folder.name if document is None else session.documents[document].name
        ask_save(owner, tr("Export"), f"{name}{format_.extensions[0]}", export)
