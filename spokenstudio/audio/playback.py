"""Playing a stretch of a recording. A thread loads the decoder, opens the file and the device, and decodes ahead."""

import math
import threading
import time
from collections import deque
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple

from spokenstudio.errors import StudioError

RATE = 44_100

_BUFFER_MILLISECONDS = 40
_BLOCK = 2048  # Frames.
_BLOCKS_AHEAD = 24
_LOOP_PAUSE_SECONDS = 0.35
_STALLED_SECONDS = 3.0  # A device that takes no sound for so long has gone.
_SAMPLE_BYTES = 4


class Excerpt(NamedTuple):
    """What to play, and how."""

    path: Path
    start: float  # Seconds.
    end: float = math.inf
    speed: float = 1.0
    loop_start: float | None = None  # Where to go back to at the end, again and again.


class Chunk(NamedTuple):
    samples: bytes  # Interleaved 32-bit floats at RATE.
    second: float  # Its time in the recording.
    speed: float  # 0 in the pause of a loop.


def chunks(excerpt: Excerpt, channels: int) -> Generator[Chunk, None, None]:
    """The sound of an excerpt as the device gets it, in one channel or in the recording's two."""
    from spokenstudio.audio import decoding, tempo

    start, end = excerpt.start, None if math.isinf(excerpt.end) else excerpt.end
    channel = decoding.MIX if channels == 1 else None
    while True:
        second = start
        with closing(
            decoding.stream(excerpt.path, rate=RATE, channel=channel, start=start, end=end, block=_BLOCK)
        ) as s:
            for block in tempo.at_speed((b.reshape(-1, channels) for b in s), RATE, channels, excerpt.speed):
                yield Chunk(block.tobytes(), second, excerpt.speed)
                second += len(block) / RATE * excerpt.speed
        if excerpt.loop_start is None or second == start == excerpt.loop_start:
            return
        yield Chunk(bytes(round(_LOOP_PAUSE_SECONDS * RATE) * channels * _SAMPLE_BYTES), second, 0)
        start = excerpt.loop_start


class Playback(threading.Thread):
    """Plays one excerpt once started. `backends` are miniaudio's; by default, every real one."""

    def __init__(self, excerpt: Excerpt, backends: Sequence[Any] = ()) -> None:
        super().__init__(daemon=True)
        self.excerpt = excerpt
        self.position = excerpt.start  # What the device was last given, in seconds of the recording.
        self.error: StudioError | None = None
        self._backends = list(backends)
        self._queue: deque[Chunk | None] = deque()  # None ends it.
        self._should_stop = threading.Event()
        self._last_fed = 0.0

    def stop(self) -> None:
        self._should_stop.set()

    def run(self) -> None:
        import miniaudio

        from spokenstudio.audio.decoding import probe

        backends = self._backends or [backend for backend in miniaudio.Backend if backend != miniaudio.Backend.NULL]
        try:
            channels = 2 if probe(self.excerpt.path).channels == 2 else 1
            with (
                closing(chunks(self.excerpt, channels)) as sound,
                miniaudio.PlaybackDevice(
                    miniaudio.SampleFormat.FLOAT32, channels, RATE, _BUFFER_MILLISECONDS, backends=backends
                ) as device,
            ):
                self._decode_ahead(sound, _BLOCKS_AHEAD // 4)
                feed = self._feed(channels * _SAMPLE_BYTES)
                next(feed)
                device.start(feed)
                self._last_fed = time.monotonic()
                while not self._should_stop.wait(0.03) and time.monotonic() - self._last_fed < _STALLED_SECONDS:
                    self._decode_ahead(sound, _BLOCKS_AHEAD)
        except StudioError as error:
            self.error = error
        except miniaudio.MiniaudioError:
            self.error = StudioError("There is no sound device to play on.")

    def _decode_ahead(self, sound: Iterator[Chunk], count: int) -> None:
        while len(self._queue) < count and not self._should_stop.is_set():
            self._queue.append(next(sound, None))

    def _feed(self, frame_bytes: int) -> Generator[bytes, int, None]:
        """Yield decoded sound to the device. It runs on the device's thread, so it only copies."""
        chunk: Chunk | None = Chunk(b"", self.position, 0)
        used = 0
        frames = yield b""
        while chunk is not None and not self._should_stop.is_set():
            self._last_fed = time.monotonic()
            given = bytearray()
            while chunk is not None and len(given) < frames * frame_bytes:
                piece = chunk.samples[used : used + frames * frame_bytes - len(given)]
                given += piece
                used += len(piece)
                self.position = min(chunk.second + used / frame_bytes / RATE * chunk.speed, self.excerpt.end)
                if used == len(chunk.samples):
                    if not self._queue:
                        break
                    chunk, used = self._queue.popleft(), 0
            frames = yield bytes(given)
        for _ in range(3):  # Silence, while the device plays what it has buffered.
            yield b""
        self._should_stop.set()
