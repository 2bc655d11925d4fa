"""Worker processes, with their answers delivered on the window's thread."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any, NamedTuple, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from spokenstudio.errors import StudioError
from spokenstudio.gui.language import tr
from spokenstudio.workers.job import Job
from spokenstudio.workers.process import WorkerProcess
from spokenstudio.workers.protocol import Died, Done, Partial, Reply, Request, Working

T = TypeVar("T")


class _Call(NamedTuple):
    job: Job[object]
    done: Callable[[Any], object] | None
    failed: Callable[[Exception], object] | None
    topic: str = ""
    received: Callable[[Any], object] | None = None


class Worker(QObject):
    """Runs jobs in a process, which it starts when first asked and again after it dies or is cancelled."""

    progressed = Signal(float, str)
    busy_changed = Signal(bool)
    died = Signal()
    troubled = Signal(object)  # The error of a job whose caller gave no `failed`.
    _received = Signal(object, object)

    def __init__(self, parent: QObject, is_background: bool = False) -> None:
        super().__init__(parent)
        self._is_background = is_background
        self._process: WorkerProcess | None = None
        self._stopping: list[WorkerProcess] = []
        self._life = object()  # Tells this process's messages from a stopped one's last words.
        self._numbers = count(1)
        self._sent: dict[int, _Call] = {}
        self._superseding: dict[str, _Call] = {}
        self._is_closed = False
        self._received.connect(self._receive, Qt.ConnectionType.QueuedConnection)

    @property
    def is_busy(self) -> bool:
        return bool(self._sent)

    @property
    def pid(self) -> int | None:
        return self._process.pid if self._process else None

    def run(
        self,
        job: Job[T],
        done: Callable[[T], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
        topic: str = "",
    ) -> None:
        """Queue a job. Of calls on one `topic`, only the newest is answered."""
        call = _Call(job, done, failed, topic)
        if topic and any(sent.topic == topic for sent in self._sent.values()):
            self._superseding[topic] = call
        else:
            self._send(call)

    def stream(
        self,
        job: Job[Iterator[T]],
        received: Callable[[T], object],
        done: Callable[[], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> None:
        """Queue a job that is a generator, and hand on each partial result as it comes."""
        self._send(_Call(job, (lambda _: done()) if done else None, failed, received=received))

    def cancel(self) -> None:
        """Stop whatever is running or waiting. None of it is answered."""
        self._stopping = [process for process in self._stopping if not process.is_gone]
        if self._process is not None:
            self._process.stop()
            self._stopping.append(self._process)
        self._process, self._life = None, object()
        was_busy = self.is_busy
        self._sent, self._superseding = {}, {}
        if was_busy:
            self.busy_changed.emit(False)

    def close(self) -> None:
        self._is_closed = True
        self.blockSignals(True)
        self.cancel()
        for process in self._stopping:
            process.wait()

    def _send(self, call: _Call) -> None:
        if self._is_closed:
            return
        if self._process is None:
            life = self._life
            self._process = WorkerProcess(lambda reply: self._received.emit(life, reply), self._is_background)
        number = next(self._numbers)
        self._sent[number] = call
        self._process.send(Request(number, call.job))
        if len(self._sent) == 1:
            self.busy_changed.emit(True)

    def _receive(self, life: object, reply: Reply) -> None:
        if life is not self._life:
            return
        if isinstance(reply, Working):
            self.progressed.emit(reply.fraction, reply.stage)
        elif isinstance(reply, Partial):
            if received := self._sent[reply.number].received:
                received(reply.result)
        elif isinstance(reply, Died):
            unanswered = list(self._sent.values())
            self.cancel()
            cause = tr("A background process stopped unexpectedly (code {code}). It is restarted; nothing was lost.")
            error = StudioError(cause.format(code=reply.exit_code))
            for call in unanswered:
                if call.failed:
                    call.failed(error)
            self.troubled.emit(error)
            self.died.emit()
        else:
            self._answer(self._sent.pop(reply.number), reply.result if isinstance(reply, Done) else reply.error)

    def _answer(self, call: _Call, outcome: Any) -> None:
        if (newer := self._superseding.pop(call.topic, None)) is not None:
            self._send(newer)
            return
        if not self._sent:
            self.busy_changed.emit(False)
        if isinstance(outcome, Exception):
            (call.failed or self.troubled.emit)(outcome)
        elif call.done:
            call.done(outcome)
