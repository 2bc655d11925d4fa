"""A note at the top of the window for what the person should know. An error stays until it is dismissed."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QWidget

from spokenstudio.gui.language import tr
from spokenstudio.gui.widgets import button, label, restyle, row

_LONGEST = 700
_ROOM_FOR_EXPORT = 110


class Banner(QFrame):
    """A message that lies over the window's content, so that the text does not jump when it comes and goes."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("banner")
        self.message = label(wraps=True)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        dismiss = button(tr("Dismiss"), self.hide, "flat")
        dismiss.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        layout = row(self.message, dismiss, margin=8)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.hide)
        self.hide()

    def say(self, text: str, is_error: bool = False) -> None:
        self.message.setText(text if len(text) <= _LONGEST else text[:_LONGEST] + "…")
        restyle(self, "isError", is_error)
        self.place()
        self.show()
        self.raise_()
        self._timer.stop()
        if not is_error:
            self._timer.start(2500 + 50 * len(text))

    def place(self) -> None:
        parent = self.parentWidget()
        assert parent is not None
        width = min(parent.width() - 40, self.message.fontMetrics().horizontalAdvance(self.message.text()) + 120, 620)
        height = max(self.heightForWidth(width), 40)
        self.setGeometry(max(parent.width() - width - _ROOM_FOR_EXPORT, 10), 8, width, height)
