"""Hidden files and folders in which output is prepared, and the removal of those that a killed process left."""

import json
import os
import platform
import re
import secrets
import shutil
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

LEDGER_VARIABLE = "SPOKENSTUDIO_DRAFT_LEDGER"  # A worker lists its drafts in this file, for its owner to remove.

_MACHINE = f"{zlib.crc32(platform.node().encode(errors='replace')):08x}"
_DRAFT_NAME = re.compile(
    r"\..*\.(?:(?P<machine>[0-9a-f]{8})-(?P<pid>\d{1,9})-)?[0-9a-f]{8}\.part(?:-wal|-shm|-journal)?"
)
_ABANDONED_SECONDS = 86_400  # For a draft whose process cannot be asked, as on a shared drive.


@contextmanager
def draft_of(path: Path) -> Iterator[Path]:
    """A free hidden name beside `path`. The file or folder that is still under it when the block ends is removed."""
    remove_abandoned(path.parent)
    draft = path.with_name(f".{path.name[:40]}.{_MACHINE}-{os.getpid()}-{secrets.token_hex(4)}.part")
    if ledger := os.environ.get(LEDGER_VARIABLE):
        with suppress(OSError), Path(ledger).open("a", encoding="ascii") as stream:
            print(json.dumps(str(draft.absolute())), file=stream)
    try:
        yield draft
    finally:
        _remove(draft)


def remove_abandoned(folder: Path) -> None:
    """Remove the drafts in a folder whose processes have gone."""
    with suppress(OSError):
        for name in os.listdir(folder):  # noqa: PTH208 (a Path for each of a large folder's names is slow)
            if name.startswith(".") and (found := _DRAFT_NAME.fullmatch(name)) and _is_abandoned(folder / name, found):
                _remove(folder / name)


def remove_listed(ledger: Path) -> None:
    """Remove the drafts that a worker has listed."""
    with suppress(OSError, ValueError):
        for line in ledger.read_text(encoding="ascii").splitlines():
            _remove(Path(json.loads(line)))


def _is_abandoned(draft: Path, name: re.Match[str]) -> bool:
    if name["machine"] != _MACHINE:
        return time.time() - draft.stat().st_mtime > _ABANDONED_SECONDS
    import psutil  # Seldom needed, and slow to load.

    return not psutil.pid_exists(int(name["pid"]))


def _remove(draft: Path) -> None:
    with suppress(OSError):
        if draft.is_dir():
            shutil.rmtree(draft)
        else:
            draft.unlink(missing_ok=True)
