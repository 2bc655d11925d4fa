"""The parts of Windows' and macOS's behaviour that any system can show."""

import sqlite3
import subprocess
import sys
import unicodedata
from contextlib import closing
from pathlib import Path, PurePosixPath, PureWindowsPath
from types import SimpleNamespace

import pytest

from spokenstudio import atomic
from spokenstudio.drafts import draft_of
from spokenstudio.errors import StudioError
from spokenstudio.project.database import sqlite_address
from spokenstudio.project.location import is_on_network, location_warning, syncing_service
from spokenstudio.project.project import Project


@pytest.mark.parametrize(
    ("path", "address"),
    [
        (r"C:\Users\a b\p#1?.sqlite", "file:///C:/Users/a%20b/p%231%3F.sqlite"),
        (r"\\server\share\p.sqlite", "file:////server/share/p.sqlite"),
        (r"\\?\UNC\server\share\p.sqlite", "file:////server/share/p.sqlite"),
        (r"\\?\C:\p.sqlite", "file:///C:/p.sqlite"),
    ],
)
def test_an_address_for_sqlite_names_no_host(path, address):
    assert sqlite_address(PureWindowsPath(path)) == address


@pytest.mark.skipif(sys.platform == "win32", reason="takes a POSIX path for a UNC one")
def test_sqlite_opens_a_unc_address_that_it_refuses_in_the_usual_spelling(tmp_path):
    Project.create(tmp_path / "会話 100%").close()
    unc = PureWindowsPath(f"/{tmp_path}/会話 100%/project.sqlite")
    with pytest.raises(sqlite3.OperationalError, match="authority"):
        sqlite3.connect(unc.as_uri(), uri=True)
    with closing(sqlite3.connect(f"{sqlite_address(unc)}?mode=rw", uri=True)) as connection:
        assert connection.execute("SELECT revision FROM state").fetchall() == [(0,)]


def test_commits_are_flushed_fully_and_any_failure_of_sqlite_is_worded(tmp_path):
    with Project.create(tmp_path) as project:
        assert project.database.value("PRAGMA fullfsync") == 1
        with pytest.raises(StudioError, match=r"project\.sqlite: cannot be used here"):
            project.database.run("ATTACH 'file://host/p' AS other")


def test_on_macos_an_export_is_flushed_past_the_drives_cache(tmp_path, monkeypatch):
    calls = []
    monkeypatch.setitem(sys.modules, "fcntl", SimpleNamespace(F_FULLFSYNC=51, fcntl=lambda _, what: calls.append(what)))
    monkeypatch.setattr(atomic, "sys", SimpleNamespace(platform="darwin"))
    with atomic.replacing(tmp_path / "out") as stream:
        stream.write(b"whole")
    assert (calls, [path.read_bytes() for path in tmp_path.iterdir()]) == ([51], [b"whole"])


def test_a_file_that_a_scanner_holds_for_a_moment_is_still_replaced(tmp_path, monkeypatch):
    refusals, rename = [PermissionError()], Path.replace

    def replace(draft, target):
        if refusals:
            raise refusals.pop()
        rename(draft, target)

    monkeypatch.setattr(Path, "replace", replace)
    with atomic.replacing(tmp_path / "out") as stream:
        stream.write(b"whole")
    assert (refusals, (tmp_path / "out").read_bytes()) == ([], b"whole")


def test_the_draft_of_a_dead_process_goes_but_not_a_live_ones_or_the_users_own(tmp_path):
    dying = "import os, sys, pathlib; from spokenstudio.drafts import draft_of\nwith draft_of(pathlib.Path(sys.argv[1])) as d:\n d.mkdir(); os._exit(0)"  # noqa: E501
    (own := tmp_path / ".notes.part").touch()
    with draft_of(tmp_path / "live") as live:
        live.touch()
        subprocess.run([sys.executable, "-c", dying, tmp_path / "dead"], check=True)
        assert len(list(tmp_path.iterdir())) == 3
        with draft_of(tmp_path / "next"):
            assert set(tmp_path.iterdir()) == {own, live}


@pytest.mark.parametrize(
    ("folder", "service"),
    [
        (PureWindowsPath(r"C:\Users\a\OneDrive - 大学\ドキュメント\p"), "OneDrive"),
        (PureWindowsPath(r"d:\moved\p"), "OneDrive"),
        (PurePosixPath("/Users/a/Library/Mobile Documents/com~apple~CloudDocs/p"), "iCloud Drive"),
        (PurePosixPath(unicodedata.normalize("NFD", "/Volumes/G/マイドライブ/p")), "Google Drive"),
        (PurePosixPath("/home/a/Dropbox/p"), "Dropbox"),
        (PureWindowsPath(r"C:\Users\a\Spoken Studio\Dropbox interviews"), None),
    ],
)
def test_synced_folders_are_known(folder, service):
    assert syncing_service(folder, {"OneDriveConsumer": r"D:\Moved"}) == service


def test_network_folders_are_known():
    mounts = {"/": "apfs", "/Volumes/lab": "smbfs", "/Volumes/lab/stick": "exfat"}
    folders = ["/Volumes/lab/p", "/Volumes/lab/stick/p", "/Volumes/laboratory"]
    assert [is_on_network(PurePosixPath(folder), mounts) for folder in folders] == [True, False, False]
    folders = [r"\\server\share\p", r"\\?\UNC\server\share\p", r"\\?\C:\p", r"C:\p"]
    assert [is_on_network(PureWindowsPath(folder), {}) for folder in folders] == [True, True, False, False]


def test_documents_is_warned_of_only_when_icloud_syncs_it(tmp_path, monkeypatch):
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    assert location_warning(tmp_path / "Documents" / "p") is None
    (tmp_path / "Library/Mobile Documents/com~apple~CloudDocs/Documents").mkdir(parents=True)
    assert location_warning(tmp_path / "Documents" / "p").startswith("iCloud Drive syncs")
    assert location_warning(tmp_path / "Spoken Studio" / "p") is None
