"""Rolling copies of a project's file, and going back to one."""

import shutil
import tempfile
import time
from contextlib import closing, suppress
from datetime import UTC, datetime
from pathlib import Path

from spokenstudio.atomic import replace_file
from spokenstudio.drafts import draft_of
from spokenstudio.errors import StudioError, file_errors
from spokenstudio.project.database import Database
from spokenstudio.project.model_history import last_revision_learnt
from spokenstudio.project.project import Project, project_folder
from spokenstudio.project.schema import BACKUPS, BACKUPS_FOLDER, FILE_NAME

KEPT = 5
INTERVAL_SECONDS = 600


def backups_of(folder: Path) -> list[Path]:
    """A project's backups, the newest first."""
    return sorted(folder.glob(BACKUPS), reverse=True)


def back_up(project: Project, when_due: bool = False) -> Path | None:
    """Check the project, and copy it unless the last copy is as good. A damaged one never pushes a sound copy out."""
    project.database.check()
    revision = project.revision()
    earlier = backups_of(project.folder)
    if not revision or (earlier and earlier[0].stem.endswith(f"-r{revision:09d}")):
        return None
    path = project.folder / BACKUPS_FOLDER / f"{_moment()}-r{revision:09d}.sqlite"
    with file_errors(path, "written"):
        if when_due and earlier and time.time() - earlier[0].stat().st_mtime < INTERVAL_SECONDS:
            return None
        path.parent.mkdir(exist_ok=True)
        with draft_of(path) as draft:
            project.database.copy_to(draft)
            replace_file(draft, path)
        for old in earlier[KEPT - 1 :]:
            with suppress(OSError):  # Windows keeps a file that is open; the next backup tries again.
                old.unlink()
    return path


def restore(path: Path) -> tuple[Path, Path]:
    """Put the newest sound backup in place. Returns it, and the folder to which the present file was moved."""
    folder = project_folder(path)
    backup = next(filter(_is_sound, backups_of(folder)), None)
    if backup is None:
        raise StudioError("has no sound backup to restore", folder)
    with file_errors(folder, "written"), draft_of(folder / FILE_NAME) as draft:
        shutil.copyfile(backup, draft)
        # Or a model that has learnt the lost edits would pass for current when their revision comes round again.
        with closing(Database(draft, patience=1)) as database:
            database.run("UPDATE state SET revision = max(revision, ?) + 1", last_revision_learnt(folder))
        aside = Path(tempfile.mkdtemp(prefix=f"replaced-{_moment()}-", dir=folder))
        # The log goes too, and first: it belongs to the old file, and would damage the new one.
        for name in (f"{FILE_NAME}-wal", f"{FILE_NAME}-shm", FILE_NAME):
            if (folder / name).exists():
                replace_file(folder / name, aside / name)
        replace_file(draft, folder / FILE_NAME)
    return backup, aside


def _is_sound(backup: Path) -> bool:
    try:
        with closing(Database(backup, patience=1)) as database:
            database.check()
    except StudioError:
        return False
    return True


def _moment() -> str:
    return datetime.now(UTC).strftime("%Y%m%d-%H%M%S")
