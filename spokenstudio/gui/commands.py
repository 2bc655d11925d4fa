"""Everything a person can ask for, once: the menus, the command palette and the sheet of keys are made from it."""

from collections.abc import Callable, Iterator, Sequence
from enum import Enum, auto

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QWidget

from spokenstudio.gui.language import tr
from spokenstudio.gui.widgets import without_mnemonic

Keys = str | QKeySequence.StandardKey | Sequence[str]


class Menu(Enum):
    FILE = auto()
    EDIT = auto()
    ANNOTATE = auto()
    GO = auto()
    RECORDING = auto()
    MODEL = auto()
    VIEW = auto()
    HELP = auto()
    NONE = auto()  # For keys that a panel explains by itself.

    @property
    def title(self) -> str:
        titles = (
            tr("File"),
            tr("Edit"),
            tr("Annotate"),
            tr("Go"),
            tr("Recording"),
            tr("Model"),
            tr("View"),
            tr("Help"),
        )
        return (*titles, "")[self.value - 1]

    @property
    def bar_title(self) -> str:
        """The title with the letter that opens the menu after Alt."""
        letter = self.name[0]
        return f"&{self.title}" if self.title.startswith(letter) else f"{self.title}(&{letter})"


class Commands(QObject):
    """A group of commands that come and go together, such as one view's."""

    def __init__(self, parent: QObject, scope: QWidget, is_local: bool = False, rank: int = 0) -> None:
        """Start a group. Local keys work only while `scope` has the focus, so that letters can be typed elsewhere.

        In a menu, groups of a lower `rank` come first.
        """
        super().__init__(parent)
        self.rank = rank
        self._conditions: dict[QAction, Callable[[], object]] = {}
        self._scope = scope
        self._is_local = is_local
        self._is_active = True
        self.entries: list[tuple[Menu, QAction]] = []

    def add(self, menu: Menu, title: str, run: Callable[[], object], keys: Keys = ()) -> QAction:
        action = QAction(without_mnemonic(title), self)
        if isinstance(keys, QKeySequence.StandardKey):
            action.setShortcuts(keys)
        else:
            action.setShortcuts([QKeySequence(key) for key in ([keys] if isinstance(keys, str) else keys)])
        if self._is_local:
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        action.setVisible(self._is_active)
        action.triggered.connect(lambda: run())
        self._scope.addAction(action)
        self.entries.append((menu, action))
        return action

    def add_if(self, menu: Menu, title: str, run: Callable[[], object], applies: Callable[[], object]) -> None:
        """A command without a key, greyed out in the menu and left out of the palette unless it `applies`."""
        self._conditions[self.add(menu, title, run)] = applies

    def check_conditions(self) -> None:
        for action, applies in self._conditions.items():
            action.setEnabled(bool(applies()))

    def add_toggle(
        self, menu: Menu, title: str, is_on: bool, run: Callable[[bool], object], keys: Keys = ()
    ) -> QAction:
        action: QAction = self.add(menu, title, lambda: run(action.isChecked()), keys)
        action.setCheckable(True)
        action.setChecked(is_on)
        return action

    def set_active(self, is_active: bool) -> None:
        self._is_active = is_active
        for _, action in self.entries:
            action.setVisible(is_active)

    def clear(self) -> None:
        for _, action in self.entries:
            self._scope.removeAction(action)
            action.deleteLater()
        self.entries = []


def available(root: QObject) -> Iterator[tuple[Menu, list[list[QAction]]]]:
    """For each menu, the actions of every active group under `root`, group by group."""
    groups = sorted(root.findChildren(Commands), key=lambda group: group.rank)
    for menu in list(Menu)[:-1]:
        sections = ([action for at, action in group.entries if at is menu and action.isVisible()] for group in groups)
        yield menu, [section for section in sections if section]


def check_conditions(root: QObject) -> None:
    for group in root.findChildren(Commands):
        group.check_conditions()


def title_of(action: QAction) -> str:
    return action.text().replace("&&", "&")


def key_of(action: QAction) -> str:
    return action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
