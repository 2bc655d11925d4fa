"""A few steps that take a newcomer to a first accepted suggestion, shown once in the call-centre sample."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from spokenstudio.corpus.path import uncertain_slots
from spokenstudio.gui import preferences
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.network.corrector import Corrector
from spokenstudio.gui.session import Session
from spokenstudio.gui.widgets import button, label, row

_SEEN = "guide seen"


class _Step(NamedTuple):
    text: str
    is_done: Callable[[], bool]
    verb: str
    do: Callable[[], object]


def wants_guide(session: Session) -> bool:
    return bool(session.project.setting("guide")) and not preferences.get(_SEEN, False)


class Guide(QFrame):
    def __init__(self, mode: Mode, corrector: Corrector) -> None:
        super().__init__()
        self.setObjectName("guide")
        self._mode = mode
        self.is_finished = False
        # The step, with the project and the cursor as they were when it began.
        self.step, self._revision, self._span = 0, 0, (0, 0)

        def has_edited() -> bool:
            return mode.session.revision != self._revision

        def accept() -> None:
            mode.accept() if mode.suggestions_here() else mode.find_suggestion(1)

        def is_on_a_new_uncertain_word() -> bool:
            return corrector.slot in uncertain_slots(corrector.utterance) and mode.selected_span() != self._span

        finding = _Step(
            tr("Solid boxes are decisions, and dashed ones are the model's suggestions. Press J, or click one."),
            lambda: bool(mode.suggestions_here()),
            tr("Show me"),
            lambda: mode.find_suggestion(1),
        )
        answering = _Step(
            tr("If it is right, press Enter or double-click it. X rejects it. Either way the model learns at once."),
            has_edited,
            tr("Accept"),
            accept,
        )
        reviewing = _Step(
            tr("Shaded words are those of which the recogniser was unsure. Press D to go to one."),
            is_on_a_new_uncertain_word,
            tr("Show me"),
            lambda: corrector.find_uncertain_word(1),
        )
        correcting = _Step(
            tr("The network below shows what else it heard. Press C, or click a word there, to choose that."),
            has_edited,
            tr("Next"),
            lambda: self._show(self.step + 1),
        )
        tagging = _Step(
            tr("To tag, select with Shift and the arrows or drag the mouse, and choose a label. It is saved at once."),
            lambda: False,
            tr("Done"),
            self.finish,
        )
        self._steps = [finding, answering, *([reviewing, correcting] if corrector.utterance.network else []), tagging]
        self._text = label(wraps=True)
        self.button = button("", lambda: self._steps[self.step].do(), "primary")
        close = button(tr("Close (Shift+F1)"), self.finish, "flat")
        for pressed in (self.button, close):
            pressed.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        layout = row(self._text, self.button, close, margin=8)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        for signal in (corrector.slot_changed, mode.assistant.suggested):
            signal.connect(self._advance)
        mode.assistant.state_changed.connect(self._follow_view)
        self._show(0)

    def finish(self) -> None:
        preferences.put(_SEEN, True)
        self.is_finished = True
        self.hide()

    def _follow_view(self) -> None:
        self.setVisible(self._mode.assistant.is_active and not self.is_finished)

    def _advance(self) -> None:
        if not self.is_finished and self._mode.assistant.is_active and self._steps[self.step].is_done():
            self._show(self.step + 1)

    def _show(self, step: int) -> None:
        self.step, self._revision, self._span = step, self._mode.session.revision, self._mode.selected_span()
        self._text.setText(f"{self.step + 1}/{len(self._steps)}   {self._steps[self.step].text}")
        self.button.setText(self._steps[self.step].verb)
