"""The one error that users see."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from spokenstudio.messages import Message


class StudioError(Exception):
    """Something a person can put right: shown as one message, never as a traceback."""

    def __init__(self, cause: str, path: Path | str | None = None, line: int | None = None) -> None:
        super().__init__(cause, path, line)
        self.cause = cause
        self.path = path
        self.line = line

    def __str__(self) -> str:
        where = ", ".join(part for part in (str(self.path or ""), f"line {self.line}" if self.line else "") if part)
        return f"{where}: {self.cause}" if where else self.cause


def file_error(error: OSError, path: Path | str, doing: str) -> StudioError:
    """Word a failure of the file system; `doing` is "read" or "written"."""
    reason = (error.strerror or str(error)).lower()
    return StudioError(Message("cannot be {0}: {1}", doing, reason), path)


@contextmanager
def file_errors(path: Path, doing: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise file_error(error, path, doing) from None


@contextmanager
def located(path: Path, line: int | None = None) -> Iterator[None]:
    """Add the file and line to an error from code that knows of no file."""
    try:
        yield
    except StudioError as error:
        if error.path is None:
            raise StudioError(error.cause, path, line) from None
        raise
