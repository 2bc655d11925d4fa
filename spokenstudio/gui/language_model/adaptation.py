"""Adapting to each topic segment: its articles and new words, which the person can untick, and the paper's curves."""

from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QStackedWidget, QWidget

from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.messages import ask_file, ask_folder
from spokenstudio.gui.job_line import JobLine
from spokenstudio.gui.language import tr, tr_message
from spokenstudio.gui.plots import LinePlot
from spokenstudio.gui.tables import Table
from spokenstudio.gui.widgets import STRETCH, button, column, holder, label, row
from spokenstudio.jobs.handles import adaptation
from spokenstudio.lm.results import (
    AT_RANDOM,
    BY_SEGMENT,
    BY_TURN,
    Curves,
    Exported,
    NewWord,
    Retrieval,
    Retrieved,
    Unticked,
)
from spokenstudio.lm.task import ADAPTED_WEIGHT, THRESHOLD
from spokenstudio.workers.job import Job

COLLECTION = "collection"  # The project's setting.


class AdaptationPanel(QWidget):
    def __init__(self, cursor: Cursor) -> None:
        super().__init__()
        self._cursor, self._session = cursor, cursor.session
        self.found: list[Retrieved] = []
        self.unticked: dict[int, Unticked] = {}  # By each segment's first row.
        self._revision = -1
        self._words: list[NewWord] = []
        self.setProperty("wantedHeight", 340)
        self.job = JobLine(self._session, "adaptation", wraps=True)
        self.threshold = QDoubleSpinBox(maximum=1, singleStep=0.05, value=THRESHOLD)
        self.threshold.setKeyboardTracking(False)
        self.threshold.setAccessibleName(tr("Least similarity"))
        self.threshold.setToolTip(tr("Articles are used whose cosine with the topic is higher."))
        self.suggested, self.fitted = QCheckBox(tr("Suggested topics too")), QCheckBox(tr("Fit the weight"))
        self.suggested.setToolTip(tr("Also cut where the topic model suggests a start."))
        self.fitted.setToolTip(tr("Estimate the interpolation weight of the articles, in place of 0.15."))
        advice = tr("Choose a file of articles. Each topic learns words from those that are like it.")
        self.segments = Table(tr("Segments"), (tr("Topic"), tr("Articles")), advice=advice)
        self.articles = Table(tr("Articles"), (tr("Article"), tr("Similarity")))
        self.words = Table(tr("New words"), (tr("New word"), tr("Count")))
        self.unknown_plot = LinePlot(tr("Words added to the vocabulary"), tr("Unknown, %"))
        self.perplexity_plot = LinePlot(tr("Words of text added"), tr("Perplexity"))
        self._pages = QStackedWidget()
        self._pages.addWidget(holder(row(self.segments, self.articles, self.words)))
        self._pages.addWidget(holder(row(self.unknown_plot, self.perplexity_plot)))
        self.curves_button = button(tr("Curves"), self._toggle_curves)
        self.curves_button.setCheckable(True)
        self._export = button(
            tr("Write models…"), lambda: ask_folder(self, tr("A folder for the adapted models"), self.export)
        )
        choose = button(tr("Articles…"), lambda: ask_file(self, tr("A collection of articles"), self.use_collection))
        head = row(
            choose,
            label(tr("Least similarity")),
            self.threshold,
            self.suggested,
            self.fitted,
            STRETCH,
            self.curves_button,
            self._export,
            spacing=9,
        )
        self.setLayout(column(head, self._pages, self.job, margin=6, spacing=3))
        self.threshold.valueChanged.connect(self.retrieve)
        self._session.changed.connect(self._catch_up)
        self.suggested.clicked.connect(self.retrieve)
        self.segments.row_chosen.connect(self._show_segment)
        self.articles.cells.ticks_changed.connect(self._take_articles)
        self.words.cells.ticks_changed.connect(self._take_words)
        self._show(Retrieval([], []))

    def showEvent(self, event: object) -> None:
        self._catch_up()

    def _catch_up(self) -> None:
        """Retrieve again after an edit, since what is exported must be what was on show."""
        if self.isVisible() and self._revision != self._session.revision:
            self.retrieve()

    def use_collection(self, path: Path) -> None:
        self._session.edit(tr("Choose a collection"), lambda edit: edit.put_setting(COLLECTION, str(path)))
        self.unticked = {}
        self._catch_up()

    def retrieve(self) -> None:
        self._revision = self._session.revision
        self._show(Retrieval([], []))
        if (collection := self._collection()) is not None:
            self.job.say(tr("Finding articles…"))
            job = Job(
                adaptation.retrieve,
                self._session.folder,
                collection,
                self.threshold.value(),
                self.suggested.isChecked(),
            )
            self.job.run(job, done=self._show)

    def export(self, folder: Path) -> None:
        def done(exported: Exported) -> None:
            self.job.say(
                " ".join(
                    [tr("Wrote {count} files.").format(count=len(exported.paths)), *map(tr_message, exported.notes)]
                )
            )

        chosen = (self.threshold.value(), self.unticked, self._weight(), self.suggested.isChecked())
        if (collection := self._collection()) is not None:
            self.job.say(tr("Writing…"))
            self.job.run(Job(adaptation.export_adapted, self._session.folder, folder, collection, *chosen), done=done)

    def _collection(self) -> Path | None:
        stored = self._session.project.setting(COLLECTION)
        return self._session.folder / stored if stored else None

    def _weight(self) -> float | None:
        return None if self.fitted.isChecked() else ADAPTED_WEIGHT

    def _show(self, retrieval: Retrieval) -> None:
        self.found = retrieval.segments
        self.job.say(" ".join(map(tr_message, retrieval.notes)))
        self.segments.show_rows([(s.name or " ".join(s.key_words), len(s.articles)) for s in self.found])
        for table in (self.articles, self.words):
            table.show_rows([])
        for pressed in (self._export, self.curves_button):
            pressed.setEnabled(bool(self.found))
        if self.found:
            self.segments.selectRow(0)

    def _current(self) -> tuple[Retrieved, Unticked]:
        segment = self.found[self.segments.currentIndex().row()]
        return segment, self.unticked.get(segment.first_row, Unticked())

    def _show_segment(self) -> None:
        segment, unticked = self._current()
        ticks = [article.id not in unticked.articles for article in segment.articles]
        self.articles.show_rows([(article.title or article.id, article.cosine) for article in segment.articles], ticks)
        self._show_words()
        if self.segments.hasFocus():
            self._cursor.go_to_row(segment.first_row)

    def _show_words(self) -> None:
        segment, unticked = self._current()
        self._words = [word for word in segment.new_words if not unticked.articles.issuperset(word.articles)]
        self.words.show_rows(
            [word[:2] for word in self._words], [word.word not in unticked.words for word in self._words]
        )

    def _take_articles(self) -> None:
        segment, unticked = self._current()
        left_out = frozenset(
            a.id for a, is_ticked in zip(segment.articles, self.articles.ticks, strict=True) if not is_ticked
        )
        self.unticked[segment.first_row] = unticked._replace(articles=left_out)
        self._show_words()

    def _take_words(self) -> None:
        segment, unticked = self._current()
        left_out = {word.word for word, is_ticked in zip(self._words, self.words.ticks, strict=True) if not is_ticked}
        unseen = unticked.words.difference(word.word for word in self._words)
        self.unticked[segment.first_row] = unticked._replace(words=unseen | left_out)

    def _toggle_curves(self) -> None:
        self._pages.setCurrentIndex(self.curves_button.isChecked())
        if self.curves_button.isChecked() and (collection := self._collection()) is not None:
            self.job.say(tr("Measuring…"))
            job = Job(
                adaptation.adaptation_curves,
                self._session.folder,
                collection,
                self._weight(),
                self.suggested.isChecked(),
            )
            self.job.run(job, done=self._show_curves)

    def _show_curves(self, curves: Curves) -> None:
        names = {BY_SEGMENT: tr("by segment"), BY_TURN: tr("by turn"), AT_RANDOM: tr("at random")}
        lines = {names[kind]: points for kind, points in curves.points.items()}
        self.unknown_plot.show_lines(
            {name: ([p.new_words for p in own], [100 * p.oov_rate for p in own]) for name, own in lines.items()}
        )
        self.perplexity_plot.show_lines(
            {name: ([p.text_words for p in own], [p.perplexity for p in own]) for name, own in lines.items()}
        )
        self.job.say(" ".join(map(tr_message, curves.notes)))
