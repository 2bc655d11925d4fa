"""The Language model view: fillers are marked in the transcript, and each word is shaded by its surprisal."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from spokenstudio.corpus.decision import FILLER_TYPES, FILLERS, NO
from spokenstudio.fillers.task import TASK
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.dialogs.messages import ask_file, ask_save
from spokenstudio.gui.dialogs.model_settings import ModelSettingsDialog
from spokenstudio.gui.dialogs.setting_names import method_title, method_tooltip
from spokenstudio.gui.job_line import JobLine
from spokenstudio.gui.language import tr
from spokenstudio.gui.language_model.adaptation import AdaptationPanel
from spokenstudio.gui.language_model.results import FillersPanel, MethodsPanel
from spokenstudio.gui.modes.mode import Hint
from spokenstudio.gui.modes.spans import SpanMode
from spokenstudio.gui.panels.legend import Legend, LegendEntry
from spokenstudio.gui.task_settings import store_settings, stored_method, stored_option
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.canvas import Canvas, pen
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.gui.widgets import STRETCH, button, column, holder, label, menu_button, row, swatch, tooltip
from spokenstudio.jobs.handles import fillers, language_model
from spokenstudio.lm.results import Exported, Report, Surprisal
from spokenstudio.lm.task import STYLE
from spokenstudio.lm.task import TASK as LM_TASK
from spokenstudio.project.history import Change
from spokenstudio.workers.job import Job

_COLOURS = {"filler": "#7c8699", "fragment": "#cc79a7"}
_SURPRISE_COLOUR = "#e69f00"
_MOST_BITS = 16


class LanguageModelMode(SpanMode):
    task = TASK
    has_queue = False
    shows_uncertainty = False
    drawer_height = 280
    has_room_for_timeline = False

    def __init__(self, view: TranscriptView) -> None:
        super().__init__(view)
        self.report: Report | None = None
        self.surprisals: dict[int, list[Surprisal]] = {}
        self._visible: list[int] = []
        self.methods, self.fillers, self.adaptation = MethodsPanel(), FillersPanel(), AdaptationPanel(self.cursor)
        self.job = JobLine(self.session, "language model", wraps=True)
        add = Commands(self, view, is_local=True).add
        self._marking = [
            add(Menu.ANNOTATE, self.name_of(FILLERS, value), partial(self.tag, FILLERS, value), key)
            for key, value in (("1", "filler"), ("2", "fragment"), ("0", NO))
        ]
        for action, value in zip(self._marking, FILLER_TYPES, strict=False):
            action.setIcon(swatch(_COLOURS[value]))
        add(Menu.MODEL, tr("Build the language model"), self.build, "Ctrl+B")
        self._exports = [
            add(
                Menu.FILE,
                tr("The language model as ARPA…"),
                partial(self._choose_file, ".arpa", language_model.export_arpa),
            ),
            add(
                Menu.FILE,
                tr("The language model as ARPA, with a dictionary…"),
                partial(self._choose_file, ".arpa", language_model.export_with_dictionary),
            ),
            add(
                Menu.FILE,
                tr("The language model as a model file…"),
                partial(self._choose_file, ".model", language_model.export_model),
            ),
        ]
        legend = Legend(tr("Mark fillers (optional)"))
        legend.show_entries([LegendEntry(action) for action in self._marking])
        purpose = tr("A model of how your speakers talk, to give to a recogniser such as Julius or Kaldi.")
        self._next_step = label("", wraps=True)
        self._base = label("", "muted", wraps=True)
        choose = button(
            tr("Written text…"),
            lambda: ask_file(view, tr("A written text collection, or an ARPA file"), self._use_base),
        )
        choose.setToolTip(
            tooltip(tr("The base: articles or manuals on your subject. The Transcript view uses it too."))
        )
        settings = button(tr("Settings…"), lambda: ModelSettingsDialog(view, self.session, LM_TASK).open())
        self._side = holder(
            column(
                row(label(tr("Language model"), "heading"), STRETCH, menu_button(tr("Save as"), self._exports)),
                label(purpose, "muted", wraps=True),
                self._next_step,
                button(tr("Build"), self.build, "primary"),
                row(choose, settings),
                self._base,
                self.job,
                legend,
                spacing=7,
            )
        )
        view.shown.connect(self._want)
        self.session.changed.connect(self._follow)
        self.assistant.trained.connect(self._count_fillers)
        self._describe()

    def side_panel(self) -> QWidget:
        return self._side

    def lower_panels(self) -> list[tuple[str, QWidget]]:
        return [
            (tr("Comparison"), self.methods),
            (tr("Fillers"), self.fillers),
            (tr("A model for each topic"), self.adaptation),
        ]

    def marking_actions(self) -> list[QAction]:
        return self._marking

    def marking_hints(self) -> list[Hint]:
        return [("1", tr("filler")), ("2", tr("fragment")), ("0", tr("neither")), ("Ctrl+B", tr("build"))]

    def marks(self) -> list[tuple[str, str]]:
        return [(FILLERS, value) for value in (*FILLER_TYPES, NO)]

    def name_of(self, layer: str, value: str) -> str:
        return {"filler": tr("filler"), "fragment": tr("fragment"), NO: tr("neither")}[value]

    def colour_of(self, value: str) -> str:
        return _COLOURS[value]

    def paint_marks(self, canvas: Canvas) -> None:
        for start, end, bits in self.surprisals.get(canvas.row.id, ()):
            if canvas.start <= start <= canvas.end:
                canvas.shade(
                    start, end, theme.colour(_SURPRISE_COLOUR, 0.55 * min((bits or _MOST_BITS) / _MOST_BITS, 1) ** 2)
                )
                if bits is None:
                    canvas.underline(start, end, pen(theme.colour("danger"), 2))
        super().paint_marks(canvas)

    def build(self) -> None:
        self.job.say(tr("Building…"))
        self.job.run(Job(language_model.build, self.session.folder), done=self._show_report)

    def export(self, job: Callable[[Path, Path], Exported], path: Path) -> None:
        session = self.session
        self.job.run(Job(job, session.folder, path), done=lambda exported: session.say_written(path, exported.notes))

    def _show_report(self, report: Report) -> None:
        self.report, self.surprisals = report, {}
        self.methods.show_report(report)
        self.job.say(tr("Darker words surprise the model more. It does not know those underlined in red."))
        self._describe()
        self._want(self._visible)

    def _want(self, ids: list[int]) -> None:
        self._visible = ids
        missing = [id_ for id_ in ids if id_ not in self.surprisals]
        if missing and self.report is not None and self.assistant.is_active:
            self.job.worker.run(
                Job(language_model.surprisals, self.session.folder, missing), done=self._shade, topic="surprisals"
            )

    def _shade(self, found: dict[int, list[Surprisal]]) -> None:
        self.surprisals = {id_: self.surprisals[id_] for id_ in self._visible if id_ in self.surprisals} | found
        self.view.viewport().update()

    def _count_fillers(self) -> None:
        worker = self.session.worker("upkeep", is_background=True)
        worker.run(Job(fillers.statistics, self.session.folder), done=self.fillers.show_statistics, topic="fillers")

    def _follow(self, change: Change) -> None:
        for id_ in change.utterances or list(self.surprisals):
            self.surprisals.pop(id_, None)
        self._want(self._visible)
        self._describe()

    def _describe(self) -> None:
        base = Path(str(stored_option(self.session, LM_TASK, "base"))).name
        method = stored_method(self.session, LM_TASK)
        if method == STYLE and stored_option(self.session, LM_TASK, "word-classes"):
            method += " + classes"
        said = tr("{method}, with {base}") if base else tr("{method}, from the transcripts alone")
        self._base.setText(said.format(method=method_title(method), base=base))
        self._base.setToolTip(tooltip(method_tooltip(method)))
        if self.report is not None:
            self._next_step.setText(tr("Save it as ARPA for your recogniser."))
        elif base:
            self._next_step.setText(tr("Press Build to make it."))
        else:
            self._next_step.setText(tr("First add written text on your subject, if you have any. Then press Build."))
        for action in self._exports:
            action.setEnabled(self.report is not None)

    def _use_base(self, path: Path) -> None:
        store_settings(self.session, LM_TASK, base=str(path))

    def _choose_file(self, extension: str, job: Callable[[Path, Path], Exported]) -> None:
        ask_save(self.view, tr("Export"), self.session.folder.name + extension, partial(self.export, job))
