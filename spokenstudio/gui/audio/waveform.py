"""The current utterance's waveform, with the selected words and the place being played."""

from PySide6.QtCore import QLineF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from spokenstudio.gui import fonts
from spokenstudio.gui.language import tr
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.canvas import pen
from spokenstudio.gui.widgets import clock
from spokenstudio.jobs.answers import PEAKS_A_SECOND

Seconds = tuple[float, float]

_BAR_PITCH = 3


class Waveform(QWidget):
    clicked = Signal(float)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Waveform"))
        self.setFixedHeight(44)
        self.peaks = b""
        self.message = ""  # Shown in place of the waveform.
        self.utterance: Seconds | None = None
        self.selection: Seconds | None = None
        self.playhead: float | None = None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.peaks:
            start, end = self._shown()
            self.clicked.emit(start + (end - start) * event.position().x() / self.width())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setFont(fonts.sized(11))
            painter.setPen(theme.colour("muted"))
            if not self.peaks:
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextWordWrap, self.message)
                return
            start, end = self._shown()
            scale = self.width() / (end - start)
            if self.selection:
                left, right = ((second - start) * scale for second in self.selection)
                painter.fillRect(QRectF(left, 0, right - left, self.height()), theme.colour("selected"))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignLeft, clock(start))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignRight, clock(end))
            first, last = self.utterance or (start, end)
            bars: dict[str, list[QLineF]] = {"accent": [], "faint": []}
            middle = self.height() / 2
            for x in range(0, self.width(), _BAR_PITCH):
                second = start + x / scale
                at = int(second * PEAKS_A_SECOND)
                count = int(_BAR_PITCH / scale * PEAKS_A_SECOND) + 1
                loudest = max(self.peaks[at : at + count : count // 40 + 1], default=0)
                half = max((loudest / 255) ** 0.7 * (middle - 2), 0.5)
                bars["accent" if first <= second <= last else "faint"].append(
                    QLineF(x, middle - half, x, middle + half)
                )
            for colour, lines in bars.items():
                painter.setPen(pen(theme.colour(colour, 0.8), 2))
                painter.drawLines(lines)
            if self.playhead is not None:
                painter.fillRect(
                    QRectF((self.playhead - start) * scale - 1, 0, 2, self.height()), theme.colour("danger")
                )

    def _shown(self) -> Seconds:
        """The utterance and a little around it; all of the recording for an utterance without times."""
        if self.utterance is None:
            return 0, len(self.peaks) / PEAKS_A_SECOND
        start, end = self.utterance
        margin = max((end - start) * 0.08, 0.3)
        return max(start - margin, 0), end + margin
