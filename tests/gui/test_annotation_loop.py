import json
import tempfile

import psutil
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QInputMethodEvent
from PySide6.QtWidgets import QApplication, QToolButton

from spokenstudio.jobs.live_answers import Answer
from spokenstudio.project.project import Project

CALL = "はい三万円を振り込みます\nでは五万円を預けます\nそれから八万円を送ります\n今日は晴れです\n"


def test_import_tag_accept_reopen_and_export(studio, write, tmp_path):
    dropped = QMimeData()
    dropped.setUrls([QUrl.fromLocalFile(write("通話 1.txt", CALL, "cp932"))])
    studio.window.dropEvent(
        QDropEvent(
            QPointF(), Qt.DropAction.CopyAction, dropped, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
        )
    )
    studio.dialog().preset.setCurrentIndex(1)
    studio.press("Return")
    studio.wait(lambda: studio.dialog().preview.rows)
    assert "cp932" in studio.dialog().encoding.currentText()
    studio.press("Return")
    studio.wait(lambda: studio.text_cursor.ids)
    studio.wait_for_suggestions()
    assert "decisions: 0" in studio.status.model.text()

    studio.press("Right", "Shift+Right", "3", "Down", "Right", "Right", "Shift+Right", "3")
    assert studio.marks() == [("五万円", "MONEY")]
    studio.wait_for_suggestions()
    studio.press("J")
    assert studio.selected == "八万円"
    studio.press("Return")
    assert studio.marks() == [("八万円", "MONEY")]

    folder = studio.session.folder
    studio.press("Ctrl+W")
    studio.window.open_project(folder)
    assert studio.marks() == [("八万円", "MONEY")]
    studio.press("Ctrl+Z")
    assert studio.marks() == []
    studio.press("Ctrl+Y", "Ctrl+E", "Return")
    studio.choose_file(tmp_path / "out.jsonl")
    studio.wait_for_foreground()
    records = [json.loads(line) for line in (tmp_path / "out.jsonl").read_text("utf-8").splitlines()]
    assert [record.get("entities") for record in records] == [
        [[2, 5, "MONEY"]],
        [[2, 5, "MONEY"]],
        [[4, 7, "MONEY"]],
        None,
    ]
    assert [record["provenance"][0]["origin"] for record in records[:3]] == ["typed", "typed", "accepted"]


def test_outside_unknown_complete_and_a_rejection_that_stays(studio):
    studio.open_sample("call-centre")
    studio.wait_for_suggestions()
    studio.press("J")
    (rejected,) = studio.mode.suggestions_here()
    studio.press("X")
    studio.press("Ctrl+R")
    studio.wait(lambda: studio.mode.assistant.is_current)
    assert rejected[:4] not in [suggestion[:4] for suggestion in studio.mode.suggestions(studio.text_cursor.row)]
    studio.press("Home", "0")
    assert studio.marks() == [("残り", "")]
    studio.wait_for_suggestions()
    shown = [(studio.utterance.text[s.start : s.end], s.value) for s in studio.mode.suggestions(studio.text_cursor.row)]
    index = studio.text_cursor.index
    studio.press("Ctrl+Return")
    assert studio.text_cursor.index == index + 1
    studio.text_cursor.go(index)
    assert shown and studio.utterance.is_complete("entities") and studio.marks()[1:] == shown
    studio.press("Del")
    assert not studio.utterance.is_complete("entities")
    assert studio.utterance.marks("entities")[0].start == 2


def test_the_mouse_tags_by_code_points(studio, write):
    studio.open_files(write("a.txt", "𠮷田は😀東京へ\n訪日します\nか\u3099葛\U000e0100の東京"))
    viewport = studio.transcript.viewport()
    studio.drag(viewport, studio.point_at(0, 4), studio.point_at(0, 5))
    next(
        chip for chip in studio.chips.findChildren(QToolButton) if chip.text() == "PRODUCT" and chip.isVisible()
    ).click()
    assert [mark[1:4] for mark in studio.utterance.marks("entities")] == [(4, 6, "PRODUCT")]
    studio.press("Down", "Alt+Right", "Alt+Right", "1")
    assert studio.marks() == [("日", "COMPANY")]
    studio.press("Down", "Alt+Shift+Right")
    assert studio.selected == "か\u3099葛\U000e0100"
    studio.click(viewport, studio.point_at(2, 5))
    assert (studio.text_cursor.start, studio.text_cursor.end) == (5, 7)


