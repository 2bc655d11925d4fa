"""The queue and the writing of results, with a recogniser that reads from a script."""

import subprocess
import sys
import unicodedata
import wave
from dataclasses import replace

import pytest

from spokenstudio.corpus.decision import ENTITIES, Decision, Origin, Stamp
from spokenstudio.corpus.editing import actions, correction
from spokenstudio.corpus.network import make_slot
from spokenstudio.corpus.path import has_reference
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.jobs import transcription
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.jobs.recording_lists import sort_out
from spokenstudio.jobs.transcription_answers import AlreadyTranscribing
from spokenstudio.project.labels import TERMS
from spokenstudio.project.project import Project
from spokenstudio.project.transcription_queue import Choices, Status, set_status, unfinished
from spokenstudio.recognition.recogniser import Batch

ME = Stamp("me", "2026-01-01T00:00:00Z", Origin.TYPED)
LINES = ["good morning this is the bank", "my name is sara jones", "how can i help you today"]


def said(text, start, channel=None):
    """A word a second."""
    slots = tuple(make_slot([(w, 0.8), ("uh", 0.2)], start + at, start + at + 1) for at, w in enumerate(text.split()))
    side = {} if channel is None else {"speaker": "AB"[channel], "extra": {"channel": channel}}
    return Utterance(text, language="en", start=start, end=slots[-1].end, network=slots, **side)


class Script:
    def __init__(self):
        self.utterances = [said(line, 10 * at) for at, line in enumerate(LINES)]
        self.terms = []

    def transcribe(self, path, state, progress):
        for heard in self.utterances:
            if heard.start >= (state["reached"][0] if state else 0):
                self.terms.append(self.options.terms)
                yield Batch([heard], {"reached": [heard.end], "language": "en", "finished": False})

    def recognise_stretch(self, path, start, end, channel, progress):
        return [heard for heard in self.utterances if start <= heard.start < end]


class Desk:
    def __init__(self, folder, script):
        self.folder, self.script = folder, script
        self.project = Project.create(folder / "p")

    def recording(self, name="talk.wav"):
        (self.folder / name).parent.mkdir(exist_ok=True)
        with wave.open(str(self.folder / name), "wb") as sound:
            sound.setparams((1, 2, 8000, 0, "NONE", ""))
            sound.writeframes(bytes(16000 * 30))
        return self.folder / name

    def start(self, *recordings, **options):
        self.enqueued = transcription.enqueue(
            self.project.folder, recordings or [self.recording()], Choices("tiny"), **options
        )
        return transcription.work_through(self.project.folder)

    def change(self, at, change):
        with self.project.edit("Change") as edit:
            edit.change_utterance(row := list(self.project.all_rows())[at], change(row.utterance))

    @property
    def utterances(self):
        return [row.utterance for row in self.project.all_rows()]

    @property
    def texts(self):
        return [utterance.text for utterance in self.utterances]


@pytest.fixture
def desk(tmp_path, monkeypatch):
    script = Script()

    def recogniser(model):
        return script

    recogniser.cache_clear = lambda: None
    monkeypatch.setattr(transcription, "_recogniser", recogniser)
    for name in ("find", "require"):
        monkeypatch.setattr(transcription.store, name, lambda *_: True)
    desk = Desk(tmp_path, script)
    with desk.project:
        yield desk


def test_a_recording_that_was_cut_short_is_transcribed_with_a_warning(desk):
    path = desk.recording()
    path.write_bytes(path.read_bytes()[: -16000 * 4])
    *_, outcome = desk.start(path)
    assert desk.texts == LINES
    assert outcome.notes == ["Utterances: 3.", "4.0 s of sound are missing or damaged; was it copied whole?"]


def test_it_goes_on_from_where_it_stopped_and_is_no_step_to_undo(desk):
    steps = desk.start()
    next(steps)
    desk.change(0, lambda u: actions.decide(u, Decision(ENTITIES, 25, 29, "ORG", stamp=ME)))
    next(steps)
    steps.close()
    assert (desk.texts, [entry.fraction for entry in unfinished(desk.project)]) == (LINES[:2], [0.5])
    list(desk.start())
    assert (desk.texts, unfinished(desk.project)) == (LINES, [])
    assert list(desk.start()) == [] and not desk.enqueued[0].is_waiting
    assert (desk.project.undo().name, desk.project.undo(), desk.texts) == ("Change", None, LINES)


