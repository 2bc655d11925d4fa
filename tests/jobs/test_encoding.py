"""A project with an encoder: lazy encoding, the plain model that stands in, and model files."""

import pytest

from spokenstudio.api import load_model
from spokenstudio.corpus.decision import ENTITIES, Decision, Suggestion
from spokenstudio.errors import StudioError
from spokenstudio.jobs import encoding, fallback, incremental, live, similar, training
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.jobs.live_answers import EncodingStage
from spokenstudio.learning.model_file import write_model
from spokenstudio.pretrained import encoder as encoder_module
from spokenstudio.pretrained import store
from spokenstudio.pretrained.fetching import fetch
from spokenstudio.pretrained.subwords import SubwordEncoder
from spokenstudio.pretrained.vector_cache import LIMIT_VARIABLE, VectorCache
from spokenstudio.project import labels
from spokenstudio.project.model_history import ModelHistory
from spokenstudio.project.project import Project
from spokenstudio.tasks import TASKS
from tests.tiny_models import write_bert

LINES = [f"{'東京' if number % 2 else '大阪'}に行く {number}" for number in range(1, 401)]


@pytest.fixture
def bert(tmp_path, monkeypatch):
    monkeypatch.setenv(store.FOLDER_VARIABLE, str(tmp_path / "store"))
    return str(write_bert(tmp_path / "bert"))


@pytest.fixture
def project(tmp_path, write, bert):
    fetch(bert)
    import_files(tmp_path / "project", [ImportRequest((write("a.txt", "\n".join(LINES)),))], None)
    with Project(tmp_path / "project") as project:
        with project.edit("Set up") as edit:
            labels.add_missing_labels(project, edit, ["CITY"])
            edit.put_setting("encoder", bert)
        tag(project, 301)
        yield project


@pytest.fixture
def encoded(monkeypatch):
    """The ids of the rows that the network has read, in order."""
    ids, encode = [], SubwordEncoder.encode

    def noting(self, texts):
        ids.extend(LINES.index(text) + 1 for text in texts if text)
        return encode(self, texts)

    monkeypatch.setattr(SubwordEncoder, "encode", noting)
    return ids


def tag(project, id_):
    with project.edit("Tag") as edit:
        row = project.row(id_)
        edit.change_utterance(row, row.utterance.with_decisions([Decision(ENTITIES, 0, 2, "CITY")]))


def finish(project, cursor_row):
    while encoding.encode_some(project.folder, "entities", [], cursor_row) is not EncodingStage.DONE:
        pass


def test_the_screen_is_encoded_first_then_the_decided_then_the_rest_each_once(project, encoded):
    assert encoding.encode_some(project.folder, "entities", [150, 151], 150) is EncodingStage.NEEDED
    finish(project, 150)
    assert encoded[:3] == [150, 151, 301] and all(abs(id_ - 150) <= 80 for id_ in encoded[3:150])
    assert sorted(encoded) == list(range(1, 401))


def test_encoding_ahead_stops_within_the_caches_bound(project, encoded, monkeypatch):
    monkeypatch.setattr(encoding, "_CACHE_SHARE", 0.01)
    monkeypatch.setenv(LIMIT_VARIABLE, "1")
    finish(project, None)
    assert 301 in encoded and len(encoded) < 100


def test_a_cache_that_keeps_nothing_is_reported_instead_of_being_filled_for_ever(project, monkeypatch):
    monkeypatch.setattr(VectorCache, "put", lambda *_: None)
    with pytest.raises(StudioError, match="cannot hold the encoder's vectors"):
        encoding.encode_some(project.folder, "entities", [1], 1)


def test_the_plain_model_answers_for_rows_without_vectors_and_nothing_waits_for_them(project, encoded):
    def ask(*ids):
        before = len(encoded)
        answer = live.suggest(project.folder, "entities", list(ids))
        assert len(encoded) == before and all(answer.suggestions[id_][0].span == (0, 2) for id_ in ids)
        return answer.is_plain, list(answer.unencoded)

    assert ask(1, 3) == (True, [1, 3])
    encoding.encode_some(project.folder, "entities", [1, 3], 1)
    assert ask(1, 3) == (True, [])  # The decided row has none yet.
    encoding.encode_some(project.folder, "entities", [], 1)
    assert (ask(1, 3), ask(1, 399)) == ((False, []), (True, [399]))
    live.adopt(project.folder, "entities", record := training.train_and_keep(project.folder, "entities"))
    assert live.suggest(project.folder, "entities", [1]).record == record
    VectorCache().clear()
    assert ask(1) == (True, [1])


def test_an_edit_on_a_row_without_vectors_is_learnt_once_they_come(project):
    def suggested():
        return [s.value for s in live.suggest(project.folder, "entities", [2]).suggestions[2]]

    encoding.encode_some(project.folder, "entities", [2, 301], 2)
    live.adopt(project.folder, "entities", training.train_and_keep(project.folder, "entities"))
    with project.edit("Label") as edit:
        labels.add_missing_labels(project, edit, ["TOWN"])
        row = project.row(398)
        edit.change_utterance(row, row.utterance.with_decisions([Decision(ENTITIES, 0, 2, "TOWN")]))
    assert "TOWN" not in suggested()
    encoding.encode_some(project.folder, "entities", [], 2)
    assert suggested()[0] == "TOWN"


