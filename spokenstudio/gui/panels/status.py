"""The status bar: whether the work is saved, and what the model is doing or why it has nothing to say."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressBar, QWidget

from spokenstudio.gui.assistant import Assistant
from spokenstudio.gui.language import tr, tr_message
from spokenstudio.gui.session import Session
from spokenstudio.gui.widgets import STRETCH, ElidedLabel, button, label, restyle, row


class StatusLine(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._assistant: Assistant | None = None
        self.saved = label(tr("Saved"), "muted")
        self.model = ElidedLabel(role="muted")
        self._stage = label("", "muted")
        self._bar = QProgressBar(maximum=1000, textVisible=False)
        self._bar.setFixedWidth(130)
        self._bar.setAccessibleName(tr("Training"))
        self.button = button(tr("Retrain"), self._retrain_or_cancel, "flat")
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        layout = row(self.saved, self.model, STRETCH, self._stage, self._bar, self.button)
        layout.setContentsMargins(10, 0, 4, 0)
        self.setLayout(layout)
        session.changed.connect(lambda: self._show_saved(True))
        session.refused.connect(lambda: self._show_saved(False))
        session.worker("trainer", is_background=True).progressed.connect(self._show_progress)

    def watch(self, assistant: Assistant) -> None:
        if self._assistant is not None:
            self._assistant.state_changed.disconnect(self._refresh)
        self._assistant = assistant
        assistant.state_changed.connect(self._refresh)
        self._refresh()

    def _show_saved(self, is_saved: bool) -> None:
        self.saved.setText(tr("Saved") if is_saved else tr("The last change was not saved"))
        restyle(self.saved, "role", "muted" if is_saved else "error")

    def _refresh(self) -> None:
        assistant = self._assistant
        assert assistant is not None
        parts = [
            "",
            self._about(assistant),
            tr("decisions: {count:,}").format(count=self._session.project.decision_count()),
        ]
        if assistant.warning:
            parts.insert(2, tr_message(assistant.warning))
        elif assistant.has_encoder and assistant.is_plain and not assistant.reason:
            is_failed = assistant.encoding.has_failed
            parts.insert(2, tr("without the encoder") if is_failed else tr("the encoder is still reading this text"))
        if assistant.record and assistant.record.held_out_f is not None:
            parts.append(tr("F {score:.2f} on held-out documents").format(score=assistant.record.held_out_f))
        self.model.setText("  ·  ".join(parts).strip())
        self.button.setText(tr("Cancel") if assistant.is_training else tr("Retrain"))
        self._bar.setVisible(assistant.is_training)
        self._stage.setVisible(assistant.is_training)
        if not assistant.is_training:
            self._show_progress(0, "")

    def _about(self, assistant: Assistant) -> str:
        if not self._session.documents:
            return tr("no suggestions: {reason}").format(reason=tr("there is no text yet"))
        if not assistant.has_answered:
            return tr("getting suggestions ready…")
        if assistant.reason:
            return tr("no suggestions: {reason}").format(reason=tr_message(assistant.reason))
        if assistant.record is None:
            return tr("first suggestions, which improve when you pause")
        if self._session.project.setting(assistant.task.pinned_setting):
            return tr("model {number} is kept, and nothing retrains").format(number=assistant.record.number)
        if assistant.is_current:
            return tr("suggestions have learnt from all your decisions")
        return tr("suggestions follow your edits, and improve when you pause")

    def _show_progress(self, fraction: float, stage: str) -> None:
        self._bar.setValue(round(fraction * 1000))
        self._stage.setText(tr_message(stage) if stage else tr("Training"))

    def _retrain_or_cancel(self) -> None:
        if self._assistant is not None:
            (self._assistant.cancel if self._assistant.is_training else self._assistant.retrain)()
