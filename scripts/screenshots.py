"""Remake the pictures in docs/images from the real window and the samples.

xvfb-run -s "-screen 0 1400x900x24" python scripts/screenshots.py
"""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication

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


def show_alternative_path(space: Workspace) -> None:
    space.text_cursor.go(7)
    rest()
    suggestion = next(s for s in space.mode.suggestions(space.text_cursor.row) if s.correction)
    space.text_cursor.go(7, suggestion[1:3])
    space.transcript.scroll_by(-10_000)
    space.transcript.scroll_by(next(placed.top for placed in space.transcript.rows_on_page() if placed.number == 3))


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


def take(
    name: str, sample_name: str, arrange: Callable[[Workspace], None], language: str = "en", theme: str = "light"
) -> None:
    for key, value in (("language", language), ("theme", theme), ("guide seen", True)):
        preferences.put(key, value)
    prepare()
    window = MainWindow()
    window.resize(1280, 780)
    window.show()
    window.activateWindow()
    window.copy_sample(next(sample for sample in samples() if sample.folder.name == sample_name))
    wait(lambda: window.workspace and window.workspace.mode.assistant.is_current)
    arrange(window.workspace)
    rest()
    window.grab().save(str(IMAGES / f"{name}.png"))
    window.close()


if __name__ == "__main__":
    IMAGES.mkdir(exist_ok=True)
    application = QApplication([])
    with tempfile.TemporaryDirectory() as home:
        os.environ["SPOKENSTUDIO_HOME"] = home
        take("entities", "call-centre", show_alternative_path)
        take("entities-ja", "call-centre", show_alternative_path, language="ja")
        take("boundaries", "lecture", show_boundaries)
        take("topics", "committee", show_topics, theme="dark")
        take("evaluation", "recipes", show_evaluation)
