"""Plots in the theme's colours."""

from collections.abc import Mapping, Sequence
from html import escape

import pyqtgraph as pg
from PySide6.QtCore import Qt

from spokenstudio.gui import fonts
from spokenstudio.gui.theme import theme
from spokenstudio.project.labels import PALETTE

Line = tuple[Sequence[float], Sequence[float]]

_SYMBOLS = "ostd+x"
_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine, Qt.PenStyle.DashDotLine)


def dress(plot: pg.PlotItem) -> None:
    plot.setMenuEnabled(False)
    plot.hideButtons()
    for side in ("left", "bottom"):
        axis = plot.getAxis(side)
        axis.setPen(theme.colour("faint"))
        axis.setTextPen(theme.colour("muted"))
        axis.setTickFont(fonts.sized(11))
        axis.enableAutoSIPrefix(False)


class LinePlot(pg.PlotWidget):  # type: ignore[misc]
    """A few named lines, each with a symbol and a dash of its own. It shows `advice` while it has none."""

    def __init__(self, x_title: str, y_title: str, advice: str = "", falls: bool = False) -> None:
        """The legend goes in the right-hand corner that the lines leave free: the upper one if it `falls`."""
        super().__init__()
        self.setAccessibleName(f"{y_title} / {x_title}")
        self.setMouseEnabled(False, False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumSize(160, 90)
        self.lines: Mapping[str, Line] = {}
        self._titles, self._advice, self._falls = (x_title, y_title), advice, falls
        self._legend = self.addLegend(offset=(-6, 2 if falls else -6), verSpacing=-6, colCount=3)
        theme.changed.connect(self._draw)
        self._draw()

    def show_lines(self, lines: Mapping[str, Line]) -> None:
        self.lines = lines
        self._draw()

    def _draw(self) -> None:
        plot = self.getPlotItem()
        plot.clear()
        self.setBackground(theme.colour("page"))
        dress(plot)
        plot.setTitle(
            escape(self._advice) if self._advice and not self.lines else None, color=theme.colour("muted"), size="9pt"
        )
        for side, title in zip(("bottom", "left"), self._titles, strict=True):
            plot.setLabel(side, escape(title))
        self._legend.setLabelTextColor(theme.colour("text"))
        for number, (name, (xs, ys)) in enumerate(self.lines.items()):
            colour = theme.colour(PALETTE[number % len(PALETTE)])
            stroke = pg.mkPen(colour, width=2 * self.devicePixelRatioF(), style=_DASHES[number % len(_DASHES)])
            dots = {
                "symbol": _SYMBOLS[number % len(_SYMBOLS)],
                "symbolBrush": colour,
                "symbolPen": None,
                "symbolSize": 7,
            }
            entry = escape(name) if len(self.lines) > 1 else None
            plot.plot(list(xs), list(ys), pen=stroke, name=entry, antialias=True, **(dots if len(xs) < 40 else {}))
        if self._falls and (values := [y for _, ys in self.lines.values() for y in ys]):
            plot.setYRange(min(values), max(values) + 0.3 * (max(values) - min(values)))  # Room for the legend.
