"""What building a language model shows: the methods' perplexities, the two kinds of word, and the fillers."""

from PySide6.QtWidgets import QWidget

from spokenstudio.fillers.results import CoveragePoint, SpeakerRate
from spokenstudio.gui.dialogs.setting_names import method_title, method_tooltip
from spokenstudio.gui.language import tr, tr_message
from spokenstudio.gui.plots import LinePlot
from spokenstudio.gui.tables import Table
from spokenstudio.gui.widgets import column, label, row, tooltip
from spokenstudio.lm.results import Report

_FORMS_PLOTTED = 39


def percent(share: float | None) -> str:
    return "–" if share is None else f"{share:.1%}"


class MethodsPanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        advice = tr("After Build, this shows how well each way of making the model predicts your speech.")
        self.methods = Table(tr("Methods"), (tr("Method"), tr("Perplexity"), tr("Unknown")), advice=advice)
        self.methods.cells.explanations = {
            1: tr("Among how many words the model hesitates, on average. Lower is better."),
            2: tr("The share of spoken words that the model does not know."),
        }
        self.common = Table(
            tr("Common words"),
            (tr("Common words"), tr("Count")),
            advice=tr("Words used whatever the subject."),
        )
        self.topical = Table(
            tr("Topic words"), (tr("Topic words"), tr("Count")), advice=tr("Words that go with a subject.")
        )
        self.remarks = label("", "muted", wraps=True)
        tables = row(self.methods, self.common, self.topical)
        for at, share in enumerate((12, 5, 5)):
            tables.setStretch(at, share)
        self.setLayout(column(tables, self.remarks, margin=6, spacing=3))

    def show_report(self, report: Report) -> None:
        self.methods.show_rows(
            [("✓ " * s.is_built + method_title(s.method), s.perplexity, percent(s.oov_rate)) for s in report.scores]
        )
        self.methods.cells.explanations[0] = "\n".join(
            f"{method_title(s.method)} – {method_tooltip(s.method)}" for s in report.scores
        )
        self.common.show_rows(report.common_words)
        self.topical.show_rows(report.topic_words)
        sentences = [tr("Measured on {text}.").format(text=tr(report.tested_on))] if report.scores else []
        counts = tr("{common:,} of {size:,} words count as common.")
        sentences.append(counts.format(common=report.common_count, size=report.vocabulary_size))
        self.remarks.setText(" ".join([*sentences, *map(tr_message, report.notes)]))


class FillersPanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        header = (tr("Speaker"), tr("Words"), tr("Fillers"), tr("Fragments"), tr("Rate"))
        self.speakers = Table(
            tr("Fillers by speaker"), header, advice=tr("Mark some fillers with F, and their rates appear here.")
        )
        self.coverage = LinePlot(tr("The commonest forms"), tr("Coverage"))
        halves = row(self.speakers, self.coverage, margin=6)
        halves.setStretch(0, 1)
        halves.setStretch(1, 1)
        self.setLayout(halves)

    def show_statistics(self, statistics: tuple[list[SpeakerRate], list[CoveragePoint]]) -> None:
        speakers, coverage = statistics
        # Where nothing is complete, only a lower bound is known.
        rates = (percent(s.rate) if s.rate is not None else f"≥ {percent(s.least_rate)}" for s in speakers)
        self.speakers.show_rows(
            [(s.speaker or "–", s.words, s.fillers, s.fragments, rate) for s, rate in zip(speakers, rates, strict=True)]
        )
        shares = [point.coverage for point in coverage[:_FORMS_PLOTTED]]
        self.coverage.show_lines({tr("Coverage"): (range(1, len(shares) + 1), shares)})
        self.coverage.setToolTip(tooltip(" ".join(f"{p.form} {p.occurrences}" for p in coverage[:_FORMS_PLOTTED])))
