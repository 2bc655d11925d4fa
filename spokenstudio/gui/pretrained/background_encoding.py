"""Keeping the worker that encodes a project busy, one short job at a time, so that the screen can go first."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal

from spokenstudio.gui.session import Session
from spokenstudio.jobs.handles import encoding
from spokenstudio.jobs.live_answers import EncodingStage
from spokenstudio.workers.job import Job


class BackgroundEncoding(QObject):
    advanced = Signal()  # Vectors have come that may change the suggestions on screen.

    def __init__(self, session: Session, task_name: str) -> None:
        super().__init__(session)
        self._session, self._task_name = session, task_name
        self.worker = session.worker("encoder", is_background=True)
        self.is_running = False
        self.has_failed = False
        self._has_more = False
        self._urgent: list[int] = []
        self._near: int | None = None

    def resume(self, urgent: Sequence[int], near: int | None) -> None:
        """Go on, with the `urgent` rows first, and then those around the row `near`."""
        self._urgent, self._near, self._has_more = list(urgent), near, True
        self._step()

    def pause(self) -> None:
        self._has_more = False

    def _step(self) -> None:
        if self._has_more and not self.is_running and not self.has_failed:
            job = Job(encoding.encode_some, self._session.folder, self._task_name, self._urgent, self._near)
            self._urgent, self.is_running = [], True
            request = self._urgent  # `resume` replaces it, which tells that there is news.
            self.worker.run(job, lambda stage: self._stepped(stage, request is self._urgent), self._failed)

    def _stepped(self, stage: EncodingStage, is_latest: bool) -> None:
        self.is_running = False
        if stage is EncodingStage.DONE and is_latest:
            self._has_more = False
        if stage is EncodingStage.NEEDED:
            self.advanced.emit()
        self._step()

    def _failed(self, error: Exception) -> None:
        self.is_running, self.has_failed = False, True
        self._session.troubled.emit(error)
