"""The line above the transcript that works through the queue of recordings and shows how far it is."""

import time
from math import ceil

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QFrame, QProgressBar

from spokenstudio.errors import StudioError
from spokenstudio.gui.language import describe, tr, tr_message
from spokenstudio.gui.pretrained.downloads import Downloads
from spokenstudio.gui.session import Session
from spokenstudio.gui.widgets import ElidedLabel, button, row
from spokenstudio.jobs.handles import transcription
from spokenstudio.jobs.transcription_answers import AlreadyTranscribing, Outcome
from spokenstudio.pretrained.catalogue import ModelKind
from spokenstudio.project.history import Change
from spokenstudio.project.transcription_queue import NO_MODEL, Status, Transcription, set_status, unfinished
from spokenstudio.workers.job import Job

_WATCH_MILLISECONDS = 10_000  # Between attempts to take over from another process.


class TranscriptionStrip(QFrame):
    change_wanted = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("guide")
        self.entries: list[Transcription] = []
        self.worker = session.worker("transcriber", is_background=True)
        self._session = session
        self._is_fetching = self._is_closed = self._has_failure = False
        self._pace: tuple[int, float, float] | None = None  # A document, with a moment and the fraction done by then.
        self.message = ElidedLabel()
        self._bar = QProgressBar(maximum=1000, textVisible=False)
        self._bar.setFixedWidth(140)
        self._bar.setAccessibleName(tr("Transcription"))
        self.pause_button = button(tr("Pause"), self.pause, "flat")
        self.continue_button = button(tr("Continue"), self.resume, "primary")
        self._when_paused = [
            self.continue_button,
            button(tr("Change…"), self.change_wanted.emit, "flat"),
            button(tr("Leave it"), lambda: self._stop(Status.DISMISSED), "flat"),
        ]
        for control in (self.pause_button, *self._when_paused):
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        layout = row(self.message, self._bar, self.pause_button, *self._when_paused, spacing=8)
        layout.setContentsMargins(10, 4, 8, 4)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self._watch = QTimer(self, singleShot=True, interval=_WATCH_MILLISECONDS)
        self._watch.timeout.connect(self.go_on)
        session.changed.connect(self._follow)
        self.hide()

    @property
    def waiting(self) -> list[Transcription]:
        return [entry for entry in self.entries if entry.status is Status.WAITING]

    def go_on(self) -> None:
        """Start on whatever waits, after getting its model if need be."""
        if self._is_closed:
            return
        self._refresh()
        if not self.waiting or self.worker.is_busy or self._is_fetching:
            return
        if (model := self.waiting[0].choices.model) == NO_MODEL:
            self._start()
        else:
            self._is_fetching = True
            Downloads.of(self).ensure(model, ModelKind.WHISPER, lambda _: self._fetched(), self._not_fetched)
            self._refresh()

    def pause(self) -> None:
        self._stop(Status.PAUSED)

    def resume(self) -> None:
        self._store(Status.WAITING)
        self.go_on()

    def end(self) -> None:
        """The project is closing, though a download may outlive it."""
        self._is_closed = True

    def _fetched(self) -> None:
        was_fetching, self._is_fetching = self._is_fetching, False
        if self._is_closed:
            return
        if was_fetching:
            self._start()
        else:  # It had failed, and the person has tried again.
            self.resume()

    def _not_fetched(self) -> None:
        self._is_fetching = False
        if not self._is_closed:
            self.pause()

    def _start(self) -> None:
        self._pace, self._has_failure = None, False
        job = Job(transcription.work_through, self._session.folder)
        self.worker.stream(job, self._advance, self._finish, self._fail)
        self._refresh()

    def _advance(self, outcome: Outcome | None) -> None:
        self._session.refresh()
        self._refresh()
        if outcome is not None and outcome.error is not None:
            self._has_failure = True
            self._session.refused.emit(describe(outcome.error))
        elif outcome is not None and not self._has_failure:  # Good news must not cover an error.
            self._session.noticed.emit(f"{outcome.document_name}: {' '.join(map(tr_message, outcome.notes))}")

    def _finish(self) -> None:
        self.worker.cancel()  # An idle worker would keep the model in memory.
        if self._has_failure:
            self.pause()
        else:
            self.go_on()

    def _fail(self, error: Exception) -> None:
        if isinstance(error, AlreadyTranscribing):
            self.worker.cancel()
            self._watch.start()
        else:
            self.pause()
            self._session.troubled.emit(error)

    def _stop(self, status: Status) -> None:
        self.worker.cancel()
        self._store(status)
        self._session.refresh()
        self._refresh()

    def _store(self, status: Status) -> None:
        try:
            set_status(self._session.project, status)
        except StudioError as error:
            self._session.refused.emit(describe(error))

    def _follow(self, change: Change) -> None:
        if change.is_background or "documents" in change.tables:
            self._refresh()
            if self.waiting and not self.worker.is_busy and not self._watch.isActive():
                self._watch.start()  # A command has queued it, or an undo has brought its document back.

    def _refresh(self) -> None:
        documents = self._session.documents
        self.entries = [entry for entry in unfinished(self._session.project) if entry.document in documents]
        waiting = self.waiting
        self._session.expect_background_edits(bool(waiting))
        self.setVisible(bool(self.entries))
        self.pause_button.setVisible(bool(waiting))
        for control in self._when_paused:
            control.setVisible(not waiting)
        if self.entries:
            entry = (waiting or self.entries)[0]
            self._bar.setValue(round(entry.fraction * 1000))
            more = len(waiting or self.entries) - 1
            queued = tr("{count} more in the queue").format(count=more) if more else ""
            doing = self._doing(entry).format(name=documents[entry.document].name)
            self.message.setText("  ·  ".join(filter(None, (doing, self._time_left(entry), queued))))

    def _doing(self, entry: Transcription) -> str:
        if entry.status is not Status.WAITING:
            return tr("Transcription of {name} is paused")
        if self._is_fetching:
            return tr("{name} waits for its model; you can listen meanwhile")
        if entry.choices.model == NO_MODEL:
            return tr("Cutting {name} at its pauses")
        return tr("Finding the times of {name}") if entry.is_alignment else tr("Transcribing {name}")

    def _time_left(self, entry: Transcription) -> str:
        if entry.status is not Status.WAITING or not entry.fraction:
            return ""
        if self._pace is None or self._pace[0] != entry.document:
            self._pace = (entry.document, time.monotonic(), entry.fraction)
        _, then, fraction = self._pace
        if entry.fraction <= fraction:
            return ""
        seconds = (time.monotonic() - then) * (1 - entry.fraction) / (entry.fraction - fraction)
        return tr("about {minutes} min left").format(minutes=max(ceil(seconds / 60), 1))
