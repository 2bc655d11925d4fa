"""The review panels that every view shares, and the commands that reach them."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDoubleSpinBox, QFormLayout, QWidget

from spokenstudio.corpus.decision import Claim, Kind
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.dialogs.finder import Findable, Finder
from spokenstudio.gui.dialogs.messages import Dialog, ask_file, tell
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.panels.drawer import Drawer
from spokenstudio.gui.review.checks import CheckPanel
from spokenstudio.gui.review.search import SearchPanel
from spokenstudio.gui.review.team import TeamPanel
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.gui.widgets import choice, swatch
from spokenstudio.jobs.handles import bulk, review
from spokenstudio.project.labels import TERMS
from spokenstudio.workers.job import Job

_HEIGHT = 290


class ReviewPanels(QObject):
    def __init__(self, window: QWidget, view: TranscriptView, drawer: Drawer, mode: Callable[[], Mode]) -> None:
        super().__init__(window)
        self._window, self._cursor, self._session = window, view.text_cursor, view.text_cursor.session
        self._drawer, self._mode = drawer, mode
        self.search = SearchPanel(view.text_cursor, mode)
        self.check = CheckPanel(view.text_cursor, mode)
        self.team = TeamPanel(view.text_cursor, mode)
        for _, panel in self.tabs():
            panel.setProperty("wantedHeight", _HEIGHT)
        for table in (self.search.results, self.check.results, self.team.table):
            table.row_entered.connect(lambda: view.setFocus())
        commands = Commands(self, window)
        add = commands.add
        add(Menu.GO, tr("Search"), partial(self.open, self.search), QKeySequence.StandardKey.Find)
        add(Menu.GO, tr("Check decisions"), partial(self.open, self.check), "Ctrl+Shift+K")
        add(Menu.GO, tr("Conflicts between annotators"), partial(self.open, self.team), "Ctrl+Shift+T")
        add(Menu.ANNOTATE, tr("Mark every occurrence…"), self.find_selection, "Ctrl+D")
        add(Menu.ANNOTATE, tr("Accept all sure suggestions…"), self.accept_all)
        add(
            Menu.MODEL, tr("Import a term list…"), lambda: ask_file(window, tr("Import a term list"), self.import_terms)
        )
        commands.add_if(
            Menu.MODEL,
            tr("Forget the term list"),
            lambda: self._session.edit(tr("Forget the term list"), lambda e: e.put_setting(TERMS, {})),
            lambda: self._session.project.setting(TERMS),
        )
        add(Menu.MODEL, tr("Count the recogniser's errors"), self.count_errors)

    def tabs(self) -> list[tuple[str, QWidget]]:
        return [(tr("Search"), self.search), (tr("Check"), self.check), (tr("Team"), self.team)]

    def open(self, panel: QWidget) -> None:
        self._drawer.open_panel(panel)
        panel.setFocus()
        self.search.text.selectAll()

    def find_selection(self) -> None:
        """Search for the selected words, with their own label ready if they have one."""
        if (row := self._cursor.row) is None:
            return
        start, end = self._cursor.start, self._cursor.end
        self.search.regex.setChecked(False)
        self.search.text.setText(row.utterance.text[start:end])
        self.open(self.search)
        self.search.results.setFocus()
        marks = self._mode().marks()
        claims: list[Claim] = [
            *self._mode().suggestions(row),
            *(d for d in row.utterance.decisions if d.kind is Kind.MARK),
        ]
        for claim in claims:
            if claim.end == end and (claim.layer, claim.value) in marks:
                self.search.new_mark.setCurrentIndex(marks.index((claim.layer, claim.value)))

    def accept_all(self) -> Dialog:
        session, mode = self._session, self._mode()
        dialog = Dialog(self._window, tr("Accept all sure suggestions"))
        least = QDoubleSpinBox(maximum=1, singleStep=0.05, value=0.95)
        scope = choice(
            tr("Where"),
            ((tr("This document"), self._cursor.document), (tr("The whole project"), None)),
            self._cursor.document,
        )
        form = QFormLayout()
        form.addRow(tr("Lowest confidence"), least)
        form.addRow(tr("Where"), scope)
        dialog.lay_out(form, tr("Accept"))
        dialog.setMinimumWidth(440)

        def done(count: int) -> None:
            session.noticed.emit(tr("Accepted {count:,}. Undo takes them all back.").format(count=count))

        def accept() -> None:
            arguments = (mode.task.name, mode.layers, least.value(), scope.currentData(), session.annotator)
            title = dialog.windowTitle()
            session.foreground.run(title, Job(bulk.accept_all, session.folder, title, *arguments), done=done)

        dialog.accepted.connect(accept)
        dialog.open()
        return dialog

    def count_errors(self) -> None:
        said = tr("Word error {word_error:.1%}, character error {character_error:.1%}, in {utterances:,} utterances.")
        title = tr("Count the recogniser's errors")
        self._session.foreground.run(
            title, Job(review.count_errors, self._session.folder), done=lambda f: tell(self._window, said.format(**f))
        )

    def import_terms(self, path: Path) -> None:
        session = self._session

        def done(count: int) -> None:
            session.noticed.emit(tr("Read {count:,} terms.").format(count=count))

        def add(label_name: str) -> None:
            title = tr("Import a term list")
            session.foreground.run(title, Job(bulk.import_terms, session.folder, title, path, label_name), done=done)

        labels = [
            Findable(name, known.meaning, partial(add, name), swatch(known.colour))
            for name, known in session.labels.items()
        ]
        entries = [Findable(tr("None: do not suggest them"), "", partial(add, "")), *labels]

        def ask_if_needed(is_needed: bool) -> None:
            if is_needed:
                Finder(self._window, tr("The label for terms that have none"), entries).open()
            else:
                add("")

        session.foreground.run(tr("Import a term list"), Job(bulk.has_unlabelled_terms, path), done=ask_if_needed)
