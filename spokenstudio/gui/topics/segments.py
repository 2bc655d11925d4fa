"""The current document's segmentation, which follows the threshold at once, without a worker."""

from bisect import bisect_right

from PySide6.QtCore import QObject, Signal

from spokenstudio.gui.assistant import Assistant
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.task_settings import store_settings, stored_method, stored_option
from spokenstudio.jobs.handles import topics
from spokenstudio.jobs.topic_answers import DocumentAnalysis
from spokenstudio.topics.curves import Segmentation
from spokenstudio.topics.task import SIZE_OPTIONS, TASK
from spokenstudio.workers.job import Job


class Segments(QObject):
    analysed = Signal()  # There are new curves, or none.
    recut = Signal()
    settled = Signal()  # Recut, and not by a drag that is still going on.

    def __init__(self, cursor: Cursor, assistant: Assistant) -> None:
        super().__init__(assistant)
        self.cursor, self._session, self._assistant = cursor, cursor.session, assistant
        self.shown: DocumentAnalysis | None = None
        self.cut: Segmentation | None = None
        self.method = stored_method(self._session, TASK)
        self.threshold = 0.0
        self.starts: list[int] = []  # The first turn of each segment.
        self.confidences: dict[int, float] = {}  # Of the suggested starts, by row.
        self._asked: object = None
        self._titles: dict[tuple[int, int], str] = {}
        assistant.suggested.connect(self._ask)
        cursor.reordered.connect(self._forget)

    def row_of(self, turn: int) -> int:
        assert self.shown is not None
        return self.shown.ids[self.shown.analysis.turns[turn].first]

    def title(self, number: int) -> str:
        """A segment's name, or else its key words."""
        assert self.shown is not None
        first, end = self.starts[number], [*self.starts, len(self.shown.texts)][number + 1]
        if (first, end) not in self._titles:
            self._titles[first, end] = self.shown.names.get(first) or " · ".join(
                self.shown.analysis.key_words(first, end - 1, 4)
            )
        return self._titles[first, end]

    def segment_at(self, index: int) -> int | None:
        """The number of the segment that an utterance is in."""
        return bisect_right(self.starts, self.shown.analysis.turn_of(index)) - 1 if self.shown else None

    def set_threshold(self, threshold: float, is_final: bool) -> None:
        self.threshold = round(min(max(threshold, 0.001), 1), 3)
        self._recut()
        if is_final:
            store_settings(self._session, TASK, threshold=self.threshold)
            self.settled.emit()

    def set_method(self, method: str) -> None:
        """Switch to a method, at its own threshold."""
        store_settings(self._session, TASK, method, threshold=0.0)

    def wanted_size(self) -> tuple[str, float] | None:
        """The one of `SIZE_OPTIONS` that is set, with its value."""
        sizes = ((name, float(stored_option(self._session, TASK, name))) for name in SIZE_OPTIONS)
        return next((size for size in sizes if size[1]), None)

    def set_size(self, option: str | None, value: float = 0) -> None:
        """Set one of `SIZE_OPTIONS`, or none, in place of the others and of the threshold."""
        sizes = {name: value if name == option else 0 for name in SIZE_OPTIONS}
        store_settings(self._session, TASK, None, threshold=0.0, **sizes)

    def _ask(self) -> None:
        state = (self.cursor.document, self._session.revision, self._assistant.record, self._assistant.is_plain)
        if state != self._asked and self.cursor.document is not None:
            self._asked = state
            self._assistant.quick.run(
                Job(topics.analyse, self._session.folder, self.cursor.document), done=self._take, topic="analyse"
            )

    def _forget(self) -> None:
        if self.shown is None or self.shown.ids != self.cursor.ids:
            self._take(None)
        self._asked = None
        if self._assistant.is_active:
            self._ask()

    def _take(self, shown: DocumentAnalysis | None) -> None:
        self.shown = shown if shown and shown.texts and shown.ids == self.cursor.ids else None
        self._titles = {}
        self.method = stored_method(self._session, TASK)
        if self.shown is not None:
            self.threshold = self.shown.analysis.curves[self.method].threshold
        self._recut(announce=False)
        for signal in (self.analysed, self.recut, self.settled):
            signal.emit()

    def _recut(self, announce: bool = True) -> None:
        self.cut = cut = self.shown.analysis.segment(self.method, self.threshold) if self.shown else None
        self.starts = [0, *cut.boundaries.tolist()] if cut else []
        self.confidences = (
            dict(zip(map(self.row_of, cut.suggested.tolist()), cut.confidences.tolist(), strict=True)) if cut else {}
        )
        if announce:
            self.recut.emit()
