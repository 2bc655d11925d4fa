"""Writing a file so that it is either whole or untouched."""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from spokenstudio.errors import StudioError, file_errors

PROJECT_FILE = "project.sqlite"
_ABANDONED_SECONDS = 600


def check_destination(path: Path | None) -> None:
    """`replacing` does this too; call it first where long work comes before the writing."""
    if path is None:
        return
    if Path(os.path.realpath(path)).name.lower().startswith(PROJECT_FILE):
        raise StudioError("is the name of a project's own file; choose another", path)
    with file_errors(path, "written"):
        if path.is_dir():
            raise StudioError("cannot be written: it is a folder", path)
        if not path.parent.is_dir():
            raise StudioError("cannot be written: its folder does not exist", path)


@contextmanager
def draft_of(path: Path) -> Iterator[Path]:
    """A hidden name beside `path`. Whatever is still under it when the block ends is removed."""
    draft = path.with_name(f".{path.name[:40]}.{secrets.token_hex(4)}.part")
    try:
        yield draft
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Give a stream whose content replaces `path` once the block ends without an error."""
    check_destination(path)
    with file_errors(path, "written"):
        if path.exists() and not path.is_file():  # A device or a pipe must be written to, not replaced.
            with path.open("wb") as stream:
                yield stream
            return
        with draft_of(target := path.resolve()) as draft:
            with draft.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)


def make_folder(folder: Path) -> None:
    with file_errors(folder, "written"):
        folder.mkdir(parents=True, exist_ok=True)


def remove_abandoned(folder: Path) -> None:
    """The drafts that killed processes have left in a folder of our own."""
    for draft in folder.glob(".*.part*"):
        with suppress(OSError):  # Its process may have just finished with it.
            if time.time() - draft.stat().st_mtime > _ABANDONED_SECONDS:
                draft.unlink()