def test_the_enter_that_confirms_a_conversion_triggers_nothing(studio, write):
    studio.open_files(write("a.txt", "東京へ行く"))
    studio.press("L")
    studio.activate(studio.dialog())
    field = studio.dialog().field
    QApplication.sendEvent(field, QInputMethodEvent("ちめい", []))
    studio.press("Return")
    field._GRACE_MILLISECONDS = 60_000
    commit = QInputMethodEvent()
    commit.setCommitString("<b>地名&")
    QApplication.sendEvent(field, commit)
    studio.press("Return")
    assert studio.marks() == []
    studio.press("Return")
    assert studio.marks() == [("東京", "<b>地名&")]
    studio.press("Right")
    studio.command("<b>地名&")
    assert studio.marks()[1] == ("へ", "<b>地名&")


def test_labels_are_renamed_merged_and_removed_with_their_entities(studio, write):
    studio.open_files(write("a.jsonl", '{"text": "東京の百円", "entities": [[0, 2, "COMPANY"], [3, 5, "MONEY"]]}'))
    studio.command("Labels…")
    dialog = studio.dialog()
    dialog.rename()
    studio.type("会社")
    studio.press("Return")
    studio.wait_for_foreground()
    assert studio.marks() == [("東京", "会社"), ("百円", "MONEY")]
    dialog.merge()
    studio.type("prod")
    studio.press("Return")
    studio.wait_for_foreground()
    assert studio.marks() == [("東京", "PRODUCT"), ("百円", "MONEY")]
    dialog.remove()
    next(button for button in studio.dialog().buttons() if button.text() == "Remove").click()
    studio.wait_for_foreground()
    assert (studio.marks(), list(studio.session.labels)) == ([("百円", "MONEY")], ["MONEY"])
    dialog.accept()
    studio.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert studio.marks() == [("東京", "COMPANY"), ("百円", "MONEY")]


def test_a_dead_worker_is_reported_and_restarted_and_closing_leaves_nothing(studio, tmp_path, monkeypatch):
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    before = set(psutil.Process().children(recursive=True))
    studio.open_sample("recipes")
    studio.wait_for_suggestions()
    assistant = studio.mode.assistant
    psutil.Process(first := assistant.quick.pid).kill()
    studio.wait(lambda: "stopped unexpectedly" in studio.window.banner.message.text())
    studio.wait(lambda: assistant.quick.pid not in (None, first) and not assistant.quick.is_busy)
    assert assistant.suggestions(studio.text_cursor.row_at(3))
    studio.press("Ctrl+R")
    assert assistant.is_training and studio.status.button.text() == "Cancel"
    studio.status.button.click()
    assert not assistant.is_training
    studio.press("Ctrl+R")
    assert list(scratch.iterdir())
    studio.window.close()
    assert set(psutil.Process().children(recursive=True)) == before
    assert not list(scratch.iterdir())


def test_an_answer_to_an_older_state_is_dropped(studio, write):
    studio.open_files(write("a.txt", CALL))
    assistant, answered = studio.mode.assistant, []
    assistant.suggested.connect(lambda: answered.append(assistant.reason))
    studio.wait_for_suggestions()
    studio.press("Right", "Shift+Right", "0")
    assistant._answered(Answer(0, {studio.text_cursor.row.id: []}, "stale", None))
    studio.wait_for_suggestions()
    assert "stale" not in answered
    assert "decisions: 1" in studio.status.model.text()


def test_what_the_store_refuses_is_not_shown_as_saved(studio, write):
    studio.open_files(write("a.txt", CALL))
    with Project(studio.folder) as other, other.edit("Another window") as edit:
        edit.put_label(other.labels()[0]._replace(meaning="changed elsewhere"))
        studio.press("1")
    assert studio.marks() == []
    assert "not saved" in studio.status.saved.text()
    assert "another window" in studio.window.banner.message.text()
    studio.press("1")
    assert (studio.marks(), studio.status.saved.text()) == ([("はい", "COMPANY")], "Saved")
    assert studio.session.labels["COMPANY"].meaning == "changed elsewhere"


def test_the_guide_leads_to_a_first_accepted_suggestion(studio):
    studio.window.welcome.sample_cards[0].click()
    studio.wait(lambda: studio.window.workspace)
    for step in (1, 2, 3, 4):
        studio.guide.button.click()
        studio.wait(lambda step=step: studio.guide.step == step)
        assert step != 2 or studio.marks() == [("七十万円", "MONEY")]
    studio.guide.button.click()
    assert studio.guide.isHidden()


def test_a_line_of_twenty_thousand_characters_shows_and_takes_a_tag(studio, write):
    studio.open_files(write("a.txt", "五十万円を振り込みます" * 1819))
    studio.press("End", "1")
    assert studio.marks() == [("ます", "COMPANY")]
    assert studio.transcript.viewport().rect().contains(studio.transcript.cursor_rect().toRect())
    assert not studio.window.grab().isNull()
