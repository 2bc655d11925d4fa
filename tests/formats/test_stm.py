"""The STM export, judged by sclite."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.writing import write_file

FAULTS = Path(__file__).parent / "faults"
TALK = [
    Utterance("東京駅へ、行きます。", "z 2", "1", "ja", "山川 一郎", 0.5, 2.25),
    Utterance("<unk> Well, {yes} / no; @ Mr. Lee!", "a", "1", "en", "", 4.0, 6.0, extra={"channel": 1}),
    Utterance("Hello there.", "a", "2", "en", "Ann", 1.0, None, extra={"channel": 0}),
    Utterance("", "a", "3", "en", "Ann", 7.0, 9.0, extra={"channel": 0}),
    Utterance("untimed", "a", "4", "en"),
]

needs_sclite = pytest.mark.skipif(not shutil.which("sctk"), reason="needs sclite, from sctk")


def scored(reference, hypothesis):
    """The numbers of correct, substituted, deleted and inserted words."""
    command = ["sctk", "sclite", "-r", reference, "stm", "-h", hypothesis, "ctm", "-e", "utf-8", "-o", "rsum", "stdout"]
    report = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
    return tuple(map(int, re.search(r"\| Sum +\|[^|]+\|([^|]+)", report)[1].split()[:4]))


def test_rows_are_sorted_and_bare(tmp_path):
    assert write_file(TALK, tmp_path / "a.stm").left_out == {"no times": 1}
    assert (tmp_path / "a.stm").read_text("utf-8").splitlines() == [
        "a A Ann 1.000 2.440 Hello there",
        "a A Ann 7.000 9.000 IGNORE_TIME_SEGMENT_IN_SCORING",
        "a B unknown 4.000 6.000 <> <unk> Well yes no Mr. Lee",
        "z_2 1 山川_一郎 0.500 2.250 東京 駅 へ 行き ます",
    ]


@needs_sclite
def test_a_converted_reference_scores_as_the_original(tmp_path):
    write_file(read_file(FAULTS / "19-channel.stm").utterances, tmp_path / "a.stm")
    assert scored(tmp_path / "a.stm", FAULTS / "19-channel.ctm") == (3, 0, 0, 0)


@needs_sclite
def test_sclite_counts_only_real_errors_and_skips_what_is_not_typed(tmp_path, write):
    write_file(TALK, tmp_path / "a.stm")
    said = {"a A": "1 hello their;7.5 noise", "a B": "4 <unk> well yes no mr. lee", "z_2 1": "1 東京 駅 行き ます"}
    rows = (
        f"{place} {float(start) + at / 10} 0.1 {word}\n"
        for place, runs in said.items()
        for start, *words in map(str.split, runs.split(";"))
        for at, word in enumerate(words)
    )
    assert scored(tmp_path / "a.stm", write("a.ctm", "".join(rows))) == (11, 1, 1, 0)


@needs_sclite
def test_our_two_exports_of_a_real_call_agree(shared, tmp_path):
    call = read_file(shared / "data/speech/call.stm").utterances
    for name in ("a.stm", "a.ctm"):
        write_file(call, tmp_path / name)
    correct, *errors = scored(tmp_path / "a.stm", tmp_path / "a.ctm")
    assert correct > 50 and errors == [0, 0, 0]
    assert scored(shared / "data/speech/call.stm", tmp_path / "a.ctm") == (correct, 0, 0, 0)
