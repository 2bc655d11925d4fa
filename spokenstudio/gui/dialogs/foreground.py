"""Long work that the person waits for, with progress and Cancel."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QDialog, QProgressBar, QWidget

from spokenstudio.gui.language import tr, tr_message
from spokenstudio.gui.widgets import STRETCH, ElidedLabel, button, column, row
from spokenstudio.gui.workers import Worker
from spokenstudio.workers.job import Job

T = TypeVar("T")

_SHOWN_AFTER_MILLISECONDS = 250


class ForegroundJobs(QObject):
    finished = Signal()  # However it ended.

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self.worker = Worker(self)
        self._stage = ElidedLabel()
        self._bar = QProgressBar(maximum=1000, textVisible=False)
        self._dialog = QDialog(window)
        self._dialog.setMinimumWidth(420)
        cancel = button(tr("Cancel"), self._dialog.reject)
        self._dialog.setLayout(column(self._stage, self._bar, row(STRETCH, cancel), margin=16, spacing=12))
        self._dialog.rejected.connect(self.worker.cancel)
        self._delay = QTimer(self, singleShot=True, interval=_SHOWN_AFTER_MILLISECONDS)
        self._delay.timeout.connect(self._dialog.open)
        self.worker.progressed.connect(self._show_progress)
        self.worker.busy_changed.connect(self._follow)

    def run(
        self,
        title: str,
        job: Job[T],
        done: Callable[[T], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> None:
        self._dialog.setWindowTitle(title)
        self._stage.setText(title)
        self._bar.setRange(0, 0)
        self.worker.run(job, done=done, failed=failed)

    def _show_progress(self, fraction: float, stage: str) -> None:
        self._bar.setRange(0, 1000)
        self._bar.setValue(round(fraction * 1000))
        self._stage.setText(tr_message(stage) if stage else self._dialog.windowTitle())

    def _follow(self, is_busy: bool) -> None:
        if is_busy:
            self._delay.start()
            return
        self._delay.stop()
        self._dialog.hide()
        self.finished.emit()
