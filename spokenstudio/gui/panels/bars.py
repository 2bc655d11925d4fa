"""Named numbers, each with a bar behind it."""

from collections.abc import Sequence
from itertools import accumulate

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from spokenstudio.gui import fonts
from spokenstudio.gui.theme import theme

_NUMBER_WIDTH = 40
_WRAPPED = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap


class Bars(QWidget):
    def __init__(self, name: str, number_format: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFont(fonts.sized(11))
        self._format = number_format
        self._heights: list[int] = []
        self.values: Sequence[tuple[str, float]] = ()

    def show_values(self, values: Sequence[tuple[str, float]]) -> None:
        self.values = values
        self.setAccessibleDescription("\n".join(f"{name}  {value:{self._format}}" for name, value in values))
        self._measure()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._measure()

    def paintEvent(self, event: QPaintEvent) -> None:
        largest = max(1.0, *(abs(value) for _, value in self.values), 0)
        with QPainter(self) as painter:
            for (name, value), top, height in zip(
                self.values, accumulate(self._heights, initial=0), self._heights, strict=False
            ):
                line = QRectF(0, top + 1, self.width(), height - 2)
                bar = line.adjusted(0, 0, -line.width() * (1 - abs(value) / largest), 0)
                painter.fillRect(bar, theme.colour("accent" if value >= 0 else "danger", 0.16))
                painter.setPen(theme.colour("text"))
                painter.drawText(line.adjusted(4, -1, -_NUMBER_WIDTH, 1), _WRAPPED, name)
                painter.setPen(theme.colour("muted"))
                right = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight
                painter.drawText(line.adjusted(0, 0, -3, 0), right, f"{value:{self._format}}")

    def _measure(self) -> None:
        room = QRect(0, 0, self.width() - 4 - _NUMBER_WIDTH, 1000)
        self._heights = [self.fontMetrics().boundingRect(room, _WRAPPED, name).height() + 2 for name, _ in self.values]
        self.setFixedHeight(sum(self._heights))
        self.update()
