"""Kill a process at seeded moments during edits, import, training, export and transcription: nothing may be lost.

Nor may a stray file be left once the work has been taken up again.

python scripts/kill_test.py [--kills 200] [--seed 0]

Each child is forked once everything is loaded, works in a loop, and reports each finished step through a pipe.
"""

import argparse
import json
import os
import random
import re
import select
import shutil
import signal
import sys
import tempfile
import time
import traceback
import wave
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import Path
from unittest.mock import patch

from spokenstudio.corpus.decision import ENTITIES, Decision, Origin, Stamp
from spokenstudio.corpus.editing import actions
from spokenstudio.corpus.network import make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.jobs import transcription
from spokenstudio.jobs.exporting import export_project
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.jobs.training import export_model
from spokenstudio.learning.model import model_class
from spokenstudio.learning.model_file import read_model
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project import backups
from spokenstudio.project.model_history import ModelHistory
from spokenstudio.project.project import Project, is_project
from spokenstudio.project.transcription_queue import Choices
from spokenstudio.recognition.recogniser import Batch, ResumeState
from spokenstudio.tasks import TASKS

LINES = 60
SECONDS = 4
CITIES = ("Kyoto", "Leeds", "Quito", "Perth", "Turin")
PATIENCE_SECONDS = 120
STRAY = re.compile(r"^\.|\.part|-journal$|\.sqlite-(wal|shm)$")


class Lost(Exception):
    pass


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise Lost(otherwise)


def import_document(folder: Path, project: str, name: str) -> None:
    records = (
        {"text": f"we flew to {CITIES[at % 5]} on day {at}", "entities": [[11, 16, "CITY"]], "complete": [ENTITIES]}
        for at in range(LINES)
    )
    path = folder / f"{name}.jsonl"
    path.write_text("".join(json.dumps(record) + "\n" for record in records))
    [result] = import_files(folder / project, [ImportRequest((path,))], "ann")
    require(not result.is_failure, result.sentences[0])


def edit(folder: Path, step: int) -> None:
    """The step's number goes into two utterances and a setting, so that half an edit would show."""
    with Project(folder / "project") as project:
        with project.edit("Tag") as change:
            for row in project.rows([1, LINES]):
                mark = Decision(ENTITIES, 0, 2, "CITY", name=str(step), stamp=Stamp("ann", change.time, Origin.TYPED))
                change.change_utterance(row, actions.decide(row.utterance, mark))
            change.put_setting("step", step)
        if step % 4 == 3:
            backups.back_up(project)


def check_edits(folder: Path, confirmed: int) -> None:
    with Project(folder / "project") as project:
        step = project.setting("step", -1)
        require(step in (confirmed - 1, confirmed), f"{confirmed} edits were confirmed, but the last is number {step}")
        for expected in range(step, max(step - 2, -1), -1):
            names = [row.utterance.marks(ENTITIES)[0].name for row in project.rows([1, LINES])]
            require(names == [str(expected)] * 2, f"edit {expected} is there in part: {names}")
            project.undo()


def importing(folder: Path, step: int) -> None:
    import_document(folder, "project", f"talk-{step}")
    import_document(folder, f"new-{step}", "talk")


def check_imports(folder: Path, confirmed: int) -> None:
    with Project(folder / "project") as project:
        sizes = [len(project.order(document.id)) for document in project.documents()[1:]]
    require(sizes in ([LINES] * confirmed, [LINES] * (confirmed + 1)), f"{confirmed} imports left {sizes}")
    if is_project(folder / f"new-{confirmed}"):
        with Project(folder / f"new-{confirmed}") as project:
            require(len(project.all_ids()) in (0, LINES), "a new project holds part of a file")
    import_document(folder, f"new-{confirmed}", "talk")


def training(folder: Path, step: int) -> None:
    edit(folder, step)
    export_model(folder / "project", ENTITIES, folder / "out.model", SILENT)


def check_models(folder: Path, confirmed: int) -> None:
    check_edits(folder, confirmed)
    history = ModelHistory(folder / "project", ENTITIES)
    require(len(history.records()) >= min(confirmed, 2), "a model is missing from the history")
    for path in (folder / "out.model", *(history.path(record.number) for record in history.records())):
        read_model(path, TASKS)


def exporting(folder: Path, step: int) -> None:
    export_project(folder / "project", folder / "out.jsonl")


