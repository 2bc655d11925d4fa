"""The commands of the transcript that are the same in every view."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QWidget

from spokenstudio.corpus.decision import FILLERS, NO, Decision, Stamp
from spokenstudio.corpus.editing import actions
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.gui import preferences
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.messages import ask_text
from spokenstudio.gui.dialogs.replacing import ReplaceDialog
from spokenstudio.gui.language import tr
from spokenstudio.gui.transcript.view import TranscriptView

_ZOOM_STEP = 1.1
_ZOOM_STEPS = range(-3, 9)


def add_transcript_commands(view: TranscriptView, window: QWidget) -> None:
    cursor = view.text_cursor
    local = Commands(view, view, is_local=True)
    local.add(Menu.ANNOTATE, tr("Filler, or no filler"), partial(toggle_filler, cursor, "filler"), "F")
    local.add(Menu.ANNOTATE, tr("Word fragment, or none"), partial(toggle_filler, cursor, "fragment"), "Shift+F")
    local.add(Menu.ANNOTATE, tr("Flag the utterance, or take the flag away"), partial(_toggle_flag, cursor), "!")
    local.add(Menu.ANNOTATE, tr("Leave a note…"), partial(_write_note, view), "Ctrl+Shift+M")
    local.add(Menu.EDIT, tr("Copy"), partial(_copy, cursor), QKeySequence.StandardKey.Copy)
    everywhere = Commands(view, window)
    everywhere.add(
        Menu.EDIT, tr("Find and replace…"), lambda: ReplaceDialog(window, cursor).open(), ("Ctrl+H", "Ctrl+Shift+H")
    )
    everywhere.add(Menu.VIEW, tr("Zoom in"), partial(_zoom, view, 1), ("Ctrl++", "Ctrl+="))
    everywhere.add(Menu.VIEW, tr("Zoom out"), partial(_zoom, view, -1), "Ctrl+-")
    everywhere.add(Menu.VIEW, tr("Usual text size"), lambda: _zoom(view, -preferences.get("zoom", 0)), "Ctrl+0")

    def hide_fillers(is_on: bool) -> None:
        cursor.hides_fillers = is_on
        view.relayout()
        cursor.go(cursor.index)

    def shade_uncertainty(is_on: bool) -> None:
        view.shades_uncertainty = is_on
        view.viewport().update()

    everywhere.add_toggle(Menu.VIEW, tr("Hide fillers"), False, hide_fillers, "Ctrl+Shift+F")
    everywhere.add_toggle(Menu.VIEW, tr("Shade uncertain words"), True, shade_uncertainty)
    view.zoom_wanted.connect(partial(_zoom, view))
    _zoom(view, 0)


def toggle_filler(cursor: Cursor, kind: str) -> None:
    start, end = cursor.start, cursor.end

    def toggled(utterance: Utterance, stamp: Stamp) -> Utterance:
        around = (m for m in utterance.positives(FILLERS) if m.value == kind and m.start <= start and end <= m.end)
        place = next(((mark.start, mark.end, NO) for mark in around), (start, end, kind))
        return actions.decide(utterance, Decision(FILLERS, *place, stamp=stamp))

    if (row := cursor.row) is not None and start < end:
        cursor.session.edit_utterance(tr("Mark a filler"), row.id, toggled)


def _toggle_flag(cursor: Cursor) -> None:
    if (row := cursor.row) is not None and row.utterance.note:
        cursor.session.noticed.emit(tr("The note keeps this utterance flagged. Empty the note first."))
    elif row is not None:
        cursor.session.edit_utterance(tr("Flag"), row.id, lambda u, _: replace(u, note="" if u.note is None else None))


def _write_note(view: TranscriptView) -> None:
    if (row := view.text_cursor.row) is not None:

        def written(note: str) -> None:
            view.text_cursor.session.edit_utterance(
                tr("Note"), row.id, lambda utterance, _: replace(utterance, note=note)
            )

        ask_text(
            view, tr("Note"), row.utterance.note or "", written, tr("A note flags its utterance, and Check lists it.")
        )


def _copy(cursor: Cursor) -> None:
    if (row := cursor.row) is not None:
        QGuiApplication.clipboard().setText(row.utterance.text[cursor.start : cursor.end])


def _zoom(view: TranscriptView, steps: int) -> None:
    level = min(max(preferences.get("zoom", 0) + steps, _ZOOM_STEPS[0]), _ZOOM_STEPS[-1])
    preferences.put("zoom", level)
    view.set_zoom(_ZOOM_STEP**level)
