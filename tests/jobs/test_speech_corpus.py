import json
import os
import subprocess
import sys
from importlib.util import find_spec

import numpy as np
import pytest

from spokenstudio.cli.main import main
from spokenstudio.corpus.decision import Stamp
from spokenstudio.corpus.path import confirm
from spokenstudio.errors import StudioError
from spokenstudio.formats.speech.corpus import Segment, Track
from spokenstudio.formats.speech.kaldi_data import write_kaldi_data
from spokenstudio.jobs.exporting import export_project
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.progress import Progress
from spokenstudio.project.project import Project
from tests.sounds import pitch, read_sound, tone, write_sound

CALL = [
    {"text": "good  morning", "speaker": "Ann Lee", "start": 0.25, "end": 1, "channel": 0},
    {"text": "hello", "speaker": "Ann", "start": 0.5, "end": 1.5, "channel": 1},
    {"text": "added by hand", "speaker": "Ann", "start": 1.5, "end": 2.5},
    {"text": "", "speaker": "Ann", "start": 1, "end": 2},
    {"text": "after the end", "start": 7, "end": 8},
    {"text": "untimed"},
]
GUIDE = [{"text": "東京に行きます", "speaker": "A", "start": 0, "end": 0.5}, {"text": "はい", "start": 0.5, "end": 1}]


@pytest.fixture
def folder(tmp_path, write):
    noise = np.random.default_rng(0).uniform(-0.1, 0.1, 16000)
    write_sound(tmp_path / "test call.wav", tone(300, 2) + noise, tone(700, 2))
    write_sound(tmp_path / "カ\u3099イト\u3099.wav", tone(440, 1, 16000), rate=16000)
    files = {"test call": CALL, "ガイド": GUIDE, "unheard": GUIDE[:1]}
    paths = [write(f"{name}.jsonl", "\n".join(map(json.dumps, records))) for name, records in files.items()]
    Project.create(tmp_path / "project").close()
    assert not any(r.is_failure for r in import_files(tmp_path / "project", [ImportRequest((p,)) for p in paths], None))
    return tmp_path / "project"


def table(path):
    return dict(line.split(" ", 1) for line in path.read_text(encoding="utf-8").splitlines())


def judged_by(library, script, path):
    """These libraries are large, so SPOKENSTUDIO_JUDGE_PYTHON may name another interpreter that has them."""
    python = os.environ.get("SPOKENSTUDIO_JUDGE_PYTHON") or (find_spec(library) and sys.executable)
    if not python:
        pytest.skip(f"{library} is not installed, and SPOKENSTUDIO_JUDGE_PYTHON is not set")
    offline = os.environ | {"HF_HUB_OFFLINE": "1", "HF_HOME": str(path.parent / "cache"), "PYTHONUTF8": "1"}
    done = subprocess.run([python, "-c", script, path], capture_output=True, encoding="utf-8", env=offline)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


def test_a_kaldi_directory_is_sorted_as_kaldi_demands_and_has_each_side_of_a_call(folder, tmp_path):
    report = export_project(folder, out := tmp_path / "data", "kaldi-data")
    assert report.written == 5
    assert report.left_out == {"no text": 1, "no sound between its times": 1, "no times": 1, "no recording": 1}
    for name in ("segments", "text", "utt2spk", "spk2utt", "wav.scp", "reco2dur", "utt2dur"):
        lines = (out / name).read_bytes().splitlines()
        assert lines == sorted(set(lines))
    speakers, segments, sounds = (table(out / name) for name in ("utt2spk", "segments", "wav.scp"))
    assert list(speakers.items()) == [(u, s) for s, own in table(out / "spk2utt").items() for u in own.split()]
    found = {}
    for id_, text in table(out / "text").items():
        recording, start, end = segments[id_].split()
        samples, rate = read_sound(sounds[recording])
        found[text] = (speakers[id_], float(start), float(end), pitch(samples[:, 0], rate))
    assert found == {
        "good morning": ("Ann_Lee", 0.25, 1, 300),
        "hello": ("Ann", 0.5, 1.5, 700),
        "added by hand": ("Ann", 1.5, 2, 700),
        "東京 に 行き ます": ("ガイド_A", 0, 0.5, 440),
        "はい": ("ガイド", 0.5, 1, 440),
    }


