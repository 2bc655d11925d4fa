"""The order in which Tab moves."""

from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget


def chain_tabs(*regions: QWidget) -> None:
    """Set the tab order region by region. Qt's own is that of creation, and panels are made when first needed."""
    widgets = [widget for region in regions for widget in (region, *region.findChildren(QWidget))]
    stops = [
        w
        for w in widgets
        if w.focusPolicy() & Qt.FocusPolicy.TabFocus and w.focusProxy() is None and w.window() is regions[0].window()
    ]
    for stop, following in pairwise(stops):
        QWidget.setTabOrder(stop, following)
