"""The first screen: start, reopen, or try a sample."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QApplication, QLabel, QPushButton, QScrollArea, QWidget

from spokenstudio.errors import StudioError
from spokenstudio.gui import preferences
from spokenstudio.gui.focus import chain_tabs
from spokenstudio.gui.language import is_japanese, tr
from spokenstudio.gui.widgets import STRETCH, ElidedLabel, button, column, empty, holder, label, row, tooltip
from spokenstudio.project.project import is_project
from spokenstudio.project.samples import samples

_RECENT = 5


def remember_project(folder: Path) -> None:
    recent: list[str] = preferences.get("recent", [])
    preferences.put("recent", list(dict.fromkeys([str(folder), *recent]))[: 2 * _RECENT])


class Welcome(QWidget):
    new_wanted = Signal()
    open_wanted = Signal()
    recording_wanted = Signal()
    file_wanted = Signal()
    project_chosen = Signal(object)
    sample_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        logo = QLabel()
        logo.setPixmap(QApplication.windowIcon().pixmap(64, 64))
        motto = label(tr("Mark only what you are sure of. A model learns behind you and proposes the rest."), "muted")
        self.start_button = button(tr("Transcribe a recording…"), self.recording_wanted.emit, "primary")
        starts = column(
            row(self.start_button, button(tr("Open a transcript…"), self.file_wanted.emit), STRETCH),
            row(
                button(tr("New project…"), self.new_wanted.emit),
                button(tr("Open project…"), self.open_wanted.emit),
                STRETCH,
            ),
        )
        self._recent = column()
        drop = label(
            tr("Or drop a recording, a transcript, a recogniser's output or a project on this window."),
            "muted",
            wraps=True,
        )
        left = holder(
            column(
                label(tr("Start"), "heading"),
                starts,
                drop,
                label(),
                label(tr("Recent"), "heading"),
                self._recent,
                STRETCH,
            )
        )
        self.sample_cards = [
            _card(
                *((s.title_ja, s.description_ja) if is_japanese() else (s.title, s.description)),
                partial(self.sample_chosen.emit, s),
            )
            for s in samples()
        ]
        right = holder(column(label(tr("Samples"), "heading"), *self.sample_cards, STRETCH))
        self._halves = (left, right)
        halves = row(left, right, spacing=36)
        halves.setStretch(0, 4)
        halves.setStretch(1, 5)
        heading = row(logo, column(label("Spoken Studio", "title"), motto, spacing=0), STRETCH, spacing=16)
        page = holder(column(STRETCH, heading, halves, STRETCH, spacing=26))
        page.setMaximumWidth(1040)
        area = QScrollArea(widgetResizable=True)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        area.setWidget(holder(row(page, margin=24)))
        self.setLayout(row(area))

    def refresh(self) -> None:
        empty(self._recent)
        recent: list[str] = preferences.get("recent", [])
        folders = [folder for folder in map(Path, recent) if _is_within_reach(folder)][:_RECENT]
        for folder in folders:
            self._recent.addWidget(
                _card(folder.name, str(folder.parent), partial(self.project_chosen.emit, folder), False)
            )
        if not folders:
            self._recent.addWidget(
                label(tr("Nothing yet. The call-centre sample is a good first look."), "muted", wraps=True)
            )
        chain_tabs(*self._halves)


def _is_within_reach(folder: Path) -> bool:
    """Whether a recent project is there. A network drive may be gone, or macOS may have closed its folder to us."""
    try:
        return is_project(folder)
    except StudioError:
        return False


def _card(title: str, detail: str, run: Callable[[], object], wraps: bool = True) -> QPushButton:
    card = button("", run, "card")
    card.setAccessibleName(title)
    card.setToolTip(tooltip(detail))
    lines = [
        ElidedLabel(title, "strong"),
        label(detail, "muted", wraps=True) if wraps else ElidedLabel(detail, "muted"),
    ]
    for line in lines:
        line.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    layout = column(*lines, spacing=0)
    layout.setContentsMargins(12, 6, 12, 6)
    card.setLayout(layout)
    card.setFixedHeight(72 if wraps else 54)
    return card
