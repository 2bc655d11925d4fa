"""Playing a stretch of a recording. A thread opens the file and the device, since either can take a while."""

import threading
from collections.abc import Generator
from contextlib import closing
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from spokenstudio.gui.language import tr

_RATE = 44_100
_BUFFER_MILLISECONDS = 40
_SILENT_SECONDS = 3.0  # A device that takes no sound for so long has gone.


class _Playback(threading.Thread):
    def __init__(self, path: Path, start: float, end: float, backends: list[Any]) -> None:
        super().__init__(daemon=True)
        self.position = start
        self.problem = ""
        self.should_stop = threading.Event()
        self._path, self._end, self._backends = path, end, backends

    def run(self) -> None:
        import miniaudio

        backends = self._backends or [backend for backend in miniaudio.Backend if backend != miniaudio.Backend.NULL]
        try:
            stream = miniaudio.stream_file(str(self._path), sample_rate=_RATE, seek_frame=round(self.position * _RATE))
        except (miniaudio.MiniaudioError, OSError):
            self.problem = tr("The recording is missing, or cannot be played from there: {path}").format(
                path=self._path
            )
            return
        try:
            with (
                closing(stream),
                miniaudio.PlaybackDevice(
                    sample_rate=_RATE, buffersize_msec=_BUFFER_MILLISECONDS, backends=backends
                ) as device,
            ):
                feed = self._feed(stream)
                next(feed)
                device.start(feed)
                reached = None
                while reached != self.position and not self.should_stop.is_set():
                    reached = self.position
                    self.should_stop.wait(_SILENT_SECONDS)
        except miniaudio.MiniaudioError:
            self.problem = tr("There is no sound device to play on.")

    def _feed(self, stream: Generator[Any, int, None]) -> Generator[bytes, int, None]:
        wanted = yield b""
        while (frames := min(wanted, round((self._end - self.position) * _RATE))) > 0:
            try:
                samples = stream.send(frames)
            except StopIteration:
                break
            self.position += frames / _RATE
            wanted = yield samples.tobytes()
        for _ in range(3):  # Silence, while the device plays what it has buffered.
            yield b""
        self.should_stop.set()


class Player(QObject):
    moved = Signal(object)  # Seconds, or None once it has stopped.
    failed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.backends: list[Any] = []  # Of miniaudio; by default, every real one.
        self._playback: _Playback | None = None
        self._timer = QTimer(self, interval=30)
        self._timer.timeout.connect(self._look)

    @property
    def is_playing(self) -> bool:
        return self._playback is not None

    def play(self, path: Path, start: float, end: float) -> None:
        self.stop()
        self._playback = _Playback(path, max(start, 0), end, self.backends)
        self._playback.start()
        self._timer.start()

    def stop(self, wait: bool = False) -> None:
        if (playback := self._playback) is not None:
            playback.should_stop.set()
            if wait:
                playback.join()
            self._playback = None
            self._timer.stop()
            self.moved.emit(None)

    def _look(self) -> None:
        if (playback := self._playback) is not None and playback.is_alive():
            self.moved.emit(playback.position)
        elif playback is not None:
            self.stop()
            if playback.problem:
                self.failed.emit(playback.problem)
