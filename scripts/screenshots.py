"""Remake the pictures in docs/images from the real window and the samples.

xvfb-run -s "-screen 0 1400x900x24" python scripts/screenshots.py
"""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication, QDialog, QWidget

from spokenstudio.corpus.editing.correction import retype
from spokenstudio.gui import preferences
from spokenstudio.gui.application import prepare
from spokenstudio.gui.window import MainWindow
from spokenstudio.gui.workspace import Workspace
from spokenstudio.project.samples import samples

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"


def wait(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 120
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("the window never got there")
        QApplication.processEvents()
        time.sleep(0.01)


def rest() -> None:
    until = time.monotonic() + 1.5
    wait(lambda: time.monotonic() > until)


def show_boundaries(space: Workspace) -> None:
    space.text_cursor.go(7)
    rest()
    space.mode.find_suggestion(1)


def show_topics(space: Workspace) -> None:
    wait(lambda: space.mode.segments.shown)
    space.mode.find_suggestion(1)


def show_evaluation(space: Workspace) -> None:
    space.show_view(space.tabs.count() - 1)
    wait(lambda: space.evaluation.evaluation)
    space.evaluation.confusion.setCurrentCell(0, 0)


def open_window(language: str, theme: str = "light") -> MainWindow:
    for key, value in (("language", language), ("theme", theme), ("guide seen", True), ("encoder", "off")):
        preferences.put(key, value)
    prepare()
    window = MainWindow()
    window.resize(1280, 780)
    window.show()
    window.activateWindow()
    return window


def open_sample(window: MainWindow, sample_name: str) -> Workspace:
    earlier = window.workspace
    window.copy_sample(next(sample for sample in samples() if sample.folder.name == sample_name))
    wait(lambda: window.workspace is not earlier and window.workspace.mode.assistant.has_answered)
    return window.workspace


def save(widget: QWidget, name: str) -> None:
    rest()
    widget.grab().save(str(IMAGES / f"{name}.png"))


def take(name: str, sample_name: str, arrange: Callable[[Workspace], None], theme: str = "light") -> None:
    window = open_window("en", theme)
    space = open_sample(window, sample_name)
    wait(lambda: space.mode.assistant.is_current)
    arrange(space)
    save(window, name)
    window.close()


def save_dialog(window: MainWindow, name: str) -> None:
    dialog = next(dialog for dialog in window.findChildren(QDialog) if dialog.isVisible())
    save(dialog, name)
    dialog.reject()
    window.activateWindow()


def go_to_text(space: Workspace, text: str, top: int) -> None:
    """Select the first occurrence, with `top` utterances above it on the screen."""
    cursor, view = space.text_cursor, space.transcript
    index = next(at for at in range(len(cursor.ids)) if text in cursor.row_at(at).utterance.text)
    start = cursor.row_at(index).utterance.text.index(text)
    cursor.go(index, (start, start + len(text)))
    view.scroll_by(10_000)
    cursor.go(index - top)
    cursor.go(index, (start, start + len(text)))
    wait(lambda: space.mode.assistant.is_fresh(cursor.row.id))


def walk_through(language: str) -> None:
    """The pictures of the walkthrough, from the recorded call."""
    window = open_window(language)
    space = open_sample(window, "recorded-call")
    window.import_files([Path("interview.m4a")])
    save_dialog(window, f"transcribe-{language}")
    go_to_text(space, "北東電力", 0)
    cursor = space.text_cursor
    space.session.edit_utterance(
        "", cursor.row.id, lambda heard, stamp: retype(heard, heard.text.replace("北東", "北灯"), stamp)
    )
    go_to_text(space, "北東電力", 1)
    save(window, f"transcript-{language}")
    space.show_task("entities")
    wait(lambda: space.mode.assistant.is_current)
    go_to_text(space, "1万円", 3)
    save(window, f"entities-{language}")
    space.files.export()
    save_dialog(window, f"export-{language}")
    window.close()


if __name__ == "__main__":
    IMAGES.mkdir(exist_ok=True)
    application = QApplication([])
    with tempfile.TemporaryDirectory() as home:
        os.environ["SPOKENSTUDIO_HOME"] = home
        os.environ["SPOKENSTUDIO_MODELS"] = home  # So that the dialog shows what a new user sees.
        walk_through("en")
        walk_through("ja")
        take("boundaries", "lecture", show_boundaries)
        take("topics", "committee", show_topics, theme="dark")
        take("evaluation", "recipes", show_evaluation)
