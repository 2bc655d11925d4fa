import gc
import re
import tempfile
from dataclasses import replace

import psutil
import pytest

from spokenstudio.corpus.decision import ENTITIES, UNSTAMPED, Decision
from spokenstudio.corpus.editing import actions, marking
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.jobs.live import LiveModel
from spokenstudio.jobs.settings import basis_of, settings_of
from spokenstudio.jobs.training import train_and_keep
from spokenstudio.learning import tagger
from spokenstudio.learning.model import model_class
from spokenstudio.progress import SILENT
from spokenstudio.project import labels
from spokenstudio.project.model_history import KEPT
from spokenstudio.project.project import Project
from spokenstudio.tasks import TASKS


@pytest.fixture
def project(tmp_path, write):
    lines = "\n".join(f"{amount}万円を振り込みます" for amount in "三五八九" * 8)
    import_files(tmp_path / "project", [ImportRequest((write("a.txt", lines),))], None)
    with Project(tmp_path / "project") as project:
        with project.edit("Labels") as edit:
            labels.add_preset(project, edit, "call-centre")
            for name in ("MONEY", "COMPANY"):  # Without a kind, nothing is suggested before the first tag.
                labels.set_kind(project, edit, name, "")
        yield project


def tag(project, id_, label="MONEY", is_complete=False):
    with project.edit("Tag") as edit:
        row = project.row(id_)
        tagged = actions.decide(row.utterance, Decision(ENTITIES, 0, 3, label))
        edit.change_utterance(row, marking.complete(tagged, [ENTITIES], UNSTAMPED) if is_complete else tagged)


def suggested(live, id_=32):
    live.catch_up()
    return [s.value for s in live.suggest([live.project.row(id_)]).get(id_, [])]


def test_the_live_model_follows_edits_and_forgets_what_is_undone(project):
    live = LiveModel(project, TASKS["entities"])
    assert (suggested(live), live.reason[:13]) == ([], "no labels yet")
    tag(project, 1)
    assert suggested(live) == ["MONEY"]
    live.adopt(train_and_keep(project.folder, "entities", SILENT))
    assert (suggested(live), live.record.number) == (["MONEY"], 1)
    project.undo()
    assert (suggested(live), live.record) == ([], None)


def test_a_model_trained_before_a_change_of_labels_or_settings_is_not_taken_over(project):
    live = LiveModel(project, TASKS["entities"])
    tag(project, 1, "PRODUCT")
    record = train_and_keep(project.folder, "entities", SILENT)
    with project.edit("Rename") as edit:
        labels.change_label(project, edit, project.labels()[1]._replace(name="商品"))
    live.adopt(record)
    assert (suggested(live), live.record) == (["商品"], None)
    record = train_and_keep(project.folder, "entities", SILENT)
    with project.edit("Settings") as edit:
        edit.put_setting("entities", {"method": "crf"})
    live.adopt(record)
    assert (suggested(live), live.record) == (["商品"], None)


def test_two_hundred_retrainings_leave_no_pile_of_files_and_no_growth_in_memory(project, tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    monkeypatch.setattr(tagger, "_MIN_STACKED_POSITIONS", 0)
    for id_ in range(1, 32):
        tag(project, id_, is_complete=True)
    live, sizes = LiveModel(project, TASKS["entities"]), []
    for number in range(200):
        tag(project, 1, ("PRODUCT", "MONEY")[number % 2])
        live.adopt(train_and_keep(project.folder, "entities", SILENT))
        if number in (39, 199):
            assert suggested(live) == ["MONEY"] and live.model.tagger.second is not None
            gc.collect()
            sizes.append((psutil.Process().memory_info().rss, len(gc.get_objects())))
    assert live.record.number == 200
    assert len(list((project.folder / "models").iterdir())) == 2 * KEPT
    assert not list(scratch.iterdir())
    assert sizes[1][0] - sizes[0][0] < 8 * 2**20 and sizes[1][1] - sizes[0][1] < 1000


def count_calls(monkeypatch, *names):
    calls, model = [], model_class(TASKS["entities"])
    for name in names:
        original = getattr(model, name)
        monkeypatch.setattr(model, name, lambda *a, _n=name, _o=original, **k: calls.append(_n) or _o(*a, **k))
    return calls


@pytest.mark.parametrize("is_trained", [False, True])
def test_a_note_or_a_recognisers_new_utterances_train_nothing_and_hide_no_edit(project, monkeypatch, is_trained):
    live = LiveModel(project, TASKS["entities"])
    tag(project, 1)
    if is_trained:
        live.adopt(train_and_keep(project.folder, "entities"))
    live.suggest(project.rows([1, 2]))
    calls = count_calls(monkeypatch, "draft", "update")

    def append():
        with project.background_edit() as edit:
            for _ in range(30):
                position = project.end_position(1) + 1
                edit.add_utterance(1, position, Utterance("はい", id=f"new {position}"))

    with project.edit("Flag") as edit:
        edit.change_utterance(project.row(1), replace(project.row(1).utterance, note=""))
    append()
    assert (suggested(live), calls) == (["MONEY"], [])
    tag(project, 2)
    append()
    assert (suggested(live), calls) == (["MONEY"], ["update" if is_trained else "draft"])


def test_a_model_that_was_gone_back_to_says_which_label_it_cannot_suggest(project):
    tag(project, 1, "PRODUCT")
    with project.edit("Go back") as edit:
        edit.put_setting("entities.pinned", 1)
    train_and_keep(project.folder, "entities")
    live = LiveModel(project, TASKS["entities"])
    assert live.answer(project.rows([5])).warning == ""
    with project.edit("Rename") as edit:
        labels.change_label(project, edit, project.labels()[1]._replace(name="商品"))
    assert "cannot suggest PRODUCT" in live.answer(project.rows([5])).warning


def test_terms_and_labels_reach_only_the_tasks_that_use_them(project):
    before = {name: basis_of(project, TASKS[name]) for name in ("entities", "boundaries", "topics", "fillers", "lm")}
    with project.edit("Terms") as edit:
        edit.put_setting(labels.TERMS, {"秘密商事": "COMPANY"})
    assert [name for name, basis in before.items() if basis_of(project, TASKS[name]) != basis] == ["entities"]
    assert not re.search("秘密|MONEY", repr(settings_of(project, TASKS["boundaries"])))
