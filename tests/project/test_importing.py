import json
from dataclasses import replace

import pytest

from spokenstudio.corpus.consensus import adjudicate, disputed, settle
from spokenstudio.corpus.decision import NO, Decision, Origin, Stamp
from spokenstudio.corpus.editing import actions, marking
from spokenstudio.corpus.editing.correction import retype
from spokenstudio.corpus.editing.splitting import split
from spokenstudio.corpus.path import has_reference
from spokenstudio.jobs.exporting import export_project
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.jobs.samples import copy_sample
from spokenstudio.progress import Progress
from spokenstudio.project.project import Project
from spokenstudio.project.samples import samples

PLAIN = {"document": "d", "id": "1", "text": "fly to New York now"}
TAGGED = PLAIN | {"entities": [[7, 15, "CITY"]], "complete": ["entities"]}
HEARD = {"document": "d", "id": "1", "hypotheses": [{"text": "flight new york now"}, {"text": "fly to you work now"}]}


@pytest.fixture
def bring(write):
    def bring(project, *records, annotator=None, name="in.jsonl"):
        is_path = not isinstance(records[0], dict)
        path = records[0] if is_path else write(name, "".join(json.dumps(record) + "\n" for record in records))
        [result] = import_files(project.folder, [ImportRequest((path,))], annotator, user="me")
        return " ".join(result.sentences)

    return bring


@pytest.fixture
def theirs(tmp_path):
    with Project.create(tmp_path / "theirs") as project:
        yield project


def change(project, how, name="me", time="2020"):
    with project.edit("Change") as edit:
        row = project.row(1)
        edit.change_utterance(row, how(row.utterance, Stamp(name, time, Origin.TYPED)))


def tag(start, end, value):
    return lambda utterance, stamp: actions.decide(utterance, Decision("entities", start, end, value, stamp=stamp))


def complete(utterance, stamp):
    return marking.complete(utterance, ["entities"], stamp)


def entities(project):
    utterance = settle(project.row(1).utterance)
    return [(utterance.text[mark.start : mark.end], mark.value) for mark in utterance.positives("entities")]


@pytest.mark.parametrize("annotator", [None, "bo"])
def test_importing_twice_adds_nothing(project, bring, annotator):
    for path in (next(sample.folder.glob("*.jsonl")) for sample in samples()):
        assert "added" in bring(project, path, annotator=annotator)
        revision = project.revision()
        assert "Nothing new" in bring(project, path, annotator=annotator)
        assert project.revision() == revision


@pytest.mark.parametrize("records", [(TAGGED, HEARD), (HEARD, TAGGED)])
def test_reference_and_recogniser_in_either_order(project, bring, records):
    for record in records:
        bring(project, record)
    [utterance] = (row.utterance for row in project.all_rows())
    assert utterance.text == PLAIN["text"] and has_reference(utterance) and utterance.is_complete("entities")
    assert entities(project) == [("New York", "CITY")]
    assert all("Nothing new" in bring(project, record) for record in records)


def test_files_of_one_name_without_ids_are_one_document_only_if_they_say_the_same(project, bring):
    for text in ("fly to new york now", "sixty eggs are boiling"):
        bring(project, {"hypotheses": [{"text": text}]})
    for text in ("Sixty legs are boiling.", "which bus goes there"):
        bring(project, {"text": text})
    found = [(row.utterance.document, row.utterance.text[:5]) for row in project.all_rows()]
    assert found == [("in", "fly t"), ("in (2)", "Sixty"), ("in (3)", "which")]


def test_a_clash_leaves_nothing_of_the_file(project, bring):
    bring(project, PLAIN)
    said = bring(project, TAGGED | {"id": "2"}, PLAIN | {"text": "something else"})
    assert "in.jsonl, line 2" in said and "another text" in said
    assert (project.all_ids(), project.labels()) == ([1], [])


@pytest.mark.parametrize("annotator", [None, "bo"])
@pytest.mark.parametrize("as_export", [False, True])
@pytest.mark.parametrize("tagger", [0, 1])
def test_a_colleagues_later_work_disputes_and_does_not_amend(project, theirs, bring, annotator, as_export, tagger):
    for number, (own, name) in enumerate(((project, "me"), (theirs, "bo"))):
        bring(own, PLAIN)
        change(own, *((tag(7, 15, "CITY"), name, "2021") if number == tagger else (complete, name, "2020")))
    path = theirs.folder / "out.jsonl" if as_export else theirs.folder
    export_project(theirs.folder, theirs.folder / "out.jsonl")
    bring(project, path, annotator=annotator)
    assert len(disputed(project.row(1).utterance)) == 1 and not entities(project)
    assert "Nothing new" in bring(project, path, annotator=annotator)


