"""What only a real process can show."""

import glob
import json
import os
import re
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest
import typer

from spokenstudio.cli.commands import COMMANDS, app

ROOT = Path(__file__).resolve().parents[2]
MANUAL = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
RUN_ALL = """
import json, sys
from spokenstudio.cli.main import main
for arguments in json.loads(sys.argv[1]):
    try:
        main(arguments)
    except SystemExit as ending:
        assert ending.code == 0, arguments
exec(sys.argv[2])
assert not [name for name in sys.modules if name.startswith(("PySide6"))]
"""

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses signals, links and /dev/full")


def start(*arguments, cwd=None, stdout=subprocess.PIPE, **environment):
    return subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        stdout=stdout,
        stderr=subprocess.PIPE,
        cwd=cwd,
        env=os.environ | {"PYTHONPATH": str(ROOT)} | environment,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # A shell's background job ignores it.
    )


def test_the_manuals_examples_run_and_import_no_qt(tmp_path, write):
    (tmp_path / "sample_projects").symlink_to(ROOT / "sample_projects")
    write("terms.txt", "みりん\n")
    commands = [
        [name for word in shlex.split(line)[1:] for name in sorted(glob.glob(word, root_dir=ROOT)) or [word]]  # noqa: PTH207
        for block in re.findall(r"```sh\n(.*?)```", MANUAL, re.DOTALL)
        for line in block.splitlines()
    ]
    assert {command[0] for command in commands} == set(COMMANDS)
    [example] = re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)
    process = start("-c", RUN_ALL, json.dumps(commands), example, cwd=tmp_path)
    out, err = process.communicate()
    assert process.returncode == 0, err.decode()
    assert "\n玉ねぎ F " in out.decode()


def test_the_manual_names_every_flag():
    commands = typer.main.get_command(app).commands.values()
    flags = {flag for command in commands for parameter in command.params for flag in parameter.opts}
    assert {flag for flag in flags if flag.startswith("--")} <= set(re.findall(r"--[\w-]+", MANUAL))


@pytest.fixture
def project(studio, write, tmp_path):
    studio("import", tmp_path / "p", write("talk.jsonl", json.dumps({"text": "go to 東京 " * 10, "language": "en"})))
    return tmp_path / "p"


def test_ctrl_c(tmp_path):
    os.mkfifo(tmp_path / "slow.txt")
    process = start("-m", "spokenstudio", "convert", tmp_path / "slow.txt", tmp_path / "out.jsonl")
    with (tmp_path / "slow.txt").open("w"):  # Opens once the command has begun to read.
        process.send_signal(signal.SIGINT)
    assert (process.communicate()[1].strip(), process.returncode) == (b"", 130)
    assert not (tmp_path / "out.jsonl").exists()


def test_a_closed_pipe(studio, write, tmp_path):
    studio("import", tmp_path / "p", write("talk.txt", "one more line\n" * 500))
    reading, writing = os.pipe()
    os.close(reading)
    process = start("-m", "spokenstudio", "export", tmp_path / "p", "-", stdout=writing)
    os.close(writing)
    assert (process.communicate()[1], process.returncode) == (b"", 1)


def test_a_full_standard_output(project):
    with Path("/dev/full").open("wb") as full:
        process = start("-m", "spokenstudio", "export", project, "-", stdout=full)
    assert process.communicate()[1] == b"spokenstudio: standard output: cannot be written: no space left on device\n"
    assert process.returncode == 1


def test_a_locale_without_japanese(project, write):
    commands = [["search", str(project), "go"], ["export", str(project), "-"]]
    write("会議.txt", "hello\n")
    more = "main(['convert', next(p for p in __import__('os').listdir() if p.endswith('.txt')), '-'])"
    ascii_ = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    process = start("-c", RUN_ALL, json.dumps(commands), more, cwd=project.parent, **ascii_)
    out, err = process.communicate()
    assert process.returncode == 0, err
    assert all(text in out.decode() for text in ("\\u6771", "go to 東京", '"document": "会議"'))
