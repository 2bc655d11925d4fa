"""Writing a file so that it is either whole or untouched."""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

_ABANDONED_SECONDS = 600


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """Give a stream whose content replaces `path` once the block ends without an error."""
    if path.exists() and not path.is_file():
        # A device or a pipe must be written to, not replaced; a folder fails here with the right error.
        with path.open("wb") as stream:
            yield stream
        return
    path = path.resolve()
    draft = path.with_name(f".{path.name[:40]}.{secrets.token_hex(4)}.part")
    try:
        with draft.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def remove_abandoned(folder: Path) -> None:
    """The drafts that killed processes have left in a folder of our own."""
    for draft in folder.glob(".*.part*"):
        with suppress(OSError):  # Its process may have just finished with it.
            if time.time() - draft.stat().st_mtime > _ABANDONED_SECONDS:
                draft.unlink()
