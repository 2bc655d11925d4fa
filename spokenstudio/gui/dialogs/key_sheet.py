"""The sheet of keys and the command palette, both made from the commands that the menus show."""

from collections.abc import Sequence

from PySide6.QtWidgets import QTabWidget, QTreeWidgetItem, QWidget

from spokenstudio.gui.commands import Menu, available, check_conditions, key_of, title_of
from spokenstudio.gui.dialogs.finder import Findable, Finder
from spokenstudio.gui.dialogs.messages import Dialog
from spokenstudio.gui.language import tr
from spokenstudio.gui.theme import theme
from spokenstudio.gui.widgets import holder, pair_list, row

_COLUMNS = 3


def open_palette(window: QWidget) -> None:
    check_conditions(window)
    entries = [
        Findable(title_of(action), key_of(action) or menu.title, action.trigger)
        for menu, sections in available(window)
        for section in sections
        for action in section
        if action.isEnabled()
    ]
    Finder(window, tr("Type a command"), entries).open()


class KeySheet(Dialog):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window, tr("Keys"))
        moving = [
            (tr("Previous or next word"), "←  →"),
            (tr("Previous or next line"), "↑  ↓"),
            (tr("Extend the selection by a word"), "Shift+←  →"),
            (tr("One character"), "Alt+←  →"),
            (tr("Extend the selection by a character"), "Alt+Shift+←  →"),
        ]
        self.groups = [(tr("Moving"), moving)]
        first = (Menu.ANNOTATE, Menu.GO, Menu.EDIT)
        for menu, sections in sorted(available(window), key=lambda entry: (*first, entry[0]).index(entry[0])):
            if keyed := [(title_of(a), key_of(a)) for section in sections for a in section if key_of(a)]:
                self.groups.append((menu.title, keyed))
        others = 1 + sum(title in {menu.title for menu in first} for title, _ in self.groups)
        pages = QTabWidget()
        pages.addTab(_page(self.groups[:others]), tr("Annotating"))
        pages.addTab(_page(self.groups[others:]), tr("Recordings, files and views"))
        self.setObjectName("keys")
        self.lay_out(row(pages))
        self.resize(1220, 520)


def _page(groups: Sequence[tuple[str, Sequence[tuple[str, str]]]]) -> QWidget:
    """Groups of titles and keys, set in even columns."""
    trees = [pair_list(tr("Keys")) for _ in range(_COLUMNS)]
    lines = [line for title, keyed in groups for line in ((title, ""), *keyed)]
    height = -(-len(lines) // _COLUMNS)
    for number, (title, key) in enumerate(lines):
        # A heading goes with the line after it.
        item = QTreeWidgetItem(trees[(number + (not key)) // height], [f"   {title}" if key else title, key])
        item.setForeground(0, theme.colour("text" if key else "accent"))
    return holder(row(*trees))
