from dataclasses import replace

import pytest

from spokenstudio.corpus.turns import attribute
from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions, Source
from spokenstudio.formats.transcripts.rttm import read_turns
from spokenstudio.jobs.importing import ImportRequest, assign_speakers, import_files, preview
from spokenstudio.project.project import Project

TURNS = """SPEAKER m1 1 0.500 1.200 <NA> <NA> SPEAKER_00 <NA> <NA>
SPEAKER m1 1 2.000 0.900 <NA> <NA> SPEAKER_01 <NA> <NA>
SPEAKER m1 1 3.000 0.900 <NA> <NA> SPEAKER_00 <NA> <NA>
"""
TALK = "start,end,speaker,text\n0.4,1.8,,one\n1.9,3.4,,two\n3.1,3.8,Ann,three\n9,10,,four\n"


def imported(folder, *paths):
    return import_files(folder, [ImportRequest((path,)) for path in paths], None)


def speakers(folder):
    with Project(folder) as project:
        return [row.utterance.speaker for row in project.all_rows()]


def test_turns_give_speakers_in_one_step_and_replace_none(write, tmp_path):
    _, result = imported(tmp_path / "p", write("turns.rttm", TURNS), write("talk.csv", TALK))
    assert speakers(tmp_path / "p") == ["SPEAKER_00", "SPEAKER_01", "Ann", ""]
    assert [sentence[-2] for sentence in result.sentences] == ["2", "1", "1"]
    with Project(tmp_path / "p") as project:
        project.undo()
    assert speakers(tmp_path / "p") == ["", "", "Ann", ""]


def test_among_several_documents_the_name_or_the_person_decides(write, tmp_path):
    folder, turns = tmp_path / "p", write("turns.rttm", TURNS)
    assert "no document has that name" in str(
        imported(folder, write("a.csv", TALK), write("b.csv", TALK), turns)[2].error
    )
    imported(folder, write("m1.csv", TALK), turns)
    assign_speakers(folder, turns, 1)
    assert speakers(folder)[2::4] == ["SPEAKER_00", "Ann", "Ann"]
    assert speakers(folder)[::4] == ["SPEAKER_00", "", "SPEAKER_00"]


def test_turns_alone_are_previewed_but_are_no_transcript(write, tmp_path):
    path = write("turns.txt", TURNS)
    assert [u.speaker for u in preview(ImportRequest((path,))).utterances][:2] == ["SPEAKER_00", "SPEAKER_01"]
    assert imported(tmp_path / "p", path)[0].is_failure and not (tmp_path / "p").exists()
    with pytest.raises(StudioError, match="is RTTM"):
        read_file(path)


def test_a_real_meeting_with_overlaps(shared):
    said = read_file(shared / "data/speech/meeting.stm").utterances
    (turns,) = read_turns(Source(shared / "data/speech/meeting.rttm", ReadOptions())).values()
    found = attribute([replace(u, speaker="") for u in said], turns)
    assert [found[at].speaker for at in range(len(said))] == [u.speaker for u in said]
