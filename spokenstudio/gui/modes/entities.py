"""The Entities view."""

from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from spokenstudio.corpus.decision import ENTITIES, NO
from spokenstudio.entities.task import TASK
from spokenstudio.gui.commands import Commands, Menu, key_of
from spokenstudio.gui.dialogs.finder import Findable, Finder
from spokenstudio.gui.dialogs.labels import LabelsDialog
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Hint
from spokenstudio.gui.modes.spans import SpanMode
from spokenstudio.gui.panels.legend import Legend, LegendEntry
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.gui.widgets import button, swatch
from spokenstudio.project.history import Change
from spokenstudio.project.labels import add_missing_labels

_CHIPS = 9


class EntityMode(SpanMode):
    task = TASK

    def __init__(self, view: TranscriptView) -> None:
        super().__init__(view)
        self._label_commands = Commands(self, view, is_local=True)
        keys = Commands(self, view, is_local=True)
        self._outside = keys.add(Menu.ANNOTATE, tr("Outside"), lambda: self.tag(ENTITIES, NO), "0")
        self._find = keys.add(Menu.ANNOTATE, tr("Find a label…"), self.find_label, "L")
        keys.add(Menu.EDIT, tr("Labels…"), self.edit_labels)
        self._legend = Legend(tr("Labels"), button(tr("Edit…"), self.edit_labels, "flat"))
        self.session.changed.connect(self._follow)
        self._show_labels()

    def side_panel(self) -> QWidget:
        return self._legend

    def marking_actions(self) -> list[QAction]:
        labels = [action for _, action in self._label_commands.entries]
        return [*labels[:_CHIPS], *([self._find] if not 0 < len(labels) <= _CHIPS else []), self._outside]

    def marking_hints(self) -> list[Hint]:
        keys = sorted(label.key for label in self.session.labels.values() if label.key.isdigit())
        digits = [(keys[0] if len(keys) == 1 else f"{keys[0]}–{keys[-1]}", tr("label"))] if keys else []
        return [*digits, (key_of(self._find), tr("find label")), ("0", tr("outside")), ("Shift+←→", tr("select"))]

    def marks(self) -> list[tuple[str, str]]:
        return [(ENTITIES, value) for value in (*self.session.labels, NO)]

    def name_of(self, layer: str, value: str) -> str:
        return value or tr("outside")

    def colour_of(self, value: str) -> str:
        return self.session.labels[value].colour if value in self.session.labels else "muted"

    def find_label(self) -> None:
        entries = [
            Findable(name, f"{label.meaning}  {label.key}", partial(self.tag, ENTITIES, name), swatch(label.colour))
            for name, label in self.session.labels.items()
        ]

        def new_label(name: str) -> Findable:
            return Findable(tr("New label “{name}”").format(name=name), "", partial(self._tag_with_new_label, name))

        Finder(self.view, tr("Type a label's name, or a new one"), entries, new_label).open()

    def edit_labels(self) -> None:
        LabelsDialog(self.view, self.session).open()

    def _tag_with_new_label(self, name: str) -> None:
        if self.session.edit(tr("Add label"), lambda edit: add_missing_labels(self.session.project, edit, [name])):
            self.tag(ENTITIES, name)

    def _follow(self, change: Change) -> None:
        if "labels" in change.tables:
            self._show_labels()

    def _show_labels(self) -> None:
        self._label_commands.clear()
        entries = []
        for name, label in self.session.labels.items():
            action = self._label_commands.add(Menu.ANNOTATE, name, partial(self.tag, ENTITIES, name), label.key or ())
            action.setIcon(swatch(label.colour))
            action.setIconText(name)
            entries.append(LegendEntry(action, label.meaning))
        self._find.setIconText(tr("More…") if entries else tr("New label…"))
        note = (
            ""
            if entries
            else tr("No labels yet. Double-click a word or press L to name the first, or pick a set under Edit.")
        )
        self._legend.show_entries([LegendEntry(self._outside, tr("not an entity")), *entries], note)
        self.commands_changed.emit()
