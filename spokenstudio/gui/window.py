"""The main window: the welcome screen, or one open project."""

from collections.abc import Sequence
from functools import partial
from itertools import filterfalse
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSize, Qt, QTimer
from PySide6.QtGui import QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QMainWindow, QMenu, QStackedWidget

from spokenstudio import __version__
from spokenstudio.audio.suffixes import is_recording
from spokenstudio.errors import StudioError
from spokenstudio.gui import preferences
from spokenstudio.gui.commands import Commands, Menu, available, check_conditions
from spokenstudio.gui.dialogs.foreground import ForegroundJobs
from spokenstudio.gui.dialogs.key_sheet import KeySheet, open_palette
from spokenstudio.gui.dialogs.messages import ask, ask_files, ask_folder, recording_pattern, tell
from spokenstudio.gui.dialogs.new_project import NewProjectDialog, free_folder
from spokenstudio.gui.language import describe, tr, tr_message
from spokenstudio.gui.panels.banner import Banner
from spokenstudio.gui.preloading import preload
from spokenstudio.gui.pretrained.downloads import Downloads
from spokenstudio.gui.pretrained.encoder_offer import EncoderOffer
from spokenstudio.gui.theme import theme
from spokenstudio.gui.transcription.commands import TranscriptionCommands
from spokenstudio.gui.welcome import Welcome, remember_project
from spokenstudio.gui.workspace import Workspace
from spokenstudio.jobs.handles import recording_lists, samples, upkeep
from spokenstudio.jobs.transcription_answers import Listing
from spokenstudio.project.backups import backups_of
from spokenstudio.project.database import DamagedProject
from spokenstudio.project.labels import add_preset
from spokenstudio.project.location import location_warning
from spokenstudio.project.project import Project, is_project
from spokenstudio.project.samples import Sample
from spokenstudio.workers.job import Job

