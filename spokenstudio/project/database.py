"""The SQLite file of a project: making it, opening it, and transactions whose failures are worded for people."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from typing import Any
from urllib.parse import quote

from spokenstudio.atomic import make_folder
from spokenstudio.drafts import draft_of
from spokenstudio.errors import StudioError, file_errors
from spokenstudio.messages import Message
from spokenstudio.project.schema import APPLICATION_ID, FILE_NAME, FORMAT_VERSION, SCHEMA

_CAUSES = {
    sqlite3.SQLITE_BUSY: "is being changed by another window or command; nothing was saved, so try again in a moment",
    sqlite3.SQLITE_FULL: "cannot be saved because the disk is full; the last change was not made",
    sqlite3.SQLITE_READONLY: "is read-only, so the change was not made; copy the project to a folder you can write to",
    sqlite3.SQLITE_CANTOPEN: "cannot be opened; check that its folder is there and may be written to",
    sqlite3.SQLITE_IOERR: "cannot be read or written; the disk may be full or gone, and the last change was not made",
}
_FULL_FLUSH = "PRAGMA fullfsync = ON"  # Without it, macOS leaves a commit in the drive's cache.
# Of damage that SQLite reports as an ordinary error.
_SIGNS = ("decode to UTF-8", "unsupported file format", "no such table", "no such column")


class DamagedProject(StudioError):
    """A project's file is damaged or lost. The window offers to restore a backup."""


def damaged(path: Path) -> DamagedProject:
    return DamagedProject("is damaged, and has been left as it is; `spokenstudio restore` brings back a backup", path)


def create_database(folder: Path) -> None:
    """Create a project's file, under another name at first, so that a crash leaves no half-made project."""
    if folder.is_file():
        raise StudioError("is a file, but a project is a folder", folder)
    make_folder(folder)
    with file_errors(folder, "written"), draft_of(folder / FILE_NAME) as draft:
        with _worded(folder / FILE_NAME), closing(sqlite3.connect(draft)) as connection:
            connection.execute(_FULL_FLUSH)
            connection.executescript(f"PRAGMA journal_mode = OFF; BEGIN; {SCHEMA} COMMIT; PRAGMA journal_mode = WAL;")
        _put_in_place(draft, folder / FILE_NAME)


def _put_in_place(draft: Path, path: Path) -> None:
    """Give the draft its name by a link, since a rename would replace the project of a quicker process."""
    try:
        path.hardlink_to(draft)
    except OSError:  # Or the file system has no links.
        if not path.exists():
            draft.rename(path)


def sqlite_address(path: PurePath) -> str:
    """A file URI with no host, which SQLite refuses: a UNC path becomes `file:////server/share/…`."""
    plain = path.as_posix().replace("//?/UNC/", "//", 1).removeprefix("//?/")
    return f"file://{'' if plain.startswith('/') else '/'}{quote(os.fsencode(plain), safe='/:')}"


class Database:
    def __init__(self, path: Path, patience: float) -> None:
        """Open the file. `patience` is how many seconds a change waits for another process to finish its own."""
        self.path = path
        self._resolved = path.resolve()
        with file_errors(path, "read"):
            self._opened_as = self._resolved.stat()
        if not self._opened_as.st_size:  # SQLite would take it for a new database, and delete its log.
            raise damaged(path)
        address = sqlite_address(self._resolved)
        # A write-ahead log needs files beside the database, which a read-only folder does not allow.
        is_frozen = not os.access(path.parent, os.W_OK) and not path.with_name(f"{path.name}-wal").exists()
        with _worded(path):
            self._connection = sqlite3.connect(
                f"{address}?{'immutable=1' if is_frozen else 'mode=rw'}", timeout=10, isolation_level=None, uri=True
            )
        try:
            self._check_format()
            self.run("PRAGMA synchronous = FULL")
            self.run(_FULL_FLUSH)
            self.run("PRAGMA temp_store = MEMORY")
            self.run(f"PRAGMA journal_size_limit = {2**24}")
            self.set_patience(patience)
        except StudioError:
            self.close()
            raise

    def close(self) -> None:
        self._connection.close()

    def set_patience(self, seconds: float) -> None:
        self.run(f"PRAGMA busy_timeout = {round(seconds * 1000)}")

    def run(self, statement: str, *values: object) -> int:
        """Execute a statement, and return the id of the row that was last inserted."""
        with _worded(self.path):
            return self._connection.execute(statement, values).lastrowid or 0

    def rows(self, query: str, *values: object) -> list[Any]:
        with _worded(self.path):
            return self._connection.execute(query, values).fetchall()

    def stream(self, query: str, *values: object) -> Iterator[Any]:
        with _worded(self.path):
            # Not `yield from`, which closes the cursor of an abandoned stream, and fails if the project has closed.
            for row in self._connection.execute(query, values):  # noqa: UP028
                yield row

    def column(self, query: str, *values: object) -> list[Any]:
        return [row[0] for row in self.stream(query, *values)]

    def value(self, query: str, *values: object) -> Any:
        """The first column of the first row, or None."""
        rows = self.rows(query, *values)
        return rows[0][0] if rows else None

    def check(self) -> None:
        """Read every page, and raise DamagedProject if one is not sound."""
        if self.value("PRAGMA quick_check(1)") != "ok":
            raise damaged(self.path)

    def copy_to(self, path: Path) -> None:
        with _worded(self.path), closing(sqlite3.connect(path)) as copy:
            copy.execute(_FULL_FLUSH)
            self._connection.backup(copy)

    @contextmanager
    def transaction(self, writing: bool) -> Iterator[None]:
        """A transaction: all or nothing if `writing`, and otherwise a view that others' changes do not disturb."""
        if self._connection.in_transaction:
            yield
            return
        if writing and not self._is_in_place():
            raise StudioError("has been moved, deleted or restored, so nothing was saved; open it again", self.path)
        self.run("BEGIN IMMEDIATE" if writing else "BEGIN")
        try:
            yield
            self.run("COMMIT")
        finally:
            if self._connection.in_transaction:
                self.run("ROLLBACK")

    def _is_in_place(self) -> bool:
        try:
            return os.path.samestat(self._opened_as, self._resolved.stat())
        except OSError:
            return False

    def _check_format(self) -> None:
        if self.value("PRAGMA application_id") != APPLICATION_ID:
            raise damaged(self.path)
        if (version := self.value("PRAGMA user_version")) > FORMAT_VERSION:
            cause = Message(
                "is a project of format {0}, newer than this program's {1}; update Spoken Studio",
                version,
                FORMAT_VERSION,
            )
            raise StudioError(cause, self.path)
        self.value("SELECT revision FROM state")


@contextmanager
def _worded(path: Path) -> Iterator[None]:
    try:
        yield
    except UnicodeEncodeError as error:
        shown = error.object[max(error.start - 10, 0) : error.end + 10].encode(errors="backslashreplace").decode()
        raise StudioError(Message("cannot store '{0}', which is not valid Unicode", shown), path) from None
    except UnicodeDecodeError:  # SQLite's own message quotes a piece of the broken schema.
        raise damaged(path) from None
    except sqlite3.DatabaseError as error:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB) or any(sign in str(error) for sign in _SIGNS):
            raise damaged(path) from None
        if code in _CAUSES:
            raise StudioError(_CAUSES[code], path) from None
        if isinstance(error, sqlite3.OperationalError):
            raise StudioError(Message("cannot be used here; SQLite says: {0}", error), path) from error
        raise
