"""Vectors on disk, so that no text is encoded twice: bounded, shared between processes, and safe to delete."""

import os
import sqlite3
import time
import zlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from spokenstudio.pretrained.catalogue import MEGABYTE
from spokenstudio.pretrained.store import cache_folder

LIMIT_VARIABLE = "SPOKENSTUDIO_VECTOR_CACHE_MB"
DEFAULT_LIMIT = 2000 * MEGABYTE

_FILE = "vectors-1.sqlite"
_KEYS_AT_ONCE = 500
_WAIT_SECONDS = 5
_STALE_SECONDS = 3600  # An entry's time of use is renewed this seldom, so that reading rarely writes.
_KEPT_SHARE = 0.95  # Of the limit, after an eviction.
# Times of use have their own table, since changing a row rewrites all of it.
_SCHEMA = """
PRAGMA page_size = 8192;
PRAGMA journal_mode = WAL;
CREATE TABLE IF NOT EXISTS vectors (key BLOB PRIMARY KEY, checksum INTEGER NOT NULL, body BLOB NOT NULL);
CREATE TABLE IF NOT EXISTS uses (key BLOB PRIMARY KEY, time REAL NOT NULL, size INTEGER NOT NULL) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS uses_by_time ON uses (time);
PRAGMA user_version = 1;
"""


class VectorCache:
    """Bytes by key; the least recently used go first. A cache that is busy, damaged or unwritable only misses.

    The file is open only during a call, so it can be deleted at any time.
    """

    def __init__(self) -> None:
        self.path = cache_folder() / _FILE
        given = os.environ.get(LIMIT_VARIABLE, "")
        self.limit = int(given) * MEGABYTE if given.isdecimal() else DEFAULT_LIMIT

    def size(self) -> int:
        """Bytes on disk."""
        total = 0
        for path in self._files():
            with suppress(OSError):
                total += path.stat().st_size
        return total

    def clear(self) -> None:
        for path in self._files():
            with suppress(OSError):  # Windows refuses while another process is reading.
                path.unlink()

    def holds(self, keys: Sequence[bytes]) -> set[bytes]:
        """Those of the keys that have an entry."""
        found: set[bytes] = set()
        with self._tolerating(), closing(self._connect()) as database:
            for some, marks in _groups(keys):
                found.update(key for (key,) in database.execute(f"SELECT key FROM uses WHERE key IN ({marks})", some))
        return found

    def get(self, keys: Sequence[bytes]) -> dict[bytes, bytes]:
        found: dict[bytes, bytes] = {}
        now, stale, spoilt = time.time(), [], []
        with self._tolerating(), closing(self._connect()) as database:
            for some, marks in _groups(keys):
                query = f"SELECT key, time, checksum, body FROM uses JOIN vectors USING (key) WHERE key IN ({marks})"
                for key, used, checksum, body in database.execute(query, some):
                    if zlib.crc32(body) != checksum:
                        spoilt.append((key,))
                        continue
                    found[key] = body
                    if now - used > _STALE_SECONDS:
                        stale.append((now, key))
            if stale or spoilt:
                database.execute("PRAGMA busy_timeout = 0")
                with database:
                    database.executemany("UPDATE uses SET time = ? WHERE key = ?", stale)
                    _delete(database, spoilt)
        return found

    def put(self, entries: Mapping[bytes, bytes]) -> None:
        now = time.time()
        with self._tolerating(), closing(self._connect()) as database, database:
            database.execute("BEGIN IMMEDIATE")
            self._make_room(database, sum(map(len, entries.values())))
            for key, body in entries.items():
                database.execute("REPLACE INTO vectors VALUES (?, ?, ?)", (key, zlib.crc32(body), body))
                database.execute("REPLACE INTO uses VALUES (?, ?, ?)", (key, now, len(body)))

    def _make_room(self, database: sqlite3.Connection, wanted: int) -> None:
        pages, free, page_size = (
            database.execute(f"PRAGMA {name}").fetchone()[0] for name in ("page_count", "freelist_count", "page_size")
        )
        used = (pages - free) * page_size
        if used + wanted <= self.limit:
            return
        excess, evicted = used + wanted - _KEPT_SHARE * self.limit, []
        for key, size in database.execute("SELECT key, size FROM uses ORDER BY time"):
            evicted.append((key,))
            if (excess := excess - size) <= 0:
                break
        _delete(database, evicted)

    def _connect(self) -> sqlite3.Connection:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        database = sqlite3.connect(self.path, timeout=_WAIT_SECONDS)
        try:
            database.execute("PRAGMA synchronous = OFF")  # Checksums catch what a power cut leaves.
            if not database.execute("PRAGMA user_version").fetchone()[0]:
                database.executescript(_SCHEMA)
        except sqlite3.Error:
            database.close()
            raise
        return database

    @contextmanager
    def _tolerating(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.OperationalError, OSError):  # Busy, full or read-only.
            pass
        except sqlite3.DatabaseError:
            self.clear()

    def _files(self) -> list[Path]:
        return [self.path.with_name(self.path.name + ending) for ending in ("-wal", "-shm", "")]


def _delete(database: sqlite3.Connection, keys: Sequence[tuple[bytes]]) -> None:
    for table in ("vectors", "uses"):
        database.executemany(f"DELETE FROM {table} WHERE key = ?", keys)


def _groups(keys: Sequence[bytes]) -> Iterator[tuple[Sequence[bytes], str]]:
    """A few keys at a time, each time with their placeholders for a query."""
    for start in range(0, len(keys), _KEYS_AT_ONCE):
        some = keys[start : start + _KEYS_AT_ONCE]
        yield some, ",".join("?" * len(some))
