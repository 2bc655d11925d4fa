"""The text around the cursor, a sentence a line, as the decisions and suggestions would cut it."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from spokenstudio.corpus.decision import SENTENCE, completion
from spokenstudio.corpus.sentences import sentences_of
from spokenstudio.gui import fonts
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.theme import theme

_ROWS_BEFORE, _ROWS_AFTER = 15, 25
_LONGEST = 600


class SentencesPanel(QListWidget):
    def __init__(self, mode: Mode) -> None:
        super().__init__()
        self._mode = mode
        self.setAccessibleName(tr("Sentences"))
        self.setWordWrap(True)
        self.setFont(fonts.sized(15))
        self.setAlternatingRowColors(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self._delay = QTimer(self, singleShot=True, interval=60)
        self._delay.timeout.connect(self.refresh)
        for signal in (mode.cursor.moved, mode.assistant.state_changed):
            signal.connect(self._delay.start)
        for chosen in (self.itemClicked, self.itemActivated):
            chosen.connect(lambda item: mode.cursor.go_to_row(*item.data(Qt.ItemDataRole.UserRole)))

    def showEvent(self, event: object) -> None:
        self._delay.start()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        mode, cursor = self._mode, self._mode.cursor
        first = max(cursor.index - _ROWS_BEFORE, 0)
        rows = [cursor.session.row(id_) for id_ in cursor.ids[first : cursor.index + _ROWS_AFTER]]
        passage = []
        for row in rows:
            suggested = [s.as_decision() for s in mode.suggestions(row) if s.layer == SENTENCE]
            # Where the model has looked and suggests no end, the sentence goes on.
            seen = [completion(SENTENCE)] if mode.assistant.has_seen(row.id) else []
            passage.append(row.utterance.with_decisions([*row.utterance.decisions, *suggested, *seen]))
        self.clear()
        for sentence in sentences_of(passage):
            at, _, end = sentence.pieces[-1]
            is_decided = any(mark.start == end for mark in rows[at].utterance.positives(SENTENCE))
            ending = "" if is_decided else " ┊" if sentence.is_closed else " …"
            item = QListWidgetItem(sentence.text(passage)[:_LONGEST] + ending, self)
            item.setForeground(theme.colour("text" if is_decided else "muted"))
            item.setData(Qt.ItemDataRole.UserRole, (rows[at].id, (end, end)))
            if any(first + at == cursor.index and start < cursor.end <= end for at, start, end in sentence.pieces):
                self.setCurrentItem(item)
        if self.currentRow() >= 0:
            self.scrollToItem(self.currentItem(), QListWidget.ScrollHint.PositionAtCenter)