@pytest.mark.parametrize("stop", ["pause", "remove"])
def test_nothing_is_written_after_a_pause_or_the_removal_of_the_document(desk, stop):
    steps = desk.start()
    next(steps)
    if stop == "pause":
        set_status(desk.project, Status.PAUSED)
    else:
        with desk.project.edit("Remove") as edit:
            edit.remove_document(1)
    assert list(steps) == []
    desk.project.undo()
    assert desk.texts == LINES[:1]
    list(desk.start())
    assert desk.texts == LINES


def test_a_folder_is_a_queue_that_a_bad_file_does_not_stop(desk, write):
    recordings = [desk.recording("in/a.wav"), write("in/b.wav", "no sound"), desk.recording("in/more/a.wav")]
    gone = desk.recording("in/z.wav")
    assert sort_out([desk.folder / "in"]) == ([*recordings, gone], [])
    steps = desk.start(gone, *recordings)
    gone.unlink()
    outcomes = [(outcome.document_name, bool(outcome.error)) for outcome in steps if outcome]
    assert outcomes == [("z", True), ("a", False), ("a (2)", False)]
    assert [result.error.path for result in desk.enqueued if result.error] == [recordings[1]]
    assert [entry.document for entry in unfinished(desk.project)] == [1]


def test_a_renamed_side_keeps_its_name_and_new_terms_reach_the_recogniser(desk):
    desk.script.utterances = [said(line, 10 * at, at % 2) for at, line in enumerate(LINES)]
    steps = desk.start()
    next(steps)
    desk.change(0, lambda u: replace(u, speaker="Agent"))
    with desk.project.edit("Terms") as edit:
        edit.put_setting(TERMS, {"Sara": ""})
    list(steps)
    assert [utterance.speaker for utterance in desk.utterances] == ["Agent", "B", "Agent"]
    assert desk.script.terms == [(), ("Sara",), ("Sara",)]


@pytest.mark.parametrize("whole", [True, False], ids=["the recording", "a stretch"])
def test_recognising_again_spares_what_a_person_has_touched(desk, whole):
    list(desk.start())
    desk.change(1, lambda u: correction.retype(u, "my name is Sarah Jones", ME))
    desk.change(2, lambda u: replace(u, speaker="Clerk"))
    before = desk.utterances
    desk.script.utterances = [said("good evening", 0), said("well so my name is zara jones okay", 8), said("how", 20)]
    if whole:
        list(desk.start(again=True))
    else:
        assert transcription.recognise_again(desk.project.folder, "Again", 1, 2, 21, None, Choices("tiny")) == (4, 1)
    assert desk.texts == ["good evening", "well so", "my name is Sarah Jones", "okay", "how"]
    assert (desk.utterances[2], desk.utterances[-1].speaker) == (before[1], "Clerk")
    if not whole:
        desk.project.undo()
        assert desk.utterances == before


def test_a_transcript_of_its_name_gets_times_that_undo_does_not_take_away(desk, write):
    typed = ["Good morning, this is the bank.", "My name is Sarah Jones.", "How can I help you today?"]
    import_files(desk.project.folder, [ImportRequest((write("ガイド.txt", "\n".join(typed)),))], None)
    steps = desk.start(desk.recording(unicodedata.normalize("NFD", "elsewhere/ガイド.wav")))
    next(steps)
    steps.close()
    desk.change(1, lambda u: actions.decide(u, Decision(ENTITIES, 11, 22, "PERSON", stamp=ME)))
    *_, outcome = transcription.work_through(desk.project.folder)
    assert outcome.notes == ["3 of 3 utterances were found in the recording."]
    assert [mark.span for mark in desk.utterances[1].marks(ENTITIES)] == [(11, 22)]
    assert desk.project.undo().name == "Change"
    assert [(u.text, u.start, has_reference(u)) for u in desk.utterances] == list(
        zip(typed, (0, 10, 20), [True] * 3, strict=True)
    )
    assert not desk.project.settings_under("transcription.heard")


def test_only_one_living_process_transcribes_a_project(desk):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as other:
        with desk.project.background_edit() as edit:
            edit.put_setting("transcription.owner", transcription._identity(other.pid))
        with pytest.raises(AlreadyTranscribing):
            next(desk.start())
        other.communicate(b"\n")
    list(desk.start())
    assert desk.texts == LINES
