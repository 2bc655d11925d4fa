"""The Topics view: the cursor stands on utterances, and the plot below follows it."""

from functools import partial

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from spokenstudio.corpus.decision import NO, TOPICS, YES, Decision, Span, Suggestion
from spokenstudio.corpus.editing import actions, marking
from spokenstudio.gui import fonts
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.dialogs.messages import ask_text
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Hint, Mode
from spokenstudio.gui.panels.legend import Legend, LegendEntry
from spokenstudio.gui.task_settings import store_settings, stored_option
from spokenstudio.gui.theme import theme
from spokenstudio.gui.topics.controls import CurveControls
from spokenstudio.gui.topics.exports import TopicExports
from spokenstudio.gui.topics.painting import segment_colour
from spokenstudio.gui.topics.panels import CurvesPanel, ScoresPanel
from spokenstudio.gui.topics.segments import Segments
from spokenstudio.gui.transcript.canvas import Canvas, pen
from spokenstudio.gui.transcript.layout import Spacing
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.gui.widgets import column, holder, menu_button
from spokenstudio.jobs.handles import topics
from spokenstudio.project.edit import Edit
from spokenstudio.project.rows import Row
from spokenstudio.topics.left_out import toggled
from spokenstudio.topics.task import TASK
from spokenstudio.workers.job import Job

_HEADING_HEIGHT = 24
_THRESHOLD_STEP = 0.02


