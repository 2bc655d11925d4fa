"""An open project."""

import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Self

from spokenstudio.drafts import remove_abandoned
from spokenstudio.errors import StudioError, file_errors
from spokenstudio.messages import Message
from spokenstudio.project import history
from spokenstudio.project.background_edit import BACKGROUND_REVISIONS, BackgroundEdit
from spokenstudio.project.database import DamagedProject, Database, create_database, damaged
from spokenstudio.project.edit import Edit
from spokenstudio.project.records import Document, Label, Tally
from spokenstudio.project.rows import SELECT_ROWS, Row, from_columns, layer_bits
from spokenstudio.project.schema import BACKUPS, BACKUPS_FOLDER, FILE_NAME, MODELS_FOLDER

_LOST = "is missing from its project; `spokenstudio restore` brings back a backup, or choose another folder"


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def project_folder(path: Path) -> Path:
    """A project's folder, given that or the file inside."""
    return path.parent if path.name == FILE_NAME else path


def is_project(path: Path) -> bool:
    with file_errors(path, "read"):
        return (project_folder(path) / FILE_NAME).is_file()


class Project:
    """An open project. Any number of processes may have it open; SQLite lets one of them write at a time."""

    def __init__(self, path: Path, patience: float = 30.0) -> None:
        self.folder = project_folder(path)
        if not is_project(path):
            missing = (
                Message("is not a project: it has no {0}", FILE_NAME) if path.exists() else "there is no such project"
            )
            raise StudioError(Message("{0}; `spokenstudio import` makes one", missing), path)
        self.database = Database(self.folder / FILE_NAME, patience)
        for folder in (self.folder, self.folder / BACKUPS_FOLDER, self.folder / MODELS_FOLDER):
            remove_abandoned(folder)

    @classmethod
    def create(cls, path: Path) -> Self:
        """Create a project, or open the one that is there."""
        if not is_project(path):
            # The backups of a new project would push out those of the lost one.
            if any(project_folder(path).glob(BACKUPS)):
                raise DamagedProject(_LOST, project_folder(path) / FILE_NAME)
            create_database(project_folder(path))
        return cls(path)

    def close(self) -> None:
        self.database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    # Changing

    @contextmanager
    def edit(self, name: str) -> Iterator[Edit]:
        """One durable transaction and one step to undo."""
        with self.database.transaction(writing=True):
            yield Edit(self.database, name, now())

    @contextmanager
    def background_edit(self) -> Iterator[BackgroundEdit]:
        """One transaction that is no step to undo."""
        with self.database.transaction(writing=True):
            yield BackgroundEdit(self.database, now())

    def next_step(self, redoing: bool = False) -> history.Step | None:
        return history.next_step(self.database, redoing)

    def undo(self, redoing: bool = False) -> history.Change | None:
        with self.database.transaction(writing=True):
            step = self.next_step(redoing)
            if step is None:
                return None
            self.database.run("UPDATE state SET revision = revision + 1")
            history.swap(self.database, step)
            return history.change_of(self.database, step.id, step.name)

    def forget_history(self) -> None:
        with self.database.transaction(writing=True):
            history.forget_all(self.database)

    # Reading

    def snapshot(self) -> AbstractContextManager[None]:
        """A transaction within which every read sees the same state."""
        return self.database.transaction(writing=False)

    def revision(self) -> int:
        return self.database.value("SELECT revision FROM state")

    def edit_count(self) -> int:
        """The revision, less those that background edits have made."""
        counted = "SELECT coalesce(sum(value), 0) FROM settings WHERE name = ?"
        return self.database.value(f"SELECT revision - ({counted}) FROM state", BACKGROUND_REVISIONS)

    def changed_since(self, revision: int, limit: int = -1) -> list[int]:
        """Ids of the utterances added, changed or removed, the latest first."""
        query = "SELECT utterance FROM changes WHERE revision > ? ORDER BY revision DESC LIMIT ?"
        return self.database.column(query, revision, limit)

    def documents(self) -> list[Document]:
        rows = self.database.rows("SELECT * FROM documents ORDER BY id")
        return [Document(id_, name, audio, bool(held_out)) for id_, name, audio, held_out in rows]

    def held_out(self) -> list[int]:
        """The ids of the documents that are held out for testing."""
        return self.database.column("SELECT id FROM documents WHERE held_out ORDER BY id")

    def labels(self) -> list[Label]:
        rows = self.database.rows("SELECT * FROM labels ORDER BY id")
        return [
            Label(id_, name, colour, key, bool(numeric), meaning) for id_, name, colour, key, numeric, meaning in rows
        ]

    def setting(self, name: str, default: Any = None) -> Any:
        stored = self.database.value("SELECT value FROM settings WHERE name = ?", name)
        return default if stored is None else json.loads(stored)

    def settings_under(self, prefix: str) -> dict[str, Any]:
        """The settings whose names begin so, by the rest of the name."""
        query = "SELECT name, value FROM settings WHERE name >= ?1 AND name < ?1 || char(0x10FFFF) ORDER BY id"
        return {name.removeprefix(prefix): json.loads(value) for name, value in self.database.rows(query, prefix)}

    def tallies(self, layers: Iterable[str], document: int | None = None) -> dict[int, Tally]:
        """The counts of utterances by document. One counts as complete once it is so on any of the layers."""
        query = f"""
            SELECT document, sum(utterances),
                sum(utterances * (touched & ?1 > 0)), sum(utterances * (complete & ?1 > 0))
            FROM tallies {"" if document is None else f"WHERE document = {document:d}"} GROUP BY document
        """
        return {id_: Tally(*counts) for id_, *counts in self.database.rows(query, layer_bits(layers))}

    def decision_count(self) -> int:
        return self.database.value("SELECT coalesce(sum(marks), 0) FROM tallies")

    def order(self, document: int) -> list[int]:
        """The ids of a document's utterances."""
        return self.database.column("SELECT id FROM utterances WHERE document = ? ORDER BY position", document)

    def touched(self, layers: Iterable[str]) -> list[int]:
        """The ids of the utterances with a decision on any of the layers."""
        query = "SELECT id FROM utterances INDEXED BY utterances_touched WHERE touched > 0 AND touched & ?"
        return self.database.column(query, layer_bits(layers))

    def touched_among(self, ids: Sequence[int], layers: Iterable[str]) -> list[int]:
        """Those of the ids that `touched` would give, in the order asked for."""
        query = "SELECT id FROM utterances WHERE id IN (SELECT value FROM json_each(?)) AND touched & ?"
        found = set(self.database.column(query, json.dumps(list(ids)), layer_bits(layers)))
        return [id_ for id_ in ids if id_ in found]

    def incomplete(self, layers: Iterable[str]) -> list[int]:
        """The ids of the utterances that are complete on none of the layers."""
        return self.database.column("SELECT id FROM utterances WHERE NOT complete & ?", layer_bits(layers))

    def flagged(self) -> list[Row]:
        rows = self._rows("""WHERE instr(u.body, '"note":') ORDER BY u.document, u.position""")
        return [row for row in rows if row.utterance.note is not None]

    def all_ids(self) -> list[int]:
        return self.database.column("SELECT id FROM utterances ORDER BY document, position")

    def texts(self, since: int = -1) -> Iterator[tuple[int, str | None]]:
        """Each id with its text, in order; or of those changed since a revision, with None for one that is gone."""
        if since < 0:
            return self.database.stream("SELECT id, text FROM utterances ORDER BY document, position")
        query = "SELECT utterance, text FROM changes LEFT JOIN utterances ON id = utterance WHERE revision > ?"
        return self.database.stream(query, since)

    def row(self, id_: int) -> Row | None:
        return next(iter(list(self._rows("WHERE u.id = ?", id_))), None)

    def rows(self, ids: Sequence[int]) -> list[Row]:
        """The rows of those ids that still exist, in the order asked for."""
        found = {
            row.id: row for row in self._rows("WHERE u.id IN (SELECT value FROM json_each(?))", json.dumps(list(ids)))
        }
        return [found[id_] for id_ in ids if id_ in found]

    def row_by_key(self, document: int, key: str) -> Row | None:
        return next(iter(list(self._rows("WHERE u.document = ? AND u.key = ?", document, key))), None)

    def document_rows(self, document: int) -> Iterator[Row]:
        return self._rows("WHERE u.document = ? ORDER BY u.position", document)

    def all_rows(self) -> Iterator[Row]:
        return self._rows("ORDER BY u.document, u.position")

    def neighbours(self, row: Row, count: int, after: bool) -> list[Row]:
        """The `count` utterances on one side of a row, in the document's order."""
        comparison, order = (">", "ASC") if after else ("<", "DESC")
        condition = f"WHERE u.document = ? AND u.position {comparison} ? ORDER BY u.position {order} LIMIT ?"
        rows = list(self._rows(condition, row.document, row.position, count))
        return rows if after else rows[::-1]

    def last_utterance_id(self) -> int:
        """The highest id given so far; every later utterance gets a higher one."""
        return self.database.value("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'utterances'")

    def end_position(self, document: int) -> float:
        return self.database.value("SELECT coalesce(max(position), 0) FROM utterances WHERE document = ?", document)

    def _rows(self, condition: str, *values: object) -> Iterator[Row]:
        for columns in self.database.stream(f"{SELECT_ROWS} {condition}", *values):
            try:
                row = from_columns(columns)
            except (ValueError, TypeError, AttributeError):
                raise damaged(self.database.path) from None
            yield row
