"""Getting a pretrained model from the window: ask with its size, download it in the background, then go on."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMainWindow, QProgressBar, QWidget

from spokenstudio.errors import StudioError
from spokenstudio.gui.dialogs.messages import ask, tell
from spokenstudio.gui.language import describe, tr, tr_message
from spokenstudio.gui.pretrained.strip import Strip
from spokenstudio.gui.widgets import button
from spokenstudio.gui.workers import Worker
from spokenstudio.jobs.handles import pretrained
from spokenstudio.pretrained import store
from spokenstudio.pretrained.catalogue import ModelKind, known_model, parse_name, short_name, size_text
from spokenstudio.pretrained.store import StoredModel
from spokenstudio.workers.job import Job


class _Request(NamedTuple):
    name: str
    kind: ModelKind | None
    ready: Callable[[StoredModel], object]
    abandoned: Callable[[], object]


def _nothing(*_: object) -> None:
    pass


class Downloads(QObject):
    """A window's queue of downloads, which outlive the dialog or the project that asked for them."""

    changed = Signal()  # A download has begun or ended, or a model has been removed.
    progressed = Signal(float, str)  # With a sentence to show.
    failed = Signal(str)

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._queue: list[_Request] = []  # The first is under way.
        self._worker = Worker(self)
        self._worker.progressed.connect(self._show_progress)
        self._bar = QProgressBar(maximum=1000, textVisible=False)
        self._bar.setFixedWidth(180)
        self._bar.setAccessibleName(tr("Download"))
        self._retry: Callable[[], object] = _nothing
        self.retry_button = button(tr("Try again"), lambda: self._retry(), "flat")
        self.cancel_button = button(tr("Cancel"), self.cancel, "flat")
        self.strip = Strip(window, "downloads", self._bar, self.retry_button, self.cancel_button)

    @staticmethod
    def of(widget: QWidget) -> "Downloads":
        """The downloads of the main window that holds the widget."""
        while not isinstance(widget, QMainWindow):
            parent = widget.parentWidget()
            assert parent is not None
            widget = parent
        return widget.findChild(Downloads) or Downloads(widget)

    @property
    def is_busy(self) -> bool:
        return bool(self._queue)

    def is_fetching(self, name: str) -> bool:
        return any(parse_name(request.name) == parse_name(name) for request in self._queue)

    def ensure(
        self,
        name: str,
        kind: ModelKind | None,
        ready: Callable[[StoredModel], object] = _nothing,
        abandoned: Callable[[], object] = _nothing,
        parent: QWidget | None = None,
    ) -> None:
        """Call `ready` with the model: at once if it is at hand, or else after asking and downloading.

        `abandoned` is called if the person declines or cancels, or it fails; `ready` may still follow "Try again".
        """
        request = _Request(name, kind, ready, abandoned)
        try:
            model = store.find(name, kind)
        except StudioError as error:
            self._fail(request, error)
            return
        if model is not None:
            ready(model)
        elif parse_name(name).is_folder or self.is_fetching(name):
            self._enqueue(request)
        elif known := known_model(name):
            self._ask(request, parent, known.download_bytes)
        else:
            job = Job(pretrained.download_size, name)
            self._worker.run(job, partial(self._ask, request, None), partial(self._fail, request))
            if not self._queue:
                self._show(tr("Looking up {name}…").format(name=name))
                self._bar.setRange(0, 0)

    def fetch(self, name: str, kind: ModelKind | None, ready: Callable[[StoredModel], object] = _nothing) -> None:
        """Download without asking, where the person has seen the size and agreed."""
        self._enqueue(_Request(name, kind, ready, _nothing))

    def cancel(self) -> None:
        """Stop the download under way, and go on to the next."""
        self.strip.hide()
        self._worker.cancel()
        if not self._queue:
            return
        name = parse_name(self._queue[0].name)
        cancelled = [request for request in self._queue if parse_name(request.name) == name]
        self._queue = [request for request in self._queue if request not in cancelled]
        self._worker.run(Job(pretrained.remove_drafts), done=lambda _: self._rest(), failed=_nothing)
        self._start()
        for request in cancelled:
            request.abandoned()

    def run(self, job: Job[object]) -> None:
        """Run other work on the store, such as removing a model."""

        def done(_: object) -> None:
            self._rest()
            self.changed.emit()

        self._worker.run(job, done, lambda error: self.failed.emit(describe(error)))

    def close(self) -> None:
        self._queue = []
        was_busy = self._worker.is_busy
        self._worker.close()
        if was_busy:
            store.sweep()

    def _ask(self, request: _Request, parent: QWidget | None, size: int) -> None:
        if not self._queue:
            self.strip.hide()
        question = tr(
            "Download {name} from huggingface.co? It is {size}, and is downloaded only once. "
            "It then runs on this computer: your recordings and text are sent nowhere."
        )
        text = question.format(name=parse_name(request.name).name, size=size_text(size))
        box = ask(parent or self._window, text, tr("Download"), partial(self._enqueue, request))
        box.rejected.connect(request.abandoned)

    def _enqueue(self, request: _Request) -> None:
        self._queue.append(request)
        if len(self._queue) == 1:
            self._start()

    def _start(self) -> None:
        if self._queue:
            request = self._queue[0]
            self._show("")
            self._show_progress(0, "")
            self._worker.run(Job(pretrained.fetch_model, request.name, request.kind), self._fetched, self._not_fetched)
        self.changed.emit()

    def _fetched(self, model: StoredModel) -> None:
        request = self._queue.pop(0)
        self.strip.hide()
        self._start()
        self._rest()
        request.ready(model)

    def _not_fetched(self, error: Exception) -> None:
        self._fail(self._queue.pop(0), error)
        self._start()

    def _fail(self, request: _Request, error: Exception) -> None:
        text = describe(error).strip().splitlines()[-1]
        if self._queue:  # The strip is needed for the next download.
            tell(self._window, text)
        else:
            self._show(text, is_error=True)
            self._retry = partial(self.ensure, *request)
        self.failed.emit(text)
        request.abandoned()

    def _rest(self) -> None:
        """End the worker if it is idle, or it would keep the memory that converting took."""
        if not self._worker.is_busy:
            self._worker.cancel()

    def _show(self, text: str, is_error: bool = False) -> None:
        self._bar.setRange(0, 1000)
        self._bar.setVisible(not is_error)
        self.retry_button.setVisible(is_error)
        self.cancel_button.setText(tr("Dismiss") if is_error else tr("Cancel"))
        self.strip.say(text, is_error)

    def _show_progress(self, fraction: float, stage: str) -> None:
        if self._queue:
            doing = tr_message(stage) if stage else tr("Preparing")
            text = f"{short_name(self._queue[0].name)}  ·  {doing}  ·  {fraction:.0%}"
            self._bar.setValue(round(fraction * 1000))
            self.strip.say(text)
            self.progressed.emit(fraction, text)
