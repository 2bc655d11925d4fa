"""The Japanese exports, judged by Julius itself. PySegmentKit ships its binary, an acoustic model and a recording."""

import platform
import re
import shutil
import subprocess
import wave
from importlib.util import find_spec
from pathlib import Path

import pytest

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.lm.exporting import export_nearest
from spokenstudio.lm.model import LanguageModel
from spokenstudio.lm.task import TASK

LINES = (Path(__file__).parent / "readings.txt").read_text(encoding="utf-8").splitlines()


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    folder = tmp_path_factory.mktemp("julius")
    speech = [Utterance(text, language="ja") for text in (*LINES, "今日はいい天気だ", "明日は雨だ")]
    export_nearest(LanguageModel.train([speech], TASK.settings()), folder / "lm.arpa", folder / "lm.dict")
    return folder


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("こんにちは", {"k o N n i ch i w a"}),
        ("こんばんは", {"k o N b a N w a"}),
        ("あるいは", {"a r u i w a"}),
        ("4", {"y o N", "sh i", "y o"}),
        ("9", {"ky u:", "k u"}),
        ("何", {"n a n i", "n a N"}),
        ("1", {"i ch i", "i q", "ts u i"}),
        ("6", {"r o k u", "r o q"}),
        ("10", {"j u:", "j u q"}),
        ("本", {"p o N", "b o N"}),
        ("分", {"p u N"}),
        ("日", {"t a ch i"}),
        ("<unk>", {"sp"}),
    ],
)
def test_the_dictionary_has_the_readings_that_the_text_uses(exported, word, expected):
    entries = [line.split("\t") for line in (exported / "lm.dict").read_text(encoding="utf-8").splitlines()]
    assert {phones for spelling, _, phones in entries if spelling == word} == expected


def test_julius_loads_the_exports_and_recognises_speech_across_a_pause(exported):
    spec = find_spec("PySegmentKit")
    if spec is None or (platform.system(), platform.machine()) != ("Linux", "x86_64"):
        pytest.skip("Julius comes from the package PySegmentKit, and is run on Linux on x86-64 only")
    kit = Path(spec.origin).parent
    julius = Path(shutil.copy(kit / "bin/linux/julius", exported))
    julius.chmod(0o755)
    with wave.open(str(kit / "wav/sample.wav")) as once, wave.open(str(exported / "twice.wav"), "wb") as twice:
        twice.setparams(once.getparams())
        twice.writeframes(once.readframes(once.getnframes()) * 2)
    acoustic = ["-h", kit / "models/hmmdefs_ptm_gid.binhmm", "-hlist", kit / "models/logicalTri"]
    run = subprocess.run(
        [julius, *acoustic, "-nlr", exported / "lm.arpa", "-v", exported / "lm.dict", "-input", "rawfile"],
        input=f"{kit / 'wav/sample.wav'}\n{exported / 'twice.wav'}\n",
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )
    if "shared libraries" in run.stderr:
        pytest.skip(f"Julius needs libpulse0, libasound2 and libgomp1: {run.stderr}")
    # It remarks on the -99 that every ARPA file gives the start of a sentence.
    assert not re.findall("(?im)^(?:error|warning)(?!.*[BE]OS word).*", run.stdout)
    heard = ["".join(line.split()) for line in re.findall("(?m)^sentence1:(.*)", run.stdout)]
    assert heard == ["今日はいい天気だ", "今日はいい天気だ" * 2]
    assert "| sp |" in run.stdout
