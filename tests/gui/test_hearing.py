import json
from dataclasses import replace

import miniaudio
import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from spokenstudio.corpus.editing.correction import is_confirmed
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.gui.audio.drawing import LANE_HEIGHT, LANES_TOP
from spokenstudio.jobs.exporting import export_project
from tests.sounds import tone, write_sound

TALK = [
    {"text": "pay acne now", "speaker": "Ann", "start": 1, "end": 4, "entities": [[9, 12, "DATE"]]},
    {"text": "yes", "speaker": "Bo", "start": 3, "end": 5},
    {"text": "thanks", "speaker": "Ann", "start": 8, "end": 9, "channel": 0},
]


@pytest.fixture
def open_talk(studio, write, tmp_path, monkeypatch):
    monkeypatch.setattr("spokenstudio.gui.assistant.Assistant.set_active", lambda *_: None)  # No model is needed.

    def open_talk(records):
        write_sound(tmp_path / "talk.wav", np.concatenate([np.zeros(8000), tone(440, 19)]))
        studio.open_files(write("talk.jsonl", "\n".join(map(json.dumps, records))))
        studio.audio.player.backends = [miniaudio.Backend.NULL]
        studio.wait(lambda: studio.audio.recording.outline.known_until == 20)

    return open_talk


def stored(studio, *fields):
    rows = studio.session.project.document_rows(studio.text_cursor.document)
    values = [tuple(getattr(row.utterance, field) for field in fields) for row in rows]
    assert studio.text_cursor.ids == studio.session.project.order(studio.text_cursor.document)
    return [value[0] for value in values] if len(fields) == 1 else values


def at(studio, second, lane=None):
    y = LANES_TOP - 20 if lane is None else LANES_TOP + lane * LANE_HEIGHT + 8
    return QPoint(round(studio.audio.timeline.scale.x(second)), y)


def test_times_speakers_and_utterances_are_edited_by_mouse_and_keys_one_step_each(studio, open_talk, tmp_path):
    open_talk(TALK)
    timeline, before = studio.audio.timeline, stored(studio, "text", "speaker", "start", "end")
    studio.drag(timeline, at(studio, 4), at(studio, 6))
    assert studio.utterance.end == pytest.approx(6, abs=0.03)
    studio.drag(timeline, at(studio, 3, lane=1), at(studio, 0.5, lane=1))
    assert stored(studio, "text") == ["yes", "pay acne now", "thanks"]
    studio.press("Ctrl+Shift+Right")
    assert (studio.utterance.text, studio.utterance.end) == ("yes", 5.05)
    studio.press("Ctrl+Shift+S", "Return")
    assert stored(studio, "speaker") == ["Ann"] * 3
    assert studio.utterance.extra == {"channel": 0}
    studio.press("Ctrl+Z")
    studio.drag(timeline, at(studio, 6.5, lane=0), at(studio, 7.5, lane=0))
    assert studio.audio.stretch() == pytest.approx((6.5, 7.5), abs=0.03)
    studio.press("Ctrl+Shift+A", "Esc")
    assert stored(studio, "text", "speaker")[2] == ("", "Bo")
    studio.audio.player.stop()
    studio.click(timeline, at(studio, 7))
    studio.press("F8", "Ctrl+Shift+X")
    (_, meeting), (met, _) = stored(studio, "start", "end")[2:4]
    assert 6.9 < meeting == met < 7.5
    studio.press("Ctrl+Home", "Ctrl+Del")
    assert stored(studio, "text") == ["pay acne now", "", "", "thanks"]
    studio.press(*["Ctrl+Z"] * 6)
    assert stored(studio, "text", "speaker", "start", "end") == before
    assert [r[:2] for r in studio.audio.recording.regions.overlapping(0, 20)] == [(1, 4), (3, 5), (8, 9)]

    studio.press("Ctrl+Home", "Right", "Ctrl+H", "Return")
    studio.type("Acme Inc")
    studio.press("Return")
    studio.wait(lambda: studio.utterance.text == "pay Acme Inc now")
    studio.wait_for_foreground()
    studio.press("Home", "F2")
    QTest.keyClicks(studio.transcript.editor, "please pay")
    studio.press("Return")
    assert (studio.utterance.text, studio.marks()) == ("please pay Acme Inc now", [("now", "DATE")])
    assert studio.transcript.hasFocus()

    studio.press("Ctrl+E")
    studio.dialog().format.setCurrentIndex(studio.dialog().format.findData("audiofolder"))
    studio.press("Return")
    studio.choose_file(tmp_path / "corpus")
    studio.wait(lambda: "Wrote 3 utterances" in studio.window.banner.message.text())
    assert len(list((tmp_path / "corpus" / "clips").iterdir())) == 3


