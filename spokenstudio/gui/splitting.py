"""Splitting the utterance under the cursor, and joining it with the next."""

from functools import partial

from PySide6.QtWidgets import QWidget

from spokenstudio.corpus.editing import splitting
from spokenstudio.errors import StudioError
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.messages import ask
from spokenstudio.gui.language import tr
from spokenstudio.project.edit import Edit
from spokenstudio.project.times import free_key, position_after


def split_utterance(cursor: Cursor) -> None:
    project = cursor.session.project

    def write(edit: Edit) -> None:
        if (row := project.row(cursor.ids[cursor.index])) is None:
            return
        key = free_key(project, row.document, row.utterance.id)
        first, second = splitting.split(row.utterance, cursor.start, key)
        edit.change_utterance(row, first)
        edit.add_utterance(row.document, position_after(project, row.document, row.id, second.start), second)

    if cursor.ids and cursor.session.edit(tr("Split utterance"), write):
        cursor.go(cursor.index + 1)


def join_utterances(cursor: Cursor, parent: QWidget) -> None:
    session, pair = cursor.session, cursor.ids[cursor.index : cursor.index + 2]

    def write(edit: Edit) -> None:
        rows = session.project.rows(pair)
        if len(rows) < 2:
            raise StudioError(tr("There is no next utterance to join."))
        edit.change_utterance(rows[0], splitting.join(rows[0].utterance, rows[1].utterance))
        edit.remove_utterance(rows[1].id)

    joining = partial(session.edit, tr("Join utterances"), write)
    speakers = [session.row(id_).utterance.speaker for id_ in pair]
    if len(set(speakers)) > 1:
        question = tr("The next utterance is another speaker's. Join it to {speaker}'s all the same?")
        ask(parent, question.format(speaker=speakers[0]), tr("Join"), joining)
    else:
        joining()
