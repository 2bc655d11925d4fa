"""A few steps that take a newcomer to a first accepted suggestion, shown once in the call-centre sample."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from spokenstudio.corpus.decision import Origin, touches
from spokenstudio.corpus.path import doubtful_slots
from spokenstudio.gui import preferences
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.network.corrector import Corrector
from spokenstudio.gui.widgets import button, label, row

_SEEN = "guide seen"


class _Step(NamedTuple):
    text: str
    is_done: Callable[[], bool]
    verb: str
    do: Callable[[], object]


def wants_guide(mode: Mode) -> bool:
    return bool(mode.session.project.setting("guide")) and not preferences.get(_SEEN, False)


class Guide(QFrame):
    def __init__(self, mode: Mode, corrector: Corrector) -> None:
        super().__init__()
        self.setObjectName("guide")

        def has_accepted() -> bool:
            decisions = here.utterance.decisions if (here := mode.cursor.row) else ()
            return any(d.stamp.origin is Origin.ACCEPTED and touches(d, *mode.place()) for d in decisions)

        def accept() -> None:
            mode.accept() if mode.suggestions_here() else mode.find_suggestion(1)

        self._steps = [
            _Step(
                tr("Solid boxes are decisions, and dashed ones are the model's suggestions. Press J to go to one."),
                lambda: bool(mode.suggestions_here()),
                tr("Show me"),
                lambda: mode.find_suggestion(1),
            ),
            _Step(
                tr("If it is right, press Enter. X rejects it. Either way the model learns at once."),
                has_accepted,
                tr("Accept"),
                accept,
            ),
            _Step(
                tr(
                    "Shaded words are those that the recogniser doubted. Press D to go to one, and C to try its rivals."
                ),
                lambda: corrector.slot in doubtful_slots(corrector.utterance) and not has_accepted(),
                tr("Show me"),
                lambda: corrector.find_doubt(1),
            ),
            _Step(
                tr("To tag, select with Shift and the arrows or the mouse, and press 1, 2 or 3. It is saved at once."),
                lambda: False,
                tr("Done"),
                self.finish,
            ),
        ]
        self.step = 0
        self._text = label(wraps=True)
        self.button = button("", lambda: self._steps[self.step].do(), "primary")
        close = button(tr("Close the guide"), self.finish, "flat")
        for pressed in (self.button, close):
            pressed.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        layout = row(self._text, self.button, close, margin=8)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        for signal in (corrector.slot_changed, mode.assistant.suggested):
            signal.connect(self._advance)
        mode.assistant.state_changed.connect(lambda: self.setVisible(mode.assistant.is_active and wants_guide(mode)))
        self._advance()

    def finish(self) -> None:
        preferences.put(_SEEN, True)
        self.hide()

    def _advance(self) -> None:
        self.step += self._steps[self.step].is_done()
        self._text.setText(f"{self.step + 1}/{len(self._steps)}   {self._steps[self.step].text}")
        self.button.setText(self._steps[self.step].verb)
