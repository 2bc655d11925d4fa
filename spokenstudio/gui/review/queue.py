"""The active-learning queue: one question at a time. An answer moves on to the next."""

from collections import deque

from PySide6.QtWidgets import QApplication, QWidget

from spokenstudio.corpus.decided import decided_values
from spokenstudio.corpus.decision import NO, WORDS
from spokenstudio.corpus.path import is_checked, is_open
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.job_line import JobLine
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.widgets import STRETCH, button, column, holder, label, restyle, row
from spokenstudio.review.findings import Finding

_FETCHED = 25
_REFILL_AT = 4


class QueuePanel(QWidget):
    """Asks the queue's questions. A new model changes only the next refill: what is waiting keeps its order."""

    def __init__(self, mode: Mode) -> None:
        super().__init__()
        self._mode = mode
        self.waiting: deque[Finding] = deque()
        self._shown: set[tuple[int, str, int]] = set()
        self._wants_one = False
        self.question = label("", wraps=True)
        self._job = JobLine(mode.session, f"queue for {mode.task.name}")
        self._next = button(tr("Start"), self.advance, "flat")
        self.yes = button(tr("Yes"), mode.accept, "primary", answers=True)
        self.no = button(tr("No"), mode.reject, answers=True)
        self.question.setMinimumHeight(2 * self.fontMetrics().lineSpacing())  # So that the buttons stay in place.
        self._answers = holder(row(self.yes, self.no))
        heading = row(label(tr("Next to do"), "heading"), STRETCH, self._next)
        self.setLayout(column(heading, self.question, self._answers, self._job, spacing=2))
        Commands(mode, mode.view, is_local=True).add(Menu.GO, tr("Next thing worth doing"), self.advance, "N")
        mode.decided.connect(self._answered)
        mode.cursor.moved.connect(self._follow_cursor)
        mode.assistant.suggested.connect(self._word_question)
        self._ask(None)

    def advance(self) -> None:
        self._mode.view.setFocus()
        while self.waiting and not self._is_open(self.waiting[0]):
            self.waiting.popleft()
        self._wants_one = not self.waiting
        if self.waiting:
            item = self.waiting.popleft()
            self._shown.add((item.row, item.layer, item.start))
            self._mode.cursor.go_to_row(item.row, (item.start, item.end))
            self._ask(item)
        else:
            self._ask(None)
            self._job.say(tr("Looking…"))
            self._job.show()
        if len(self.waiting) <= _REFILL_AT and not self._job.worker.is_busy:
            count = _FETCHED + min(len(self._shown), 200)
            self._job.run(self._mode.queue_job(count), done=self._refill)

    def _refill(self, items: list[Finding]) -> None:
        known = self._shown | {(item.row, item.layer, item.start) for item in self.waiting}
        fresh = [i for i in items if (i.row, i.layer, i.start) not in known and self._is_open(i)]
        self.waiting += fresh[:_FETCHED]
        if self._wants_one and (QApplication.activeModalWidget() or self._mode.view.editor.is_open):
            self._wants_one = False  # The person has begun an edit, which must stay where it is.
            self._job.hide()
        elif self._wants_one and self.waiting:
            self.advance()
        elif self._wants_one:
            self._job.say(self._mode.queue_advice(is_exhausted=True))

    def _is_open(self, item: Finding) -> bool:
        utterance = self._mode.session.row(item.row).utterance
        is_there = utterance.text[item.start : item.end + len(item.after)] == item.text + item.after
        if not is_there or item.layer not in self._mode.layers:
            return False
        if item.layer == WORDS:  # A transcript is checked a document at a time.
            return item.row in self._mode.cursor.ids and not is_checked(utterance) and is_open(utterance, *item.span)
        return decided_values(utterance, item.layer, [item.span]) == [None]

    def _answered(self) -> None:
        if self._mode.question is not None:
            self.advance()

    def _follow_cursor(self) -> None:
        """Leave the queue when the cursor leaves the place; a selection may still be adjusted before answering."""
        item, row_, (start, end) = self._mode.question, self._mode.cursor.row, self._mode.selected_span()
        if item is not None and (row_ is None or row_.id != item.row or end < item.start or item.end < start):
            self._ask(None)

    def _ask(self, item: Finding | None) -> None:
        mode = self._mode
        mode.question = item
        mode.assistant.suggested.emit()
        mode.asked.emit()
        self._job.hide()
        # A span with a suggestion is answered as any suggestion is.
        self._answers.setVisible(item is not None and (mode.stands_on_gaps or item.suggested == NO))
        self.yes.setVisible(mode.stands_on_gaps)
        self._next.setText(tr("Skip") if item else tr("Start"))
        self._word_question()

    def _word_question(self) -> None:
        mode, item = self._mode, self._mode.question
        self.question.setText(mode.question_text(item) if item else mode.queue_advice(is_exhausted=False))
        restyle(self.question, "role", "" if item else "muted")
