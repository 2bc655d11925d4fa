"""Which tiers are the transcript, and what the programs make of our exports."""

import shutil
import subprocess
from pathlib import Path

import pytest

from spokenstudio.corpus.decision import Decision
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.writing import write_file

FAULTS = Path(__file__).parent / "faults"
TALK = [
    Utterance(
        '𠮷田の"窓口"\nへ', "talk", "1", "ja", "客 A", 0.001, 2.25, decisions=(Decision("entities", 0, 2, "PER"),)
    ),
    Utterance("はい! = [1]", "talk", "2", "ja", "客 A", 2.0, 4.0),
    Utterance("", "talk", "3", "ja", "係", 5.0, 6.0),
]
PRAAT_SCRIPT = """Read from file: "a.TextGrid"
label$ = Get label of interval: 1, 2
writeInfo: label$
Save as binary file: "binary.TextGrid"
Save as chronological text file: "chronological.TextGrid"
Save as short text file: "short.TextGrid"
"""


def grid(**tiers):
    """Each tier as "start text;start text", every interval a second long."""
    lines = [f'"ooTextFile" "TextGrid" 0 9 <exists> {len(tiers)}']
    for name, written in tiers.items():
        entries = [entry.split(" ", 1) for entry in written.split(";")]
        lines += [f'"IntervalTier" "{name}" 0 9 {len(entries)}', *(f'{t} {int(t) + 1} "{text}"' for t, text in entries)]
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("tiers", "speech"),
    [
        ({"A": "0 はい;2 では", "B": "1 はい;3 うん"}, "A B"),
        ({"A": "0 はい;2 では", "copy": "0 はい;2 では", "rater": "1 3;3 4.5"}, "A"),
        ({"mood": "0 happy;2 sad", "A": "0 晴れた;2 降った"}, "A"),
        ({"n": "0 t_01;2 t_02", "A": "0 晴れた;2 降った", "English": "0 It cleared;2 It rained"}, "A"),
        ({"A": "0 はい", "comments": "4 a door slams"}, "A"),
        ({"fine": "0 きのうは;1 よく晴れて;2 暑かった", "A": "4 きのうは、よく晴れて暑かった。"}, "A"),
        ({"checked": "2 降った", "A": "0 晴れた;2 降った", "通訳": "5 It rained"}, "A 通訳"),
        ({"digits": "0 1;2 7"}, "digits"),
    ],
)
def test_only_tiers_of_speech_are_read(tiers, speech, write):
    reading = read_file(write("a.TextGrid", grid(**tiers)))
    assert [name for name, is_read in reading.tiers.items() if is_read] == speech.split()
    assert all(name in reading.notes[0] for name in tiers.keys() - speech.split())


def test_the_note_names_the_other_tiers_and_the_flag():
    assert "rater1, rater1_score. --tier" in read_file(FAULTS / "04a-rating-tiers.eaf").notes[0]


@pytest.mark.parametrize("ids", ["", "12"], ids=["empty", "numbers"])
def test_a_parent_without_words_lends_its_times_and_participant(ids, write):
    text = (FAULTS / "04b-ref-parent.eaf").read_text("utf-8").replace('"ref@A" PARTICIPANT="A"', '"ref@A"')
    text = text.replace("talk01_001", ids).replace("talk01_002", ids).replace('PARTICIPANT="A"', 'PARTICIPANT="Ann"')
    second = read_file(write("a.eaf", text)).utterances[1]
    assert (second.speaker, second.start, second.text) == ("Ann", 2.5, "毎朝そこへ通った")


@pytest.mark.parametrize("name", ["a.eaf", "a.TextGrid", "a.csv", "a.xlsx"])
def test_a_stretch_that_nobody_has_typed_goes_out_and_comes_back(name, tmp_path):
    for given in (TALK, TALK[2:]):
        write_file(given, tmp_path / name)
        last = read_file(tmp_path / name).utterances[-1]
        assert (last.text, last.id, last.speaker, last.start, last.end) == ("", "3", "係", 5, 6)


@pytest.mark.skipif(not shutil.which("praat"), reason="needs Praat")
def test_praat_reads_our_textgrid_and_we_read_each_of_its_forms(tmp_path, write):
    write_file(TALK, tmp_path / "a.TextGrid")
    done = subprocess.run(["praat", "--run", "-8", write("a.praat", PRAAT_SCRIPT)], capture_output=True, check=True)
    assert done.stdout.decode().strip() == TALK[0].text
    for form in ("binary", "chronological", "short"):
        assert read_file(tmp_path / f"{form}.TextGrid").utterances == TALK, form


def test_the_elan_export_links_the_recording(tmp_path):
    pympi = pytest.importorskip("pympi")
    write_file(TALK, tmp_path / "a.eaf", recordings={"talk": tmp_path / "音 声" / "R&D.wav"})
    (link,) = pympi.Eaf(str(tmp_path / "a.eaf")).get_linked_files()
    assert link["MEDIA_URL"].startswith("file:///") and link["MEDIA_URL"].endswith("/音 声/R&D.wav")
    assert (link["RELATIVE_MEDIA_URL"], link["MIME_TYPE"]) == ("./音 声/R&D.wav", "audio/x-wav")
