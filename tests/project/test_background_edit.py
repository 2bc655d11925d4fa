from dataclasses import replace

import pytest

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.project.project import Project
from spokenstudio.project.records import Document


@pytest.fixture
def talk(tmp_path):
    """A project whose one document, with one utterance, is one step to undo."""
    with Project.create(tmp_path) as project:
        with project.edit("Import") as edit:
            edit.add_utterance(edit.put_document(Document(0, "talk")), 1, Utterance("one", id="1"))
        yield project


def append(project, text, key):
    with project.background_edit() as edit:
        edit.add_utterance(1, project.end_position(1) + 1, Utterance(text, id=key))


def retype(project, text):
    with project.edit("Type") as edit:
        edit.change_utterance(row := project.row(1), replace(row.utterance, text=text))


def texts(project):
    return [text for _, text in project.texts()]


def test_it_is_no_step_and_leaves_redo_open(talk):
    retype(talk, "won")
    talk.undo()
    revision, edits = talk.revision(), talk.edit_count()
    append(talk, "two", "2")
    assert (talk.next_step().name, talk.changed_since(revision), talk.edit_count()) == ("Import", [2], edits)
    talk.undo(redoing=True)
    assert (texts(talk), talk.edit_count()) == (["won", "two"], edits + 1)


def test_its_utterances_go_and_return_with_their_document(talk):
    append(talk, "two", "2")
    talk.undo()
    assert texts(talk) == []
    talk.undo(redoing=True)
    assert texts(talk) == ["one", "two"]


def test_what_undo_brings_back_makes_way_for_a_name_taken_meanwhile(talk):
    with talk.edit("Delete") as edit:
        edit.remove_utterance(1)
    append(talk, "again", "1")
    talk.undo()
    assert sorted(row.utterance.id for row in talk.all_rows()) == ["1", "1-1"]
    with talk.edit("Remove") as edit:
        edit.remove_document(1)
    with talk.background_edit() as edit:
        edit.put_document(Document(0, "talk"))
    talk.undo()
    assert [document.name for document in talk.documents()] == ["talk (1)", "talk"]


def test_an_amendment_outlasts_undo_and_redo(talk):
    retype(talk, "won")
    with talk.background_edit() as edit:
        edit.amend_utterance(talk.row(1), lambda utterance: replace(utterance, start=2.0))
    seen = []
    for redoing in (False, True):
        talk.undo(redoing)
        seen.append((talk.row(1).utterance.text, talk.row(1).utterance.start))
    assert seen == [("one", 2.0), ("won", 2.0)]
