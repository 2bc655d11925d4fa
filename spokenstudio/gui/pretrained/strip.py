"""A line across the foot of the window, for what goes on beside the person's work."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMainWindow, QPushButton, QToolBar

from spokenstudio.gui.widgets import Item, holder, label, restyle, row


class Strip(QToolBar):
    """A message and a few controls. It never takes the keyboard from the transcript."""

    def __init__(self, window: QMainWindow, name: str, *controls: Item) -> None:
        super().__init__(name, window)
        self.setObjectName(name)
        self.setMovable(False)
        self.setStyleSheet("QToolBar { border: none; padding: 0; spacing: 0; }")
        self.toggleViewAction().setVisible(False)
        self.message = label(wraps=True)
        layout = row(self.message, *controls, spacing=8)
        layout.setContentsMargins(10, 5, 8, 5)
        layout.setStretch(0, 1)
        self.addWidget(holder(layout, "guide"))
        if (own_layout := self.layout()) is not None:
            own_layout.setContentsMargins(0, 0, 0, 0)
        for control in self.findChildren(QPushButton):
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        window.addToolBarBreak(Qt.ToolBarArea.BottomToolBarArea)
        window.addToolBar(Qt.ToolBarArea.BottomToolBarArea, self)
        self.hide()

    def say(self, text: str, is_error: bool = False) -> None:
        self.message.setText(text)
        restyle(self.message, "role", "error" if is_error else "")
        self.show()
