import shutil

import pytest
from PySide6.QtCore import QEvent, QLocale, QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog

from spokenstudio.gui.application import prepare
from spokenstudio.gui.commands import available, title_of
from spokenstudio.gui.window import MainWindow
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.jobs.samples import copy_sample
from spokenstudio.project.labels import add_preset
from spokenstudio.project.project import Project
from spokenstudio.project.samples import samples

PATIENCE = 90_000


class Studio:
    """The real window, worked by keys and mouse."""

    def __init__(self, qtbot, folder, sample_folder):
        self.qtbot, self.folder, self._sample_folder = qtbot, folder, sample_folder
        self.window = MainWindow()
        self.window.resize(1280, 720)
        self.window.show()
        self.activate()

    def __getattr__(self, name):
        return getattr(self.window.workspace, name)

    def activate(self, widget=None):
        widget = widget or self.window
        widget.activateWindow()
        self.wait(widget.isActiveWindow)

    def open_sample(self, name):
        shutil.copytree(self._sample_folder(name), self.folder)
        self.window.open_project(self.folder)

    def open_files(self, *paths, annotator=None):
        with Project.create(self.folder) as project, project.edit("Labels") as edit:
            add_preset(project, edit, "call-centre")
        results = import_files(self.folder, [ImportRequest((path,)) for path in paths], annotator)
        assert not any(result.is_failure for result in results), results
        self.window.open_project(self.folder)

    def wait(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE)

    def wait_for_suggestions(self):
        self.wait(lambda: self.mode.assistant.is_fresh(self.text_cursor.row.id))

    def wait_for_foreground(self):
        self.wait(lambda: not self.window.foreground.worker.is_busy)
        self.activate(self.dialog(required=False))

    def press(self, *keys):
        for key in keys:
            self.activate(self.dialog(required=False))
            combination = QKeySequence(key)[0]
            QTest.keyClick(QApplication.focusWidget(), combination.key(), combination.keyboardModifiers())

    def type(self, text):
        self.activate(self.dialog(required=False))
        QApplication.focusWidget().insert(text)

    def command(self, title):
        actions = [action for _, sections in available(self.window) for section in sections for action in section]
        (action,) = [action for action in actions if title_of(action) == title]
        action.trigger()

    def dialog(self, required=True):
        shown = [dialog for dialog in self.window.findChildren(QDialog) if dialog.isVisible()]
        assert shown or not required
        return shown[-1] if shown else None

    def choose_file(self, path):
        dialog = self.dialog()
        assert isinstance(dialog, QFileDialog)
        dialog.findChild(type(dialog.focusWidget()), "fileNameEdit").setText(str(path))
        dialog.accept()

    def point_at(self, index, offset):
        view = self.transcript
        placed = next(placed for placed in view.rows_on_page() if placed.number == index)
        centre = placed.layout.rects(offset, offset + 1)[0].center()
        return QPoint(round(centre.x() + view.left), round(centre.y() + placed.text_top))

    def drag(self, widget, start, end, modifier=Qt.KeyboardModifier.NoModifier):
        QTest.mouseMove(widget, start)
        QTest.mousePress(widget, Qt.MouseButton.LeftButton, modifier, start)
        for point in ((start + end) / 2, end):
            QTest.mouseMove(widget, point)
        QTest.mouseRelease(widget, Qt.MouseButton.LeftButton, modifier, end)

    def click(self, widget, point):
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point)

    @property
    def utterance(self):
        return self.text_cursor.row.utterance

    @property
    def selected(self):
        return self.utterance.text[self.text_cursor.start : self.text_cursor.end]

    def marks(self, layer="entities"):
        return [(self.utterance.text[mark.start : mark.end], mark.value) for mark in self.utterance.marks(layer)]

    def close(self):
        self.window.close()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture(scope="session")
def sample_folder(tmp_path_factory):
    root = tmp_path_factory.mktemp("samples")

    def sample_folder(name):
        if not (root / name).exists():
            copy_sample(next(sample for sample in samples() if sample.folder.name == name), root / name)
        return root / name

    return sample_folder


@pytest.fixture
def studio(qtbot, tmp_path, monkeypatch, sample_folder):
    monkeypatch.setenv("SPOKENSTUDIO_HOME", str(tmp_path / "home"))
    monkeypatch.setattr("spokenstudio.gui.language.QLocale.system", lambda: QLocale("en"))
    prepare()
    studio = Studio(qtbot, tmp_path / "project", sample_folder)
    yield studio
    studio.close()
