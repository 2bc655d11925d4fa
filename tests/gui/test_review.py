import json

from PySide6.QtWidgets import QDoubleSpinBox

from spokenstudio.gui.commands import Menu, available
from spokenstudio.gui.review.queue import QueuePanel
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.review.findings import Finding


def test_the_queue_takes_one_key_and_keeps_its_order_when_a_model_arrives(studio):
    studio.open_sample("recipes")
    queue = studio.window.findChild(QueuePanel)
    studio.press("N")
    studio.wait(lambda: studio.mode.question)
    first, waiting = studio.mode.question, list(queue.waiting)
    assert studio.selected == first.text
    studio.press("0", "Ctrl+R")
    assert studio.session.row(first.row).utterance.marks("entities")
    studio.wait(lambda: studio.mode.assistant.is_current)
    assert [studio.mode.question, *queue.waiting] == waiting


def test_every_occurrence_is_tagged_in_one_step_but_not_inside_a_longer_word(studio, write):
    studio.open_files(write("a.txt", "京都へ行く\n東京都に住む\n「京都」と京都の寺"))
    studio.press("2", "Ctrl+D")
    search = studio.review.search
    studio.wait(lambda: search.results.findings)
    assert search.results.ticks == [False, False, True, True]
    search.apply_button.click()
    studio.wait_for_foreground()
    assert studio.session.project.decision_count() == 3
    assert {mark.value for mark in studio.text_cursor.row_at(2).utterance.marks("entities")} == {"PRODUCT"}
    studio.press("F6", "Ctrl+Z")
    assert studio.session.project.decision_count() == 1


def test_sure_suggestions_and_a_term_list(studio, write):
    studio.open_files(write("a.txt", "ヤマセミ投信です\nはいヤマセミ投信の件"))
    studio.review.import_terms(write("terms.csv", "ﾔﾏｾﾐ投信\n"))
    studio.wait_for_foreground()
    studio.press("Down", "Return")
    studio.wait_for_foreground()
    dialog = studio.review.accept_all()
    dialog.findChild(QDoubleSpinBox).setValue(0.4)
    dialog.accept()
    studio.wait_for_foreground()
    assert (studio.marks(), studio.session.project.decision_count()) == ([("ヤマセミ投信", "COMPANY")], 2)


def test_a_conflict_is_unknown_until_a_key_resolves_it(studio, write):
    def labelled(name, *entities):
        return write(name, json.dumps({"document": "d", "id": "1", "text": "東京の百円", "entities": entities}))

    studio.open_files(labelled("a.jsonl", [0, 2, "COMPANY"], [3, 5, "MONEY"]), annotator="first")
    import_files(studio.folder, [ImportRequest((labelled("b.jsonl", [0, 2, "PRODUCT"], [3, 5, "MONEY"]),))], "second")
    studio.wait(lambda: studio.marks() == [("百円", "MONEY")])
    studio.press("Ctrl+Shift+T")
    team = studio.review.team
    studio.wait(lambda: team.table.rows)
    assert team.table.rows[0][1:3] == ("COMPANY 東京", "PRODUCT 東京")
    assert team.table.cells.header[1:] == ("1  first", "2  second")
    assert [mark.value for mark in studio.session.disputes(studio.text_cursor.row.id)] == ["COMPANY", "PRODUCT"]
    studio.press("2")
    assert studio.marks() == [("東京", "PRODUCT"), ("百円", "MONEY")]
    stored = studio.session.project.row(studio.text_cursor.row.id).utterance
    assert {mark.value for mark in stored.marks("entities")} == {"COMPANY", "PRODUCT", "MONEY"}


def test_flags_evaluation_and_the_way_back_to_an_earlier_model(studio, tmp_path):
    studio.open_sample("recipes")
    assistant = studio.mode.assistant
    studio.wait(lambda: assistant.is_current)
    studio.press("Ctrl+Shift+M")
    studio.type("<b>確認")
    studio.press("Return", "Ctrl+Down")
    studio.command("Set aside for testing")
    studio.press("Ctrl+R", "Ctrl+Shift+K")
    check = studio.review.check
    check.kind.setCurrentIndex(2)
    check.check()
    studio.wait(lambda: [finding.remark for finding in check.results.findings] == ["<b>確認"])
    studio.wait(lambda: "on held-out" in studio.status.model.text())
    studio.press("Ctrl+5")
    view = studio.evaluation
    studio.wait(lambda: view.evaluation)
    assert view.warning.isVisible() and "Too little is complete" in view.warning.text()
    assert view.evaluation.scores[0].f1 == assistant.record.held_out_f
    view.confusion.setCurrentCell(0, 0)
    assert len(view.examples.findings) == int(view.confusion.item(0, 0).text())
    view.export(tmp_path / "report.html")
    studio.wait_for_foreground()
    assert "<table>" in (tmp_path / "report.html").read_text("utf-8")
    view.tabs.setCurrentWidget(view.history)
    view.history.table.selectRow(1)
    view.history.go_back()
    studio.wait(lambda: "model 1 is kept" in studio.status.model.text())
    view.examples.setFocus()
    studio.press("Down", "Return")
    assert (
        studio.transcript.isVisible()
        and studio.selected == view.examples.findings[view.examples.currentIndex().row()].text
    )


def test_enter_answers_the_question_as_it_was_asked(studio):
    studio.open_sample("recipes")
    studio.wait_for_suggestions()
    queue, row = studio.window.findChild(QueuePanel), studio.text_cursor.row_at(3)
    queue.waiting.extend([Finding.at(row.id, row.utterance, "entities", 0, 7)._replace(suggested="St", confidence=0.4)])
    studio.press("N", "Return")
    assert [mark.statement for mark in studio.session.row(row.id).utterance.marks("entities")] == [
        ("entities", 0, 7, "St")
    ]


def test_nothing_edits_the_transcript_while_the_evaluation_hides_it(studio, write):
    studio.open_files(write("a.txt", "東京へ"))
    studio.press("Ctrl+5")
    assert dict(available(studio.window))[Menu.ANNOTATE] == []
    studio.press("F6", "Ctrl+F", "Esc", "1")
    assert studio.marks() == [("東京", "COMPANY")]