def check_export(folder: Path, confirmed: int) -> None:
    left = (folder / "out.jsonl").read_bytes()
    exporting(folder, confirmed)
    require(left == (folder / "out.jsonl").read_bytes(), "the export is not whole")


class ScriptedRecogniser:
    """Hears one word a second, and resumes as the real one does. Whisper is too slow for thousands of kills."""

    def transcribe(self, path: Path, state: ResumeState | None, progress: Progress) -> Iterator[Batch]:
        for second in range(round(state["reached"][0]) if state else 0, SECONDS):
            slot = make_slot([(f"word{second}", 1)], second, second + 0.9)
            heard = Utterance(slot.best.word, start=slot.start, end=slot.end, network=(slot,))
            yield Batch([heard], ResumeState(reached=[second + 1], language="en", finished=second + 1 == SECONDS))


def transcribing(folder: Path, step: int) -> None:
    """An edit, then a whole recording."""
    edit(folder, step)
    transcribe(folder, step)


def transcribe(folder: Path, step: int) -> None:
    with wave.open(str(recording := folder / f"call-{step}.wav"), "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(16000 * SECONDS))
    transcription.enqueue(folder / "project", [recording], Choices("scripted"))
    with (
        patch.object(transcription, "_recogniser_for", lambda *_: ScriptedRecogniser()),
        patch.object(transcription.store, "find", lambda *_: True),
    ):
        list(transcription.work_through(folder / "project"))


def check_transcription(folder: Path, confirmed: int) -> None:
    transcribe(folder, confirmed)
    check_edits(folder, confirmed)
    with Project(folder / "project") as project:
        texts = [[row.utterance.text for row in project.document_rows(call.id)] for call in project.documents()[1:]]
    words = [f"word{second}" for second in range(SECONDS)]
    require(texts == [words] * (confirmed + 1), f"{confirmed + 1} recordings became {texts}")


WORKS = {
    "edits": (edit, check_edits),
    "import": (importing, check_imports),
    "training": (training, check_models),
    "export": (exporting, check_export),
    "transcription": (transcribing, check_transcription),
}


def steps_before_kill(work: Callable[[Path, int], None], folder: Path, chance: random.Random) -> int:
    """The kill comes within about two steps of the second, measured by how long that one took."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        try:
            os.close(reading)  # So that it ends with its parent.
            for step in count():
                work(folder, step)
                os.write(writing, b".")
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(1)
    os.close(writing)
    with os.fdopen(reading, "rb", buffering=0) as pipe:
        try:
            moments = []
            for _ in range(2):
                require(bool(select.select([pipe], [], [], PATIENCE_SECONDS)[0] and pipe.read(1)), "the work failed")
                moments.append(time.monotonic())
            time.sleep(chance.uniform(0, 2.5) * (moments[1] - moments[0]))
        finally:
            os.kill(child, signal.SIGKILL)
            status = os.waitpid(child, 0)[1]
        require(os.WIFSIGNALED(status), "the work failed")
        return 2 + len(pipe.readall())


def run(kills: int, seed: int, root: Path) -> Counter[str]:
    """How many kills each kind of work has survived. Raises at the first loss."""
    template = root / "template"
    template.mkdir()
    import_document(template, "project", "talk")
    with Project(template / "project") as project, project.edit("Method") as change:
        change.put_setting(ENTITIES, {"method": "lr"})
    model_class(TASKS[ENTITIES])
    survived = Counter[str]()
    for number in range(kills):
        name, (work, check) = list(WORKS.items())[number % len(WORKS)]
        folder = Path(shutil.copytree(template, root / f"{number}-{name}"))
        confirmed = steps_before_kill(work, folder, random.Random(f"{seed} {number}"))
        with Project(folder / "project") as project:
            require(project.database.value("PRAGMA integrity_check") == "ok", f"kill {number} damaged the project")
        check(folder, confirmed)
        strays = [str(path.relative_to(folder)) for path in folder.rglob("*") if STRAY.search(path.name)]
        require(not strays, f"kill {number} left {strays}")
        if newest := backups.backups_of(folder / "project")[:1]:
            require(backups.restore(folder / "project")[0] == newest[0], f"kill {number} left a broken backup")
        shutil.rmtree(folder)
        survived[name] += 1
    return survived


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        try:
            results = run(arguments.kills, arguments.seed, Path(temporary))
        except Lost as loss:
            sys.exit(f"Lost: {loss}")
    print("Nothing lost in", ", ".join(f"{kills} kills during {name}" for name, kills in results.items()))
