"""The Transcript view: the words are checked and corrected, and a model that learns from this suggests more."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QWidget

from spokenstudio.corpus.decision import WORDS, YES, Span, Stamp, Suggestion
from spokenstudio.corpus.editing import actions
from spokenstudio.corpus.path import confirm, is_checked, is_open, path_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.corrections.task import APPLIED_FROM, CHOICES, LANGUAGE_MODEL, RECOGNISER, TASK, TERMS, TOPIC
from spokenstudio.gui.commands import key_of
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Hint, Mode
from spokenstudio.gui.network.corrector import Corrector, shown_word
from spokenstudio.gui.panels.legend import Legend, LegendEntry
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.canvas import Canvas, pen
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.jobs.handles import review
from spokenstudio.project.rows import Row
from spokenstudio.review.findings import Finding
from spokenstudio.workers.job import Job

_COLOUR = "#0072b2"


class CorrectionMode(Mode):
    task = TASK

    def __init__(self, view: TranscriptView) -> None:
        super().__init__(view)
        corrector = view.findChild(Corrector)
        assert corrector is not None
        self._corrector = corrector
        self._legend = Legend(tr("Check the words"))
        keys = (corrector.choose_action, corrector.cycle_action, corrector.keep_action)
        advice = tr("Correct a word once, and the same correction is suggested wherever it fits.")
        self._legend.show_entries(list(map(LegendEntry, keys)), advice)
        corrector.answered.connect(lambda: self.decided.emit() if self.assistant.is_active else None)
        self.asked.connect(self._show_slot)

    def side_panel(self) -> QWidget:
        return self._legend

    def marking_actions(self) -> list[QAction]:
        # The window itself offers the first where the slot has alternatives.
        return [self._corrector.keep_action, *([] if self._corrector.hints() else [self._corrector.choose_action])]

    def marking_hints(self) -> list[Hint]:
        return [("N", tr("likeliest error")), ("E", tr("correct")), ("F2", tr("type"))]

    def hints(self) -> tuple[list[Hint], list[Hint]]:
        answers = super().hints()[0]
        return answers, [*self.marking_hints(), (key_of(self.complete_action), tr("all words right"))]

    def marks(self) -> list[tuple[str, str]]:
        return [(WORDS, YES)]

    def name_of(self, layer: str, value: str) -> str:
        return tr("confirmed") if value == YES else tr("correction") if value else tr("as heard")

    def wording_of(self, text: str, suggestion: Suggestion) -> str:
        return f"{shown_word(suggestion.value)} → {shown_word(suggestion.correction)}"

    def verdict_of(self, suggestion: Suggestion) -> str:
        return tr("{chance:.0%} likely to be right").format(chance=suggestion.confidence)

    def feature_name(self, feature: str) -> str:
        return {
            RECOGNISER: tr("the recogniser"),
            CHOICES: tr("earlier corrections"),
            TERMS: tr("term list"),
            LANGUAGE_MODEL: tr("language model"),
            TOPIC: tr("the topic"),
        }[feature]

    def suggestions(self, row: Row) -> list[Suggestion]:
        return [found for found in super().suggestions(row) if is_open(row.utterance, *found.span)]

    def marked_span(self, row: Row, offset: int) -> Span | None:
        return next((found.span for found in self.suggestions(row) if found.start <= offset < found.end), None)

    def paint_marks(self, canvas: Canvas) -> None:
        utterance = canvas.row.utterance
        for mark in () if is_checked(utterance) else filter(canvas.shows, utterance.marks(WORDS)):
            canvas.underline(mark.start, mark.end, pen(theme.colour("good"), 1.5))
        for suggestion in filter(canvas.shows, canvas.suggestions):
            start, end = suggestion.span
            canvas.box(start, end, _COLOUR, is_decided=False)
            wording = f"{suggestion.correction or tr('delete')}?"
            canvas.caption(start, end, theme.ink(_COLOUR), f"{wording} {suggestion.confidence:.2f}", wording)
            canvas.painter.setPen(pen(theme.ink(_COLOUR), 1.2))
            for rect in () if suggestion.correction else canvas.layout.rects(start, end):
                canvas.painter.drawLine(
                    QPointF(rect.left(), rect.center().y()), QPointF(rect.right(), rect.center().y())
                )

    # The queue

    def queue_job(self, count: int) -> Job[list[Finding]]:
        cursor = self.cursor
        return Job(review.next_errors, self.session.folder, cursor.ids, cursor.index, count)

    def queue_advice(self, is_exhausted: bool) -> str:
        if is_exhausted:
            return tr("No other word here is likely to be wrong.")
        return tr("N goes to the words most likely to be wrong.")

    def question_text(self, item: Finding) -> str:
        if here := self.suggestions_here():
            asked = tr("Should “{words}” be “{other}”? Enter changes it, X keeps it, E corrects it.")
            asked = (
                asked if here[0].correction else tr("Should “{words}” go? Enter deletes it, X keeps it, E corrects it.")
            )
            return asked.format(words=here[0].value, other=here[0].correction)
        if item.start == item.end:
            return tr("A word may be missing here. Enter says that none is, and E adds it.")
        return tr("Is “{words}” right? Enter confirms it, E corrects it.").format(words=item.text)

    def accept(self) -> None:
        if self.suggestions_here():
            super().accept()
        elif self.question is not None:
            self._corrector.keep()

    def reject(self) -> None:
        if self.suggestions_here():
            super().reject()
        elif self.question is not None:
            self._corrector.choose()

    # Whole utterances

    def forget(self) -> None:
        start, end = self.selected_span()
        if (row := self.cursor.row) is not None:
            self.session.edit_utterance(tr("Back to unknown"), row.id, lambda u, _: actions.unconfirm(u, start, end))

    def completed(self, row: Row, utterance: Utterance, shown: Sequence[Suggestion], stamp: Stamp) -> Utterance:
        utterance = actions.accept(utterance, [found for found in shown if found.confidence >= APPLIED_FROM], stamp)
        return confirm(utterance, 0, len(utterance.text), stamp)

    def toggle_complete(self) -> None:
        if (row := self.cursor.row) is not None and is_checked(row.utterance):
            self.session.edit_utterance(tr("Reopen utterance"), row.id, lambda u, _: actions.reopen_words(u))
        else:
            self.complete()

    def _show_slot(self) -> None:
        """Show the alternatives of what is asked. The cursor alone cannot stand on a missing word."""
        if (item := self.question) is not None and item.start == item.end:
            slots = [at for at, step in enumerate(path_of(self._corrector.utterance)) if step[:2] == item.span]
            if slots:
                network = self._corrector.utterance.network
                self._corrector.select(min(slots, key=lambda at: network[at].best.posterior))
        elif item is not None and self._corrector.slot is not None:
            self._corrector.used.emit()
