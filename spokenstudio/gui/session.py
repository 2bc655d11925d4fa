"""The open project as the window sees it. Every change goes through here, and views follow its signals."""

from collections.abc import Callable, Iterable
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from spokenstudio.corpus.consensus import disputed, settle
from spokenstudio.corpus.decision import Decision, Origin, Span, Stamp
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.gui import preferences
from spokenstudio.gui.dialogs.foreground import ForegroundJobs
from spokenstudio.gui.language import describe, tr, tr_message
from spokenstudio.gui.workers import Worker
from spokenstudio.jobs.handles import upkeep
from spokenstudio.project.backups import INTERVAL_SECONDS
from spokenstudio.project.edit import Edit
from spokenstudio.project.history import Change
from spokenstudio.project.importing import default_annotator
from spokenstudio.project.project import Project
from spokenstudio.project.records import Document, Label
from spokenstudio.project.rows import Row
from spokenstudio.project.schema import UNDOABLE
from spokenstudio.workers.job import Job

UtteranceChange = Callable[[Utterance, Stamp], Utterance]

ANYTHING = Change("", frozenset(UNDOABLE), [])  # What another process may have done.

_PATIENCE_SECONDS = 0.03
_PATIENCE_WITH_BACKGROUND_SECONDS = 2.0
_CACHED_ROWS = 2000
_LARGEST_STEP_HERE = 300  # Utterances; a larger step is undone by a worker.