@pytest.mark.parametrize("annotator", [None, "bo"])
def test_a_colleagues_second_thoughts_and_notes_arrive(project, theirs, bring, annotator):
    bring(theirs, PLAIN)
    change(theirs, tag(7, 15, "CITY"), "bo")
    bring(project, theirs.folder, annotator=annotator)
    change(theirs, tag(7, 15, "STATE"), "bo", "2021")
    change(theirs, lambda utterance, _: replace(utterance, note="which?"))
    bring(project, theirs.folder, annotator=annotator)
    assert (entities(project), project.row(1).utterance.note) == ([("New York", "STATE")], "which?")


def test_an_adjudication_and_both_originals_survive_export_and_import(project, theirs, bring, tmp_path):
    bring(theirs, TAGGED, annotator="ann")
    bring(theirs, TAGGED | {"entities": [[11, 15, "CITY"]]}, annotator="bo")
    change(theirs, lambda utterance, stamp: adjudicate(utterance, Decision("entities", 7, 15, "CITY", stamp=stamp)))
    export_project(theirs.folder, tmp_path / "out.jsonl")
    bring(project, tmp_path / "out.jsonl", annotator="cy")
    assert project.row(1).utterance == theirs.row(1).utterance
    assert entities(project) == [("New York", "CITY")]


def test_an_entity_written_into_an_export_is_no_dispute(project, theirs, bring, tmp_path):
    bring(theirs, TAGGED, annotator="ann")
    export_project(theirs.folder, tmp_path / "out.jsonl")
    record = json.loads((tmp_path / "out.jsonl").read_text())
    record["entities"].append([16, 19, "TIME"])
    bring(project, record)
    assert entities(project) == [("New York", "CITY"), ("now", "TIME")]


@pytest.mark.parametrize(
    "changes",
    [[tag(7, 15, NO)], [tag(11, 15, "CITY")], [lambda u, _: actions.forget(u, ["entities"], 7, 15), complete]],
)
def test_an_old_file_does_not_undo_work_in_the_window(project, bring, changes):
    bring(project, TAGGED)
    for how in changes:
        change(project, how)
    before = entities(project)
    assert "contradict" in bring(project, TAGGED)
    assert entities(project) == before


def test_a_revised_complete_file_takes_back_an_entity(project, bring):
    bring(project, TAGGED)
    bring(project, TAGGED | {"entities": []})
    assert entities(project) == []


def test_a_colleagues_marks_reach_a_corrected_text(project, bring):
    bring(project, PLAIN)
    change(project, lambda utterance, stamp: retype(utterance, "we fly to New York now", stamp))
    bring(project, TAGGED, annotator="bo")
    assert entities(project) == [("New York", "CITY")]
    assert settle(project.row(1).utterance).marks("entities")[0].start > 0  # Bo never saw "we".


def test_marks_are_not_forced_onto_half_of_a_split_utterance(project, bring):
    bring(project, HEARD)
    change(project, lambda utterance, _: split(utterance, 7, "2")[0])
    assert "split or joined" in bring(project, HEARD | {"entities": [[7, 15, "CITY"]]}, annotator="bo")
    assert entities(project) == []


def test_a_recording_is_found_beside_a_later_file(project, bring, write):
    bring(project, PLAIN)
    recording = write("heard/d.wav", b"")
    bring(project, HEARD, name="heard/d.jsonl")
    assert project.documents()[0].audio == str(recording)


def test_a_cancelled_sample_leaves_nothing_and_a_copied_one_no_undo(tmp_path):
    def cancel(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        copy_sample(samples()[3], tmp_path / "copy", Progress(cancel))
    assert not list(tmp_path.iterdir())
    copy_sample(samples()[3], tmp_path / "copy")
    with Project(tmp_path / "copy") as project:
        assert project.next_step() is None
        assert (project.folder / project.documents()[0].audio).is_file()
