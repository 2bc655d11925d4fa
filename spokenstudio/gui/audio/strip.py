"""A document's recording: attaching it, seeing it and playing it."""

import math
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from spokenstudio.audio.suffixes import RECORDING_SUFFIXES
from spokenstudio.corpus.timing import Timing
from spokenstudio.gui.audio.player import Player
from spokenstudio.gui.audio.waveform import Waveform
from spokenstudio.gui.commands import Commands, Menu
from spokenstudio.gui.dialogs.messages import ask_file
from spokenstudio.gui.language import describe, tr
from spokenstudio.gui.transcript.view import TranscriptView
from spokenstudio.gui.widgets import button, row
from spokenstudio.jobs.handles import audio
from spokenstudio.project.audio_files import stored_name
from spokenstudio.workers.job import Job

_LEEWAY_SECONDS = 0.04  # Around selected words, whose edges are never exact.


class AudioStrip(QWidget):
    def __init__(self, view: TranscriptView) -> None:
        super().__init__()
        self._view, self._cursor, self._session = view, view.text_cursor, view.text_cursor.session
        self.path: Path | None = None
        self._plays_on = False
        self.player = Player(self)
        self.waveform = Waveform()
        self._play = button(tr("Play"), self.play_utterance)
        self._play.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._play.setFixedWidth(64)
        layout = row(self._play, self.waveform, margin=4, spacing=10)
        layout.setContentsMargins(10, 3, 10, 3)
        self.setLayout(layout)
        add = Commands(self, view, is_local=True).add
        add(Menu.GO, tr("Play the utterance, or stop"), self.play_utterance, "Space")
        add(Menu.GO, tr("Play the selected words"), self.play_selection, "Shift+Space")
        add(Menu.GO, tr("Play on from here"), self.play_on, "Ctrl+Shift+Space")
        add(Menu.FILE, tr("Attach a recording to this document…"), self._choose)
        self.player.moved.connect(self._follow_playing)
        self.player.failed.connect(self._session.noticed)
        self.waveform.clicked.connect(self._play_from)
        self._cursor.moved.connect(self._follow_cursor)
        self._session.changed.connect(self._follow_cursor)
        self.hide()

    def attach(self, path: Path) -> None:
        if document := self._session.documents.get(self._cursor.document or 0):
            attached = document._replace(audio=stored_name(path, self._session.folder))
            self._session.edit(tr("Attach a recording"), lambda edit: edit.put_document(attached))

    def play_utterance(self) -> None:
        if self.player.is_playing:
            self.player.stop()
        else:
            self._start(*(self.waveform.utterance or (0, math.inf)))

    def play_selection(self) -> None:
        start, end = self.waveform.selection or (0, math.inf)
        self._start(start - _LEEWAY_SECONDS, end + _LEEWAY_SECONDS)

    def play_on(self) -> None:
        self._start((self.waveform.selection or (0, 0))[0], math.inf)

    def _play_from(self, second: float) -> None:
        end = (self.waveform.utterance or (0, 0))[1]
        self._start(second, end if second < end else math.inf)

    def _start(self, start: float, end: float) -> None:
        if self.path is None:
            self._session.noticed.emit(tr("This document has no recording. Attach one from the File menu."))
            return
        self._plays_on = math.isinf(end)
        self.player.play(self.path, start, min(end, 1e9))

    def _choose(self) -> None:
        ask_file(
            self, tr("Attach a recording"), self.attach, " ".join(f"*{extension}" for extension in RECORDING_SUFFIXES)
        )

    def _timing(self) -> Timing | None:
        timing = Timing(row_.utterance) if (row_ := self._cursor.row) else None
        return timing if timing and timing.is_known else None

    def _follow_cursor(self) -> None:
        document = self._session.documents.get(self._cursor.document or 0)
        path = self._session.folder / document.audio if document and document.audio else None
        if path != self.path:
            self._load(path)
        if path is not None:
            timing = self._timing()
            self.waveform.utterance = timing.whole if timing else None
            self.waveform.selection = timing.seconds(self._cursor.start, self._cursor.end) if timing else None
            self.waveform.update()

    def _load(self, path: Path | None) -> None:
        self.path = path
        self.player.stop()
        self.setVisible(path is not None)
        self._show(b"", tr("Reading the recording…"))
        worker = self._session.worker("audio", is_background=True)
        if worker.is_busy:
            worker.cancel()
        if path is not None:
            worker.run(Job(audio.peaks, path), done=self._show, failed=lambda error: self._show(b"", describe(error)))

    def _show(self, peaks: bytes, message: str = "") -> None:
        self.waveform.peaks, self.waveform.message = peaks, message
        self.waveform.update()

    def _follow_playing(self, second: float | None) -> None:
        cursor = self._cursor
        self._play.setText(tr("Play") if second is None else tr("Stop"))
        if second is not None and self._plays_on and cursor.index + 1 < len(cursor.ids):
            following = cursor.row_at(cursor.index + 1).utterance.start
            if following is not None and second >= following:
                cursor.go(cursor.index + 1)
        self._view.spoken = None
        timing, row_ = self._timing(), cursor.row
        if second is not None and timing and row_ and timing.whole[0] <= second <= timing.whole[1]:
            word = cursor.word_before(row_, timing.offset(second) + 1)
            self._view.spoken = (row_.id, word) if word else None
        self._view.viewport().update()
        self.waveform.playhead = second
        self.waveform.update()
