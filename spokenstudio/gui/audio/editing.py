"""Editing utterances by their times: moving a start or an end, adding, splitting and deleting. One undo step each."""

import math
from dataclasses import replace

from spokenstudio.corpus.editing import times
from spokenstudio.corpus.timing import Timing
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.gui.audio.recording import Recording, Seconds
from spokenstudio.gui.language import tr
from spokenstudio.project.edit import Edit
from spokenstudio.project.rows import Row
from spokenstudio.project.times import free_key, position_after

NUDGE_SECONDS = 0.05

_NEW_SECONDS = 5.0  # The most that an utterance added without a selected stretch takes.


class TimeEditor:
    def __init__(self, recording: Recording) -> None:
        self._recording, self._cursor, self._session = recording, recording.cursor, recording.session
        self._project = recording.session.project

    def retime(self, id_: int, start: float, end: float) -> bool:
        """Give an utterance new times, and reorder it if it now starts beyond a neighbour."""

        def write(edit: Edit) -> None:
            if (row := self._project.row(id_)) is not None:
                changed = times.with_times(row.utterance, start, end)
                if changed.start != row.utterance.start and not self._is_in_order(row, start):
                    row = row._replace(position=self._position_for(row.document, start, id_))
                edit.change_utterance(row, changed)

        return self._session.edit(tr("Change the times"), write)

    def nudge(self, at_start: float, at_end: float) -> None:
        """Move the current utterance's start and end by so many seconds."""
        if (row := self._cursor.row) is None or (own := self._recording.utterance_times()) is None:
            self._session.noticed.emit(
                tr("This utterance has no times. Select a stretch, and give it to the utterance.")
            )
            return
        last = max(self._recording.duration or math.inf, own[1])
        self.retime(row.id, own[0] + at_start, min(own[1] + at_end, last))

    def take_stretch(self) -> None:
        """Give the current utterance the times of the selected stretch."""
        if (stretch := self._recording.stretch) is None:
            self._session.noticed.emit(tr("Select a stretch on the timeline first."))
        elif (row := self._cursor.row) is not None and self.retime(row.id, *stretch):
            self._recording.select(None)

    def add(self, playhead: float) -> bool:
        """Add an empty utterance on the selected stretch, or else in the next gap. The cursor goes to it."""
        if self._recording.path is None or (document := self._cursor.document) is None:
            self._session.noticed.emit(tr("This document has no recording. Attach one from the File menu."))
            return False
        start, end = self._recording.stretch or self._gap(playhead)
        added: list[Row] = []

        def write(edit: Edit) -> None:
            if end - start < times.SHORTEST_SECONDS:
                raise StudioError(tr("Select a stretch on the timeline first."))
            blank = times.blank_like(self._pattern(), free_key(self._project, document, f"at-{round(start * 1000)}"))
            position = self._position_for(document, start)
            added.append(edit.add_utterance(document, position, times.with_times(blank, start, end)))

        if is_stored := self._session.edit(tr("Add an utterance"), write):
            self._cursor.go_to_row(added[0].id)
        return is_stored

    def split(self, playhead: float) -> None:
        """Split the utterance at the playhead. The text parts by its word times, or without any, before the cursor."""
        if (shown := self._cursor.row) is None:
            return
        offset = self._cursor.start
        if any(slot.start is not None for slot in shown.utterance.network):
            timing = Timing(shown.utterance)
            starts = (start for start, end in shown.words if sum(timing.seconds(start, end)) / 2 >= playhead)
            offset = next(starts, 0)

        def write(edit: Edit) -> None:
            if (row := self._project.row(shown.id)) is not None:
                key = free_key(self._project, row.document, row.utterance.id)
                first, second = times.split_at_time(row.utterance, playhead, offset, key)
                edit.change_utterance(row, first)
                position = position_after(self._project, row.document, row.id, second.start)
                edit.add_utterance(row.document, position, second)

        self._session.edit(tr("Split utterance"), write)

    def delete(self) -> None:
        row = self._cursor.row
        if row is not None and self._session.edit(tr("Delete an utterance"), lambda e: e.remove_utterance(row.id)):
            self._session.noticed.emit(tr("The utterance is deleted. Undo brings it back."))

    def _gap(self, playhead: float) -> Seconds:
        """The next stretch without speech, from the playhead or the end of its utterance to the start of the next."""
        regions, start = self._recording.regions, playhead
        while (end := max((region.end for region in regions.overlapping(start, start)), default=start)) > start:
            start = end
        following = regions.next_after(start)
        return start, min(start + _NEW_SECONDS, following.start if following else self._recording.duration)

    def _pattern(self) -> Utterance:
        """An utterance of the speaker whose lane the stretch was selected in, or else the current one."""
        speaker = self._recording.stretch_speaker
        id_ = next((id_ for id_, region in self._recording.regions.by_id.items() if region.speaker == speaker), None)
        row = self._cursor.row if id_ is None else self._session.row(id_)
        utterance = row.utterance if row else Utterance("")
        # Which side of a call speaks is known only from a lane.
        return replace(utterance, extra=None) if id_ is None else utterance

    def _is_in_order(self, row: Row, start: float) -> bool:
        before, after = (self._project.neighbours(row, 1, after=side) for side in (False, True))
        return all((other.utterance.start or 0) <= start for other in before) and all(
            other.utterance.start is None or start <= other.utterance.start for other in after
        )

    def _position_for(self, document: int, start: float, own_id: int = 0) -> float:
        regions = self._recording.regions
        before = regions.last_begun(start, own_id) if regions.by_id else self._cursor.row
        return position_after(self._project, document, before.id if before else None, start)
