"""One edit in the making: every write to a project goes through here, and so can be undone."""

import json
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from spokenstudio.corpus.tokenizer import word_spans
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.project import history
from spokenstudio.project.database import Database
from spokenstudio.project.records import Document, Label
from spokenstudio.project.rows import Row, pack_words, to_columns

_ROWS_A_STATEMENT = 90


class Edit:
    """The writes of one step to undo, made by `Project.edit`. One that writes nothing leaves no step."""

    def __init__(self, database: Database, name: str, time: str) -> None:
        self.name = name
        self.time = time
        self._database = database
        self._step = 0  # Until the first write.

    def add_utterance(self, document: int, position: float, utterance: Utterance) -> Row:
        row = Row(0, document, position, utterance, pack_words(word_spans(utterance)))
        return row._replace(id=self._put("utterances", to_columns(row)))

    def add_rows(self, rows: Sequence[Row]) -> None:
        """Add many rows, already cut into words. One statement for each would take three times as long."""
        for first in range(0, len(rows), _ROWS_A_STATEMENT):
            self._begin("utterances")
            batch = [to_columns(row)[1:] for row in rows[first : first + _ROWS_A_STATEMENT]]
            placeholders = ", ".join([f"(NULL{', ?' * len(batch[0])})"] * len(batch))
            last = self._database.run(f"INSERT INTO utterances VALUES {placeholders}", *chain.from_iterable(batch))
            self._remember_new("utterances", last - len(batch) + 1)

    def change_utterance(self, row: Row, utterance: Utterance) -> None:
        """Replace a row's utterance. Read `row` inside this edit, or another process's change to it could be lost."""
        before = row.utterance
        if utterance == before:
            return
        if (utterance.text, utterance.tokens, utterance.language) != (before.text, before.tokens, before.language):
            row = row._replace(packed_words=pack_words(word_spans(utterance)))
        self._put("utterances", to_columns(row._replace(utterance=replace(utterance, document=before.document))))

    def remove_utterance(self, id_: int) -> None:
        self._remove("utterances", "id = ?", id_)

    def put_document(self, document: Document) -> int:
        """Store a document, as a new one if its id is 0, and return its id."""
        return self._put("documents", document)

    def remove_document(self, id_: int) -> None:
        self._remove("utterances", "document = ?", id_)
        self._remove("documents", "id = ?", id_)

    def put_label(self, label: Label) -> int:
        """Store a label, as a new one if its id is 0, and return its id."""
        return self._put("labels", label)

    def remove_label(self, id_: int) -> None:
        self._remove("labels", "id = ?", id_)

    def put_setting(self, name: str, value: Any) -> None:
        encoded = json.dumps(value, ensure_ascii=False)
        id_, stored = next(iter(self._database.rows("SELECT id, value FROM settings WHERE name = ?", name)), (0, None))
        if encoded != stored:
            self._put("settings", (id_, name, encoded))

    def change(self) -> history.Change | None:
        """What has been written so far."""
        return history.change_of(self._database, self._step, self.name) if self._step else None

    def _put(self, table: str, columns: tuple[Any, ...]) -> int:
        self._begin(table)
        id_, *rest = columns
        if id_:
            self._remove(table, "id = ?", id_)
        new_id = self._database.run(f"INSERT INTO {table} VALUES (?{', ?' * len(rest)})", id_ or None, *rest)
        if not id_:
            self._remember_new(table, new_id)
        return new_id

    def _remove(self, table: str, condition: str, value: int) -> None:
        self._begin(table)
        self._remember_rows(table, condition, value)
        self._database.run(f"DELETE FROM {table} WHERE {condition}", value)

    def _remember_rows(self, table: str, condition: str, value: int) -> None:
        history.remember_rows(self._database, self._step, table, condition, value)

    def _remember_new(self, table: str, first_id: int) -> None:
        history.remember_new(self._database, self._step, table, first_id)

    def _begin(self, table: str) -> None:
        """Begin the step to undo, at the first write to any table."""
        if not self._step:
            self._database.run("UPDATE state SET revision = revision + 1")
            self._step = history.begin_step(self._database, self.name, self.time)