def test_a_draft_with_vectors_is_updated_by_a_new_decision_and_made_afresh_by_an_undo(project):
    def model_now():
        live.suggest(project.folder, "entities", [1])
        return live.live_model(project.folder, "entities").model

    encoding.encode_some(project.folder, "entities", [*range(1, 8), 301], 1)
    for id_ in range(2, 6):
        tag(project, id_)
    draft = model_now()
    tag(project, 6)
    assert model_now() is draft
    project.undo()
    assert model_now() is not draft


def test_an_explanation_names_the_most_similar_decisions(project):
    tag(project, 302)
    finish(project, 1)
    for id_, city in ((1, "東京"), (2, "大阪")):
        closest, *_ = similar.most_similar(project.folder, "entities", id_, Suggestion(ENTITIES, 0, 2, "CITY", 0.9))
        assert closest[:3] == (city, "CITY", False) and closest.similarity > 0.9


def test_a_project_whose_encoder_is_gone_works_without_it_but_a_command_says_so(project, bert):
    store.remove(bert)
    answer = live.suggest(project.folder, "entities", [1])
    assert answer.suggestions[1] and not answer.has_encoder
    assert training.train_and_keep(project.folder, "entities").number == 1
    with pytest.raises(store.MissingModel):
        training.train(project, TASKS["entities"])


def test_a_model_file_names_its_encoder_and_says_how_to_get_it(project, bert, tmp_path):
    path = tmp_path / "a.model"
    write_model(training.train(project, TASKS["entities"], options={"encoder": "off"})[0], path)
    assert path.read_bytes().startswith(b"spokenstudio-model 1 ")
    store.remove(bert)
    model, _ = training.train(project, TASKS["entities"], options={"encoder": bert})
    write_model(model, path)
    assert path.read_bytes().startswith(b"spokenstudio-model 2 ")
    encoder_module._shared.cache_clear()
    assert [(p.start, p.end, p.label) for p in load_model(path).tag("東京に行く")] == [(0, 2, "CITY")]
    store.remove(bert)
    assert load_model(path).tag("東京に行く")  # Its folder is still there, and is converted again.
    store.remove(bert)
    write_bert(tmp_path / "bert", seed=1)
    with pytest.raises(StudioError, match=r"a\.model: .*has changed.*models download"):
        load_model(path)


def test_encoding_decided_rows_makes_the_window_ask_again_only_when_they_are_done(project, encoded):
    for id_ in range(1, 101):
        tag(project, id_)
    while encoding.encode_some(project.folder, "entities", [], None) is EncodingStage.AHEAD:
        pass
    assert sorted(encoded) == [*range(1, 101), 301]


def test_encoding_ahead_goes_on_from_the_cursor_through_every_document(tmp_path, write, bert, encoded):
    fetch(bert)
    files = tuple(write(f"{at}.txt", "\n".join(LINES[at : at + 100])) for at in (0, 100, 200, 300))
    import_files(tmp_path / "four", [ImportRequest((file,)) for file in files], None)
    with Project(tmp_path / "four") as project:
        with project.edit("Set up") as edit:
            edit.put_setting("encoder", bert)
        finish(project, 250)
    assert sorted(encoded[:100]) == list(range(201, 301)) and encoded[100:] == [*range(301, 401), *range(1, 201)]


def test_a_fully_trained_fallback_answers_while_the_decided_rows_wait_for_their_vectors(project, encoded):
    for id_ in range(2, 20):
        tag(project, id_)
    assert live.suggest(project.folder, "entities", [1]).record is None
    record = fallback.train_if_stale(project.folder, "entities")
    live.adopt(project.folder, "entities", record, is_fallback=True)
    answer = live.suggest(project.folder, "entities", [1])
    assert (answer.record, answer.is_plain, answer.suggestions[1][0].value, encoded) == (record, True, "CITY", [])
    assert live.LiveModel(project, TASKS["entities"]).answer(project.rows([1])).record == record
    assert not ModelHistory(project.folder, "entities").records()


def test_the_fallback_is_trained_only_with_an_encoder_and_once_it_has_missed_many_edits(project):
    def trained_after(ids):
        for id_ in ids:
            tag(project, id_)
        return fallback.train_if_stale(project.folder, "entities")

    assert trained_after([1]) is None
    assert trained_after(range(2, 20)) and trained_after(range(20, 25)) is None
    latest = trained_after(range(25, 40))
    assert ModelHistory.of_fallback(project.folder, "entities").records() == [latest]
    with project.edit("Off") as edit:
        edit.put_setting("encoder", "off")
    assert trained_after(range(40, 60)) is None


def test_a_draft_from_a_sample_does_not_replace_a_fallback_that_has_learnt_far_more(project, monkeypatch):
    monkeypatch.setattr(incremental, "_MOST_ROWS_FOR_A_DRAFT_WITH_VECTORS", 2)
    encoding.encode_some(project.folder, "entities", [1, 2, 3, 301], 1)
    tag(project, 2)
    tag(project, 3)
    assert live.suggest(project.folder, "entities", [1]).is_plain
    live.adopt(project.folder, "entities", training.train_and_keep(project.folder, "entities"))
    assert not live.suggest(project.folder, "entities", [1]).is_plain
