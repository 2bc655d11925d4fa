"""The current document's recording: its outline, its regions and the selected stretch, kept up to date."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from spokenstudio.audio.outline import Outline, OutlinePart
from spokenstudio.corpus.timing import Timing
from spokenstudio.errors import StudioError
from spokenstudio.gui.audio.regions import Regions
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.language import tr_message
from spokenstudio.jobs.handles import audio
from spokenstudio.project import times
from spokenstudio.project.audio_files import file_name
from spokenstudio.workers.job import Job

Seconds = tuple[float, float]

_MOST_READ_HERE = 300  # Utterances; a worker reads the regions of more.
_CACHED_OUTLINES = 6


class Recording(QObject):
    replaced = Signal()  # Another document, or another file.
    outlined = Signal()  # More of the outline has come, or a `problem`.
    regions_changed = Signal()
    stretch_changed = Signal()

    def __init__(self, parent: QObject, cursor: Cursor) -> None:
        super().__init__(parent)
        self.cursor, self.session = cursor, cursor.session
        self.path: Path | None = None
        self.problem = ""  # Why the file cannot be read.
        self.outline = Outline()
        self.regions = Regions()
        self.stretch: Seconds | None = None
        self.stretch_speaker: str | None = None  # Whose lane it was selected in.
        self._document: int | None = None
        self._revision: int | None = None  # Of the regions; None while a worker reads them.
        self._outlines: dict[Path, Outline] = {}
        cursor.reordered.connect(self._follow)
        self.session.changed.connect(self._follow)

    @property
    def duration(self) -> float:
        return self.outline.duration

    def select(self, stretch: Seconds | None, speaker: str | None = None) -> None:
        if (stretch, speaker) != (self.stretch, self.stretch_speaker):
            self.stretch, self.stretch_speaker = stretch, speaker
            self.stretch_changed.emit()

    def utterance_times(self) -> Seconds | None:
        """The current utterance's start and end. One that has only a start lasts until the next begins."""
        if (row := self.cursor.row) is None:
            return None
        start, end = row.utterance.start, row.utterance.end
        if start is None:
            return timing.whole if (timing := Timing(row.utterance)).is_known else None
        if end is None or end <= start:
            following = self.regions.next_after(start)
            end = following.start if following else max(self.duration, start + 1)
        return start, end

    def word_times(self) -> Seconds | None:
        """The start and end of the selected words."""
        row = self.cursor.row
        if row and self.cursor.start < self.cursor.end and (timing := Timing(row.utterance)).is_known:
            return timing.seconds(self.cursor.start, self.cursor.end)
        return self.utterance_times()

    def read_again(self) -> None:
        """Outline the file anew, since it may have been put back or replaced."""
        if self.path is not None:
            self._outlines.pop(self.path, None)
        self._load_outline()

    def _follow(self) -> None:
        document = self.session.documents.get(self.cursor.document or 0)
        path = self.session.folder / document.audio if document and document.audio else None
        if (self.cursor.document, path) == (self._document, self.path):
            self._update_regions()
            return
        self._document, self.path = self.cursor.document, path
        self.regions, self.stretch = Regions(), None
        self._load_outline()
        self._load_regions()
        self.replaced.emit()

    def _load_outline(self) -> None:
        worker = self.session.worker("audio")
        if worker.is_busy:
            worker.cancel()
        self.outline, self.problem = Outline(), ""
        if (path := self.path) in self._outlines:
            self.outline = self._outlines[path]
        elif path is not None:
            worker.stream(Job(audio.outline, path), self._extend, partial(self._keep, path), self._fail)
        self.outlined.emit()

    def _extend(self, part: OutlinePart) -> None:
        self.outline.extend(part)
        self.outlined.emit()

    def _keep(self, path: Path) -> None:
        self._outlines = dict([*self._outlines.items(), (path, self.outline)][-_CACHED_OUTLINES:])

    def _fail(self, error: Exception) -> None:
        if not isinstance(error, StudioError):
            self.session.troubled.emit(error)
            return
        self.problem = f"{file_name(str(self.path))}: {tr_message(error.cause)}"
        self.outlined.emit()

    def _load_regions(self) -> None:
        self._revision = None
        if self.path is None or (document := self._document) is None:
            return
        if len(self.cursor.ids) <= _MOST_READ_HERE:
            self._take_regions(document, (self.session.revision, times.regions(self.session.project, document)))
        else:
            job = Job(audio.regions, self.session.folder, document)
            self.session.worker("regions").run(job, done=partial(self._take_regions, document), topic="regions")

    def _take_regions(self, document: int, answer: tuple[int, list[times.Region]]) -> None:
        if document == self._document:
            self._revision, self.regions = answer[0], Regions(answer[1])
            self._update_regions()
            self.regions_changed.emit()

    def _update_regions(self) -> None:
        if self._revision is None or self._document is None or self._revision >= self.session.revision:
            return
        ids = self.session.project.changed_since(self._revision, _MOST_READ_HERE + 1)
        if len(ids) > _MOST_READ_HERE:
            self._load_regions()
            return
        self._revision = self.session.revision
        if self.regions.update(ids, times.regions(self.session.project, self._document, ids)):
            self.regions_changed.emit()
