"""Find and replace, in a document or in the whole project, with a preview in which occurrences can be left out."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QFormLayout, QWidget

from spokenstudio.corpus.editing.replacement import Occurrence, Substitution
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.messages import Dialog
from spokenstudio.gui.language import describe, tr
from spokenstudio.gui.tables import Table
from spokenstudio.gui.widgets import ENTER_KEYS, STRETCH, ElidedLabel, TextField, choice, column, restyle, row
from spokenstudio.jobs.handles import recordings
from spokenstudio.workers.job import Job

_LISTED = 1000
_CONTEXT = 16  # Characters on either side.
_PATIENCE_MILLISECONDS = 2000  # A search that is outdated and still running after so long is killed.


class ReplaceDialog(Dialog):
    def __init__(self, parent: QWidget, cursor: Cursor) -> None:
        super().__init__(parent, tr("Find and replace"))
        self._cursor, self._session = cursor, cursor.session
        self._worker = cursor.session.worker("replace")
        self._found: list[Occurrence] = []
        self._total = 0
        self._is_current = False  # Whether the list answers to the fields.
        self._is_confirmed = False
        selected = cursor.row.utterance.text[cursor.start : cursor.end] if cursor.row else ""
        self.sought = TextField(tr("Find"), selected)
        self.sought.selectAll()
        self.replacement = TextField(tr("Replace with"))
        self.replacement.setPlaceholderText(tr("Nothing: delete it"))
        self.scope = choice(tr("Where"), ((tr("This document"), cursor.document), (tr("The whole project"), None)))
        self.scope.setCurrentIndex(0)
        self.whole_words, self.case = QCheckBox(tr("Whole words")), QCheckBox(tr("Match case"))
        self.regex = QCheckBox(tr("Regular expression"))
        self.table = Table(tr("Occurrences"), (tr("Before"), tr("Found"), tr("Becomes"), tr("After")), stretch=3)
        self.summary = ElidedLabel("", "muted")
        form = QFormLayout()
        form.addRow(tr("Find"), self.sought)
        form.addRow(tr("Replace with"), self.replacement)
        form.addRow(tr("Where"), row(self.scope, self.whole_words, self.case, self.regex, STRETCH, spacing=12))
        self.lay_out(column(form, self.table, spacing=10), tr("Replace all"), self.summary)
        self.resize(720, 460)
        self._delay = QTimer(self, singleShot=True, interval=120)
        self._delay.timeout.connect(self._search)
        self._overdue = QTimer(self, singleShot=True, interval=_PATIENCE_MILLISECONDS)
        self._overdue.timeout.connect(self._search_afresh)
        for field in (self.sought, self.replacement):
            field.textChanged.connect(self._outdate)
        for box in (self.whole_words, self.case, self.regex):
            box.toggled.connect(self._outdate)
        self.scope.currentIndexChanged.connect(self._outdate)
        self.table.cells.ticks_changed.connect(self._summarise)
        self.table.row_chosen.connect(self._show_occurrence)
        self.finished.connect(self._stop_searching)
        self._outdate()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Keep Enter in the search field from replacing everything."""
        if event.key() in ENTER_KEYS and self.sought.hasFocus():
            self.replacement.setFocus()
        else:
            super().keyPressEvent(event)

    def accept(self) -> None:
        """Replace, waiting for the search first if it has not answered."""
        self._is_confirmed = not self._is_current
        if self._is_current and self._total > len(self._skipped()):
            session, title = self._session, tr("Replace")
            where = (self._substitution(), self.scope.currentData(), self._skipped())
            said = tr("Occurrences replaced: {count:,}.")
            job = Job(recordings.replace_all, session.folder, title, *where, session.annotator)
            super().accept()
            session.foreground.run(title, job, done=lambda count: session.noticed.emit(said.format(count=count)))

    def _substitution(self) -> Substitution:
        flags = (self.regex.isChecked(), self.case.isChecked(), self.whole_words.isChecked())
        return Substitution(self.sought.text(), self.replacement.text(), *flags)

    def _skipped(self) -> list[Occurrence]:
        return [one for one, is_ticked in zip(self._found, self.table.ticks, strict=True) if not is_ticked]

    def _outdate(self) -> None:
        self._is_current = self._is_confirmed = False
        self._delay.start()

    def _search(self) -> None:
        if self._worker.is_busy:
            self._overdue.start()  # A regular expression can take for ever.
        job = Job(
            recordings.find_occurrences, self._session.folder, self._substitution(), self.scope.currentData(), _LISTED
        )
        self._worker.run(job, done=self._show, failed=self._show_error, topic="find")

    def _search_afresh(self) -> None:
        self._worker.cancel()
        self._search()

    def _stop_searching(self) -> None:
        self._delay.stop()
        self._overdue.stop()
        if self._worker.is_busy:
            self._worker.cancel()

    def _show(self, answer: tuple[list[Occurrence], int]) -> None:
        self._overdue.stop()
        self._found, self._total = answer
        self._is_current = not self._delay.isActive()
        cells = [
            (text[max(start - _CONTEXT, 0) : start], text[start:end], new or "∅", text[end : end + 3 * _CONTEXT])
            for _, text, (start, end, new) in self._found
        ]
        self.table.show_rows(cells, [True] * len(cells))
        self._summarise()
        if self._is_confirmed:
            self.accept()

    def _show_error(self, error: Exception) -> None:
        self._show(([], 0))
        self.summary.setText(describe(error))
        restyle(self.summary, "role", "error")

    def _summarise(self) -> None:
        text = tr("To be replaced: {count:,}").format(count=self._total - len(self._skipped()))
        if self._total > len(self._found):
            text += tr(" (the first {count:,} are listed)").format(count=len(self._found))
        self.summary.setText(text if self.sought.text() else "")
        restyle(self.summary, "role", "muted")

    def _show_occurrence(self, number: int) -> None:
        if 0 <= number < len(self._found):
            self._cursor.go_to_row(self._found[number].row, self._found[number].replacement[:2])
