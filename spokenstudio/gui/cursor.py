"""Where the person is: a document, an utterance and a stretch of its text. All views share it."""

from bisect import bisect_left, bisect_right
from itertools import pairwise

from PySide6.QtCore import QObject, Signal

from spokenstudio.corpus.decision import BOUNDARY_LAYERS, ENTITIES, FILLERS, Kind, Span
from spokenstudio.corpus.tokenizer import character_edges, split_spans
from spokenstudio.gui.session import Session
from spokenstudio.project.history import Change
from spokenstudio.project.records import Tally
from spokenstudio.project.rows import Row
from spokenstudio.project.times import predecessors

_CUTTING_LAYERS = (ENTITIES, FILLERS, *BOUNDARY_LAYERS)
_FEW = 40  # Utterances in a change.


def characters(row: Row) -> list[Span]:
    text = row.utterance.text
    return [(start, end) for start, end in pairwise(character_edges(text)) if text[start:end].strip()]


class Cursor(QObject):
    moved = Signal()
    reordered = Signal()  # Another document, or utterances have come or gone.

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session = session
        self.document: int | None = None
        self.ids: list[int] = []
        self.index = 0
        self.start = self.end = 0
        self.hides_fillers = False
        self._anchor: Span = (0, 0)  # What stays selected while the selection is extended.
        session.changed.connect(self._follow)
        session.restored.connect(self._show_undone)

    @property
    def row(self) -> Row | None:
        return self.session.row(self.ids[self.index]) if self.ids else None

    def row_at(self, index: int) -> Row:
        return self.session.row(self.ids[index])

    def index_of(self, id_: int) -> int:
        """The index of an utterance in the document, or a ValueError."""
        return self.index if self.ids[self.index : self.index + 1] == [id_] else self.ids.index(id_)

    def stops(self, row: Row) -> list[Span]:
        """The row's visible words, split where a decision begins or ends inside one."""
        marks = [d for d in row.utterance.decisions if d.kind is Kind.MARK and d.layer in _CUTTING_LAYERS]
        words = split_spans(row.words, (edge for mark in marks for edge in (mark.start, mark.end)))
        for filler in row.utterance.positives(FILLERS) if self.hides_fillers else ():
            words = [word for word in words if not filler.start <= word[0] < filler.end]
        return words

    def open_document(self, document: int | None, index: int = 0) -> None:
        self.document = document
        self.ids = [] if document is None else self.session.project.order(document)
        self.index = max(min(index, len(self.ids) - 1), 0)
        self.reordered.emit()
        self.go(self.index)

    def go(self, index: int, span: Span | None = None) -> None:
        """Go to a stretch of an utterance; by default its first word."""
        self.index = max(min(index, len(self.ids) - 1), 0)
        row = self.row
        self._anchor = span or next(iter(self.stops(row) if row else ()), (0, 0))
        self.start, self.end = self._anchor
        self.moved.emit()

    def go_to_row(self, id_: int, span: Span | None = None) -> None:
        """Go to an utterance, in whichever document it is. A gap selects the word before it."""
        row = self.session.row(id_)
        if row.document not in self.session.documents:
            return
        if row.document != self.document or id_ not in self.ids:
            self.open_document(row.document)
        if span is not None and (span[0] == span[1] or span[1] > len(row.utterance.text)):
            span = self.word_before(row, span[1])
        self.go(self.ids.index(id_), span)

    def word_before(self, row: Row, offset: int) -> Span | None:
        stops = self.stops(row)
        return stops[max(bisect_left(stops, (offset, 0)) - 1, 0)] if stops else None

    def extend_to(self, span: Span) -> None:
        self.start, self.end = min(self._anchor[0], span[0]), max(self._anchor[1], span[1])
        self.moved.emit()

    def step(self, direction: int) -> None:
        """Go to the next or the previous word, into the neighbouring utterance if need be."""
        if (row := self.row) is None:
            return
        stops = self.stops(row)
        if direction > 0:
            at = bisect_right(stops, self.end, key=lambda stop: stop[1])
        else:
            at = bisect_left(stops, self.start, key=lambda stop: stop[0]) - 1
        if 0 <= at < len(stops):
            self.go(self.index, stops[at])
        elif 0 <= self.index + direction < len(self.ids):
            stops = self.stops(self.row_at(self.index + direction))
            self.go(self.index + direction, stops[0 if direction > 0 else -1] if stops else None)

    def stretch(self, direction: int, by_character: bool) -> None:
        """Move the selection's free edge. By character it can also shrink a single word."""
        if (row := self.row) is None:
            return
        units = characters(row) if by_character else self.stops(row)
        starts, ends = [unit[0] for unit in units], [unit[1] for unit in units]
        moves_start = self.start < self._anchor[0] or (
            direction < 0 and self.end <= self._anchor[1] and not by_character
        )
        edges, edge = (starts, self.start) if moves_start else (ends, self.end)
        at = bisect_right(edges, edge) if direction > 0 else bisect_left(edges, edge) - 1
        if 0 <= at < len(edges):
            start, end = (edges[at], self.end) if moves_start else (self.start, edges[at])
            if start < end:
                self.start, self.end = start, end
                self.moved.emit()

    def step_character(self, direction: int) -> None:
        """Select one character, from which a selection can then be extended."""
        if (row := self.row) is None:
            return
        units = characters(row)
        at = bisect_left(units, (self.start, 0))
        if at < len(units) and units[at] == (self.start, self.end):
            at += direction
        if 0 <= at < len(units):
            self.go(self.index, units[at])

    def _follow(self, change: Change) -> None:
        if self.document not in self.session.documents:
            self.open_document(next(iter(self.session.documents), None))
            return
        if "utterances" not in change.tables or self.document is None:
            return
        if (ids := self._order_after(change, self.document)) is not self.ids:
            current = self.ids[self.index] if self.ids else None
            self.ids = ids
            is_kept = ids[self.index : self.index + 1] == [current] or current in ids
            self.index = self.index_of(current) if current and is_kept else max(min(self.index, len(ids) - 1), 0)
            self.reordered.emit()
            if not is_kept:
                self.go(self.index)
        if (row := self.row) and self.end > len(row.utterance.text):
            self.go(self.index, self.word_before(row, self.end))

    def _order_after(self, change: Change, document: int) -> list[int]:
        """The document's order after a change: `self.ids` itself if it is as it was. A few look-ups often tell."""
        project = self.session.project
        if "documents" not in change.tables and len(change.utterances) <= _FEW:
            before = predecessors(project, document, change.utterances)
            total = project.tallies([], document).get(document, Tally()).total
            chain = [self.ids[-1] if self.ids else None, *before]
            if before and total == len(self.ids) + len(before) and list(before.values()) == chain[:-1]:
                return [*self.ids, *before]
            if total == len(self.ids) and all(self._follows(id_, other) for id_, other in before.items()):
                return self.ids
        ids = project.order(document)
        return self.ids if ids == self.ids and "documents" not in change.tables else ids

    def _follows(self, id_: int, other: int | None) -> bool:
        try:
            at = self.index_of(id_)
        except ValueError:
            return False
        return other == (self.ids[at - 1] if at else None)

    def _show_undone(self, id_: int, span: Span | None) -> None:
        """Go to what an undo has changed, which out of sight would look like nothing, or like a loss."""
        if span or not (self.ids and self.ids[self.index] == id_):
            self.go_to_row(id_, span)
