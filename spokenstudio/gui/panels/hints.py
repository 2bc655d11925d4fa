"""The keys that work now."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from spokenstudio.gui import fonts
from spokenstudio.gui.language import tr
from spokenstudio.gui.theme import theme


class HintBar(QWidget):
    """A row of as many keys as fit, the most useful first. A click on one does what its key does."""

    clicked = Signal(str)  # The key.

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Keys that work now"))
        self.setFixedHeight(28)
        self.hints: Sequence[tuple[str, str]] = ()
        self.areas: dict[str, QRectF] = {}

    def show_hints(self, hints: Sequence[tuple[str, str]]) -> None:
        if hints != self.hints:
            self.hints = hints
            self.setAccessibleDescription(", ".join(f"{key} {what}" for key, what in hints))
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for key, area in self.areas.items():
            if area.contains(event.position()):
                self.clicked.emit(key)
                return

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Ignore a second click, which would decide unseen the place to which the first has moved on."""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.colour("page"))
            painter.fillRect(0, 0, self.width(), 1, theme.colour("line"))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(fonts.sized(11))
            x, self.areas = 12.5, {}
            # The way to all the other keys comes first, so that it is never the one that does not fit.
            for key, what in (("F1", tr("keys")), *self.hints):
                cap = QRectF(x, 5.5, max(painter.fontMetrics().horizontalAdvance(key) + 10, 18), 18)
                words = QRectF(cap.right() + 5, cap.top(), painter.fontMetrics().horizontalAdvance(what) + 2, 18)
                if words.right() > self.width():
                    break
                painter.setPen(theme.colour("line"))
                painter.setBrush(theme.colour("ground"))
                painter.drawRoundedRect(cap, 4, 4)
                painter.setPen(theme.colour("text"))
                painter.drawText(cap, Qt.AlignmentFlag.AlignCenter, key)
                painter.setPen(theme.colour("muted"))
                painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, what)
                self.areas[key] = cap.united(words)
                x = words.right() + 11
