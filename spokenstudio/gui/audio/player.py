"""Playback as the window sees it: signals for the time reached and for a failure."""

from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from spokenstudio.audio.playback import Excerpt, Playback
from spokenstudio.gui.language import describe


class Player(QObject):
    moved = Signal(float)  # Seconds.
    playing_changed = Signal(bool)
    failed = Signal(str)
    file_failed = Signal()  # After `failed`, if the fault is the file's and not the device's.

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.backends: list[Any] = []  # Of miniaudio; by default, every real one.
        self._playback: Playback | None = None
        self._stopping: list[Playback] = []
        self._timer = QTimer(self, interval=30)
        self._timer.timeout.connect(self._poll)

    @property
    def is_playing(self) -> bool:
        return self._playback is not None

    def play(self, excerpt: Excerpt) -> None:
        self._release()
        self._playback = Playback(excerpt, self.backends)
        self._playback.start()
        self._timer.start()
        self.playing_changed.emit(True)

    def stop(self) -> None:
        if self.is_playing:
            self._release()
            self.playing_changed.emit(False)

    def close(self) -> None:
        """Stop, and wait until the device is closed: the process must not end under it."""
        self._release()
        for playback in self._stopping:
            playback.join()

    def _release(self) -> None:
        self._stopping = [playback for playback in self._stopping if playback.is_alive()]
        if self._playback is not None:
            self._playback.stop()
            self._stopping.append(self._playback)
        self._playback = None
        self._timer.stop()

    def _poll(self) -> None:
        if (playback := self._playback) is None:
            return
        has_ended = not playback.is_alive()
        self.moved.emit(playback.position)
        if has_ended:
            self.stop()
            if playback.error:
                self.failed.emit(describe(playback.error))
                if playback.error.path:
                    self.file_failed.emit()
