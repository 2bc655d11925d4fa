"""What all views of the transcript share: accepting, rejecting, completing and finding suggestions."""

from collections.abc import Sequence
from typing import ClassVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from spokenstudio.corpus.decision import NO, YES, Claim, Decision, Span, Stamp, Suggestion, touches
from spokenstudio.corpus.editing import actions, marking
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.gui.assistant import Assistant
from spokenstudio.gui.commands import Commands, Menu, key_of
from spokenstudio.gui.language import tr
from spokenstudio.gui.panels.feature_names import plain_name
from spokenstudio.gui.session import UtteranceChange
from spokenstudio.gui.transcript.canvas import Canvas
from spokenstudio.gui.transcript.layout import Spacing
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.jobs.answers import Location
from spokenstudio.jobs.handles import live, review
from spokenstudio.learning.task import Task
from spokenstudio.project.rows import Row
from spokenstudio.review.findings import Finding
from spokenstudio.workers.job import Job

Hint = tuple[str, str]  # A key, and what it does now.


class Mode(QObject):
    task: ClassVar[Task]
    spacing = Spacing()
    stands_on_gaps = False
    shows_uncertainty = True
    has_queue = True
    drawer_height = 0  # With 0, the lower panels start closed.
    has_room_for_timeline = True

    decided = Signal()  # The person has just answered for the place under the cursor.
    asked = Signal()  # The queue has put a question, or withdrawn it.
    commands_changed = Signal()

    def __init__(self, view: TranscriptView) -> None:
        super().__init__(view.text_cursor.session)
        self.view = view
        self.cursor = view.text_cursor
        self.session = view.text_cursor.session
        self.assistant = Assistant(self.session, self.task)
        self.assistant.suggested.connect(view.viewport().update)
        self.question: Finding | None = None  # What the queue is asking.
        keys = Commands(self, view, is_local=True)
        self.accept_action = keys.add(Menu.ANNOTATE, tr("Accept suggestion"), self.accept, ("Enter", "Return"))
        self.accept_action.setIconText(tr("✓ Accept"))
        self.reject_action = keys.add(Menu.ANNOTATE, tr("Reject suggestion"), self.reject, "X")
        self.reject_action.setIconText(tr("× Reject"))
        self.forget_action = keys.add(Menu.ANNOTATE, tr("Back to unknown"), self.forget, ("Del", "Backspace"))
        self.forget_action.setIconText(tr("Unknown"))
        title = tr("Complete the utterance as shown")
        self.complete_action = keys.add(Menu.ANNOTATE, title, self.complete, ("Ctrl+Enter", "Ctrl+Return"))
        keys.add(Menu.ANNOTATE, tr("Complete, or no longer complete"), self.toggle_complete, "Ctrl+Backspace")
        self.next_action = keys.add(Menu.GO, tr("Next suggestion"), lambda: self.find_suggestion(1), "J")
        keys.add(Menu.GO, tr("Previous suggestion"), lambda: self.find_suggestion(-1), "Shift+J")

    # What each view says for itself

    def side_panel(self) -> QWidget:
        raise NotImplementedError

    def lower_panels(self) -> list[tuple[str, QWidget]]:
        return []

    def marking_actions(self) -> Sequence[QAction]:
        """The marking commands that the mouse is offered."""
        raise NotImplementedError

    def marking_hints(self) -> list[Hint]:
        raise NotImplementedError

    def marks(self) -> list[tuple[str, str]]:
        """The layers and values that can be searched for, or set in bulk."""
        raise NotImplementedError

    def name_of(self, layer: str, value: str) -> str:
        """A value as people call it."""
        raise NotImplementedError

    def full_name_of(self, layer: str, value: str) -> str:
        return self.name_of(layer, value)

    def wording_of(self, text: str, suggestion: Suggestion) -> str:
        """The words that a suggestion on a span is about, for the side panel."""
        return suggestion.correction or text[suggestion.start : suggestion.end]

    def verdict_of(self, suggestion: Suggestion) -> str:
        """What a suggestion says of those words, and how surely."""
        return f"{self.name_of(suggestion.layer, suggestion.value)} {suggestion.confidence:.2f}"

    def feature_name(self, feature: str) -> str:
        """A feature of an explanation, in plain words."""
        return plain_name(feature)

    def paint_marks(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def paint_cursor(self, canvas: Canvas, start: int, end: int, has_focus: bool) -> None:
        suggested = {suggestion.span for suggestion in canvas.suggestions}
        for rect in canvas.layout.rects(start, end):
            # A solid line around a suggestion would make it look decided.
            canvas.outline(rect.adjusted(-1.5, -1, 1.5, 1), has_focus, (start, end) not in suggested)

    def room_above(self, row: Row) -> int:
        return 0

    def marked_span(self, row: Row, offset: int) -> Span | None:
        """The decision or suggestion that a click on this character selects whole."""
        claims: tuple[Claim, ...] = (
            *(mark for layer in self.layers for mark in row.utterance.positives(layer)),
            *self.suggestions(row),
        )
        return next((claim.span for claim in claims if claim.start <= offset < claim.end), None)

    def selected_span(self) -> Span:
        """What the keys act on."""
        return self.cursor.start, self.cursor.end

    def queue_job(self, count: int) -> Job[list[Finding]]:
        """The job that finds the places to ask about next (active learning)."""
        return Job(review.next_to_do, self.session.folder, self.task.name, count, self.layers)

    def queue_advice(self, is_exhausted: bool) -> str:
        return (
            tr("The model is sure of all the rest.")
            if is_exhausted
            else tr("N goes to where your answer helps the model most.")
        )

    def question_text(self, item: Finding) -> str:
        if self.stands_on_gaps:
            asked = tr("Should this gap be marked “{mark}”?")
            return asked.format(mark=self.full_name_of(item.layer, item.suggested or YES))
        if item.suggested == NO:
            return tr("Is “{words}” anything? Choose its label, or 0 for no.").format(words=item.text)
        asked = tr("Is “{words}” {label}? Enter, X, or another key.")
        return asked.format(words=item.text, label=self.name_of(item.layer, item.suggested or NO))

    def completed(self, row: Row, utterance: Utterance, shown: Sequence[Suggestion], stamp: Stamp) -> Utterance:
        """The utterance with the suggestions on show accepted, and nothing left unknown."""
        return marking.complete(actions.accept(utterance, shown, stamp), self.layers_to_complete(row), stamp)

    # The same in all

    @property
    def layers(self) -> tuple[str, ...]:
        return self.task.layers

    def set_active(self, is_active: bool) -> None:
        self.set_keys_active(is_active)
        self.assistant.set_active(is_active)

    def set_keys_active(self, is_active: bool) -> None:
        for group in self.findChildren(Commands):
            group.set_active(is_active)

    def suggestions(self, row: Row) -> list[Suggestion]:
        return self.assistant.suggestions(row)

    def knows_suggestions(self, row: Row) -> bool:
        return self.assistant.is_fresh(row.id)

    def suggestions_here(self) -> list[Suggestion]:
        row = self.cursor.row
        return [s for s in self.suggestions(row) if touches(s, *self.selected_span())] if row else []

    def hints(self) -> tuple[list[Hint], list[Hint]]:
        """The key hints for what is under the cursor, and those that always hold."""
        answers = [(key_of(self.accept_action), tr("accept")), (key_of(self.reject_action), tr("reject"))]
        moving_on = [(key_of(self.next_action), tr("next suggestion")), (key_of(self.complete_action), tr("complete"))]
        can_answer = self.suggestions_here() or (self.stands_on_gaps and self._asked_here())
        return answers if can_answer else [], [*self.marking_hints(), *moving_on]

    def choices(self) -> list[QAction]:
        answers = [self.accept_action, self.reject_action] if self.suggestions_here() else []
        return [*answers, *self.marking_actions(), self.forget_action]

    def change(self, name: str, change: UtteranceChange) -> bool:
        """Edit the utterance under the cursor."""
        is_stored = (row := self.cursor.row) is not None and self.session.edit_utterance(name, row.id, change)
        if is_stored:
            self.decided.emit()
        return is_stored

    def accept(self) -> None:
        if (asked := self._asked_here()) and self.stands_on_gaps:
            self._answer(asked, asked.suggested or YES)
        elif found := self.suggestions_here():
            self.change(tr("Accept suggestion"), lambda utterance, stamp: actions.accept(utterance, found, stamp))

    def suggestions_to_reject(self) -> list[Suggestion]:
        return self.suggestions_here()

    def reject(self) -> None:
        if (asked := self._asked_here()) and (self.stands_on_gaps or not self.suggestions_here()):
            self._answer(asked, NO)
        elif found := self.suggestions_to_reject():
            self.change(tr("Reject suggestion"), lambda utterance, stamp: actions.reject(utterance, found, stamp))

    def forget(self) -> None:
        start, end = self.selected_span()
        if (row := self.cursor.row) is not None:
            self.session.edit_utterance(
                tr("Back to unknown"),
                row.id,
                lambda utterance, _: actions.forget(utterance, self.layers, start, end),
            )

    def complete(self) -> None:
        if (row := self.cursor.row) is None:
            return
        shown = self.suggestions(row)
        if self.session.edit_utterance(
            tr("Complete utterance"), row.id, lambda utterance, stamp: self.completed(row, utterance, shown, stamp)
        ):
            if self.cursor.index + 1 < len(self.cursor.ids):
                self.cursor.go(self.cursor.index + 1)
            else:
                self.session.noticed.emit(tr("That was the document's last utterance."))

    def layers_to_complete(self, row: Row) -> Sequence[str]:
        return self.layers

    def toggle_complete(self) -> None:
        row = self.cursor.row
        if row is not None and any(map(row.utterance.is_complete, self.layers)):
            self.session.edit_utterance(tr("Reopen utterance"), row.id, lambda u, _: marking.reopen(u, self.layers))
        else:
            self.complete()

    def find_suggestion(self, direction: int) -> None:
        """Go to the next suggestion. Beyond the rows that have theirs already, the model reads on."""
        cursor = self.cursor
        offset = self.selected_span()[0]
        for number in range(cursor.index, len(cursor.ids) if direction > 0 else -1, direction):
            row = cursor.row_at(number)
            if number != cursor.index and not self.knows_suggestions(row):
                ids = cursor.ids[number:] if direction > 0 else cursor.ids[number::-1]
                job = Job(live.find_suggestion, self.session.folder, self.task.name, ids[:2000], direction, self.layers)
                self.assistant.quick.run(job, done=self._show_found, topic="find")
                return
            found = sorted(self.suggestions(row), key=lambda suggestion: suggestion.start * direction)
            for suggestion in found:
                if number != cursor.index or (suggestion.start - offset) * direction > 0:
                    cursor.go_to_row(row.id, (suggestion.start, suggestion.end))
                    return
        self._show_found(None)

    def _asked_here(self) -> Finding | None:
        return self.question if self.question and self.question.span == self.selected_span() else None

    def _answer(self, asked: Finding, value: str) -> None:
        name = tr("Mark as {label}").format(label=self.name_of(asked.layer, value))
        self.change(
            name, lambda u, stamp: actions.decide(u, Decision(asked.layer, *self.selected_span(), value, stamp=stamp))
        )

    def _show_found(self, place: Location | None) -> None:
        if place is None:
            self.session.noticed.emit(tr("No more suggestions that way in this document."))
        else:
            self.cursor.go_to_row(place.row, (place.start, place.end))