def test_lhotse_loads_the_kaldi_directory(folder, tmp_path):
    export_project(folder, tmp_path / "my data", "kaldi-data", rate=16000)
    script = """if True:
        import json, sys, lhotse, lhotse.kaldi
        recordings, supervisions, _ = lhotse.kaldi.load_kaldi_data_dir(sys.argv[1], 16000)
        lhotse.validate_recordings_and_supervisions(recordings, supervisions, read_data=True)
        cuts = lhotse.CutSet.from_manifests(recordings, supervisions).trim_to_supervisions(keep_overlapping=False)
        print(json.dumps({cut.supervisions[0].text: cut.load_audio().shape[1] for cut in cuts}))
    """
    lengths = {"good morning": 12000, "hello": 16000, "added by hand": 8000, "東京 に 行き ます": 8000, "はい": 8000}
    assert judged_by("lhotse", script, tmp_path / "my data") == lengths


def test_hugging_face_loads_the_clips(folder, tmp_path):
    export_project(folder, tmp_path / "clips", "audiofolder")
    script = """if True:
        import json, os, sys, datasets
        corpus = datasets.load_dataset("audiofolder", data_dir=sys.argv[1], streaming=True)
        rows = next(corpus["train"].decode(False).with_format("arrow").iter(100)).to_pylist()
        print(json.dumps([list(corpus), [r["transcription"] for r in rows if os.path.isfile(r["audio"]["path"])]]))
    """
    texts = [record["text"] for record in (*CALL[:3], *GUIDE)]
    assert judged_by("datasets", script, tmp_path / "clips") == [["train"], texts]


def test_a_clip_holds_the_very_samples_of_its_channel(folder, tmp_path):
    with pytest.raises(SystemExit, match="0"):
        main(["export", str(folder), str(out := tmp_path / "clips"), "--to", "audiofolder"])
    first = json.loads((out / "metadata.jsonl").read_text(encoding="utf-8").splitlines()[0])
    assert (first["transcription"], first["speaker"], first["duration"]) == ("good  morning", "Ann Lee", 0.75)
    samples, rate = read_sound(out / first["file_name"])
    assert rate == 8000
    assert np.array_equal(samples[:, 0], read_sound(tmp_path / "test call.wav")[0][2000:8000, 0])


def test_only_confirmed_utterances_are_written_on_request(folder, tmp_path):
    with pytest.raises(StudioError, match=r"not confirmed \(6\)"):
        export_project(folder, tmp_path / "data", "kaldi-data", only_confirmed=True)
    with Project(folder) as project, project.edit("Confirm") as edit:
        first, _, third, *_ = list(project.all_rows())
        edit.change_utterance(first, confirm(confirm(first.utterance, 0, 4, Stamp()), 6, 13, Stamp()))
        edit.change_utterance(third, confirm(third.utterance, 0, 5, Stamp()))
    export_project(folder, tmp_path / "data", "kaldi-data", only_confirmed=True)
    assert list(table(tmp_path / "data" / "text").values()) == ["good morning"]
    report = export_project(folder, tmp_path / "a.jsonl", only_confirmed=True)
    assert (report.written, report.left_out) == (1, {"not confirmed": 8})


def test_only_an_untouched_export_is_replaced_and_a_failure_leaves_it_whole(folder, tmp_path):
    def contents():
        return {path: path.read_bytes() for path in out.parent.rglob("*") if path.is_file()}

    def give_up(fraction, _):
        if fraction > 0.5:
            raise KeyboardInterrupt

    (out := tmp_path / "exports" / "data").mkdir(parents=True)
    export_project(folder, out, "audiofolder")
    export_project(folder, out, "kaldi-data")
    assert not (out / "clips").exists()
    before = contents()
    with pytest.raises(KeyboardInterrupt):
        export_project(folder, out, "audiofolder", progress=Progress(give_up))
    assert contents() == before
    for name in ("feats.scp", "text"):
        (out / name).write_bytes(b"mine")
        with pytest.raises(StudioError, match="choose a new folder"):
            export_project(folder, out, "kaldi-data")
        assert (out / name).read_bytes() == b"mine"
        (out / name).unlink()
    for taken in (folder, tmp_path, folder / "project.sqlite"):
        with pytest.raises(StudioError, match="choose a new"):
            export_project(folder, taken, "kaldi-data")
    (tmp_path / "test call.wav").unlink()
    with pytest.raises(StudioError, match=r"test call\.wav"):
        export_project(folder, tmp_path / "other", "kaldi-data")
    assert not (tmp_path / "other").exists()


def test_no_recording_is_named_like_a_device_of_windows(tmp_path):
    write_sound(sound := tmp_path / "a.wav", tone(300, 1))
    (out := tmp_path / "data").mkdir()
    write_kaldi_data([Segment(Track("Aux", sound, None), "1", "Ann", 0, 1, "hi", "hi")], out, out, None, Progress())
    assert [path.name for path in (out / "wav").iterdir()] == ["Aux_2.wav"]
