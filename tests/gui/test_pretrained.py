from dataclasses import replace

import pytest

from spokenstudio.corpus.decision import ENTITIES, Decision
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.gui import preferences
from spokenstudio.gui.panels.suggestion import SuggestionPanel
from spokenstudio.pretrained import store
from spokenstudio.pretrained.catalogue import RECOMMENDED_ENCODER
from tests.local_hub import serving
from tests.tiny_models import write_bert


@pytest.fixture
def hub(tmp_path, monkeypatch):
    with serving(write_bert(tmp_path / "bert")) as server:
        monkeypatch.setenv("HF_ENDPOINT", server.address)
        monkeypatch.setenv("HF_HOME", str(tmp_path / "hub"))
        monkeypatch.delenv("HF_HUB_OFFLINE", raising=False)
        monkeypatch.setenv(store.FOLDER_VARIABLE, str(tmp_path / "store"))
        yield server


def tag(studio, id_):
    decided = [Decision(ENTITIES, 0, 3, "MONEY")]
    studio.session.edit_utterance("Tag", id_, lambda utterance, _: utterance.with_decisions(decided))


def click(dialog, text):
    next(button for button in dialog.buttons() if button.text().replace("&", "") == text).click()


def test_the_encoder_is_offered_once_and_can_be_fetched_used_and_removed_later(studio, hub, write, tmp_path):
    preferences.put("encoder", "")
    studio.open_files(write("a.txt", "三万円を振り込みます\n三万円です\n"))
    offer, downloads = studio.window.encoder_offer, studio.window.downloads
    assert offer.strip.isVisible() and "MB" in offer.accept_button.text()
    offer.decline_button.click()
    studio.window.open_project(studio.folder)
    assert not offer.strip.isVisible() and not hub.requests

    studio.command("Model settings…")
    field = studio.dialog().encoder.box
    field.setCurrentIndex(field.findData(RECOMMENDED_ENCODER))
    studio.dialog().accept()
    assert RECOMMENDED_ENCODER in studio.dialog().text() and " MB" in studio.dialog().text()
    click(studio.dialog(), "Cancel")
    assert not downloads.is_busy and not hub.requests and studio.session.project.next_step().name != "Model settings"

    hub.is_down = True
    offer.choose("own/bert")
    studio.wait(downloads.retry_button.isVisible)
    assert "check the connection" in downloads.strip.message.text()
    hub.is_down = False
    downloads.retry_button.click()
    studio.wait(lambda: studio.dialog(required=False))
    click(studio.dialog(), "Download")
    tag(studio, 1)
    assistant = studio.mode.assistant
    studio.wait(lambda: assistant.has_encoder and not assistant.is_plain)
    assert [s.value for s in assistant.suggestions(studio.session.row(2))] == ["MONEY"]
    assert not downloads.strip.isVisible() and preferences.get("encoder", "") == "own/bert"
    studio.text_cursor.go_to_row(2, (0, 3))
    panel = next(panel for panel in studio.findChildren(SuggestionPanel) if panel.isVisible())
    studio.wait(lambda: panel.examples.values)
    assert panel.examples.values[0][0] == "三万円: MONEY"

    studio.command("Pretrained models…")
    models = studio.dialog()
    models.table.selectRow([row[0] for row in models.table.rows].index("own/bert"))
    models.remove_button.click()
    click(studio.dialog(), "Remove")
    studio.wait(lambda: not assistant.has_encoder)
    assert not store.stored_models() and "own/bert, which is not on this computer" in offer.strip.message.text()


def test_cancelling_a_download_tells_whoever_waits_and_leaves_nothing(studio, tmp_path, hub):
    downloads, outcomes = studio.window.downloads, []
    downloads.ensure(str(tmp_path / "bert"), None, outcomes.append, lambda: outcomes.append("abandoned"))
    assert downloads.strip.isVisible()
    downloads.cancel_button.click()
    assert outcomes == ["abandoned"] and not downloads.is_busy and not store.stored_models()


def test_notes_and_a_recognisers_utterances_leave_answers_and_training_alone(studio, write):
    studio.open_files(write("a.txt", "三万円を振り込みます\n三万円です\n"))
    session, assistant = studio.session, studio.mode.assistant

    def recognise():
        with session.project.background_edit() as edit:
            position = session.project.end_position(1) + 1
            edit.add_utterance(1, position, Utterance("はい", id=f"new {position}"))
        session.refresh()

    tag(studio, 1)
    studio.wait(lambda: recognise() or assistant.is_current)  # A new one comes every few milliseconds.
    record = assistant.record
    session.edit_utterance("Flag", 2, lambda utterance, _: replace(utterance, note="listen again"))
    recognise()
    assert assistant.is_fresh(2) and assistant.is_current and assistant.record == record
    assert "all your decisions" in studio.status.model.text()
    tag(studio, 2)
    assert not assistant.is_fresh(2) and not assistant.is_current
