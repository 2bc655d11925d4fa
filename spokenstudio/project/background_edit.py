"""Writes that no person makes, such as a recogniser's: they are no step to undo, and leave undo and redo working."""

from collections.abc import Callable

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.project.database import Database
from spokenstudio.project.edit import Edit
from spokenstudio.project.rows import Row, from_columns, to_columns
from spokenstudio.project.schema import UNDOABLE

BACKGROUND_REVISIONS = "background.revisions"  # The setting that counts the revisions which such writes have made.

_COLUMNS = ", ".join(UNDOABLE["utterances"])


class BackgroundEdit(Edit):
    """An edit that is no step to undo. Its settings must be ones that no ordinary edit writes."""

    _has_new_revision = False

    def __init__(self, database: Database, time: str) -> None:
        super().__init__(database, "", time)

    def amend_utterance(self, row: Row, amend: Callable[[Utterance], Utterance]) -> None:
        """Change an utterance, and its versions in the undo history too, so that no undo takes the change away."""
        self.change_utterance(row, amend(row.utterance))
        query = """
            SELECT edit, id, document, position, '', key, text, decisions, words, body FROM past_utterances
            WHERE edit IN (SELECT id FROM edits) AND id = ? AND existed
        """
        for step, *columns in self._database.rows(query, row.id):
            past = from_columns(tuple(columns))
            amended = amend(past.utterance)
            if amended.text == past.utterance.text:  # Its stored word cuts still fit.
                _, *values = to_columns(past._replace(utterance=amended))
                assignment = f"({_COLUMNS}) = ({', '.join('?' * len(values))})"
                self._database.run(
                    f"UPDATE past_utterances SET {assignment} WHERE edit = ? AND id = ?", *values, step, row.id
                )

    def attach_recording(self, document: int, audio: str) -> None:
        self._begin("documents")
        for table in ("documents", "past_documents"):
            self._database.run(f"UPDATE {table} SET audio = ? WHERE id = ?", audio, document)

    def remove_settings(self, prefix: str) -> None:
        self._database.run("DELETE FROM settings WHERE substr(name, 1, length(?1)) = ?1", prefix)

    def _remember_rows(self, table: str, condition: str, value: int) -> None:
        pass

    def _remember_new(self, table: str, first_id: int) -> None:
        pass

    def _begin(self, table: str) -> None:
        if table != "settings" and not self._has_new_revision:  # No view shows its settings.
            self._has_new_revision = True
            self._database.run("UPDATE state SET revision = revision + 1")
            self._database.run(
                "INSERT INTO settings (name, value) VALUES (?, 1) ON CONFLICT DO UPDATE SET value = value + 1",
                BACKGROUND_REVISIONS,
            )
