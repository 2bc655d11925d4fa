"""The suggestion under the cursor: its rivals, the features that weighed most, and buttons to answer it."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from spokenstudio.corpus.decision import SPAN_LAYERS, Suggestion
from spokenstudio.gui import fonts
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.panels.feature_names import plain_name
from spokenstudio.gui.theme import theme
from spokenstudio.gui.widgets import ElidedLabel, button, column, holder, label, row, tooltip
from spokenstudio.jobs.answers import Explanation

_LINE = 18


class Bars(QWidget):
    """Named numbers, each with a bar behind it."""

    def __init__(self, name: str, number_format: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self._format = number_format
        self.values: Sequence[tuple[str, float]] = ()

    def show_values(self, values: Sequence[tuple[str, float]]) -> None:
        self.values = values
        self.setFixedHeight(_LINE * len(values))
        text = "\n".join(f"{name}  {value:{self._format}}" for name, value in values)
        self.setToolTip(tooltip(text))
        self.setAccessibleDescription(text)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        largest = max(1.0, *(abs(value) for _, value in self.values), 0)
        with QPainter(self) as painter:
            painter.setFont(fonts.sized(11))
            for at, (name, value) in enumerate(self.values):
                line = QRectF(0, at * _LINE + 1, self.width(), _LINE - 2)
                bar = line.adjusted(0, 0, -line.width() * (1 - abs(value) / largest), 0)
                painter.fillRect(bar, theme.colour("accent" if value >= 0 else "danger", 0.16))
                painter.setPen(theme.colour("text"))
                shown = painter.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, self.width() - 44)
                painter.drawText(line.adjusted(4, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, shown)
                painter.setPen(theme.colour("muted"))
                right = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight
                painter.drawText(line.adjusted(0, 0, -3, 0), right, f"{value:{self._format}}")


class SuggestionPanel(QWidget):
    def __init__(self, mode: Mode) -> None:
        super().__init__()
        self._mode = mode
        self._words = ElidedLabel(role="large")
        self._verdict = ElidedLabel(role="muted")
        self.rivals = Bars(tr("Rival labels"), ".2f")
        self.features = Bars(tr("Why"), "+.2f")
        self._rivalry = label(tr("Rivals, word by word"), "heading")
        self._why = label(tr("Why"), "heading")
        answers = row(button(tr("Accept"), mode.accept, "primary"), button(tr("Reject"), mode.reject))
        self._details = holder(
            column(self._words, self._verdict, answers, self._rivalry, self.rivals, self._why, self.features, spacing=4)
        )
        self._advice = label("", "muted", wraps=True)
        self.setLayout(column(label(tr("Suggestion"), "heading"), self._advice, self._details, spacing=4))
        # Not at once: an explanation must not hold up the suggestions that follow an edit.
        self._delay = QTimer(self, singleShot=True, interval=150)
        self._delay.timeout.connect(self._ask_why)
        self._shown: tuple[int, Suggestion] | None = None
        for signal in (mode.cursor.moved, mode.assistant.state_changed):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        mode, row_ = self._mode, self._mode.cursor.row
        here = mode.suggestions_here()
        self._details.setVisible(bool(here))
        self._advice.setVisible(not here)
        if not here or row_ is None:
            self._shown = None
            if mode.assistant.reason:
                self._advice.setText(tr("Mark a few things that you are sure of. Suggestions appear at once, dashed."))
            else:
                self._advice.setText(tr("None under the cursor. J goes to the next one."))
            return
        suggestion = here[-1]
        text = row_.utterance.text
        if suggestion.start < suggestion.end:
            self._words.setText(suggestion.correction or text[suggestion.start : suggestion.end])
        else:
            self._words.setText(f"{text[: suggestion.end][-6:]}｜{text[suggestion.end :][:24]}")
        self._verdict.setText(", ".join(f"{mode.name_of(s.layer, s.value)} {s.confidence:.2f}" for s in reversed(here)))
        if self._shown is None or (self._shown[0], self._shown[1].statement) != (row_.id, suggestion.statement):
            self._explain(Explanation([], []))
        if self._shown != (row_.id, suggestion):
            self._shown = (row_.id, suggestion)
            self._delay.start()

    def _ask_why(self) -> None:
        if (asked := self._shown) is not None and self.isVisible():
            mode = self._mode
            mode.assistant.quick.run(
                "live:explain",
                *(mode.session.folder, mode.task.name, *asked),
                done=lambda explanation: self._explain(explanation) if asked == self._shown else None,
                topic="why",
            )

    def _explain(self, explanation: Explanation) -> None:
        layer = self._shown[1].layer if self._shown else ""
        rivals = [(self._mode.name_of(layer, value), chance) for value, chance in explanation.rivals if chance >= 0.005]
        self.rivals.show_values(rivals[:3] if len(rivals) > 1 else [])
        self._rivalry.setVisible(len(rivals) > 1 and layer in SPAN_LAYERS)
        self.features.show_values([(plain_name(name), weight) for name, weight in explanation.features[:5]])
        self._why.setVisible(bool(explanation.features))