_Standard = QKeySequence.StandardKey


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.workspace: Workspace | None = None
        self.transcription: TranscriptionCommands | None = None
        self.foreground = ForegroundJobs(self)
        self.foreground.worker.troubled.connect(self.report)
        self.welcome = Welcome()
        self._pages = QStackedWidget()
        self._pages.addWidget(self.welcome)
        self.setCentralWidget(self._pages)
        self.banner = Banner(self)
        self.downloads = Downloads(self)
        self.encoder_offer = EncoderOffer(self)
        self.welcome.new_wanted.connect(self.new_project)
        self.welcome.open_wanted.connect(self._choose_project)
        self.welcome.recording_wanted.connect(self._choose_recordings)
        self.welcome.file_wanted.connect(self._choose_files)
        self.welcome.project_chosen.connect(self.open_project)
        self.welcome.sample_chosen.connect(self.open_sample)
        self._submenus: dict[QActionGroup, QMenu] = {}
        self._add_commands()
        self._menus = {menu: self.menuBar().addMenu(menu.bar_title) for menu in Menu if menu.title}
        for shown in self._menus.values():
            shown.aboutToShow.connect(partial(check_conditions, self))
        self.statusBar().setSizeGripEnabled(False)
        self.setAcceptDrops(True)
        self.resize(QSize(1440, 900).boundedTo(self.screen().availableSize() - QSize(2, 24)))
        self.restoreGeometry(QByteArray.fromBase64(preferences.get("geometry", "").encode()))
        self.close_project()
        formats = ["spokenstudio.jobs.importing", "spokenstudio.formats.writing", "spokenstudio.formats.speech.corpus"]
        preload(self, formats, [f"{__package__}.dialogs.{name}" for name in ("importing", "exporting")])

    def open_path(self, path: Path) -> None:
        """Open a project, import a file, or offer to create a project at a path that is not there yet."""
        if is_project(path):
            self.open_project(path)
        elif not path.exists() or (path.is_dir() and not any(path.iterdir())):
            question = tr("There is no project at {path}. Create one?").format(path=path)
            ask(self, question, tr("Create"), partial(self.create_project, path, None))
        else:
            self.import_files([path])

    def import_files(self, paths: Sequence[Path]) -> None:
        """Import files and folders, and offer to transcribe the recordings among them."""
        if self.workspace is None:
            self.new_project(paths)
        elif any(path.is_dir() for path in paths):
            self.foreground.run(tr("Import"), Job(recording_lists.sort_out, paths), done=partial(self._take_in, paths))
        else:
            self._take_in(paths, Listing([*filter(is_recording, paths)], [*filterfalse(is_recording, paths)]))

    def new_project(self, files: Sequence[Path] = ()) -> None:
        name = files[0].name.partition(".")[0] if files else ""
        preset = "irex" if files and all(map(is_recording, files)) else None  # A transcript may bring its own labels.
        NewProjectDialog(self, name or tr("My corpus"), partial(self.create_project, files=files), preset).open()

    def create_project(self, folder: Path, preset: str | None, files: Sequence[Path] = ()) -> None:
        try:
            with Project.create(folder) as project, project.edit(tr("Add labels")) as edit:
                if preset:
                    add_preset(project, edit, preset)
        except StudioError as error:
            self.report(error)
            return
        self.open_project(folder)
        if files and self.workspace is not None:
            self.import_files(files)

    def open_sample(self, sample: Sample) -> None:
        earlier = preferences.projects_folder() / sample.folder.name
        if not is_project(earlier):
            self.copy_sample(sample)
            return
        box = ask(
            self, tr("You have a copy of this sample already."), tr("Open it"), partial(self.open_project, earlier)
        )
        fresh = box.addButton(tr("Start a fresh copy"), box.ButtonRole.ActionRole)
        fresh.clicked.connect(lambda: self.copy_sample(sample))

    def copy_sample(self, sample: Sample) -> None:
        folder = free_folder(sample.folder.name)
        self.foreground.run(
            tr("Open a sample"), Job(samples.copy_sample, sample, folder), done=lambda _: self.open_project(folder)
        )

    def open_project(self, folder: Path) -> None:
        self.close_project()
        try:
            self.workspace = workspace = Workspace(self._pages, folder, self.foreground)
        except StudioError as error:
            self.report(error)
            return
        self._pages.addWidget(workspace)
        self._pages.setCurrentWidget(workspace)
        self.statusBar().addWidget(workspace.status, 1)
        self.statusBar().show()
        session = workspace.session
        session.noticed.connect(self.banner.say)
        session.refused.connect(partial(self.banner.say, is_error=True))
        session.undone.connect(self.banner.hide)
        session.troubled.connect(self.report)
        workspace.commands_changed.connect(self._fill_menus)
        workspace.commands_changed.connect(self.encoder_offer.refresh)
        for signal in (workspace.text_cursor.reordered, session.changed):
            signal.connect(self._name_window)
        remember_project(session.folder)
        self.transcription = TranscriptionCommands(workspace)
        workspace.files.files_chosen.connect(self.import_files)
        workspace.begin()
        self.transcription.strip.go_on()
        self.encoder_offer.follow(session)
        self._fill_menus()
        if warning := location_warning(session.folder):
            self.banner.say(tr_message(warning), is_error=True)

    def close_project(self) -> None:
        self.encoder_offer.follow(None)
        if self.transcription is not None:
            self.transcription.end()
        if (workspace := self.workspace) is not None:
            self.workspace = self.transcription = None
            self.foreground.worker.cancel()
            self.statusBar().removeWidget(workspace.status)
            self._pages.removeWidget(workspace)
            workspace.end()
        self.banner.hide()
        self.statusBar().hide()
        self.setWindowTitle("")
        self.welcome.refresh()
        self.welcome.start_button.setFocus()
        self._fill_menus()

    def report(self, error: Exception) -> None:
        if not isinstance(error, StudioError):
            raise error  # To the hook that logs it and shows the details.
        folder = Path(error.path or "").parent
        if isinstance(error, DamagedProject) and backups_of(folder):
            QTimer.singleShot(0, self, self.close_project)
            question = tr("{path} is damaged. Restore the newest sound backup? The damaged file is kept beside it.")

            def restore() -> None:
                self.foreground.run(
                    tr("Restore"), Job(upkeep.restore, folder), done=lambda _: self.open_project(folder)
                )

            ask(self, question.format(path=error.path), tr("Restore"), restore)
        else:
            self.banner.say(describe(error), is_error=True)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))
        if event.isAccepted():
            self.banner.say(tr("Drop to open, import or transcribe."))

    def dragLeaveEvent(self, event: QEvent) -> None:
        self.banner.hide()

    def event(self, event: QEvent) -> bool:
        # Every key comes by here before it does its own work, which Esc should still do.
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and event.key() == Qt.Key.Key_Escape
        ):
            self.banner.hide()
        return super().event(event)

    def dropEvent(self, event: QDropEvent) -> None:
        self.banner.hide()
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if len(paths) == 1 and is_project(paths[0]):
            self.open_project(paths[0])
        elif paths:
            self.import_files(paths)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.banner.place()

    def closeEvent(self, event: QCloseEvent) -> None:
        preferences.put("geometry", bytes(self.saveGeometry().toBase64().data()).decode())
        self.close_project()
        self.foreground.worker.close()
        self.downloads.close()

    def _take_in(self, given: Sequence[Path], listing: Listing) -> None:
        workspace, transcription = self.workspace, self.transcription
        if workspace is None or transcription is None:
            return
        if not listing.recordings:
            workspace.files.import_files(given)
        elif not listing.others:
            transcription.add(listing.recordings)
        else:
            workspace.files.import_files(listing.others, partial(transcription.add, listing.recordings, True))

    def _name_window(self) -> None:
        if (workspace := self.workspace) is not None:
            document = workspace.session.documents.get(workspace.text_cursor.document or 0)
            names = [*([document.name] if document else []), workspace.session.folder.name]
            self.setWindowTitle(" · ".join(dict.fromkeys(names)))

    def _choose_project(self) -> None:
        ask_folder(self, tr("Open project"), self.open_project)

    def _choose_files(self) -> None:
        ask_files(self, tr("Import"), self.import_files)

    def _choose_recordings(self) -> None:
        ask_files(self, tr("Transcribe"), self.import_files, recording_pattern())

    def _show_models(self) -> None:
        from spokenstudio.gui.pretrained.models_dialog import ModelsDialog  # Not needed at start.

        ModelsDialog(self).open()

    def _add_commands(self) -> None:
        add = Commands(self, self, rank=-2).add
        add(Menu.FILE, tr("New project…"), self.new_project, _Standard.New)
        add(Menu.FILE, tr("Open project…"), self._choose_project, _Standard.Open)
        add(Menu.FILE, tr("Transcribe a recording…"), self._choose_recordings, "Ctrl+Shift+I")
        add(Menu.FILE, tr("Import…"), self._choose_files, "Ctrl+I")
        add(Menu.FILE, tr("Import a folder…"), lambda: ask_folder(self, tr("Import"), lambda f: self.import_files([f])))
        add(Menu.HELP, tr("Command palette…"), partial(open_palette, self), ("Ctrl+K", "Ctrl+Shift+P"))
        add(Menu.HELP, tr("Keys"), lambda: KeySheet(self).open(), "F1")
        add(Menu.HELP, tr("About"), lambda: tell(self, f"Spoken Studio {__version__}\n{tr('MIT licence')}"))
        last = Commands(self, self, rank=1)
        last.add(Menu.FILE, tr("Close project"), self.close_project, "Ctrl+W")
        last.add(Menu.FILE, tr("Quit"), self.close, "Ctrl+Q")
        last.add(Menu.MODEL, tr("Pretrained models…"), self._show_models)
        themes = {"": tr("Theme: as the system"), "light": tr("Theme: light"), "dark": tr("Theme: dark")}
        languages = {"": tr("Language: as the system"), "en": "Language: English", "ja": "言語: 日本語"}
        for setting, heading, titles, choose in (
            ("theme", tr("Theme"), themes, self._choose_theme),
            ("language", "Language / 言語", languages, self._choose_language),
        ):
            group = QActionGroup(self)
            submenu = self._submenus[group] = QMenu(heading, self)
            for name, title in titles.items():
                action = group.addAction(last.add(Menu.VIEW, title, partial(choose, name)))
                action.setCheckable(True)
                action.setChecked(preferences.get(setting, "") == name)
                submenu.addAction(action)

    def _choose_theme(self, name: str) -> None:
        preferences.put("theme", name)
        theme.choose(name)

    def _choose_language(self, name: str) -> None:
        preferences.put("language", name)
        self.banner.say("The language changes when Spoken Studio is next started. 言語は次回の起動時に切り替わります。")

    def _fill_menus(self) -> None:
        for menu, sections in available(self):
            shown: QMenu = self._menus[menu]
            shown.clear()
            for section in sections:
                shown.addSeparator()
                for action in section:
                    submenu = self._submenus.get(action.actionGroup())
                    shown.addAction(submenu.menuAction() if submenu else action)
            shown.menuAction().setVisible(bool(sections))
