"""The panels under the transcript. Closed, the drawer is just its row of tabs."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QSplitter, QStackedWidget, QTabBar, QWidget

from spokenstudio.gui import preferences
from spokenstudio.gui.language import tr
from spokenstudio.gui.widgets import STRETCH, button, column, holder, row


class Drawer(QSplitter):
    def __init__(self, above: QWidget) -> None:
        super().__init__(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        self._panels: Sequence[tuple[str, QWidget]] = ()
        self._view = ""
        self._heights = preferences.get("drawer heights", dict[str, int]())  # By view.
        self._chosen = preferences.get("drawer tabs", dict[str, int]())  # By view; -1 where it was left closed.
        self._was_closed_by_hand = False
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName(tr("Lower panels"))
        self._stack = QStackedWidget()
        # A wide panel gives way; it must not widen the window.
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._stack.setMinimumHeight(90)
        self._toggle = button("", self.toggle, "flat")
        self._toggle.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.lower_part = holder(column(row(self.tabs, STRETCH, self._toggle), self._stack, spacing=0))
        self.above = above
        self.addWidget(above)
        self.addWidget(self.lower_part)
        self.setStretchFactor(0, 1)
        self.tabs.currentChanged.connect(lambda at: self.open_panel(self._panels[at][1]))
        self.tabs.tabBarClicked.connect(self._enter)
        self.splitterMoved.connect(lambda: self.is_open and self._heights.update({self._view: self.sizes()[1]}))
        self._set_open(False)

    @property
    def is_open(self) -> bool:
        return not self._stack.isHidden()

    def add_panels(self, panels: Iterable[QWidget]) -> None:
        """Add panels for good. Taking one out of the stack would show the next, which may start a job."""
        for panel in panels:
            self._stack.addWidget(panel)

    def show_panels(self, view: str, panels: Sequence[tuple[str, QWidget]], height: int) -> None:
        """Show a view's added panels. `height` applies until the person chooses one; 0 starts it closed."""
        self._note_choice()
        chosen = self._chosen.get(view, 0 if height else -1)
        self._view, self._panels, self._was_closed_by_hand = view, panels, False
        self._heights.setdefault(view, height or 170)
        self._stack.hide()  # A panel that both views show then gets a show event, on which it catches up.
        self.tabs.blockSignals(True)
        while self.tabs.count():
            self.tabs.removeTab(0)
        for title, _ in panels:
            self.tabs.addTab(title)
        self.tabs.setCurrentIndex(max(chosen, 0))
        self.tabs.blockSignals(False)
        self._stack.setCurrentWidget(panels[self.tabs.currentIndex()][1])
        self._set_open(chosen >= 0)

    def open_panel(self, panel: QWidget) -> None:
        self._stack.setCurrentWidget(panel)
        self.tabs.setCurrentIndex([listed for _, listed in self._panels].index(panel))
        self._set_open(True)

    def offer(self, panel: QWidget, has_content: bool) -> None:
        """Open on a panel that now has something to show, unless the person has closed the drawer."""
        if has_content and not self.is_open and not self._was_closed_by_hand:
            self.open_panel(panel)

    def bring_up(self, panel: QWidget) -> None:
        if not self._was_closed_by_hand and not panel.isVisible():
            self.open_panel(panel)

    def toggle(self) -> None:
        self._was_closed_by_hand = self.is_open
        self._set_open(not self.is_open)

    def remember(self) -> None:
        self._note_choice()
        preferences.put("drawer heights", self._heights)
        preferences.put("drawer tabs", self._chosen)

    def _enter(self, at: int) -> None:
        """Give the keyboard to a panel that takes keys, or a typed query would be commands to the transcript."""
        if at >= 0:
            self.open_panel(panel := self._panels[at][1])
            if panel.focusProxy():
                panel.setFocus()

    def _note_choice(self) -> None:
        if self._view:
            self._chosen[self._view] = self.tabs.currentIndex() if self.is_open else -1

    def _set_open(self, is_open: bool) -> None:
        self._stack.setVisible(is_open)
        self._toggle.setText(tr("Hide") if is_open else tr("Show"))
        self.lower_part.setMaximumHeight(2**24 - 1 if is_open else self.tabs.sizeHint().height() or 32)
        wanted = panel.property("wantedHeight") if (panel := self._stack.currentWidget()) else 0
        height = max(self._heights.get(self._view, 0), wanted or 0) if is_open else 0
        self.setSizes([max(self.height(), 600) - height, height])
