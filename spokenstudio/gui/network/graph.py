"""The current utterance's confusion network as a sausage graph."""

from bisect import bisect_right

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QMouseEvent, QPainter, QPainterPath, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from spokenstudio.corpus.decision import ENTITIES, Claim, Suggestion, touches
from spokenstudio.corpus.path import uncertain_slots
from spokenstudio.gui import fonts
from spokenstudio.gui.language import tr
from spokenstudio.gui.network.corrector import Corrector
from spokenstudio.gui.network.geometry import LANE_HEIGHT, MARGIN, Column, Lane, columns_of
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.canvas import pen
from spokenstudio.gui.transcript.view import TranscriptView

_SPINE = 22  # The height of the line of nodes, on which each slot's best word lies.


class NetworkGraph(QAbstractScrollArea):
    def __init__(self, view: TranscriptView, corrector: Corrector) -> None:
        super().__init__()
        self._view, self._corrector = view, corrector
        self._font, self._small_font = fonts.sized(15), fonts.sized(10)
        self._metrics = QFontMetricsF(self._font)
        self._hovered: tuple[int, int] | None = None
        self.columns: list[Column] = []
        self.setAccessibleName(tr("Confusion network"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumHeight(2 * LANE_HEIGHT + _SPINE)
        self.viewport().setMouseTracking(True)
        corrector.slot_changed.connect(self.rebuild)

    def rebuild(self) -> None:
        if not self.isVisible():
            return
        slot = self._corrector.slot
        lane_count = max((self.height() - _SPINE) // LANE_HEIGHT, 2)
        self.columns = columns_of(self._corrector.utterance, slot, lane_count, self._metrics.horizontalAdvance)
        bar, width = self.horizontalScrollBar(), self.viewport().width()
        total = self.columns[-1].left + self.columns[-1].width + MARGIN if self.columns else 0
        bar.setRange(0, max(round(total) - width, 0))
        bar.setPageStep(width)
        bar.setSingleStep(40)
        if slot is not None and slot < len(self.columns):
            left, right = self.columns[slot].left, self.columns[slot].left + self.columns[slot].width
            if left < bar.value() + 10 or right > bar.value() + width - 10:
                bar.setValue(round((left + right - width) / 2))
        self.viewport().update()

    def lane_rect(self, slot: int, lane: int) -> QRectF:
        """A word's rectangle in the viewport."""
        column = self.columns[slot]
        left = column.left + column.bend - self.horizontalScrollBar().value()
        return QRectF(left, _SPINE + lane * LANE_HEIGHT - 10.5, column.width - 2 * column.bend, 21)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.rebuild()

    def showEvent(self, event: object) -> None:
        self.rebuild()

    def wheelEvent(self, event: QWheelEvent) -> None:
        bar, turned = self.horizontalScrollBar(), event.angleDelta()
        bar.setValue(bar.value() - (turned.x() or turned.y()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._hovered = self._lane_at(event.position())
        self.viewport().update()

    def leaveEvent(self, event: object) -> None:
        self._hovered = None
        self.viewport().update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._view.setFocus()
        if (found := self._lane_at(event.position())) is None:
            return
        slot, lane = found
        lanes, hidden = self.columns[slot][3:5]
        if 0 <= lane < len(lanes) and not lanes[lane].is_chosen and (arc := lanes[lane].arc) is not None:
            self._corrector.pick(slot, arc)
            return
        self._corrector.select(slot)
        if hidden and lane == len(lanes):
            self._corrector.choose()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), theme.colour("page"))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if not self.columns or len(self.columns) != len(self._corrector.utterance.network):
                painter.setPen(theme.colour("muted"))
                advice = tr("This utterance has no network. Import a recogniser's output to see its alternatives here.")
                painter.drawText(
                    self.viewport().rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, advice
                )
                return
            scrolled = float(self.horizontalScrollBar().value())
            first = max(bisect_right(self.columns, scrolled, key=lambda column: column.left) - 1, 0)
            shown = range(first, bisect_right(self.columns, scrolled + self.width(), key=lambda column: column.left))
            uncertain = set(uncertain_slots(self._corrector.utterance))
            for slot in shown:
                self._paint_column(painter, slot, slot in uncertain)
            painter.setPen(pen(theme.colour("page"), 1.5))
            painter.setBrush(theme.colour("muted"))
            last = self.columns[shown[-1]]
            for x in (*(self.columns[slot].left for slot in shown), last.left + last.width):
                painter.drawEllipse(QPointF(x - scrolled, _SPINE), 4, 4)

    def _paint_column(self, painter: QPainter, slot: int, is_uncertain: bool) -> None:
        column, cursor = self.columns[slot], self._corrector.cursor
        left = column.left - self.horizontalScrollBar().value()
        right = left + column.width
        is_selected = (
            column.step.start < column.step.end and cursor.start <= column.step.start and column.step.end <= cursor.end
        )
        if slot == self._corrector.slot or is_selected:
            depth = (len(column.lanes) + bool(column.hidden)) * LANE_HEIGHT + 8
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.colour("selected", 1 if slot == self._corrector.slot else 0.5))
            painter.drawRoundedRect(QRectF(left + 1, _SPINE - 16.5, column.width - 2, depth), 8, 8)
        if not column.lanes:
            painter.setPen(pen(theme.colour("faint"), 2, is_solid=False))
            painter.drawLine(QPointF(left, _SPINE), QPointF(right, _SPINE))
        entity, is_decided = self._entity_over(column)
        # The chosen word last, so that its arc lies on top.
        for number, lane in sorted(enumerate(column.lanes), key=lambda pair: pair[1].is_chosen):
            rect = self.lane_rect(slot, number)
            colour = (entity or ("good" if lane.arc != 0 else "muted")) if lane.is_chosen else "faint"
            weight = 0.6 if lane.arc is None else 1.0 if lane.posterior is None else lane.posterior
            painter.setPen(pen(theme.colour(colour, 1 if lane.is_chosen else 0.8), 0.8 + 4.2 * weight))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            for node, edge in ((left, rect.left()), (right, rect.right())):
                arc = QPainterPath(QPointF(node, _SPINE))
                arc.quadTo(node + (edge - node) / 8, rect.center().y(), edge, rect.center().y())
                painter.drawPath(arc)
            fill = (entity, 0.22) if entity and is_decided else ("uncertain", 0.18) if is_uncertain else ("page", 0)
            self._paint_word(
                painter, rect, lane, colour, fill, is_decided or not entity, self._hovered == (slot, number)
            )
        if column.hidden:
            painter.setFont(self._small_font)
            painter.setPen(theme.colour("accent"))
            more = tr("+{count} more").format(count=column.hidden)
            painter.drawText(
                self.lane_rect(slot, len(column.lanes)).adjusted(-14, 0, 14, -4), Qt.AlignmentFlag.AlignCenter, more
            )

    def _paint_word(
        self,
        painter: QPainter,
        rect: QRectF,
        lane: Lane,
        colour: str,
        fill: tuple[str, float],
        is_solid: bool,
        is_hovered: bool,
    ) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.colour("page"))
        painter.drawRoundedRect(rect, 7, 7)
        if lane.is_chosen:
            painter.setPen(pen(theme.colour(colour, 0.5 if colour == "muted" else 1), 1.3, is_solid))
            painter.setBrush(theme.colour(*fill))
        else:
            painter.setPen(pen(theme.colour("accent" if is_hovered else "line"), 1))
        painter.drawRoundedRect(rect, 7, 7)
        inner = rect.adjusted(5, 0, -5, 0)
        if lane.posterior is not None:
            painter.setFont(self._small_font)
            painter.setPen(theme.colour("muted"))
            figure = f"{lane.posterior:.2f}".removeprefix("0").replace("1.00", "1.0")
            painter.drawText(inner, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, figure)
            inner.setRight(inner.right() - 22)
        painter.setFont(self._font)
        painter.setPen(theme.colour("text" if lane.is_chosen or is_hovered else "muted"))
        word = self._metrics.elidedText(lane.word, Qt.TextElideMode.ElideRight, inner.width() + 2)
        painter.drawText(inner.adjusted(-2, -1, 2, -1), Qt.AlignmentFlag.AlignCenter, word)

    def _entity_over(self, column: Column) -> tuple[str, bool]:
        """The colour of the entity that the slot's word is in, if any, and whether a person decided it."""
        row, marker = self._corrector.cursor.row, self._view.marker
        if row is not None and marker is not None:
            labels = self._corrector.cursor.session.labels
            claims: list[Claim] = [*row.utterance.positives(ENTITIES), *marker.suggestions(row)]
            for claim in claims:
                if claim.layer == ENTITIES and claim.value in labels and touches(claim, *column.step[:2]):
                    return labels[claim.value].colour, not isinstance(claim, Suggestion)
        return "", False

    def _lane_at(self, point: QPointF) -> tuple[int, int] | None:
        x = point.x() + self.horizontalScrollBar().value()
        slot = bisect_right(self.columns, x, key=lambda column: column.left) - 1
        if slot < 0 or x > self.columns[slot].left + self.columns[slot].width:
            return None
        return slot, round((point.y() - _SPINE) / LANE_HEIGHT)
