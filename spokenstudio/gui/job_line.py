"""One job at a time for a panel, with its progress, Cancel and its last word in a single line."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QWidget

from spokenstudio.errors import StudioError
from spokenstudio.gui.language import describe, tr, tr_message
from spokenstudio.gui.session import Session
from spokenstudio.gui.widgets import ElidedLabel, button, label, restyle, row
from spokenstudio.workers.job import Job

T = TypeVar("T")


class JobLine(QWidget):
    def __init__(self, session: Session, worker_name: str, wraps: bool = False) -> None:
        super().__init__()
        self._session = session
        self.worker = session.worker(worker_name)
        self.message = label("", "muted", wraps=True) if wraps else ElidedLabel(role="muted")
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedWidth(110)
        self._cancel = button(tr("Cancel"), self.cancel, "flat")
        layout = row(self.message, self._bar, self._cancel)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.setMinimumHeight(self._cancel.sizeHint().height())
        # A job that is done in a moment should not flash a bar.
        self._delay = QTimer(self, singleShot=True, interval=200)
        self._delay.timeout.connect(lambda: self._show_busy(True))
        self.worker.progressed.connect(self._show_progress)
        self.worker.busy_changed.connect(lambda is_busy: self._delay.start() if is_busy else self._show_busy(False))
        self._show_busy(False)

    def run(self, job: Job[T], done: Callable[[T], object]) -> None:
        self._bar.setRange(0, 0)
        self.worker.run(job, done=done, failed=self._failed, topic=job.name)

    def cancel(self) -> None:
        self.worker.cancel()
        self.say(tr("Cancelled."))

    def say(self, text: str, role: str = "muted") -> None:
        self.message.setText(text)
        restyle(self.message, "role", role)

    def _failed(self, error: Exception) -> None:
        if isinstance(error, StudioError):
            self.say(describe(error), "error")
        else:
            self._session.troubled.emit(error)

    def _show_progress(self, fraction: float, stage: str) -> None:
        self._bar.setRange(0, 1000)
        self._bar.setValue(round(fraction * 1000))
        self._bar.setToolTip(tr_message(stage))

    def _show_busy(self, is_busy: bool) -> None:
        self._delay.stop()
        self._bar.setVisible(is_busy)
        self._cancel.setVisible(is_busy)
