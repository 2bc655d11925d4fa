import os
import subprocess
import sys
from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QAbstractItemView, QAbstractSpinBox, QComboBox, QLabel, QLineEdit

from spokenstudio.errors import StudioError
from spokenstudio.gui import crashes, fonts, preflight
from spokenstudio.gui.commands import available
from spokenstudio.gui.theme import theme
from spokenstudio.project import backups
from spokenstudio.project.labels import LETTER_KEYS
from spokenstudio.project.project import Project

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display and a Japanese font")


@on_linux
def test_without_a_display_it_says_so_instead_of_aborting():
    environment = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    ended = subprocess.run([sys.executable, "-m", "spokenstudio"], env=environment, capture_output=True, text=True)
    assert ended.returncode == 1
    assert "no display" in ended.stderr and "Traceback" not in ended.stderr


@on_linux
def test_it_names_the_packages_of_missing_libraries(monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr(preflight, "can_load", lambda library: "cursor" not in library)
    with pytest.raises(StudioError, match="apt-get install libxcb-cursor0\n"):
        preflight.check_display()


@on_linux
def test_japanese_has_glyphs_where_the_system_has_no_font_for_it(qapp, monkeypatch):
    monkeypatch.setattr(fonts, "_JAPANESE_FAMILIES", ())
    assert fonts.japanese_family.__wrapped__() == "Noto Sans CJK JP"
    assert QFontMetrics(fonts.sized(12)).inFontUcs4(ord("漢"))


def test_every_view_has_distinct_keys_named_controls_and_plain_labels(studio):
    studio.open_sample("recogniser")
    for view in range(5):
        studio.press(f"Ctrl+{view + 1}")
        actions = [action for _, sections in available(studio.window) for section in sections for action in section]
        keys = Counter(key.toString() for action in actions for key in action.shortcuts())
        assert [key for key, count in keys.items() if count > 1] == []
        assert view or not set(keys) & set(LETTER_KEYS)
        assert studio.window.minimumSizeHint().width() <= 1280 and studio.window.minimumSizeHint().height() <= 690
    theme.choose("dark")
    assert studio.window.grab().toImage().pixelColor(640, 40).lightness() < 60
    for kind in (QLineEdit, QComboBox, QAbstractItemView, QAbstractSpinBox):
        for control in studio.window.findChildren(kind):
            is_a_part = (
                control.parent().inherits("QAbstractSpinBox")
                or control.inherits("QHeaderView")
                or control.window() is not studio.window
            )
            assert is_a_part or control.accessibleName(), control
    marked_up = [
        label
        for label in studio.window.findChildren(QLabel)
        if label.textFormat() != Qt.TextFormat.PlainText and label.text()
    ]
    assert marked_up == []


def test_the_palette_runs_a_command_and_the_sheet_lists_its_key(studio, write):
    studio.open_files(write("a.txt", "東京へ\n京都へ"))
    studio.press("Down", "Ctrl+K")
    studio.type("zoom in")
    studio.press("Return", "F1")
    assert studio.transcript.setter.zoom > 1
    assert ("Accept suggestion", "Enter") in dict(studio.dialog().groups)["Annotate"]
    studio.press("Esc", "Ctrl+W")
    studio.window.open_project(studio.folder)
    assert (studio.selected, studio.transcript.setter.zoom) == ("京都", pytest.approx(1.1))


def test_the_import_dialog_lets_columns_be_chosen_and_reports_a_bad_file(studio, write):
    studio.window.create_project(studio.folder, None)
    table = write("in/a.csv", "speaker,text,english\nA,東京へ,to Tokyo\n")
    write("in/b.jsonl", '{"text": "ok"}\n{"text": 3}\n')
    studio.window.import_files([table.parent])
    studio.wait(lambda: hasattr(studio.dialog(required=False), "preview"))
    dialog = studio.dialog()
    studio.wait(lambda: dialog.preview.rows)
    assert dialog.preview.rows[0][2:4] == ("A", "東京へ")
    dialog.parts.role_choices["text"].setCurrentText("english")
    dialog.parts.changed.emit()
    studio.wait(lambda: dialog.preview.rows[0][3] == "to Tokyo")
    dialog.accept()
    studio.wait_for_foreground()
    assert "b.jsonl, line 2" in studio.dialog().text()
    assert ([document.name for document in studio.session.documents.values()], studio.utterance.text) == (
        ["a"],
        "to Tokyo",
    )


def test_a_damaged_project_is_offered_a_restore(studio, write):
    studio.open_files(write("a.txt", "東京へ"))
    studio.window.close_project()
    with Project(studio.folder) as project:
        backups.back_up(project)
    write("project/project.sqlite", b"damaged" * 999)
    studio.window.open_project(studio.folder)
    next(button for button in studio.dialog().buttons() if button.text() == "Restore").click()
    studio.wait(lambda: studio.window.workspace)
    assert studio.utterance.text == "東京へ"


def test_an_unexpected_error_is_shown_and_logged(studio, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    crashes.report_unexpected_errors(studio.window)
    sys.excepthook(ZeroDivisionError, ZeroDivisionError("by a test"), None)
    assert "by a test" in crashes.log_path().read_text("utf-8")
    assert str(crashes.log_path()) in studio.dialog().text()


def test_the_window_starts_without_the_readers_or_a_learner():
    slow = {"spokenstudio.formats.registry", "spokenstudio.formats.reading", "numpy", "scipy", "sudachipy"}
    code = f"import sys, spokenstudio.gui.window; print({slow} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"


def test_views_are_built_ahead_and_their_hidden_panels_start_no_job(studio, write):
    studio.open_files(write("a.txt", "東京へ\n京都へ"))
    studio.wait(lambda: studio.evaluation)
    assert (len(studio.modes), studio.mode.task.name) == (5, "entities")
    studio.press("Ctrl+2", "Ctrl+3", "Ctrl+4", "Ctrl+1")
    panels = (studio.review.search, studio.review.check, studio.review.team, studio.evaluation)
    assert [panel.job.worker.pid for panel in panels] == [None] * 4
