"""Adding, renaming, merging and removing labels. Each change is stored at once, and can be undone."""

from functools import partial

from PySide6.QtGui import QColor, QKeySequence
from PySide6.QtWidgets import QCheckBox, QColorDialog, QFormLayout, QListWidget, QListWidgetItem, QMenu, QWidget

from spokenstudio.corpus import label_kinds
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.dialogs.finder import Findable, Finder
from spokenstudio.gui.dialogs.messages import Dialog, ask, ask_text
from spokenstudio.gui.language import tr
from spokenstudio.gui.session import Session
from spokenstudio.gui.widgets import STRETCH, TextField, button, choice, column, holder, label, row, swatch
from spokenstudio.jobs.handles import upkeep
from spokenstudio.project import labels
from spokenstudio.project.records import Label
from spokenstudio.workers.job import Job


def _kind_titles() -> dict[str, str]:
    return {
        "": tr("none"),
        label_kinds.PERSON: tr("Person"),
        label_kinds.PLACE: tr("Place name"),
        label_kinds.ORGANISATION: tr("Organisation"),
        label_kinds.DATE: tr("Date"),
        label_kinds.TIME: tr("Time of day"),
        label_kinds.MONEY: tr("Money"),
        label_kinds.PERCENT: tr("Percentage"),
    }


class LabelsDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("Labels"))
        self._session = session
        self._labels: list[Label] = []
        self.list = QListWidget()
        self.list.setAccessibleName(tr("Labels"))
        self.meaning = TextField(tr("Meaning"))
        keys = [(tr("none"), ""), *((key, key) for key in labels.DIGIT_KEYS + labels.LETTER_KEYS)]
        self.key = choice(tr("Key"), keys)
        self.kind = choice(tr("Kind"), [(title, kind) for kind, title in _kind_titles().items()])
        self.numeric = QCheckBox(tr("Numeric, such as an amount or a date"))
        self._colour = button(tr("Choose…"), self._choose_colour)
        form = QFormLayout()
        for title, field in (
            (tr("Meaning"), self.meaning),
            (tr("Key"), self.key),
            (tr("Colour"), self._colour),
            (tr("Kind"), self.kind),
            ("", label(tr("A label with a kind is suggested before you have tagged anything."), "muted", wraps=True)),
            ("", self.numeric),
        ):
            form.addRow(title, field)
        actions = row(
            button(tr("Rename…"), self.rename), button(tr("Merge into…"), self.merge), button(tr("Remove"), self.remove)
        )
        self._details = holder(column(form, actions, STRETCH))
        presets = button(tr("Add a set"), lambda: None)
        presets.setMenu(menu := QMenu(presets))
        for name, preset in labels.presets().items():
            menu.addAction(tr(preset["title"]), partial(self._add_preset, name))
        self._problem = label("", "error", wraps=True)
        self.lay_out(
            column(row(self.list, self._details, spacing=14), self._problem), "", button(tr("Add…"), self.add), presets
        )
        self.resize(620, 380)
        self.list.currentRowChanged.connect(self._show_current)
        self.meaning.editingFinished.connect(lambda: self._change(meaning=self.meaning.text()))
        self.key.activated.connect(self._take_key)
        self.kind.activated.connect(self._choose_kind)
        self.numeric.clicked.connect(lambda is_on: self._change(is_numeric=is_on))
        keys_here = Commands(self, self, is_local=True)
        keys_here.add(Menu.NONE, tr("Undo"), session.undo, QKeySequence.StandardKey.Undo)
        keys_here.add(Menu.NONE, tr("Redo"), lambda: session.undo(redoing=True), ("Ctrl+Shift+Z", "Ctrl+Y"))
        session.changed.connect(self._fill)
        self._fill()

    @property
    def current(self) -> Label | None:
        return self._labels[self.list.currentRow()] if self.list.currentRow() >= 0 else None

    def add(self) -> None:
        def named(name: str) -> None:
            self._session.edit(
                tr("Add label"), lambda edit: labels.add_missing_labels(self._session.project, edit, [name.strip()])
            )
            self.list.setCurrentRow(
                next((at for at, known in enumerate(self._labels) if known.name == name.strip()), 0)
            )

        ask_text(self, tr("The new label's name"), "", named)

    def rename(self) -> None:
        if (current := self.current) is None:
            return

        def named(name: str) -> None:
            if name.strip() in self._session.labels and name.strip() != current.name:
                self._problem.setText(tr("There is already a label of that name. Merge the two if they are the same."))
            else:
                title = tr("Rename label")
                self._session.foreground.run(
                    title, Job(upkeep.change_label, self._session.folder, title, current._replace(name=name.strip()))
                )

        ask_text(self, tr("Rename label"), current.name, named)

    def merge(self) -> None:
        if (current := self.current) is None:
            return
        merge_into = partial(self._remove_label, tr("Merge labels"), current)
        others = [
            Findable(o.name, o.meaning, partial(merge_into, o.name), swatch(o.colour))
            for o in self._labels
            if o != current
        ]
        Finder(self, tr("Merge {name} into…").format(name=current.name), others).open()

    def remove(self) -> None:
        if (current := self.current) is not None:
            question = tr("Remove {name}? Whatever is tagged with it becomes unknown. Undo brings it all back.")
            removing = partial(self._remove_label, tr("Remove label"), current, None)
            ask(self, question.format(name=current.name), tr("Remove"), removing)

    def _remove_label(self, title: str, removed: Label, into: str | None) -> None:
        self._session.foreground.run(title, Job(upkeep.remove_label, self._session.folder, title, removed, into))

    def _add_preset(self, name: str) -> None:
        self._session.edit(tr("Add labels"), lambda edit: labels.add_preset(self._session.project, edit, name))

    def _choose_colour(self) -> None:
        if (current := self.current) is not None:
            dialog = QColorDialog(QColor(current.colour), self)
            for at, colour in enumerate(labels.PALETTE):
                dialog.setCustomColor(at, QColor(colour))
            dialog.colorSelected.connect(lambda colour: self._change(colour=colour.name()))
            dialog.open()

    def _choose_kind(self) -> None:
        if (current := self.current) is not None:
            project, kind = self._session.project, self.kind.currentData()
            self._session.edit(tr("Change label"), lambda edit: labels.set_kind(project, edit, current.name, kind))

    def _take_key(self) -> None:
        key = self.key.currentData()
        loser = next((known for known in self._labels if key and known.key == key and known != self.current), None)
        self._change(key=key)
        if loser:
            self._problem.setText(tr("{name} had that key, and now has none.").format(name=loser.name))

    def _change(self, **fields: object) -> None:
        if (current := self.current) is not None:
            changed = Label(**{**current._asdict(), **fields})
            self._session.edit(
                tr("Change label"), lambda edit: labels.change_label(self._session.project, edit, changed)
            )

    def _fill(self) -> None:
        at = self.list.currentRow()
        self.list.clear()
        self._labels = list(self._session.labels.values())
        for known in self._labels:
            self.list.addItem(
                QListWidgetItem(swatch(known.colour), "   ".join(filter(None, (known.name, known.key, known.meaning))))
            )
        self.list.setCurrentRow(min(max(at, 0), len(self._labels) - 1))
        self._show_current()

    def _show_current(self) -> None:
        self._problem.setText("")
        self._details.setEnabled(self.current is not None)
        if (current := self.current) is not None:
            self.meaning.setText(current.meaning)
            self.key.setCurrentIndex(self.key.findData(current.key))
            self.kind.setCurrentIndex(self.kind.findData(labels.kinds_of(self._session.project).get(current.name, "")))
            self.numeric.setChecked(current.is_numeric)
            self._colour.setIcon(swatch(current.colour))
