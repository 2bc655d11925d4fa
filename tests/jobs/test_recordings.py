import pytest

from spokenstudio.corpus.decision import ENTITIES, Decision, Stamp
from spokenstudio.corpus.editing.replacement import Substitution, with_replacements
from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.jobs import recordings
from spokenstudio.project.audio_files import audio_beside
from spokenstudio.project.project import Project
from spokenstudio.project.records import Document
from spokenstudio.project.times import position_after
from tests.sounds import tone, write_sound


@pytest.fixture
def project(tmp_path):
    named = Utterance("acne sells acne cream", id="1", speaker="A").with_decisions([Decision(ENTITIES, 11, 21, "ITEM")])
    with Project.create(tmp_path / "project") as project:
        with project.edit("Import") as edit:
            for name, audio in (
                ("one", "/old/one.wav"),
                ("ガイド", "C:\\old\\ガイド.wav"),
                ("three", "/old/three.wav"),
            ):
                edit.add_utterance(edit.put_document(Document(0, name, audio)), 1, named)
        yield project


@pytest.mark.parametrize(
    ("text", "substitution", "expected"),
    [
        ("uh so uh uh we, uh", Substitution("uh", ""), "so we,"),
        ("so uh uh , we", Substitution("uh ", ""), "so , we"),
        ("Cat cats cat", Substitution("cat", "dog", is_whole_words=True), "dog cats dog"),
        ("Cat cats", Substitution("cat", r"\1", matches_case=True), r"Cat \1s"),
        ("5 dollars", Substitution(r"(\d+) dollars|x*", r"$\1", is_regex=True), "$5"),
        ("e mail", Substitution(" ", ""), "email"),
        ("京都と東京都", Substitution("京都", "大阪", is_whole_words=True), "大阪と東京都"),
    ],
)
def test_a_substitution_gives_the_text_that_an_editor_would(text, substitution, expected):
    utterance = Utterance(text)
    changed = with_replacements(utterance, substitution.find(text, word_spans(utterance)), Stamp())
    assert (changed.text, changed.original) == (expected, text)


def test_replacing_moves_decisions_spares_unticked_places_and_is_one_step(project):
    substitution = Substitution("acne", "Acme Inc")
    found, total = recordings.find_occurrences(project.folder, substitution, None, 3)
    assert (len(found), total) == (3, 6)
    assert recordings.replace_all(project.folder, "Replace", substitution, None, [found[1]], "me") == 5
    entities = [u.text[m.start : m.end] for *_, u, _ in project.all_rows() for m in u.marks(ENTITIES)]
    assert entities == ["acne cream", "Acme Inc cream", "Acme Inc cream"]
    project.undo()
    assert {text for _, text in project.texts()} == {"acne sells acne cream"}
    with pytest.raises(StudioError, match="regular expression"):
        recordings.find_occurrences(project.folder, Substitution("a", r"\2", is_regex=True), None, 3)


def test_a_speaker_is_renamed_in_one_document_or_in_all(project):
    with project.edit("Leave out") as edit:
        edit.put_setting("topics", {"options": {"leave-out": "A, Chair"}})
    assert recordings.rename_speaker(project.folder, "Rename", "A", "Ann", 2) == 1
    assert recordings.rename_speaker(project.folder, "Rename", "A", "Bo", None) == 2
    assert [row.utterance.speaker for row in project.all_rows()] == ["Bo", "Ann", "Bo"]
    assert project.setting("topics")["options"]["leave-out"] == "Chair, Ann, Bo"


def test_hundreds_of_utterances_fit_between_two(project):
    with project.edit("Add") as edit:
        last = edit.add_utterance(1, 2, Utterance("", id="first", start=0))
        edit.add_utterance(1, 3, Utterance("", id="last", start=1000))
        for start in range(1, 200):
            last = edit.add_utterance(
                1, position_after(project, 1, last.id, start), Utterance("", id=f"at-{start}", start=start)
            )
    assert [row.utterance.start for row in project.document_rows(1)] == [None, *range(200), 1000]


def test_a_moved_recording_brings_those_beside_it(project, tmp_path, write):
    found, guide = (write_sound(tmp_path / "new" / n, tone(440, 0.1)) for n in ("1.wav", "カ\u3099イト\u3099.wav"))
    with pytest.raises(StudioError, match="not a recording"):
        recordings.relocate(project.folder, "Find", 1, write("notes.wav", "no sound"))
    assert recordings.relocate(project.folder, "Find", 1, found) == 1
    assert [document.audio for document in project.documents()] == [str(found), str(guide), "/old/three.wav"]


def test_any_recording_attaches_and_sound_is_preferred_to_video(write):
    video, _, sound = (write(name, "") for name in ("talk.MOV", "call.mp4", "call.sph"))
    assert audio_beside(write("all.stm", ""), ["talk", "call", "none"]) == {"talk": video, "call": sound}
