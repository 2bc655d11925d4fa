import pytest

from spokenstudio.entities.task import TASK
from spokenstudio.jobs import training, upkeep
from spokenstudio.jobs.settings import basis_of
from spokenstudio.learning.model_file import write_model
from spokenstudio.project import labels
from spokenstudio.project.project import Project


@pytest.fixture
def empty(tmp_path):
    with Project.create(tmp_path / "kinds") as project:
        yield project


def test_a_well_known_name_gives_a_kind_to_one_label(empty):
    with empty.edit("Add") as edit:
        labels.add_missing_labels(empty, edit, ["LOC", "GPE", "人名", "date", "FOOD"])
    assert labels.kinds_of(empty) == {"GPE": "place", "人名": "person", "date": "date"}


def test_a_kind_can_be_chosen_follows_a_new_name_and_is_undone(empty):
    with empty.edit("Add") as edit:
        labels.add_preset(empty, edit, "call-centre")
    with empty.edit("Change") as edit:
        labels.set_kind(empty, edit, "MONEY", "")
        labels.change_label(empty, edit, empty.labels()[0]._replace(name="取引先"))
    assert labels.kinds_of(empty) == {"取引先": "organisation"}
    empty.undo(False)
    assert labels.kinds_of(empty) == {"COMPANY": "organisation", "MONEY": "money"}


def test_a_starting_model_brings_all_about_its_labels(empty, tmp_path):
    with empty.edit("Add") as edit:
        labels.add_preset(empty, edit, "recipes")
        labels.set_kind(empty, edit, "D", "time")
    basis = basis_of(empty, TASK)
    with empty.edit("Change") as edit:
        labels.change_label(empty, edit, empty.labels()[0]._replace(colour="#123456", key="Q", meaning="材料"))
    assert basis_of(empty, TASK) == basis
    write_model(training.train(empty, TASK)[0], tmp_path / "m")
    with Project.create(tmp_path / "other") as other:
        upkeep.start_from_model(other.folder, "Start", tmp_path / "m")
        assert labels.details_of(other) == labels.details_of(empty)
