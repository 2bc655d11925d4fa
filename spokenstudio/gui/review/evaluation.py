"""The Evaluation view: how good a task's model is, where it errs, and the models that came before it."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from spokenstudio.corpus.decision import WORDS
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.messages import ask_save
from spokenstudio.gui.dialogs.setting_names import method_title, method_tooltip
from spokenstudio.gui.job_line import JobLine
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.plots import LinePlot
from spokenstudio.gui.review.confusion import ConfusionMatrix
from spokenstudio.gui.review.findings import FindingsTable
from spokenstudio.gui.review.history import HistoryPanel
from spokenstudio.gui.tables import Table
from spokenstudio.gui.widgets import button, choice, column, holder, label, row
from spokenstudio.jobs.handles import review
from spokenstudio.review.findings import CurvePoint, Evaluation, Score
from spokenstudio.tasks import TASKS
from spokenstudio.workers.job import Job

T = TypeVar("T")


class EvaluationView(QWidget):
    example_entered = Signal(str)  # The name of the task in whose view the cursor should be shown.

    def __init__(self, cursor: Cursor, tasks: Sequence[tuple[str, str]], mode_for: Callable[[str], Mode]) -> None:
        """`tasks` are titles with their names."""
        super().__init__()
        self._session, self._mode_for = cursor.session, mode_for
        self.evaluation: Evaluation | None = None
        self._curve: list[CurvePoint] = []
        self._methods: dict[str, list[Score]] = {}
        self._evaluated: tuple[str, int] | None = None
        self.task = choice(tr("Task"), tasks)
        self.job = JobLine(self._session, "evaluation")
        self.warning = label(
            tr("Too little is complete for these figures to mean much: complete 30 utterances or more."),
            "error",
            wraps=True,
        )
        self.summary = label("", "muted", wraps=True)
        header = (
            "",
            tr("Precision"),
            tr("Recall"),
            "F",
            tr("95% interval"),
            tr("Right"),
            tr("Suggested"),
            tr("Decided"),
        )
        self.scores, self.methods = (
            Table(tr("Scores"), header),
            Table(tr("Methods"), header, advice=tr("Trains every method in turn, when you ask.")),
        )
        self.confusion = ConfusionMatrix()
        self.examples = FindingsTable(
            cursor,
            tr("Examples"),
            tr("Choose a cell of the matrix to see its examples. Enter or a double click opens one."),
        )
        self.calibration = LinePlot(tr("Confidence"), tr("Share that is right"))
        self.curve = LinePlot(
            tr("Decisions learnt from"), "F", tr("Trains on more and more of the decisions, when you ask.")
        )
        self.history = HistoryPanel(self._session)
        self._export = button(tr("Export as HTML…"), self._choose_report_file)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.calibration, tr("Calibration"))
        self.tabs.addTab(
            holder(column(self.curve, button(tr("Draw the learning curve"), self.draw_curve))), tr("Learning curve")
        )
        self.tabs.addTab(
            holder(column(self.methods, button(tr("Compare the methods"), self.compare_methods))), tr("Methods")
        )
        self.tabs.addTab(self.history, tr("History"))
        confusions = label(tr("Confusions: decided in the rows, suggested in the columns"), "heading")
        grid = QSplitter(handleWidth=14)
        grid.setObjectName("wide")
        for upper, lower, sizes in (
            (column(label(tr("Scores"), "heading"), self.scores), column(self.tabs), [300, 260]),
            (column(confusions, self.confusion), column(label(tr("Examples"), "heading"), self.examples), [290, 270]),
        ):
            half = QSplitter(Qt.Orientation.Vertical, handleWidth=10)
            half.setObjectName("wide")
            half.addWidget(holder(upper))
            half.addWidget(holder(lower))
            half.setSizes(sizes)
            grid.addWidget(half)
        grid.setSizes([670, 590])
        head = row(self.task, button(tr("Evaluate again"), self.evaluate), self.job, self._export)
        head.setStretch(2, 1)
        layout = column(head, self.warning, self.summary, grid, margin=14, spacing=8)
        layout.setStretch(3, 1)
        self.setLayout(layout)
        self.warning.hide()
        self.setFocusProxy(self.task)
        self.task.activated.connect(self.evaluate)
        self.confusion.opened.connect(lambda found: self.examples.show_findings(found[:2000], self._mode().name_of))
        self.examples.row_entered.connect(lambda: self.example_entered.emit(self.task.currentData()))

    def show_task(self, name: str) -> None:
        """Show this task's evaluation; if nothing is decided for it, that of the task with the most decisions."""
        names = [self.task.itemData(at) for at in range(self.task.count())]
        chosen = name if self._scorable(name) else max(names, key=lambda own: (self._scorable(own), own == name))
        self.task.setCurrentIndex(max(self.task.findData(chosen), 0))
        if self._evaluated != (self.task.currentData(), self._session.revision):
            self.evaluate()

    def evaluate(self) -> None:
        if self.job.worker.is_busy:
            self.job.worker.cancel()
        self._evaluated = (self.task.currentData(), self._session.revision)
        self.history.show_task(self.task.currentData())
        self._show(None)
        self._show_curve([])
        self._show_methods({})
        self._run(review.evaluate, self._show)

    def draw_curve(self) -> None:
        self._run(review.learning_curve, self._show_curve)

    def compare_methods(self) -> None:
        self._run(review.compare_methods, self._show_methods)

    def export(self, path: Path) -> None:
        if self.evaluation is None:
            return
        job = Job(review.write_report, path, self._session.folder.name, self.evaluation, self._curve, self._methods)
        self._session.foreground.run(tr("Export"), job, done=lambda _: self._session.say_written(path))

    def _scorable(self, name: str) -> int:
        """The number of utterances with decisions for a task. Words count only where all are confirmed."""
        layers = TASKS[name].layers
        return sum(t.complete if WORDS in layers else t.touched for t in self._session.project.tallies(layers).values())

    def _mode(self) -> Mode:
        return self._mode_for(self.task.currentData())

    def _run(self, job: Callable[[Path, str], T], done: Callable[[T], object]) -> None:
        self.job.say(tr("Training and scoring…"))
        self.job.run(Job(job, self._session.folder, self.task.currentData()), done=done)

    def _show(self, evaluation: Evaluation | None) -> None:
        self.evaluation = evaluation
        self.job.say("")
        self._export.setEnabled(evaluation is not None)
        self.scores.show_rows([self._cells(score) for score in (evaluation.scores if evaluation else ())])
        self.confusion.show_outcomes(evaluation.outcomes if evaluation else [], self._mode().name_of)
        self.examples.show_findings([], self._mode().name_of)
        bins = evaluation.calibration if evaluation else []
        model = ([bin_.confidence for bin_ in bins], [bin_.accuracy for bin_ in bins])
        self.calibration.show_lines({tr("this model"): model, tr("ideal"): ((0, 1), (0, 1))} if bins else {})
        self.summary.setText(_summary(evaluation) if evaluation else "")
        self.warning.setVisible(evaluation is not None and not evaluation.is_meaningful)

    def _show_curve(self, curve: list[CurvePoint]) -> None:
        self._curve = curve
        self.job.say("")
        lines: dict[str, tuple[list[float], list[float]]] = {}
        for point in curve:
            for score in point.scores:
                xs, ys = lines.setdefault(tr(score.layer), ([], []))
                xs.append(point.decisions)
                ys.append(score.f1)
        self.curve.show_lines(lines)

    def _show_methods(self, methods: dict[str, list[Score]]) -> None:
        self._methods = methods
        self.job.say("")
        rows = [
            (f"{method_title(method)}: {tr(score.layer)}", *self._cells(score)[1:])
            for method, scores in methods.items()
            for score in scores
        ]
        refused = [
            (f"{method_title(method)}: {tr('too much data')}", *[None] * 7)
            for method, scores in methods.items()
            if not scores
        ]
        self.methods.cells.explanations[0] = "\n".join(
            f"{method_title(name)} – {method_tooltip(name)}" for name in methods
        )
        self.methods.show_rows([*rows, *refused])

    def _cells(self, score: Score) -> tuple[object, ...]:
        name = tr(score.layer) if score.value is None else f"    {self._mode().name_of(score.layer, score.value)}"
        # Resampling a single example gives no spread, which is no certainty.
        interval = f"{score.low:.2f} – {score.high:.2f}" if score.low < score.high else ""
        return (name, score.precision, score.recall, score.f1, interval, *score[7:])

    def _choose_report_file(self) -> None:
        ask_save(self, tr("Export as HTML"), f"{self._session.folder.name}-{self.task.currentData()}.html", self.export)


def _summary(evaluation: Evaluation) -> str:
    schemes = {
        "held-out": tr("Scored on the documents set aside for testing"),
        "documents": tr("Cross-validated by document (the Edit menu sets a document aside for testing)"),
        "parts": tr("Cross-validated over parts of the one document"),
    }
    counts = tr(": {method}, {utterances:,} utterances, {complete:,} complete. Unknown places are never scored.")
    sentences = [
        schemes[evaluation.scheme] + counts.format(**vars(evaluation) | {"method": method_title(evaluation.method)})
    ]
    if "recogniser_word_error" in evaluation.recognised:
        rates = tr(
            "With every likely suggestion accepted, word error (WER) goes from {recogniser_word_error:.1%} to"
            " {word_error:.1%}, and character error from {recogniser_character_error:.1%} to {character_error:.1%}."
        )
        sentences.append(rates.format(**evaluation.recognised))
    elif evaluation.recognised:
        heard = tr(
            "On the recogniser's output: word error {word_error:.1%}, character error {character_error:.1%},"
            " span F {f1:.2f}, word-level F {word_f1:.2f}."
        )
        sentences.append(heard.format(**evaluation.recognised))
    return " ".join(sentences)
