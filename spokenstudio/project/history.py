"""Undo and redo, kept in the project file.

Before an edit touches a row, the row is copied to its table's `past_` twin. Undo swaps the two, and so does redo:
no kind of edit needs code of its own to be undone.
"""

from typing import NamedTuple

from spokenstudio.messages import Message
from spokenstudio.project.database import Database
from spokenstudio.project.schema import UNDOABLE


class Step(NamedTuple):
    id: int
    name: str
    size: int  # Utterances that it touched.


class Change(NamedTuple):
    """What an edit, an undo or a redo has touched."""

    name: str
    tables: frozenset[str]
    utterances: list[int]  # The first few hundred, at most.
    is_background: bool = False  # A recogniser added utterances: no person decided anything, and nothing is to undo.


_REPORTED_UTTERANCES = 500
# For a row that comes back to find its name taken by a background edit.
_RENAME_TAKEN = {
    "documents": """
        UPDATE past_documents SET name = name || ' (' || id || ')'
        WHERE edit = ? AND name IN (SELECT name FROM documents)
    """,
    "utterances": """
        UPDATE past_utterances AS past SET key = key || '-' || id
        WHERE edit = ? AND EXISTS (SELECT 1 FROM utterances WHERE document = past.document AND key = past.key)
    """,
}
_SEPARATOR = "\x1f"  # Between the template of a step's name and its arguments.


def begin_step(database: Database, name: str, time: str) -> int:
    """Record a new step, which ends the chance to redo what was undone."""
    for table in UNDOABLE:
        database.run(f"DELETE FROM past_{table} WHERE edit IN (SELECT id FROM edits WHERE undone = 1)")
    database.run("DELETE FROM edits WHERE undone = 1")
    return database.run("INSERT INTO edits (name, time, undone) VALUES (?, ?, 0)", _stored(name), time)


def remember_rows(database: Database, step: int, table: str, condition: str, *values: object) -> None:
    database.run(
        f"INSERT OR IGNORE INTO past_{table} SELECT ?, id, 1, {_columns(table)} FROM {table} WHERE {condition}",
        step,
        *values,
    )


def remember_new(database: Database, step: int, table: str, first_id: int) -> None:
    """Record the rows from `first_id` on as new. They are all that were just added, since ids only rise."""
    database.run(
        f"INSERT INTO past_{table} (edit, id, existed) SELECT ?, id, 0 FROM {table} WHERE id >= ?", step, first_id
    )


def next_step(database: Database, redoing: bool) -> Step | None:
    order = "ASC" if redoing else "DESC"
    for id_, name in database.rows(f"SELECT id, name FROM edits WHERE undone = ? ORDER BY id {order} LIMIT 1", redoing):
        size = database.value("SELECT count(*) FROM (SELECT 1 FROM past_utterances WHERE edit = ? LIMIT 10000)", id_)
        return Step(id_, _restored(name), size)
    return None


def swap(database: Database, step: Step) -> None:
    # A document that goes takes along what a recogniser has added to it since, and brings that back with it.
    database.run(
        "INSERT OR IGNORE INTO past_utterances (edit, id, existed) SELECT ?1, id, 0 FROM utterances"
        " WHERE document IN (SELECT id FROM past_documents WHERE edit = ?1 AND NOT existed)",
        step.id,
    )
    for table in UNDOABLE:
        past, columns = f"past_{table}", _columns(table)
        # The present rows wait under edit 0, which no step has, while the past ones go back.
        present = ", ".join(f"now.{column}" for column in UNDOABLE[table])
        database.run(
            f"INSERT INTO {past} SELECT 0, past.id, now.id IS NOT NULL, {present}"
            f" FROM {past} past LEFT JOIN {table} now USING (id) WHERE past.edit = ?",
            step.id,
        )
        database.run(f"DELETE FROM {table} WHERE id IN (SELECT id FROM {past} WHERE edit = ?)", step.id)
        if table in _RENAME_TAKEN:
            database.run(_RENAME_TAKEN[table], step.id)
        database.run(f"INSERT INTO {table} SELECT id, {columns} FROM {past} WHERE edit = ? AND existed", step.id)
        database.run(f"DELETE FROM {past} WHERE edit = ?", step.id)
        database.run(f"UPDATE {past} SET edit = ? WHERE edit = 0", step.id)
    database.run("UPDATE edits SET undone = 1 - undone WHERE id = ?", step.id)


def forget_all(database: Database) -> None:
    for table in ("edits", *(f"past_{table}" for table in UNDOABLE)):
        database.run(f"DELETE FROM {table}")


def change_of(database: Database, step: int, name: str) -> Change:
    tables = (table for table in UNDOABLE if database.value(f"SELECT 1 FROM past_{table} WHERE edit = ? LIMIT 1", step))
    touched = database.column("SELECT id FROM past_utterances WHERE edit = ? LIMIT ?", step, _REPORTED_UTTERANCES)
    return Change(name, frozenset(tables), touched)


def _columns(table: str) -> str:
    return ", ".join(UNDOABLE[table])


def _stored(name: str) -> str:
    """A step's name as text that keeps its template. It may hold a file's name, which need not be Unicode."""
    parts = (name.template, *map(str, name.arguments)) if isinstance(name, Message) else (name,)
    return _SEPARATOR.join(part.replace(_SEPARATOR, " ") for part in parts).encode(errors="replace").decode()


def _restored(stored: str) -> str:
    return Message(*stored.split(_SEPARATOR)) if _SEPARATOR in stored else stored
