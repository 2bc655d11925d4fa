"""The plot with its line of advice, and the table of scores."""

from PySide6.QtWidgets import QWidget

from spokenstudio.gui.dialogs.setting_names import method_title
from spokenstudio.gui.language import tr
from spokenstudio.gui.tables import Table
from spokenstudio.gui.topics.plot import TopicPlot
from spokenstudio.gui.topics.segments import Segments
from spokenstudio.gui.widgets import ElidedLabel, column
from spokenstudio.jobs.handles import topics
from spokenstudio.topics.evaluation import Scores
from spokenstudio.workers.job import Job


class CurvesPanel(QWidget):
    def __init__(self, segments: Segments) -> None:
        super().__init__()
        self.plot = TopicPlot(segments)
        self.about = ElidedLabel(role="muted")
        self.about.setIndent(10)
        self.setLayout(column(self.plot, self.about, spacing=0))
        self.plot.hovered.connect(self.about.setText)
        advice = tr("Drag the threshold or a boundary. A double click adds or accepts one, and the wheel or Z zooms.")
        segments.analysed.connect(
            lambda: self.about.setText(
                advice if segments.shown else tr("Finding the topics…") * bool(segments.cursor.ids)
            )
        )
        self.about.setText(tr("Finding the topics…") * bool(segments.cursor.ids))

    def show_topic_words(self) -> None:
        self.about.setText(self.plot.topic_words_here() or tr("This turn has no content word."))


class ScoresPanel(Table):
    """Each method at its threshold, and then the chosen one at a sweep of thresholds. Enter takes a row's."""

    def __init__(self, segments: Segments) -> None:
        header = (
            tr("Method"),
            tr("Threshold"),
            tr("Boundaries"),
            "P",
            "R",
            "F",
            "P ±2",
            "R ±2",
            "F ±2",
            "Pk",
            "WindowDiff",
        )
        advice = tr("Decide some boundaries, and some places that are none, to see how well each method finds them.")
        super().__init__(tr("Scores"), header, advice=advice)
        within = tr("A boundary counts as right within two turns.")
        windows = tr("An error rate, so lower is better. It needs a long stretch in which every turn is decided.")
        self.cells.explanations = dict(
            enumerate((tr("Precision"), tr("Recall"), "F", *[within] * 3, windows, windows), 3)
        )
        self._segments = segments
        segments.settled.connect(self.refresh)
        self.row_entered.connect(self._take_threshold)

    def showEvent(self, event: object) -> None:
        self.refresh()

    def refresh(self) -> None:
        segments, shown = self._segments, self._segments.shown
        if not self.isVisible() or shown is None or shown.analysis.trial is None:
            self.show_rows([])
            return
        rows = []
        for method, curve in shown.analysis.curves.items():
            threshold = segments.threshold if method == segments.method else curve.threshold
            if scores := shown.analysis.scores(method, threshold):
                rows.append(_cells(method_title(method), threshold, scores))
        self.show_rows(rows)

        def add_sweep(sweep: list[tuple[float, Scores]]) -> None:
            title = tr("{method}, swept").format(method=method_title(segments.method))
            if shown is segments.shown:
                self.show_rows([*rows, *(_cells(title, *point) for point in sweep)])

        segments.cursor.session.worker("quick").run(
            Job(topics.sweep, shown, segments.method), done=add_sweep, topic="sweep"
        )

    def _take_threshold(self, at: int) -> None:
        method, threshold = self.rows[at][:2]
        if isinstance(threshold, float) and str(method).startswith(method_title(self._segments.method)):
            self._segments.set_threshold(threshold, is_final=True)


def _cells(title: str, threshold: float, scores: Scores) -> tuple[object, ...]:
    return (title, float(threshold), scores.suggested, *scores[:8])
