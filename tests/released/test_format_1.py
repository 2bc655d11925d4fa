"""Files that a release wrote. They must open whole for ever, so never regenerate them: add a folder beside them."""

import json
import shutil
from pathlib import Path

import pytest

from spokenstudio.api import load_model
from spokenstudio.formats.reading import read_file
from spokenstudio.jobs.exporting import export_project
from spokenstudio.jobs.predicting import evaluate
from spokenstudio.jobs.settings import settings_of
from spokenstudio.learning.model_file import read_model
from spokenstudio.project.project import Project
from spokenstudio.tasks import TASKS

FILES = Path(__file__).parent / "1"


@pytest.fixture
def project(tmp_path):
    with Project(shutil.copytree(FILES / "project", tmp_path / "project")) as project:
        yield project


def records(path):
    return [json.loads(line) for line in path.read_text("utf-8").splitlines()]


def test_the_project_holds_all_that_its_export_does(project, tmp_path):
    assert [row.utterance for row in project.all_rows()] == read_file(FILES / "export.jsonl").utterances
    export_project(project.folder, tmp_path / "out.jsonl")
    for new, old in zip(records(tmp_path / "out.jsonl"), records(FILES / "export.jsonl"), strict=True):
        assert {key: new[key] for key in old} == old
    assert records(FILES / "export.jsonl")[0]["entities"] == [[2, 4, "PLACE"], [5, 8, "MONEY"]]


def test_the_projects_labels_settings_and_history_still_work(project):
    settings = settings_of(project, TASKS["entities"])
    assert (settings.method, settings.options["features"], settings.terms) == ("lr-dp", "paper", {"京都": "PLACE"})
    assert [label.name for label in project.labels()] == ["PLACE", "MONEY", "COMPANY"]
    assert project.undo(redoing=True).name == "Accept"
    assert [mark.value for mark in project.row(3).utterance.positives("entities")] == ["COMPANY"]
    assert len(list(iter(project.undo, None))) == 7
    assert project.documents() == []


@pytest.mark.parametrize(
    ("task", "texts", "expected"),
    [
        (
            "entities",
            ["汐見坂銀行から五十万円を振り込みます"],
            {(0, "entities", 0, 5, "COMPANY"), (0, "entities", 7, 11, "MONEY")},
        ),
        ("boundaries", ["今日は晴れです明日は雨です"], {(0, "sentence", 7, 7, "yes"), (0, "clause", 7, 7, "absolute")}),
        ("fillers", ["えーそれでは始めます"], {(0, "fillers", 0, 2, "filler")}),
        (
            "topics",
            ["給食の献立と食材の値上がりについて伺います"] * 8 + ["水道管の老朽化と耐震化の工事を伺います"] * 8,
            {(8, "topics", 0, 0, "yes")},
        ),
    ],
)
def test_each_model_still_predicts(task, texts, expected):
    found = load_model(FILES / f"{task}.model").tag_all(texts)
    assert {
        (at, p.layer, p.start, p.end, p.label) for at, own in enumerate(found) for p in own if p.confidence > 0.9
    } >= expected


def test_the_language_model_still_scores(write):
    speech = read_file(write("a.txt", "ツバメは巣を作る鳥です\n今日は店の話をします")).utterances
    assert evaluate(read_model(FILES / "lm.model", TASKS), speech)["perplexity"] == pytest.approx(19.7285, rel=1e-4)