class Session(QObject):
    changed = Signal(object)  # A Change.
    undone = Signal(object)  # The same, after `changed`, if it was an undo or a redo.
    restored = Signal(int, object)  # The one utterance of such a step, and the place in it if that is known.
    refused = Signal(str)  # The store did not take a change.
    noticed = Signal(str)
    troubled = Signal(object)  # An exception to be shown.

    def __init__(self, parent: QObject, folder: Path, foreground: ForegroundJobs) -> None:
        self.project = Project(folder, _PATIENCE_SECONDS)
        super().__init__(parent)
        self.folder = self.project.folder.resolve()
        self.foreground = foreground
        self.revision, self._edit_count = self.project.revision(), self.project.edit_count()
        self.labels: dict[str, Label] = {}
        self.documents: dict[int, Document] = {}
        self._annotator = preferences.get("annotator", "") or default_annotator()
        self._rows: dict[int, Row] = {}
        self._disputes: dict[int, list[Decision]] = {}
        self._workers: dict[str, Worker] = {}
        self._forget(ANYTHING)
        for seconds, act in ((1, self.refresh), (INTERVAL_SECONDS, self.back_up)):
            timer = QTimer(self, interval=seconds * 1000)
            timer.timeout.connect(act)
            timer.start()
        foreground.finished.connect(self.refresh)

    def close(self) -> None:
        self.foreground.finished.disconnect(self.refresh)
        for worker in self._workers.values():
            worker.close()
        self.project.close()

    @property
    def annotator(self) -> str:
        return self._annotator

    def set_annotator(self, name: str) -> None:
        self._annotator = name.strip() or default_annotator()
        preferences.put("annotator", self._annotator)

    def worker(self, name: str, is_background: bool = False) -> Worker:
        """The worker of this name. Work that must not wait for other work takes a name of its own."""
        if name not in self._workers:
            self._workers[name] = Worker(self, is_background)
            self._workers[name].troubled.connect(self.troubled)
        return self._workers[name]

    def row(self, id_: int) -> Row:
        """A row with its decisions settled. One that another process has just removed is blank until a refresh."""
        if id_ not in self._rows:
            if len(self._rows) >= _CACHED_ROWS:
                del self._rows[oldest := next(iter(self._rows))], self._disputes[oldest]
            row = self.project.row(id_) or Row(id_, 0, 0, Utterance(""), b"")
            self._rows[id_] = row._replace(utterance=settle(row.utterance))
            self._disputes[id_] = disputed(row.utterance)
        return self._rows[id_]

    def disputes(self, id_: int) -> list[Decision]:
        """The marks that `row` leaves out because annotators disagree on them."""
        self.row(id_)
        return self._disputes[id_]

    def edit(self, name: str, write: Callable[[Edit], object]) -> bool:
        """Make an edit, and return whether it is stored. Views hear of it only then, so all that is shown is saved."""
        outside = None
        try:
            with self.project.edit(name) as edit:
                outside = self._catch_up()
                write(edit)
                change = edit.change()
        except StudioError as error:
            self._announce(outside)
            (self.refused if error.path else self.noticed).emit(describe(error))
            return False
        self._announce(outside, own=change)
        return True

    def edit_utterance(self, name: str, id_: int, change: UtteranceChange) -> bool:
        def write(edit: Edit) -> None:
            row = self.project.row(id_)
            if row is None or row.utterance.text != self.row(id_).utterance.text:
                raise StudioError(tr("Another window or command has just changed this utterance; look at it again."))
            edit.change_utterance(row, change(row.utterance, self.stamp(edit)))

        return self.edit(name, write)

    def say_written(self, path: Path, notes: Iterable[str] = ()) -> None:
        self.noticed.emit(" ".join([tr("Wrote {path}.").format(path=path), *map(tr_message, notes)]))

    def stamp(self, edit: Edit) -> Stamp:
        return Stamp(self._annotator, edit.time, Origin.TYPED)

    def undo(self, redoing: bool = False) -> None:
        self.refresh()
        step = self.project.next_step(redoing)
        if step is None:
            self.noticed.emit(tr("There is nothing to redo.") if redoing else tr("There is nothing to undo."))
        elif step.size > _LARGEST_STEP_HERE:
            self.foreground.run(tr_message(step.name), Job(upkeep.undo, self.folder, redoing))
        else:
            outside = None
            try:
                with self.project.database.transaction(writing=True):
                    outside = self._catch_up()
                    change = self.project.undo(redoing)
            except StudioError as error:
                self._announce(outside)
                self.refused.emit(describe(error))
                return
            before = self._rows.get(change.utterances[0]) if change and change.utterances else None
            self._announce(outside, own=change)
            change = change or ANYTHING
            self.undone.emit(change)
            if 0 < len(change.utterances) <= 2:
                row = self.row(change.utterances[0])
                self.restored.emit(row.id, _changed_place(before.utterance, row.utterance) if before else None)

    def refresh(self) -> None:
        """Notice what another window, a command or a worker has done."""
        with self.project.snapshot():
            outside = self._catch_up()
        self._announce(outside)

    def expect_background_edits(self, are_expected: bool) -> None:
        """Let edits wait for a recogniser's brief writes, instead of being refused, or stop doing so."""
        self.project.database.set_patience(_PATIENCE_WITH_BACKGROUND_SECONDS if are_expected else _PATIENCE_SECONDS)

    def back_up(self) -> None:
        self.worker("upkeep", is_background=True).run(Job(upkeep.back_up, self.folder), topic="backup")

    def _catch_up(self) -> Change | None:
        """What other processes have done since the last look. Call it in a transaction, and announce it after."""
        if self.project.revision() == self.revision:
            return None
        changed = self.project.changed_since(self.revision, _LARGEST_STEP_HERE)
        edits_before = self._edit_count
        self.revision, self._edit_count = self.project.revision(), self.project.edit_count()
        if self._edit_count != edits_before or len(changed) == _LARGEST_STEP_HERE:
            return ANYTHING
        has_documents = self.project.documents() != list(self.documents.values())
        tables = frozenset({"utterances", "documents"} if has_documents else {"utterances"})
        return Change("", tables, sorted(changed), is_background=True)

    def _announce(self, outside: Change | None, own: Change | None = None) -> None:
        if own is not None:
            self.revision += 1
            self._edit_count += 1
        changes = [change for change in (outside, own) if change is not None]
        for change in changes:
            self._forget(change)
        for change in changes:
            self.changed.emit(change)

    def _forget(self, change: Change) -> None:
        if "documents" in change.tables or len(change.utterances) >= _LARGEST_STEP_HERE:
            self._rows.clear()
            self._disputes.clear()
            self.documents = {document.id: document for document in self.project.documents()}
        if "labels" in change.tables:
            self.labels = {label.name: label for label in self.project.labels()}
        for id_ in change.utterances:
            self._rows.pop(id_, None)


def _changed_place(before: Utterance, after: Utterance) -> Span | None:
    differing = set(before.decisions) ^ set(after.decisions) if before.text == after.text else set()
    places = {decision.span for decision in differing if decision.end}
    return places.pop() if len(places) == 1 else None
