"""Agreement between annotators, and their conflicts side by side, each settled with a key."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from spokenstudio.corpus.decision import NO
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.job_line import JobLine
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.tables import Table
from spokenstudio.gui.widgets import button, column, row
from spokenstudio.jobs.handles import review
from spokenstudio.review.conflicts import resolve
from spokenstudio.review.findings import Conflict, Side
from spokenstudio.workers.job import Job

_MOST_SIDES = 4


class TeamPanel(QWidget):
    def __init__(self, cursor: Cursor, mode: Callable[[], Mode]) -> None:
        super().__init__()
        self._cursor, self._session, self._mode = cursor, cursor.session, mode
        self.conflicts: list[Conflict] = []
        self.job = JobLine(self._session, "team")
        self._advice = advice = tr(
            "No conflicts. To compare with a colleague, import their export or project under their name."
        )
        self.table = Table(tr("Conflicts"), (tr("Context"),), range(_MOST_SIDES + 1), advice)
        keys = Commands(self, self.table, is_local=True)
        self._buttons = []
        for number in (*range(1, _MOST_SIDES + 1), 0):
            title = tr("Take {number}").format(number=number) if number else tr("Nothing here (0)")
            keys.add(Menu.NONE, title, partial(self.take, number), str(number))
            self._buttons.append(button(title, partial(self.take, number)))
        head = row(self.job, *self._buttons)
        head.setStretch(0, 1)
        self.setLayout(column(head, self.table, margin=6, spacing=4))
        self.setFocusProxy(self.table)
        self.table.row_chosen.connect(
            lambda at: cursor.go_to_row(self.conflicts[at].finding.row, self.conflicts[at].finding.span)
        )
        self._session.undone.connect(self.refresh)
        self._session.foreground.finished.connect(self.refresh)
        self._fill(0)

    def showEvent(self, event: object) -> None:
        self.refresh()

    def refresh(self) -> None:
        if self.isVisible():
            self.job.run(Job(review.team, self._session.folder, self._mode().layers), done=self._show)

    def take(self, number: int) -> None:
        """Adjudicate for the side with this number; 0 says that nothing is there."""
        at = self.table.currentIndex().row()
        if at < 0 or number > len(self.conflicts[at].sides):
            return
        place, sides = self.conflicts[at]
        side = sides[number - 1] if number else None
        if self._session.edit_utterance(
            tr("Resolve a conflict"), place.row, lambda u, stamp: resolve(u, place, side, stamp)
        ):
            del self.conflicts[at]
            self.table.setFocus()
            self._fill(at)

    def _show(self, result: tuple[dict[str, Any], list[Conflict]]) -> None:
        figures, self.conflicts = result
        measured = tr("{layer}: F {f1}, κ {kappa:.2f}, places: {overlap:,}")
        lines = [
            measured.format(layer=tr(layer), **{**own, "f1": "–" if own["f1"] is None else f"{own['f1']:.2f}"})
            for layer, own in figures.items()
            if own["overlap"] and layer in self._mode().layers
        ]
        self.table.advice = tr("No conflict is open.") if lines else self._advice
        self.job.say(";  ".join(lines) or tr("No two annotators have decided the same place."))
        self._fill(self.table.currentIndex().row())

    def _fill(self, current: int) -> None:
        count = min(max((len(conflict.sides) for conflict in self.conflicts), default=2), _MOST_SIDES)
        names = {tuple(side.annotator for side in conflict.sides) for conflict in self.conflicts}
        shared = names.pop() if len(names) == 1 else ()  # The same people throughout are named once, in the header.
        rows = [
            (
                f"{c.finding.before[-4:]}⟦{c.finding.text}⟧{c.finding.after}",
                *(self._said(c, s, not shared) for s in c.sides),
                *[""] * count,
            )
            for c in self.conflicts
        ]
        titles = (f"{number + 1}  {shared[number] if shared else ''}" for number in range(count))
        self.table.show_rows(rows, header=(tr("Context"), *titles))
        for number, pressed in enumerate(self._buttons):
            pressed.setVisible(bool(rows) and (number < count or number == _MOST_SIDES))
        # Only while the person is here: choosing a row moves the transcript.
        if rows and self.table.hasFocus():
            self.table.selectRow(min(max(current, 0), len(rows) - 1))

    def _said(self, conflict: Conflict, side: Side, is_named: bool) -> str:
        place, name_of = conflict.finding, self._mode().name_of
        marks = (
            f"{name_of(m.layer, m.value)} {place.text[max(m.start - place.start, 0) : m.end - place.start]}"
            for m in side.marks
        )
        return (", ".join(marks).strip() or name_of(place.layer, NO)) + f"  ({side.annotator})" * is_named