def test_a_recording_is_typed_from_scratch_while_utterances_arrive(studio, open_talk, tmp_path):
    open_talk([{"text": "", "start": second, "end": second + 1} for second in range(3, 18)])
    editor, transport, session = studio.transcript.editor, studio.audio.transport, studio.session
    studio.press("Ctrl+Shift+L", "Return")
    assert studio.audio.player.is_playing
    QTest.keyClicks(editor, "fix x 1")  # Each of these is a command in the transcript.
    studio.press("Return")
    assert (studio.text_cursor.index, editor.text, editor.hasFocus()) == (1, "", True)
    studio.press("Tab")
    paused = transport.position
    assert 4 <= paused <= 5
    assert not studio.audio.player.is_playing
    studio.press("Shift+Tab")
    assert transport.position == pytest.approx(paused - 2, abs=0.5)

    QApplication.sendEvent(editor, QInputMethodEvent("はい", []))
    QTest.keyClick(editor, Qt.Key.Key_Return)
    (committing := QInputMethodEvent()).setCommitString("はい")
    QApplication.sendEvent(editor, committing)
    studio.transcript.scroll_by(20)
    place = editor.geometry()

    def recognise(edit):
        edit.add_utterance(document, 0.5, Utterance("early", id="early", start=1, end=2))
        edit.add_utterance(document, 99, Utterance("late", id="late", start=19, end=20))

    document = studio.text_cursor.document
    session.edit("Recognise", recognise)
    assert (studio.text_cursor.index, editor.text, editor.geometry()) == (2, "はい", place)
    assert studio.audio.player.is_playing
    assert len(studio.audio.recording.regions.by_id) == 17

    session.edit("Recognise again", lambda edit: edit.remove_utterance(studio.text_cursor.row.id))
    assert editor.text == studio.utterance.text == "はい"
    studio.press("Esc")
    assert stored(studio, "text", "start")[:4] == [("early", 1), ("fix x 1", 3), ("はい", 4), ("", 5)]
    assert is_confirmed(studio.text_cursor.row_at(1).utterance)
    assert studio.transcript.hasFocus()

    studio.press("Ctrl+End", "Up", "Return")
    QTest.keyClicks(editor, "unsaved")
    studio.window.close_project()
    export_project(studio.folder, tmp_path / "typed.jsonl")
    studio.folder = tmp_path / "copy"
    studio.open_files(tmp_path / "typed.jsonl")
    assert stored(studio, "text", "start", "end")[-3:] == [("", 16, 17), ("unsaved", 17, 18), ("late", 19, 20)]


def test_the_cursor_follows_the_sound_and_a_moved_recording_is_found_again(studio, open_talk, tmp_path):
    open_talk(TALK)
    audio, spoken, banner = studio.audio, set(), studio.window.banner.message
    audio.player.moved.connect(lambda: spoken.add(studio.transcript.spoken))
    studio.press(*["Ctrl+]"] * 6, "End", "Shift+Left", "Ctrl+Shift+Space")
    assert audio.transport.speed == 2
    studio.wait(lambda: studio.text_cursor.index)
    assert spoken - {None}
    studio.press("Space", *["Ctrl+Shift+Up"] * 8)
    assert audio.timeline.scale.length == 0.4
    assert audio.timeline.scale.shows(audio.transport.position)

    audio.player.backends = [miniaudio.Backend.SNDIO]
    studio.press("Shift+Space")
    studio.wait(lambda: "no sound device" in banner.text())
    moved = (tmp_path / "talk.wav").rename(tmp_path / "moved.wav")
    studio.press("Space")
    studio.wait(lambda: "missing" in audio.problem.text())
    studio.command("Attach a recording to this document…")
    studio.choose_file(moved)
    studio.wait(lambda: audio.path == moved and audio.recording.duration == 20)
    assert audio.timeline.isVisible()

    row = studio.text_cursor.row
    studio.session.edit("Untime", lambda e: e.change_utterance(row, replace(row.utterance, start=None, end=None)))
    assert audio.stretch() is None
    audio.recording.select((10, 11))
    studio.press("Ctrl+Shift+G")
    assert stored(studio, "text", "start")[-1] == (row.utterance.text, 10)


def test_a_recognised_utterance_keeps_its_channel_under_another_speaker(studio, open_talk):
    heard = {"network": [[["yes", 1]]], "speaker": "Bo", "start": 0, "end": 1, "channel": 1}
    open_talk([heard, *TALK])
    studio.press("Ctrl+Shift+S", "Return")
    assert (studio.utterance.speaker, studio.utterance.channel) == ("Ann", 1)


def test_the_topic_plot_takes_the_timelines_room_until_it_is_asked_for(studio, open_talk):
    open_talk(TALK)
    studio.press("Ctrl+3")
    assert not studio.audio.timeline.isVisible() and studio.transcript.height() > 150
    studio.press("Ctrl+1")
    assert studio.audio.timeline.isVisible()
    studio.press("Ctrl+3")
    studio.command("Show the timeline")
    assert studio.audio.timeline.isVisible()


def test_a_document_without_networks_can_be_opened_from_a_slot(studio, open_talk, write):
    open_talk([{"network": [[["yes", 0.6], ["yet", 0.4]]], "start": 0, "end": 1}])
    assert studio.corrector.slot == 0
    studio.window.import_files([write("plain.txt", "no network here")])
    studio.wait(lambda: studio.dialog(required=False) and studio.dialog().confirm_button.isEnabled())
    studio.dialog().accept()
    studio.wait(lambda: studio.utterance.text == "no network here")
    assert studio.corrector.slot is None
