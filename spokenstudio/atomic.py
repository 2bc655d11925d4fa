"""Writing a file so that it is either whole or untouched."""

import os
import shutil
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from spokenstudio.drafts import draft_of
from spokenstudio.errors import StudioError, file_errors

PROJECT_FILE = "project.sqlite"
_RETRY_SECONDS = (0.02, 0.1, 0.3, 0.6)
_OPEN_FILES = Path("/proc/self/fd")


def check_destination(path: Path | None) -> None:
    """Refuse a path that cannot be written. `replacing` does too; call this first where long work comes before."""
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
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Give a stream whose content replaces `path` once the block ends without an error."""
    check_destination(path)
    with file_errors(path, "written"):
        if path.exists() and not path.is_file():  # A device or a pipe must be written to, not replaced.
            with path.open("wb") as stream:
                yield stream
            return
        with draft_of(target := path.resolve()) as draft:
            unnamed = _unnamed_file(target.parent)
            with unnamed or draft.open("xb") as stream:
                yield stream
                stream.flush()
                flush_to_disk(stream.fileno())
                if unnamed:
                    _give_name(unnamed, draft)
            if target.exists():
                shutil.copymode(target, draft)
            replace_file(draft, target)


def replace_file(draft: Path, target: Path) -> None:
    """Rename a file or a folder, with patience: Windows refuses while a virus scanner or an indexer is reading it."""
    for pause in _RETRY_SECONDS:
        with suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(pause)
    draft.replace(target)


def flush_to_disk(descriptor: int) -> None:
    if sys.platform == "darwin":  # There `fsync` only reaches the drive's cache.
        import fcntl

        with suppress(OSError):  # Not every file system can.
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)
            return
    os.fsync(descriptor)


def make_folder(folder: Path) -> None:
    with file_errors(folder, "written"):
        folder.mkdir(parents=True, exist_ok=True)


def _unnamed_file(folder: Path) -> BinaryIO | None:
    """A file that vanishes if the process is killed, where the system has such files."""
    if sys.platform == "linux" and _OPEN_FILES.is_dir():
        with suppress(OSError):
            return os.fdopen(os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o666), "wb")
    return None


def _give_name(unnamed: BinaryIO, path: Path) -> None:
    open_files = os.open(_OPEN_FILES, os.O_RDONLY)  # Only with a folder's descriptor does `link` follow the entry.
    try:
        os.link(str(unnamed.fileno()), path, src_dir_fd=open_files)
    finally:
        os.close(open_files)