class TopicMode(Mode):
    task = TASK
    spacing = Spacing(between_words=0, above=1, below=1)
    has_queue = False
    drawer_height = 350
    has_room_for_timeline = False

    def __init__(self, view: TranscriptView) -> None:
        super().__init__(view)
        self.segments = Segments(self.cursor, self.assistant)
        self.curves = CurvesPanel(self.segments)
        self.scores = ScoresPanel(self.segments)
        self.controls = CurveControls(self.segments, self.curves.plot)
        add = Commands(self, view, is_local=True).add
        self._marking = [
            add(Menu.ANNOTATE, tr("A topic starts here"), partial(self.mark, YES), "T"),
            add(Menu.ANNOTATE, tr("Not here"), partial(self.mark, NO), "0"),
            add(Menu.ANNOTATE, tr("Name the segment…"), self.name_segment, "M"),
        ]
        add(Menu.ANNOTATE, tr("Move the boundary up"), partial(self.nudge, -1), "<")
        add(Menu.ANNOTATE, tr("Move the boundary down"), partial(self.nudge, 1), ">")
        add(
            Menu.ANNOTATE,
            tr("Accept the document as shown, and mark it complete"),
            self.complete_document,
            ("Ctrl+Shift+Enter", "Ctrl+Shift+Return"),
        )
        add(Menu.MODEL, tr("Raise the threshold"), partial(self._step_threshold, 1), ("+", "="))
        add(Menu.MODEL, tr("Lower the threshold"), partial(self._step_threshold, -1), "-")
        add(Menu.MODEL, tr("Say how many segments, or how long…"), self.controls.size_field.enter, "#")
        add(Menu.VIEW, tr("Zoom into the plot"), partial(self.curves.plot.zoom, 2), "Z")
        add(Menu.VIEW, tr("Zoom out of the plot"), partial(self.curves.plot.zoom, 0.5), "Shift+Z")
        add(Menu.VIEW, tr("Show the words of this turn's topic"), self.curves.show_topic_words, "W")
        add(Menu.MODEL, tr("Leave this speaker out, or take them back"), self.toggle_speaker)
        self.exports = TopicExports(self, view, self.segments, self.curves.plot)
        legend = Legend(tr("Marks"), menu_button(tr("Export"), self.exports.actions))
        legend.show_entries([LegendEntry(action) for action in self._marking])
        self._side = holder(column(legend, self.controls))
        plot = self.curves.plot
        plot.turn_clicked.connect(self._go_to_turn)
        plot.double_clicked.connect(self._toggle_here)
        plot.boundary_moved.connect(self.move_boundary)
        plot.menu_wanted.connect(view.menu_wanted)
        self.controls.size_field.entered.connect(view.setFocus)
        self.segments.recut.connect(lambda: view.scroll_by(0))
        self.segments.settled.connect(self.assistant.state_changed)

    def side_panel(self) -> QWidget:
        return self._side

    def lower_panels(self) -> list[tuple[str, QWidget]]:
        return [(tr("Curves"), self.curves), (tr("Scores"), self.scores)]

    def marking_actions(self) -> list[QAction]:
        return self._marking

    def marking_hints(self) -> list[Hint]:
        return [
            ("T", tr("topic starts")),
            ("0", tr("not here")),
            ("M", tr("name")),
            ("< >", tr("move")),
            ("+ −", tr("threshold")),
        ]

    def marks(self) -> list[tuple[str, str]]:
        return [(TOPICS, YES), (TOPICS, NO)]

    def name_of(self, layer: str, value: str) -> str:
        return tr("topic start") if value else tr("no topic start")

    def selected_span(self) -> Span:
        return 0, 0

    def suggestions(self, row: Row) -> list[Suggestion]:
        """The plot's suggestions, which follow the threshold at once."""
        confidence = self.segments.confidences.get(row.id)
        return (
            []
            if confidence is None
            else marking.open_suggestions(row.utterance, [Suggestion(TOPICS, 0, 0, YES, confidence)])
        )

    def knows_suggestions(self, row: Row) -> bool:
        return self.segments.shown is not None

    def room_above(self, row: Row) -> int:
        is_start = row.id == self.cursor.ids[0] or row.utterance.positives(TOPICS) or self.suggestions(row)
        return _HEADING_HEIGHT if is_start else 0

    def paint_marks(self, canvas: Canvas) -> None:
        painter, zoom, utterance = canvas.painter, canvas.layout.setter.zoom, canvas.row.utterance
        number = self.segments.segment_at(canvas.index)
        colour = "muted" if number is None else segment_colour(number)
        painter.fillRect(QRectF(-8, -4, 3, canvas.layout.height + 8), theme.colour(colour, 0.6))
        if not self.room_above(canvas.row):
            if utterance.marks(TOPICS):
                painter.setPen(pen(theme.colour("faint"), 1))
                painter.drawLine(QPointF(0, -3), QPointF(30, -3))
            return
        name = next((mark.name for mark in utterance.positives(TOPICS)), "") or (
            "" if number is None else self.segments.title(number)
        )
        name += "".join(f"  ? {suggestion.confidence:.2f}" for suggestion in canvas.suggestions)
        painter.setPen(pen(theme.colour(colour), 2, is_solid=not canvas.suggestions))
        painter.drawLine(QPointF(-8, -_HEADING_HEIGHT * zoom), QPointF(canvas.layout.width, -_HEADING_HEIGHT * zoom))
        painter.setFont(fonts.sized(13 * zoom, is_bold=not canvas.suggestions))
        painter.setPen(theme.ink(colour))
        painter.drawText(QPointF(0, -7 * zoom), name)

    def mark(self, value: str) -> None:
        if (row := self.cursor.row) is not None and not (value == YES and row.utterance.positives(TOPICS)):
            name = tr("Mark as {label}").format(label=self.name_of(TOPICS, value))
            self.change(name, lambda u, stamp: actions.decide(u, Decision(TOPICS, 0, 0, value, stamp=stamp)))

    def name_segment(self) -> None:
        """Ask for the segment's name. Naming it also decides that it starts where it does."""
        if (number := self.segments.segment_at(self.cursor.index)) is None:
            return
        id_ = self.segments.row_of(self.segments.starts[number]) if number else self.cursor.ids[0]

        def named(name: str) -> None:
            start = Decision(TOPICS, 0, 0, YES, name=name.strip())
            self.session.edit_utterance(
                tr("Name the segment"), id_, lambda u, stamp: actions.decide(u, start._replace(stamp=stamp))
            )

        ask_text(self.view, tr("Name the segment"), self.segments.title(number), named)

    def move_boundary(self, turn: int, to: int) -> None:
        """Move a start, with its name, to another turn. Its old place becomes "not here"."""
        old, new = self.segments.row_of(turn), self.segments.row_of(to)

        def write(edit: Edit) -> None:
            name = next((mark.name for mark in self.session.row(old).utterance.positives(TOPICS)), "")
            for row in self.session.project.rows([old, new]):
                name = name or next((mark.name for mark in row.utterance.positives(TOPICS)), "")
                said = Decision(TOPICS, 0, 0, NO) if row.id == old else Decision(TOPICS, 0, 0, YES, name=name)
                edit.change_utterance(row, actions.decide(row.utterance, said._replace(stamp=self.session.stamp(edit))))

        if self.session.edit(tr("Move a boundary"), write):
            self.cursor.go_to_row(new)

    def nudge(self, direction: int) -> None:
        """Move the boundary under the cursor, or else the one above it, by a turn."""
        shown, number = self.segments.shown, self.segments.segment_at(self.cursor.index)
        if shown is None or number is None or (row := self.cursor.row) is None:
            return
        turn = (
            shown.analysis.turn_of(self.cursor.index)
            if row.utterance.positives(TOPICS)
            else self.segments.starts[number]
        )
        if turn and 0 < turn + direction < len(shown.texts):
            self.move_boundary(turn, turn + direction)

    def complete_document(self) -> None:
        if self.segments.shown is not None and self.cursor.document is not None:
            arguments = (self.cursor.document, self.segments.confidences, self.session.annotator)
            title = tr("Complete document")
            self.session.foreground.run(title, Job(topics.complete_document, self.session.folder, title, *arguments))

    def toggle_speaker(self) -> None:
        if (row := self.cursor.row) is not None and row.utterance.speaker:
            setting = toggled(str(stored_option(self.session, TASK, "leave-out")), row.utterance.speaker)
            store_settings(self.session, TASK, None, **{"leave-out": setting})

    def _step_threshold(self, direction: int) -> None:
        if self.segments.shown is not None:
            self.segments.set_threshold(self.segments.threshold + direction * _THRESHOLD_STEP, is_final=True)

    def _go_to_turn(self, turn: int) -> None:
        if self.segments.shown is not None:
            self.cursor.go_to_row(self.segments.row_of(turn))
            self.view.setFocus()

    def _toggle_here(self) -> None:
        if self.suggestions_here():
            self.accept()
        elif (row := self.cursor.row) is not None:
            self.forget() if row.utterance.positives(TOPICS) else self.mark(YES)
