import multiprocessing
import os
import random
import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from spokenstudio.atomic import replacing
from spokenstudio.errors import StudioError
from spokenstudio.jobs.exporting import export_project
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.project import backups
from spokenstudio.project.database import DamagedProject
from spokenstudio.project.model_history import ModelHistory, ModelRecord
from spokenstudio.project.project import Project

resource = pytest.importorskip("resource", reason="needs fork and POSIX limits")

PAGE = 4096
NOBODY = 65534


def in_children(*works):
    """What each returns in a forked process of its own, or the message of its StudioError."""
    context = multiprocessing.get_context("fork")
    answers = [context.SimpleQueue() for _ in works]

    def answer(work, queue):
        try:
            queue.put(work())
        except Exception as error:
            queue.put(str(error) if isinstance(error, StudioError) else error)

    children = [context.Process(target=answer, args=pair) for pair in zip(works, answers, strict=True)]
    for child in children:
        child.start()
    for child in children:
        child.join()
    assert all(child.exitcode == 0 for child in children)
    return [queue.get() for queue in answers]


def put(folder, value):
    with Project(folder) as project, project.edit("Set") as edit:
        edit.put_setting("value", value)


def value_in(folder):
    with Project(folder) as project:
        project.database.check()
        return project.setting("value")


def test_kills(tmp_path):
    from scripts.kill_test import WORKS, run

    assert in_children(lambda: run(2 * len(WORKS), 1, tmp_path)) == [dict.fromkeys(WORKS, 2)]


def test_a_replacement_is_whole_or_not_at_all(write):
    path = write("out/a.txt", "old")
    path.chmod(0o640)
    link = path.with_name("link")
    link.symlink_to(path)
    with pytest.raises(KeyboardInterrupt), replacing(path) as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert path.read_text() == "old"
    with replacing(link) as stream:
        stream.write(b"new")
    assert (path.read_text(), path.stat().st_mode & 0o777, link.is_symlink()) == ("new", 0o640, True)
    assert sorted(path.parent.iterdir()) == [path, link]


def test_a_full_disk_refuses_the_edit_and_the_next_one_works(filled):
    with Project(filled) as project:
        project.database.run(f"PRAGMA max_page_count = {project.database.value('PRAGMA page_count')}")
        with pytest.raises(StudioError, match="disk is full"), project.edit("Set") as edit:
            edit.put_setting("value", "x" * 100_000)
        assert (project.setting("value"), project.revision()) == (None, 1)
        with project.edit("Set") as edit:
            edit.put_setting("value", 1)
    assert value_in(filled) == 1


@pytest.mark.parametrize("limit", [0, 10_000, 40_000])
def test_files_that_cannot_grow(filled, write, limit):
    out, talk = write("out/old.jsonl", "old"), write("more.txt", "one more line\n" * 2000)
    import_files(filled, [ImportRequest((write("long.txt", "a long line " * 5000),))], None)

    def limited(work):
        return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)) or work()

    def back_up():
        with Project(filled) as project:
            backups.back_up(project)

    for work in (
        lambda: put(filled, "x" * 100_000),
        lambda: export_project(filled, out),
        lambda: import_files(filled, [ImportRequest((talk,))], None)[0].sentences[0],
        lambda: import_files(out.parent / "new", [ImportRequest((talk,))], None)[0].sentences[0],
        back_up,
    ):
        [message] = in_children(limited(work))
        assert "full" in message or "too large" in message
    assert (value_in(filled), out.read_text()) == (None, "old")
    assert [path for path in out.parent.rglob("*") if path.is_file()] == [out]
    assert not list(filled.glob("backups/*"))


def test_a_read_only_folder_can_be_read_but_says_why_it_cannot_be_changed(filled):
    with tempfile.TemporaryDirectory() as temporary:
        Path(temporary).chmod(0o755)
        folder = Path(shutil.copytree(filled, Path(temporary) / "project"))
        folder.chmod(0o555)

        def unprivileged(work):
            return lambda: (os.setuid(NOBODY) if os.getuid() == 0 else None) or work()

        answers = in_children(
            unprivileged(lambda: value_in(folder)),
            unprivileged(lambda: put(folder, 1)),
            unprivileged(lambda: export_project(folder, folder / "out.jsonl")),
            unprivileged(lambda: Project.create(folder / "inner")),
        )
        folder.chmod(0o755)
    assert answers[0] is None
    assert "read-only" in answers[1]
    assert all("cannot be written: permission denied" in answer for answer in answers[2:])


