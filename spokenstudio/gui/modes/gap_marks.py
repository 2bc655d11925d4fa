"""How boundaries look. Each kind has a shape of its own, so that colour is never the only sign."""

from collections.abc import Mapping

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QIcon, QPainter, QPainterPath, QPixmap

from spokenstudio.corpus.decision import BUNSETSU, CLAUSE, LINK, NO, SENTENCE, YES, Decision, Suggestion
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcript.canvas import Canvas, pen
from spokenstudio.gui.transcript.layout import RowLayout

_HEIGHT = 26  # Of a line of text at the usual size.
_CLAUSE_COLOURS = {"absolute": "#d55e00", "strong": "#c98a00", "weak": "#009e73", "manual": "#cc79a7", YES: "#785ef0"}
_CLAUSE_HEADS = {
    "absolute": ((-4, -4), (4, -4), (4, 4), (-4, 4)),
    "strong": ((0, -5), (5, 0), (0, 5), (-5, 0)),
    "weak": ((-4.5, -3), (4.5, -3), (0, 4.5)),
    "manual": ((-4.5, 3.5), (4.5, 3.5), (0, -4.5)),
}


def colour_of(layer: str, value: str) -> str:
    return _CLAUSE_COLOURS[value] if layer == CLAUSE else "accent" if layer == SENTENCE else "muted"


def cursor_rect(layout: RowLayout, gap: int) -> QRectF:
    at, zoom = layout.gap_at(gap), layout.setter.zoom
    return QRectF(at.x() - 6 * zoom, at.y() - 9 * zoom, 12 * zoom, (_HEIGHT + 11) * zoom)


def paint(painter: QPainter, top: QPointF, zoom: float, said: Mapping[str, Decision | Suggestion]) -> None:
    """Paint all that is said of one gap: solid where decided, dashed and hollow where suggested."""
    marks = {layer: claim for layer, claim in said.items() if claim.value != NO}
    painter.save()
    painter.translate(top)
    painter.scale(zoom, zoom)
    stem = next((marks[layer] for layer in (SENTENCE, CLAUSE, BUNSETSU) if layer in marks), None)
    if stem is not None:
        width = {SENTENCE: 4.0, CLAUSE: 2.2, BUNSETSU: 1.2}[stem.layer]
        painter.setPen(pen(theme.colour(colour_of(stem.layer, stem.value)), width, isinstance(stem, Decision)))
        inset = 4 if stem.layer == BUNSETSU else 0
        painter.drawLine(QPointF(0, inset), QPointF(0, _HEIGHT - inset / 2))
    elif not marks:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.colour("faint"))
        painter.drawEllipse(QPointF(0, _HEIGHT - 5), 1.7, 1.7)
    if link := marks.get(LINK):
        arc = QPainterPath(QPointF(-13, 2))
        arc.cubicTo(-8, -8, 8, -8, 13, 2)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(pen(theme.colour("muted"), 1.2, isinstance(link, Decision)))
        painter.drawPath(arc)
        painter.setPen(pen(theme.colour("muted"), 1.2))
        painter.drawPolyline([QPointF(9, 0.5), QPointF(13, 2), QPointF(13.6, -2.4)])
    if clause := marks.get(CLAUSE):
        colour = theme.colour(colour_of(CLAUSE, clause.value))
        painter.setPen(pen(colour, 1.2))
        painter.setBrush(colour if isinstance(clause, Decision) else theme.colour("page"))
        if clause.value == YES:
            painter.drawEllipse(QPointF(0, -3), 4, 4)
        else:
            painter.drawPolygon([QPointF(x, y - 3) for x, y in _CLAUSE_HEADS[clause.value]])
    painter.restore()


def paint_pause(canvas: Canvas, gap: int, seconds: float) -> None:
    """Paint a pause's length after the utterance's last word, or under a gap inside it."""
    at, setter = canvas.layout.gap_at(gap), canvas.layout.setter
    text = f"{seconds:.1f} s" if seconds < 100 else f"{seconds:.0f} s"
    if gap < len(canvas.row.utterance.text.rstrip()):
        at += QPointF(-setter.small.width(text) - 5, setter.text_height + 12 * setter.zoom)
    else:
        at += QPointF(10 * setter.zoom, setter.baseline - 3)
    canvas.painter.setFont(setter.small.font)
    canvas.painter.setPen(theme.colour("muted"))
    canvas.painter.drawText(at, text)


def icon(layer: str, value: str) -> QIcon:
    pixmap = QPixmap(64, 64)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        top = 40 if layer == LINK else -12 if value == NO else 21 if layer == CLAUSE else 4
        paint(painter, QPointF(32, top), 2.2, {layer: Decision(layer, 0, 0, value)})
    return QIcon(pixmap)
