"""The concordance, and marking every occurrence."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QWidget

from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.job_line import JobLine
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.review.findings import FindingsTable
from spokenstudio.gui.widgets import STRETCH, TextField, button, choice, column, holder, label, row, set_choices
from spokenstudio.jobs.handles import bulk, search
from spokenstudio.review.findings import Finding, Query
from spokenstudio.workers.job import Job

_FIRST_HITS, _MOST_HITS = 100, 5000


class SearchPanel(QWidget):
    def __init__(self, cursor: Cursor, mode: Callable[[], Mode]) -> None:
        super().__init__()
        self._session, self._mode = cursor.session, mode
        self._is_prepared = False
        self._marks: list[tuple[str, str]] = []
        self.text = TextField(tr("Search"))
        self.regex = QCheckBox(tr("Regex"))
        self.alternatives = QCheckBox(tr("Alternatives too"))
        self.mark = choice(tr("Label"), [])
        states = (
            (tr("Any state"), ""),
            (tr("Decided"), "decided"),
            (tr("Suggested"), "suggested"),
            (tr("Unknown"), "unknown"),
        )
        self.state = choice(tr("State"), states)
        self.speaker = TextField(tr("Speaker"))
        self.least, self.most = (QDoubleSpinBox(maximum=1, singleStep=0.05, value=value) for value in (0, 1))
        self.least.setAccessibleName(tr("Lowest confidence"))
        self.most.setAccessibleName(tr("Highest confidence"))
        filters = holder(
            row(self.mark, self.state, self.speaker, label(tr("Confidence")), self.least, label("–"), self.most)
        )
        filters.hide()
        more = button(tr("Filters"), lambda: filters.setVisible(filters.isHidden()))
        more.setCheckable(True)
        self.results = FindingsTable(
            cursor, tr("Results"), tr("Type to search. Width, kana type and case do not matter.")
        )
        self._advice = self.results.advice
        self.new_mark = choice(tr("Mark as"), [])
        self.apply_button = button("", self.mark_ticked)
        self.job = JobLine(self._session, "search")
        self.all = QCheckBox(tr("All"))
        self.all.clicked.connect(self.results.tick_all)
        foot = row(self.all, self.job, STRETCH, label(tr("Mark the ticked as")), self.new_mark, self.apply_button)
        foot.setStretch(1, 100)
        self.setLayout(
            column(
                row(self.text, self.regex, self.alternatives, more), filters, self.results, foot, margin=6, spacing=4
            )
        )
        self.setFocusProxy(self.text)
        self._delay = QTimer(self, singleShot=True, interval=120)
        self._delay.timeout.connect(self.search)
        for signal in (
            *(self.text.textChanged, self.speaker.textChanged, self.regex.clicked, self.alternatives.clicked),
            *(self.mark.activated, self.state.activated, self.least.valueChanged, self.most.valueChanged),
        ):
            signal.connect(lambda: self._delay.start())
        self._session.undone.connect(lambda: self._delay.start() if self.results.findings else None)
        self.text.returnPressed.connect(self._enter_results)
        self.results.cells.ticks_changed.connect(self._count)
        self._session.changed.connect(
            lambda change: self._offer_marks() if "labels" in change.tables and self.isVisible() else None
        )
        self._count()

    def showEvent(self, event: object) -> None:
        self._offer_marks()
        if not self._is_prepared:
            self._is_prepared = True
            self.job.run(Job(search.prepare, self._session.folder), done=lambda _: None)

    def query(self) -> Query:
        layer, value = self._marks[self.mark.currentIndex() - 1] if self.mark.currentIndex() > 0 else (None, None)
        wording = (self.text.text(), self.regex.isChecked())
        bounds = (self.least.value(), self.most.value())
        return Query(
            *wording,
            layer,
            value,
            self.speaker.text(),
            self.state.currentData(),
            *bounds,
            self.alternatives.isChecked(),
        )

    def search(self, limit: int = _FIRST_HITS) -> None:
        """Run the search. The first hits come at once, and the rest after them."""
        query = self.query()
        if query == Query(is_regex=query.is_regex, reaches_alternatives=query.reaches_alternatives):
            self._show(query, [], limit)
            self.job.say("")
        else:
            job = Job(search.search, self._session.folder, self._mode().task.name, query, limit)
            self.job.run(job, done=lambda found: self._show(query, found, limit))

    def mark_ticked(self) -> None:
        places = [
            finding for finding, is_ticked in zip(self.results.findings, self.results.ticks, strict=True) if is_ticked
        ]

        def done(count: int) -> None:
            self._session.noticed.emit(tr("Marked {count:,}. Undo takes them all back.").format(count=count))
            self.search()

        layer, value = self._marks[self.new_mark.currentIndex()]
        title = tr("Mark every occurrence")
        self._session.foreground.run(
            title,
            Job(bulk.mark_all, self._session.folder, title, places, layer, value, self._session.annotator),
            done=done,
        )

    def _show(self, query: Query, found: list[Finding], limit: int) -> None:
        if query != self.query():
            return
        self.results.advice = tr("Nothing found.") if query.text else self._advice
        ticks = [not finding.is_uncertain for finding in found]
        current, scrolled = self.results.currentIndex().row(), self.results.verticalScrollBar().value()
        is_more = limit > _FIRST_HITS
        if is_more:
            ticks[: len(self.results.ticks)] = self.results.ticks[: len(ticks)]
        self.results.show_findings(found, self._mode().name_of, ticks)
        if is_more:
            self.results.verticalScrollBar().setValue(scrolled)
            if current >= 0:
                self.results.selectRow(current)
        said = tr("The first {count:,}") if len(found) == limit else tr("{count:,} found")
        self.job.say(said.format(count=len(found)))
        self._count()
        if len(found) == limit == _FIRST_HITS:
            self.search(_MOST_HITS)

    def _enter_results(self) -> None:
        if self.results.findings:
            self.results.setFocus()
            self.results.selectRow(0)
            self.results.row_chosen.emit(0)

    def _count(self) -> None:
        count = sum(self.results.ticks)
        self.apply_button.setText(tr("Mark {count:,}").format(count=count))
        self.all.setEnabled(bool(self.results.ticks))
        self.all.setChecked(0 < count == len(self.results.ticks))
        self.apply_button.setEnabled(count > 0)

    def _offer_marks(self) -> None:
        mode = self._mode()
        if mode.marks() != self._marks:
            self._marks = mode.marks()
            entries = [(mode.name_of(*mark), number) for number, mark in enumerate(self._marks)]
            set_choices(self.mark, [(tr("Any label"), None), *entries], None)
            set_choices(self.new_mark, entries, 0)
            self._delay.start()
