"""From a dropped recording to an export, through the real worker."""

import json
from itertools import pairwise

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from spokenstudio.audio.decoding import probe
from spokenstudio.bundled import SAMPLES
from spokenstudio.project.transcription_queue import Status

CALL = SAMPLES / "recogniser" / "call.ogg"


def drop(studio, *paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    buttons, modifiers = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    studio.window.dropEvent(QDropEvent(QPointF(400, 300), Qt.DropAction.CopyAction, data, buttons, modifiers))


def start_with(studio, model):
    dialog = studio.dialog()
    dialog.model.setCurrentIndex(dialog.model.findData(model))
    dialog.language.setCurrentIndex(dialog.language.findData("en"))
    dialog.accept()


def texts(studio):
    return [text for _, text in studio.session.project.texts()]


def test_a_dropped_recording_is_transcribed_corrected_meanwhile_and_exported(studio, whisper_tiny, tmp_path):
    drop(studio, CALL)
    studio.dialog().accept()
    start_with(studio, whisper_tiny.name)
    studio.wait(lambda: studio.text_cursor.ids)
    strip, changes, folder = studio.window.transcription.strip, [], studio.session.folder
    strip.pause()
    assert [entry.status for entry in strip.entries] == [Status.PAUSED] and strip.continue_button.isVisible()
    first = texts(studio)
    studio.session.changed.connect(changes.append)
    strip.continue_button.click()
    studio.press("F2")
    studio.window.focusWidget().insertPlainText("Zebra")
    studio.press("Return")
    corrected = studio.text_cursor.row_at(0).utterance
    assert "Zebra" in corrected.text and corrected.network
    studio.wait(lambda: len(texts(studio)) > len(first))
    studio.session.refresh()
    assert [change.is_background for change in changes].count(False) == 1
    # Closing kills the worker, and opening goes on by itself.
    studio.window.open_project(folder)
    studio.wait(lambda: not studio.window.transcription.strip.entries)
    studio.command("Export…")
    studio.dialog().accept()
    studio.choose_file(tmp_path / "out.jsonl")
    studio.wait_for_foreground()
    records = [json.loads(line) for line in (tmp_path / "out.jsonl").read_text(encoding="utf-8").splitlines()]
    assert records[0]["text"] == corrected.text and all(record["network"] for record in records)
    assert all(one["end"] <= other["start"] for one, other in pairwise(records))
    assert "account" in " ".join(texts(studio)).lower() and records[-1]["end"] > probe(CALL).duration - 3
    studio.press("Ctrl+Z")
    assert texts(studio)[: len(first)] == first and len(texts(studio)) == len(records)


def test_declining_the_download_leaves_a_recording_that_can_be_cut_and_typed(studio):
    studio.window.create_project(studio.folder, None)
    drop(studio, CALL)
    start_with(studio, "openai/whisper-base")
    studio.wait(lambda: "293 MB" in getattr(studio.dialog(required=False), "text", str)())
    studio.press("Esc")
    strip = studio.window.transcription.strip
    studio.wait(strip.continue_button.isVisible)
    strip.change_wanted.emit()
    studio.dialog().cut.click()
    studio.dialog().accept()
    studio.wait(lambda: studio.text_cursor.ids and not strip.entries)
    assert len(texts(studio)) > 8 and set(texts(studio)) == {""} and studio.audio.path == CALL


def test_a_transcript_dropped_with_its_recording_is_imported_and_then_offered_times(studio, write, tmp_path):
    studio.window.create_project(studio.folder, None)
    drop(studio, write("notes.txt", "Good morning.\nHow can I help?\n"), CALL)
    studio.wait(studio.dialog().confirm_button.isEnabled)
    studio.dialog().accept()
    studio.wait(lambda: hasattr(studio.dialog(required=False), "align"))
    assert studio.dialog().align.isChecked() and "notes" in studio.dialog().align.text()
    start_with(studio, "openai/whisper-base")
    studio.wait(lambda: studio.window.transcription.strip.entries)
    [entry] = studio.window.transcription.strip.entries
    assert entry.is_alignment and [(d.name, d.audio) for d in studio.session.documents.values()] == [
        ("notes", str(CALL))
    ]
