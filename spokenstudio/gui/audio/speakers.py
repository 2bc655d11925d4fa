"""Setting an utterance's speaker, renaming a speaker, and taking speakers from a diarisation."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFormLayout, QWidget

from spokenstudio.corpus.decision import Stamp
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.gui.cursor import Cursor
from spokenstudio.gui.dialogs.finder import Findable, Finder
from spokenstudio.gui.dialogs.messages import Dialog, ask_file
from spokenstudio.gui.language import tr, tr_message
from spokenstudio.gui.widgets import TextField, choice, label, swatch
from spokenstudio.jobs.handles import importing, recordings
from spokenstudio.project.times import speakers
from spokenstudio.workers.job import Job


def choose_speaker(parent: QWidget, cursor: Cursor, colours: dict[str, str]) -> None:
    """Ask for the utterance's speaker. The others come first, so that in a dialogue Enter alone switches."""
    if (row := cursor.row) is None:
        return
    session, own = cursor.session, row.utterance.speaker
    channels = speakers(session.project, row.document)

    def given_to(name: str, utterance: Utterance, _: Stamp) -> Utterance:
        """The utterance with this speaker and, in a call, their channel, unless it was recognised on another."""
        is_heard = bool(utterance.network) and utterance.channel is not None
        return replace(utterance, speaker=name).on_channel(None if is_heard else channels.get(name))

    def entry(name: str, detail: str = "") -> Findable:
        store = partial(session.edit_utterance, tr("Set the speaker"), row.id, partial(given_to, name))
        return Findable(name or tr("No speaker"), detail, store, swatch(colours.get(name, "faint")))

    names = sorted(channels, key=lambda name: name == own)
    entries = [entry(name, tr("now") if name == own else "") for name in (*names, "")]
    title = tr("Choose the speaker, or type a new name")
    Finder(parent, title, entries, lambda name: entry(name, tr("new speaker"))).open()


def assign_from_rttm(parent: QWidget, cursor: Cursor) -> None:
    session, title = cursor.session, tr("Assign speakers from an RTTM file")
    if (document := cursor.document) is None:
        return

    def assign(path: Path) -> None:
        job = Job(importing.assign_speakers, session.folder, path, document)
        session.foreground.run(title, job, done=lambda said: session.noticed.emit(" ".join(map(tr_message, said))))

    ask_file(parent, title, assign, "RTTM (*.rttm);;* (*)")


class RenameSpeakerDialog(Dialog):
    def __init__(self, parent: QWidget, cursor: Cursor) -> None:
        super().__init__(parent, tr("Rename a speaker"))
        self._session = cursor.session
        own = cursor.row.utterance.speaker if cursor.row else ""
        names = [(name, name) for name in speakers(cursor.session.project, cursor.document or 0)]
        self.speaker = choice(tr("Speaker"), [*names, (tr("No speaker"), "")], own)
        self.name = TextField(tr("New name"))
        self.scope = choice(tr("Where"), ((tr("This document"), cursor.document), (tr("The whole project"), None)))
        self.scope.setCurrentIndex(0)
        form = QFormLayout()
        for field in (self.speaker, self.name, self.scope):
            form.addRow(field.accessibleName(), field)
        form.addRow("", label(tr("Another speaker's name merges the two."), "muted"))
        self.lay_out(form, tr("Rename"))
        self.setMinimumWidth(400)
        self.confirm_button.setEnabled(False)
        self.name.textChanged.connect(lambda text: self.confirm_button.setEnabled(bool(text.strip())))
        self.name.setFocus()
        self.accepted.connect(self._rename)

    def _rename(self) -> None:
        session, title, new = self._session, self.windowTitle(), self.name.text().strip()
        job = Job(
            recordings.rename_speaker, session.folder, title, self.speaker.currentData(), new, self.scope.currentData()
        )
        said = tr("Utterances given to {name}: {count:,}.")
        session.foreground.run(title, job, done=lambda count: session.noticed.emit(said.format(name=new, count=count)))