def test_two_writers_lose_no_edit_even_if_both_create_the_project(tmp_path):
    def add_twenty():
        with Project.create(tmp_path / "shared") as project:
            for _ in range(20):
                with project.edit("Add") as edit:
                    edit.put_setting("value", project.setting("value", 0) + 1)

    assert in_children(add_twenty, add_twenty) == [None, None]
    assert value_in(tmp_path / "shared") == 40


def test_a_reader_sees_no_half_edit_and_a_second_writer_is_told(filled):
    with Project(filled) as one, Project(filled, patience=0) as other, one.edit("Set") as edit:
        edit.put_setting("value", 1)
        assert other.setting("value") is None
        with pytest.raises(StudioError, match="another window"):
            other.undo()


def test_backups_roll_and_the_newest_sound_one_is_restored(filled):
    for value in range(8):
        put(filled, value)
        with Project(filled) as project:
            assert backups.back_up(project) and not backups.back_up(project)
    put(filled, "late")
    with Project(filled) as project:
        assert not backups.back_up(project, when_due=True)
        learnt = ModelHistory(filled, "entities").add(ModelRecord(0, "", "", project.revision(), "", 0, 0), Path.touch)
    kept = backups.backups_of(filled)
    assert len(kept) == len(list(kept[0].parent.iterdir())) == backups.KEPT
    kept[0].write_bytes(kept[0].read_bytes()[: 5 * PAGE])
    used, aside = backups.restore(filled)
    assert (used, value_in(filled), value_in(aside)) == (kept[1], 6, "late")
    assert backups.restore(filled)[1] != aside
    with Project(filled) as project:
        assert project.revision() > learnt.revision


def test_a_window_does_not_go_on_saving_into_a_replaced_file(filled):
    with Project(filled) as project:
        backups.back_up(project)
        backups.restore(filled)
        with pytest.raises(StudioError, match="restored"):
            project.undo()
    put(filled, 1)
    assert value_in(filled) == 1


def overwritten(data, start, size):
    return data[:start] + random.Random(start).randbytes(size) + data[start + size :]


DAMAGE = {
    "empty": lambda data: b"",
    "zeros": lambda data: bytes(len(data)),
    "header": lambda data: overwritten(data, 0, 20),
    "format number": lambda data: overwritten(data, 44, 4),
    "schema": lambda data: overwritten(data, data.index(b"CREATE TABLE labels") + 7, 30),
    "cut": lambda data: data[: len(data) // 2],
    "pages": lambda data: overwritten(data, data.index(b"on day 150") // PAGE * PAGE, PAGE),
    "lost": None,
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_project_is_left_alone_until_it_is_restored(filled, write, damage):
    with Project(filled) as project:
        sound = backups.back_up(project)
    file = filled / "project.sqlite"
    broken = DAMAGE[damage] and DAMAGE[damage](file.read_bytes())
    file.unlink() if broken is None else file.write_bytes(broken)
    try:
        said = import_files(filled, [ImportRequest((write("more.txt", "more"),))], None)[0].sentences[0]
    except DamagedProject as error:
        said = str(error)
    assert "spokenstudio restore" in said
    with pytest.raises(StudioError), Project(filled) as project:
        backups.back_up(project, when_due=True)
    assert backups.backups_of(filled) == [sound]
    aside = backups.restore(filled)[1]
    assert broken is None or (aside / file.name).read_bytes() == broken
    with Project(filled) as project:
        assert len(project.all_ids()) == 300


def test_any_garbage_gives_a_result_or_our_own_error(filled):
    file = filled / "project.sqlite"
    data, chance, noticed = file.read_bytes(), random.Random(0), 0
    for _ in range(25):
        file.write_bytes(overwritten(data, chance.randrange(len(data) - 200), chance.choice([1, 8, 200])))
        try:
            export_project(filled, filled / "out.jsonl")
        except StudioError:
            noticed += 1
    assert noticed


def test_a_newer_project_is_refused_by_name(filled):
    with closing(sqlite3.connect(filled / "project.sqlite")) as connection:
        connection.execute("PRAGMA user_version = 7")
    with pytest.raises(StudioError, match=r"project.sqlite: is a project of format 7, newer"):
        Project.create(filled)
