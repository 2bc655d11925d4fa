"""The choices that appear beside a selection made with the mouse."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QGridLayout, QToolButton

from spokenstudio.gui.commands import key_of
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.gui.widgets import empty, without_mnemonic

_IN_A_ROW = 7


class Chips(QFrame):
    """A row of buttons. It never takes the focus, so the keys go on working."""

    def __init__(self, view: TranscriptView) -> None:
        super().__init__(view)
        self.setObjectName("chips")
        self._view = view
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(4, 3, 4, 3)
        self._grid.setSpacing(0)
        self.hide()
        view.scrolled.connect(self.hide)
        view.text_cursor.moved.connect(self.hide)

    def offer(self, actions: Sequence[QAction]) -> None:
        rect = self._view.cursor_rect()
        if rect is None or not actions:
            return
        empty(self._grid)
        for number, action in enumerate(actions):
            chip = QToolButton()
            chip.setText(without_mnemonic(action.iconText()))
            chip.setIcon(action.icon())
            chip.setCheckable(action.isCheckable())
            chip.setChecked(action.isChecked())
            chip.setIconSize(QSize(14, 14))
            chip.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            chip.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            chip.setToolTip(key_of(action))
            chip.clicked.connect(partial(self._vanish, chip))
            chip.clicked.connect(action.trigger)
            self._grid.addWidget(chip, *divmod(number, _IN_A_ROW), Qt.AlignmentFlag.AlignLeft)
            chip.show()
        self.resize(self.sizeHint())
        x = min(max(rect.center().x() - self.width() / 2, 4), self._view.viewport().width() - self.width() - 4)
        above = rect.top() - self.height() - 6
        self.move(round(x), round(above if above > 0 else rect.bottom() + 18))
        self.show()

    def _vanish(self, chip: QToolButton) -> None:
        self.hide()
        self._view.expect_a_stray_click(chip.geometry().translated(self.pos()))
