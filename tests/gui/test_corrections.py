import json

from PySide6.QtWidgets import QDoubleSpinBox

from spokenstudio.gui.review.queue import QueuePanel

LINES = [
    {"network": [[["call", 1]], [["mon", 0.7], ["man", 0.3]], [["row", 1]], [["today", 1]]]},
    {"network": [[["we", 1]], [["sell", 0.4], ["sail", 0.35], ["seal", 0.25]], [["tyres", 1]]]},
    {"text": "ask mon row about it"},
    {"text": "mon row is closed"},
]


def test_the_queue_leads_to_errors_and_one_correction_is_suggested_elsewhere(studio, write):
    studio.open_files(write("a.jsonl", "\n".join(map(json.dumps, LINES))))
    studio.press("Ctrl+6", "N")
    assert studio.tabs.currentIndex() == 0
    studio.wait(lambda: studio.mode.question)
    assert studio.selected == "sell"
    studio.press("Return")
    assert studio.selected == "mon"
    studio.press("Shift+Right", "E")
    studio.type("Monro")
    studio.press("Return")
    rows = [studio.text_cursor.row_at(index) for index in range(4)]
    assert [row.utterance.text for row in rows[:2]] == ["call Monro today", "we sell tyres"]
    studio.wait(lambda: studio.mode.suggestions(rows[3]))
    studio.press("J", "Return")
    assert studio.utterance.text == "ask Monro about it"
    studio.wait_for_suggestions()
    studio.command("Accept all sure suggestions…")
    studio.dialog().findChild(QDoubleSpinBox).setValue(0.8)
    studio.dialog().accept()
    studio.wait_for_foreground()
    assert studio.text_cursor.row_at(3).utterance.text == "Monro is closed"
    studio.press("Ctrl+Return")
    assert studio.session.project.tallies(["words"])[studio.text_cursor.document].complete == 1
    studio.press("Ctrl+4", "Ctrl+5")
    studio.wait(lambda: studio.evaluation.evaluation)
    assert studio.evaluation.evaluation.recognised["recogniser_word_error"] == 0.5


def test_a_late_answer_of_the_queue_leaves_the_cursor_under_an_edit(studio, write):
    studio.open_files(write("a.jsonl", "\n".join(map(json.dumps, LINES))))
    studio.press("Ctrl+6")
    queue = next(panel for panel in studio.findChildren(QueuePanel) if panel.isVisible())
    queue.advance()
    studio.corrector.choose()
    studio.wait(lambda: queue.waiting)
    assert studio.selected == "call" and studio.mode.question is None
