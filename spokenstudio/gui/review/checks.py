"""Decisions that deserve a second look."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.job_line import JobLine
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.review.findings import FindingsTable
from spokenstudio.gui.widgets import button, choice, column, row
from spokenstudio.jobs.handles import review
from spokenstudio.review.findings import Finding
from spokenstudio.workers.job import Job

_MOST_ROWS = 2000


class CheckPanel(QWidget):
    def __init__(self, cursor: Cursor, mode: Callable[[], Mode]) -> None:
        super().__init__()
        self._session, self._mode = cursor.session, mode
        self._checked_task = ""
        kinds = (
            (tr("Decisions that the model disputes"), "disputed"),
            (tr("The same words, decided differently"), "inconsistent"),
            (tr("Flagged utterances"), "flagged"),
        )
        self.kind = choice(tr("What to check"), kinds)
        self.job = JobLine(self._session, "check")
        self.results = FindingsTable(cursor, tr("Results"), "")
        head = row(self.kind, button(tr("Check again"), self.check), self.job)
        head.setStretch(2, 1)
        self.setLayout(column(head, self.results, margin=6, spacing=4))
        self.setFocusProxy(self.results)
        self.kind.activated.connect(self.check)

    def showEvent(self, event: object) -> None:
        if self._checked_task != self._mode().task.name:
            self.check()

    def check(self) -> None:
        mode = self._mode()
        self._checked_task = mode.task.name
        self.results.advice = tr("Looking…")
        self.results.show_findings([], mode.name_of)

        def show(found: list[Finding]) -> None:
            is_of_flags = self.kind.currentData() == "flagged"
            self.results.advice = tr("None yet. The ! key flags an utterance.") if is_of_flags else tr("Nothing found.")
            self.results.show_findings(found[:_MOST_ROWS], mode.name_of)
            self.job.say(tr("{count:,} found").format(count=len(found)))

        if self.job.worker.is_busy:
            self.job.worker.cancel()
        self.job.run(Job(review.check, self._session.folder, mode.task.name, self.kind.currentData()), done=show)
