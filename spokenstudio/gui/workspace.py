"""An open project: the views, the transcript and the panels around it."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtWidgets import QMenu, QScrollArea, QSplitter, QStackedWidget, QTabBar, QWidget

from spokenstudio.gui import preferences
from spokenstudio.gui.audio.panel import AudioPanel
from spokenstudio.gui.commands import Commands, Menu, available, key_of
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.foreground import ForegroundJobs
from spokenstudio.gui.focus import chain_tabs
from spokenstudio.gui.language import tr
from spokenstudio.gui.modes.mode import Mode
from spokenstudio.gui.modes.registry import DEFAULT_VIEW, EVALUATION_KEY, views
from spokenstudio.gui.network.corrector import Corrector
from spokenstudio.gui.network.panel import NetworkPanel
from spokenstudio.gui.panels.documents import DocumentsPanel
from spokenstudio.gui.panels.drawer import Drawer
from spokenstudio.gui.panels.guide import Guide, wants_guide
from spokenstudio.gui.panels.hints import HintBar
from spokenstudio.gui.panels.note import NotePanel
from spokenstudio.gui.panels.status import StatusLine
from spokenstudio.gui.panels.suggestion import SuggestionPanel
from spokenstudio.gui.preloading import preload
from spokenstudio.gui.project_commands import ProjectCommands
from spokenstudio.gui.review.panels import ReviewPanels
from spokenstudio.gui.review.queue import QueuePanel
from spokenstudio.gui.session import Session
from spokenstudio.gui.transcript.chips import Chips
from spokenstudio.gui.transcript.commands import add_transcript_commands
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.gui.widgets import STRETCH, button, column, holder, label, row

if TYPE_CHECKING:
    from spokenstudio.gui.review.evaluation import EvaluationView


class Workspace(QWidget):
    commands_changed = Signal()

    def __init__(self, parent: QWidget, folder: Path, foreground: ForegroundJobs) -> None:
        super().__init__()
        self.session = session = Session(self, folder, foreground)
        self.setParent(parent)  # While it is empty, since a new parent restyles every widget inside.
        self.text_cursor = Cursor(session)
        self.modes: dict[str, Mode] = {}
        self._sides: dict[Mode, QWidget] = {}
        self._views = views()
        self.files = ProjectCommands(self, self.text_cursor, lambda: self.mode)
        self.status = StatusLine(session)
        self.documents = DocumentsPanel(self.text_cursor)
        self.transcript = TranscriptView(self.text_cursor)
        self.hints = HintBar()
        self.chips = Chips(self.transcript)
        self.corrector = Corrector(self.text_cursor, self.transcript)
        self.audio = AudioPanel(self.transcript)
        self.network = NetworkPanel(self.transcript, self.corrector)
        self.tabs = QTabBar(expanding=False)
        self.tabs.setObjectName("views")
        self.tabs.setAccessibleName(tr("Views"))
        for view in self._views:
            self.tabs.addTab(view.title)
        self.tabs.addTab(tr("Evaluation"))
        self.guide: Guide | None = None
        self.evaluation: EvaluationView | None = None
        self._lay_out()
        self.review = ReviewPanels(self, self.transcript, self.drawer, lambda: self.mode)
        self.drawer.add_panels([self.network, *(panel for _, panel in self.review.tabs())])
        self._add_commands()
        self._connect()

    @property
    def mode(self) -> Mode:
        assert isinstance(self.transcript.marker, Mode)
        return self.transcript.marker

    def begin(self) -> None:
        """Go back to where the person was."""
        remembered = preferences.get("places", dict[str, list[Any]]()).get(str(self.session.folder))
        name, document, index, *span = remembered or (self.session.project.setting("view"), None, 0)
        is_there = document in self.session.documents
        self.text_cursor.open_document(
            document if is_there else next(iter(self.session.documents), None), index if is_there else 0
        )
        self.show_task(name)
        if span and is_there and (row_ := self.text_cursor.row) and span[1] <= len(row_.utterance.text):
            self.text_cursor.go(self.text_cursor.index, (span[0], span[1]))
        if wants_guide(self.session) and self.mode.task.name == DEFAULT_VIEW:
            self._toggle_guide()
        QTimer.singleShot(5000, self, self.session.back_up)
        playing = ["miniaudio", "av"] if any(document.audio for document in self.session.documents.values()) else []
        modes = [f"{__package__}.modes.{view.mode.partition(':')[0]}" for view in self._views]
        modules = [f"{__package__}.topics.plot", *modes, f"{__package__}.review.evaluation"]
        builders = [partial(self._mode_for, view.name) for view in self._views]
        preload(self, ["numpy", "spokenstudio.tasks", *playing], modules, [*builders, self._evaluation_view])

    def end(self) -> None:
        self.transcript.editor.finish()
        cursors = preferences.get("places", dict[str, list[Any]]())
        cursors.pop(str(self.session.folder), None)
        at = self.text_cursor
        cursors[str(self.session.folder)] = [self.mode.task.name, at.document, at.index, at.start, at.end]
        preferences.put("places", dict(list(cursors.items())[-30:]))
        preferences.put("columns", self._columns.sizes())
        self.drawer.remember()
        self.audio.player.close()
        self.hide()
        for timer in self.findChildren(QTimer):
            timer.stop()
        self.session.close()
        self.setParent(None)
        self.status.deleteLater()
        self.deleteLater()

    def add_strip(self, strip: QWidget) -> None:
        """Put a line of status above the transcript. It shows and hides itself."""
        self._centre.insertWidget(0, strip)

    def show_task(self, name: str) -> None:
        names = [view.name for view in self._views]
        self.show_view(names.index(name if name in names else DEFAULT_VIEW))

    def show_view(self, at: int) -> None:
        self.tabs.blockSignals(True)
        self.tabs.setCurrentIndex(at)
        self.tabs.blockSignals(False)
        if at == len(self._views):
            self._show_evaluation()
            return
        mode = self._mode_for(self._views[at].name)
        self._body.setCurrentWidget(self._columns)
        if mode is not self.transcript.marker:
            if self.transcript.marker is not None:
                self.mode.set_active(False)
            self.transcript.set_marker(mode)
            mode.set_active(True)
            self.status.watch(mode.assistant)
            self.documents.set_layers(mode.layers)
            self.audio.offer_timeline(mode.has_room_for_timeline)
            self._side.setCurrentWidget(self._sides[mode])
            panels = [*mode.lower_panels(), (tr("Network"), self.network), *self.review.tabs()]
            self.drawer.show_panels(mode.task.name, panels, mode.drawer_height)
        self._allow_annotating(True)
        self.transcript.setFocus()
        self._refresh()
        self._chain_tabs()

    def _toggle_guide(self) -> None:
        if self.guide is not None and not self.guide.is_finished:
            self.guide.finish()
            return
        if not self.session.documents:
            self.session.noticed.emit(tr("Import a transcript first, or open the call-centre sample."))
            return
        self.show_task(DEFAULT_VIEW)
        self.guide = Guide(self.mode, self.corrector)
        self._centre.insertWidget(0, self.guide)

    def _allow_annotating(self, is_allowed: bool) -> None:
        """Switch the editing commands on or off: nothing may edit a transcript that is out of sight."""
        for part in (self.transcript, self.audio, self.review):
            for group in part.findChildren(Commands):
                group.set_active(is_allowed)
        self.mode.set_keys_active(is_allowed)
        self.commands_changed.emit()

    def _chain_tabs(self) -> None:
        if self.transcript.marker is not None:
            chain_tabs(self.tabs, self.documents, self.drawer.above, self.drawer.lower_part, self._sides[self.mode])

    def _show_evaluation(self) -> None:
        evaluation = self._evaluation_view()
        self._body.setCurrentWidget(evaluation)
        self._allow_annotating(False)
        evaluation.show_task(self.mode.task.name)
        evaluation.setFocus()

    def _evaluation_view(self) -> "EvaluationView":
        if self.evaluation is None:
            from spokenstudio.gui.review.evaluation import EvaluationView  # Not needed at start.

            tasks = [(view.task_title, view.name) for view in self._views]
            self.evaluation = EvaluationView(self.text_cursor, tasks, self._mode_for)
            self.evaluation.example_entered.connect(self.show_task)
            self._body.addWidget(self.evaluation)
        return self.evaluation

    def _mode_for(self, name: str) -> Mode:
        if name not in self.modes:
            mode = self.modes[name] = next(view for view in self._views if view.name == name).make(self.transcript)
            panels = [mode.side_panel(), *([QueuePanel(mode)] if mode.has_queue else []), SuggestionPanel(mode)]
            side = self._sides[mode] = QScrollArea(widgetResizable=True)
            side.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
            side.setWidget(holder(column(*panels, STRETCH, margin=10, spacing=10)))
            self._side.addWidget(side)
            self.drawer.add_panels(panel for _, panel in mode.lower_panels())
            mode.commands_changed.connect(self.commands_changed)
            mode.assistant.suggested.connect(self._refresh)
            mode.set_active(False)
        return self.modes[name]

    def _lay_out(self) -> None:
        begin = button(tr("Import…"), self.files.choose_files, "primary")
        advice = label(tr("Drop a recording, a transcript or a recogniser's output here, or"), "muted")
        self._pages = QStackedWidget()
        self._pages.setMinimumHeight(160)  # The lower panels give way before the text does.
        self._pages.addWidget(self.transcript)
        self._pages.addWidget(holder(column(STRETCH, row(STRETCH, advice, begin, STRETCH), STRETCH)))
        self._centre = column(self._pages, self.hints, self.audio, spacing=0)
        self._centre.setStretch(0, 1)
        self.drawer = Drawer(holder(self._centre))
        self._side = QStackedWidget()
        self._side.setMinimumWidth(230)
        self.note = NotePanel(self.text_cursor, self)
        right = column(self._side, self.note, spacing=0)
        right.setStretch(0, 1)
        self.documents.setMinimumWidth(160)
        self._columns = QSplitter(handleWidth=1)
        for stretch, widget in ((0, self.documents), (1, self.drawer), (0, holder(right))):
            self._columns.addWidget(widget)
            self._columns.setStretchFactor(self._columns.count() - 1, stretch)
        self._columns.setCollapsible(1, False)
        self._columns.setSizes(preferences.get("columns", [180, 840, 260]))
        self._body = QStackedWidget()
        self._body.addWidget(self._columns)
        export = button(tr("Export…"), self.files.export, "flat")
        top = row(self.tabs, STRETCH, export)
        top.setContentsMargins(8, 0, 8, 0)
        layout = column(holder(top, "topBar"), self._body, spacing=0)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    def _add_commands(self) -> None:
        add = Commands(self, self).add
        for at, key in enumerate([*(view.key for view in self._views), EVALUATION_KEY]):
            add(Menu.VIEW, self.tabs.tabText(at), partial(self.show_view, at), key)
        add(Menu.GO, tr("Next document"), partial(self.documents.step, 1), ("Ctrl+Down", "Ctrl+PgDown"))
        add(Menu.GO, tr("Previous document"), partial(self.documents.step, -1), ("Ctrl+Up", "Ctrl+PgUp"))
        add(Menu.GO, tr("Back to the transcript"), lambda: self.show_task(self.mode.task.name), "F6")
        for region in (self.documents, self.drawer.lower_part, self._side):
            Commands(self, region, is_local=True).add(Menu.NONE, "", self.transcript.setFocus, "Esc")
        add(Menu.VIEW, tr("Show the network"), lambda: self.drawer.open_panel(self.network), "Ctrl+Shift+N")
        add(Menu.HELP, tr("Show or hide the guide"), self._toggle_guide, "Shift+F1")
        add(Menu.VIEW, tr("Show or hide the lower panel"), self.drawer.toggle, "Ctrl+L")
        add_transcript_commands(self.transcript, self)

    def _connect(self) -> None:
        self.tabs.currentChanged.connect(self.show_view)
        self.transcript.shown.connect(lambda ids: self.mode.assistant.want(ids) if self.transcript.marker else None)
        self.transcript.picked.connect(self._offer_choices)
        self.transcript.double_clicked.connect(
            lambda: self.mode.accept() if self.mode.suggestions_here() else self._offer_choices()
        )
        self.transcript.focus_changed.connect(self._refresh)
        self.hints.clicked.connect(self._press)
        self.documents.entered.connect(lambda: self.transcript.setFocus())
        self.corrector.used.connect(lambda: self.drawer.bring_up(self.network))
        self.transcript.state_clicked.connect(lambda: self.mode.toggle_complete())
        self.transcript.menu_wanted.connect(self._show_menu)
        self.documents.list.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.documents.list.addActions(self.files.document_actions)
        self.corrector.slot_changed.connect(self._refresh)
        self.audio.recording.stretch_changed.connect(self._refresh)
        self.audio.recording.replaced.connect(self._refresh)

    def _refresh(self) -> None:
        if self.transcript.marker is None:
            return
        self._pages.setCurrentIndex(0 if self.session.documents else 1)
        self.hints.show_hints(self._hints())
        self.network.graph.viewport().update()
        self.drawer.offer(self.network, bool(self.corrector.utterance.network))

    def _hints(self) -> list[tuple[str, str]]:
        has_recording = self.audio.path is not None
        if self.transcript.editor.is_open:
            return self.transcript.editor.hints(has_recording)
        if self.window().focusWidget() is not self.transcript:
            return [("F6", tr("back to the transcript"))]
        playing = [("Space", tr("play"))] if has_recording else []
        if self.transcript.is_on_empty_utterance:
            return [("F2", tr("type")), *playing, *self.audio.hints()]
        if has_recording and (self.audio.selected_stretch or not self.text_cursor.ids):
            return [*playing, *self.audio.hints()]
        answers, rest = self.mode.hints()
        return [*answers, *playing, *self.corrector.hints(), *rest]

    def _offer_choices(self) -> None:
        self.chips.offer([*self.mode.choices(), *([self.corrector.choose_action] if self.corrector.hints() else [])])

    def _press(self, key: str) -> None:
        actions = (action for _, sections in available(self.window()) for section in sections for action in section)
        if self.transcript.editor.is_open and key != "F1":
            self.transcript.editor.press(key)
        elif action := next((action for action in actions if key_of(action) == key), None):
            action.trigger()

    def _show_menu(self, at: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions(self.mode.choices())
        menu.addSeparator()
        menu.addActions([self.mode.complete_action, *self.corrector.mouse_actions])
        menu.addSeparator()
        menu.addActions(self.audio.utterance_actions)
        menu.popup(at)
