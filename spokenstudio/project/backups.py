"""Rolling copies of a project's file, and going back to one."""

import os
import shutil
import time
from datetime import UTC, datetime
from pathlib import Path

from spokenstudio.errors import StudioError, file_error
from spokenstudio.project.database import Database, damaged
from spokenstudio.project.project import Project, project_folder
from spokenstudio.project.schema import FILE_NAME

KEPT = 5
INTERVAL_SECONDS = 600

_FOLDER = "backups"


def backups_of(folder: Path) -> list[Path]:
    """The newest first."""
    return sorted((folder / _FOLDER).glob("*-r*.sqlite"), reverse=True)


def back_up(project: Project, when_due: bool = False) -> Path | None:
    """Copy the project unless the last copy is as good. A damaged project never pushes a sound copy out."""
    revision = project.revision()
    earlier = backups_of(project.folder)
    if not revision or (earlier and earlier[0].stem.endswith(f"-r{revision:09d}")):
        return None
    if when_due and earlier and time.time() - earlier[0].stat().st_mtime < INTERVAL_SECONDS:
        return None
    _check(project.database)
    path = project.folder / _FOLDER / f"{_moment()}-r{revision:09d}.sqlite"
    draft = path.with_name(f".{os.getpid()}.part")
    try:
        path.parent.mkdir(exist_ok=True)
        for abandoned in path.parent.glob(".*.part*"):
            if time.time() - abandoned.stat().st_mtime > INTERVAL_SECONDS:
                abandoned.unlink()
        try:
            project.database.copy_to(draft)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
        for old in earlier[KEPT - 1 :]:
            old.unlink()
    except OSError as error:
        raise file_error(error, path, "written") from None
    return path


def restore(path: Path) -> tuple[Path, Path]:
    """Put the newest sound backup in place. Returns it, and the folder to which the present file was moved."""
    folder = project_folder(path)
    backup = next(filter(_is_sound, backups_of(folder)), None)
    if backup is None:
        raise StudioError("has no sound backup to restore", folder)
    aside = folder / f"replaced-{_moment()}"
    draft = folder / f".{FILE_NAME}.part"
    try:
        shutil.copyfile(backup, draft)
        aside.mkdir()
        # The log goes too: it belongs to the old file, and would damage the new one.
        for file in folder.glob(f"{FILE_NAME}*"):
            file.rename(aside / file.name)
        draft.rename(folder / FILE_NAME)
    except OSError as error:
        raise file_error(error, folder, "written") from None
    return backup, aside


def _check(database: Database) -> None:
    if database.value("PRAGMA quick_check(1)") != "ok":
        raise damaged(database.path)


def _is_sound(backup: Path) -> bool:
    try:
        database = Database(backup, patience=1)
        try:
            _check(database)
        finally:
            database.close()
    except StudioError:
        return False
    return True


def _moment() -> str:
    return datetime.now(UTC).strftime("%Y%m%d-%H%M%S")
