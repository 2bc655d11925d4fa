"""What a person can ask of the recogniser: add recordings, transcribe the open one, or redo a stretch of it."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject

from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.language import describe, tr
from spokenstudio.gui.pretrained.downloads import Downloads
from spokenstudio.gui.transcription.dialog import TranscribeDialog
from spokenstudio.gui.transcription.strip import TranscriptionStrip
from spokenstudio.gui.workspace import Workspace
from spokenstudio.jobs.handles import transcription
from spokenstudio.jobs.transcription_answers import Enqueued
from spokenstudio.pretrained.catalogue import ModelKind
from spokenstudio.project.records import Document
from spokenstudio.project.times import regions
from spokenstudio.project.transcription_queue import Choices, document_for
from spokenstudio.workers.job import Job


class TranscriptionCommands(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace, self._session, self._cursor = workspace, workspace.session, workspace.text_cursor
        self._is_closed = False
        self.strip = strip = TranscriptionStrip(self._session)
        workspace.add_strip(strip)
        strip.change_wanted.connect(self._change_queue)
        commands = Commands(self, workspace, rank=-1)
        commands.add_if(Menu.RECORDING, tr("Transcribe this recording…"), self._transcribe_open, self._open_recording)
        commands.add_if(Menu.RECORDING, tr("Pause transcription"), strip.pause, lambda: strip.waiting)
        commands.add_if(
            Menu.RECORDING, tr("Continue transcription"), strip.resume, lambda: strip.entries and not strip.waiting
        )
        workspace.audio.add_action(tr("Recognise this stretch again…"), self._recognise_again, "Ctrl+Shift+R")

    def end(self) -> None:
        self._is_closed = True
        self.strip.end()

    def add(self, recordings: Sequence[Path], follows_import: bool = False) -> None:
        """Ask how to transcribe recordings. After an import, those whose transcripts came with times are left out."""
        project = self._session.project
        owners = {path: document_for(project, path) for path in recordings}
        if follows_import:
            recordings = [path for path, owner in owners.items() if not (owner and regions(project, owner.id))]
        if not recordings:
            return
        about = tr("{count} recordings are transcribed one after another.").format(count=len(recordings))
        owner = transcript = None
        if len(recordings) == 1:
            about, owner, shown = recordings[0].name, owners[recordings[0]], self._open_document()
            transcript = shown if owner is None and shown and not shown.audio else None
        if has_text := owner is not None and project.order(owner.id):
            about = tr("“{name}” gets times and alternatives from {file}. Its text and decisions stay.").format(
                name=owner.name, file=recordings[0].name
            )

        def start(choices: Choices, is_for_transcript: bool) -> None:
            self._enqueue(recordings, choices, transcript.id if transcript and is_for_transcript else None)

        name = transcript.name if transcript else ""
        TranscribeDialog(self._workspace, tr("Transcribe"), about, start, not has_text, name, follows_import).open()

    def _open_document(self) -> Document | None:
        return self._session.documents.get(self._cursor.document or 0)

    def _open_recording(self) -> Path | None:
        document = self._open_document()
        return self._session.folder / document.audio if document and document.audio else None

    def _transcribe_open(self) -> None:
        if (recording := self._open_recording()) is None:
            return
        document, is_empty = self._cursor.document, not self._cursor.ids
        about = recording.name if is_empty else tr("What you have typed, corrected or marked stays as it is.")

        def start(choices: Choices, _: bool) -> None:
            self._enqueue([recording], choices, document, again=True)

        TranscribeDialog(self._workspace, tr("Transcribe"), about, start, may_cut=is_empty).open()

    def _change_queue(self) -> None:
        documents = [self._session.documents[entry.document] for entry in self.strip.entries]
        recordings = [self._session.folder / (document.audio or "") for document in documents]
        about = tr("It goes on from where it stopped.")
        TranscribeDialog(self._workspace, tr("Transcribe"), about, lambda c, _: self._enqueue(recordings, c)).open()

    def _enqueue(
        self, recordings: Sequence[Path], choices: Choices, document: int | None = None, again: bool = False
    ) -> None:
        job = Job(transcription.enqueue, self._session.folder, recordings, choices, document, again)
        self._session.foreground.run(tr("Transcribe"), job, done=self._show_enqueued)

    def _show_enqueued(self, results: list[Enqueued]) -> None:
        if document := next((result.document for result in results if result.document), None):
            if document != self._cursor.document:
                self._cursor.open_document(document)
            self._workspace.show_task("corrections")
        if errors := [describe(result.error) for result in results if result.error]:
            self._session.refused.emit("\n".join(errors))
        elif not any(result.is_waiting for result in results):
            self._session.noticed.emit(
                tr("It has utterances already. Recording → Transcribe this recording redoes it.")
            )
        self.strip.go_on()

    def _recognise_again(self) -> None:
        audio, document, row = self._workspace.audio, self._cursor.document, self._cursor.row
        if document is None or (stretch := audio.stretch()) is None:
            self._session.noticed.emit(tr("Select a stretch on the timeline first."))
            return
        channel = row.utterance.channel if row and audio.selected_stretch is None else None
        title = tr("Recognise again")

        def run(choices: Choices, _: object) -> None:
            if not self._is_closed:
                job = Job(
                    transcription.recognise_again, self._session.folder, title, document, *stretch, channel, choices
                )
                self._session.foreground.run(title, job, done=self._tell_recognised)

        def start(choices: Choices, _: bool) -> None:
            Downloads.of(self._workspace).ensure(choices.model, ModelKind.WHISPER, partial(run, choices))

        about = tr("What you have typed, corrected or marked stays as it is.")
        TranscribeDialog(self._workspace, title, about, start, may_cut=False).open()

    def _tell_recognised(self, counts: tuple[int, int]) -> None:
        added, spared = counts
        said = [tr("Utterances recognised: {count}.").format(count=added) if added else tr("Nothing new was heard.")]
        said += [tr("Kept, since you have worked on them: {count}.").format(count=spared)] if spared else []
        self._session.noticed.emit(" ".join(said))
