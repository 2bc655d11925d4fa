"""Writing a folder whole or not at all, and never over one that holds anything but an earlier export."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from spokenstudio.atomic import replace_file
from spokenstudio.drafts import draft_of
from spokenstudio.errors import StudioError, file_errors

MANIFEST = ".spokenstudio-export"  # Lists the files that an export wrote, with their sizes.

_SYSTEM_FILES = (".DS_Store", "Thumbs.db", "desktop.ini")


@contextmanager
def replacing_folder(path: Path) -> Iterator[Path]:
    """Give an empty folder that becomes `path` once the block ends without an error."""
    target = path.resolve()
    with file_errors(path, "written"):
        _check(target, path)
        with draft_of(target) as draft:
            draft.mkdir()
            yield draft
            (draft / MANIFEST).write_bytes(b"".join(sorted(_listing(draft))))
            _check(target, path)
            with draft_of(target) as earlier:
                if target.exists():
                    replace_file(target, earlier)
                try:
                    replace_file(draft, target)
                except OSError:
                    if earlier.exists():
                        replace_file(earlier, target)
                    raise


def _check(target: Path, named: Path) -> None:
    if not target.parent.is_dir():
        raise StudioError("cannot be written: its folder does not exist", named)
    if target.exists() and not target.is_dir():
        raise StudioError("is a file, and a speech corpus is a folder; choose a new name", named)
    if target == Path.cwd():
        raise StudioError("is the current folder; name a new folder for the corpus", named)
    manifest = target / MANIFEST
    written = set(manifest.read_bytes().splitlines(keepends=True)) if manifest.is_file() else set()
    if any(line not in written for line in _listing(target)):
        raise StudioError("holds files that no export wrote, or that have been changed; choose a new folder", named)


def _listing(folder: Path) -> Iterator[bytes]:
    for path in folder.rglob("*"):
        if path.name not in (MANIFEST, *_SYSTEM_FILES):
            size = "-" if path.is_dir() else path.lstat().st_size
            yield f"{size} {path.relative_to(folder).as_posix()!a}\n".encode()
