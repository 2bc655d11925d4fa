"""Decoding a recording's samples at their own rate, in true time. The one module that opens files with PyAV."""

from collections.abc import Generator, Iterator
from contextlib import contextmanager
from itertools import chain, pairwise
from pathlib import Path

import av
import numpy as np
from av.audio.stream import AudioStream
from av.container import InputContainer
from numpy.typing import NDArray

from spokenstudio.errors import StudioError, file_errors

Samples = NDArray[np.float32]

# FFmpeg also reads playlists and scripts, which name other files and addresses.
_CONTAINERS = "wav,w64,mp3,flac,ogg,mov,matroska,aac,nistsphere,aiff,au,caf,asf,amr,avi,mpeg,mpegts"
_DAMAGED = "is not a recording, or is damaged; check that it was copied whole and plays elsewhere"
_LEAST_RATE = 1000  # No speech fits in less, and a damaged header's rate of 1 would resample without end.
_RUN_UP_SECONDS = 0.5  # A decoder needs the packets before a position to give the right samples there.
_JITTER_SECONDS = 0.1  # A larger step in the timestamps is sound that is missing.


@contextmanager
def opened(path: Path) -> Iterator[tuple[InputContainer, AudioStream]]:
    """The file and its first sound track. FFmpeg's errors inside the block become `StudioError`s."""
    with file_errors(path, "read"), path.open("rb") as file:
        if not file.read(1):
            raise StudioError("is empty", path)
    options = {"format_whitelist": _CONTAINERS, "protocol_whitelist": "file"}
    try:
        with av.open(f"file:{path}", container_options=options, metadata_errors="replace") as container:
            if not container.streams.audio:
                raise StudioError("has no sound track", path)
            stream = container.streams.audio[0]
            if stream.codec_context is None:
                raise StudioError("has its sound in a coding that cannot be read; convert it to WAV or FLAC", path)
            yield container, stream
    except av.FFmpegError:
        raise StudioError(_DAMAGED, path) from None


def decoded(container: InputContainer, stream: AudioStream) -> Iterator[av.AudioFrame]:
    """The frames from the current position on, without those that are damaged."""
    try:
        for packet in container.demux(stream):
            try:
                yield from stream.decode(packet)
            except av.FFmpegError:
                continue
    except (av.error.InvalidDataError, av.error.EOFError):
        return  # The file is cut short.


def first_frame(container: InputContainer, stream: AudioStream, path: Path) -> av.AudioFrame:
    frame = next(decoded(container, stream), None)
    if frame is None:
        raise StudioError("holds no sound that can be decoded; check that it was copied whole", path)
    if frame.sample_rate < _LEAST_RATE:
        raise StudioError(_DAMAGED, path)
    return frame


def origin_of(container: InputContainer, first: av.AudioFrame) -> float:
    """The timestamp of second 0: that of the first sample, or of a picture that starts well before it."""
    begins = first.time or 0.0
    picture = begins if container.start_time is None else container.start_time / av.time_base
    return picture if container.streams.video and begins - picture > _JITTER_SECONDS else begins


def native_blocks(
    path: Path, first: int, rate: int, channels: int, origin: float, duration: float
) -> Generator[Samples, None, None]:
    """Blocks of shape (frames, channels) from frame number `first` on, with silence where sound is missing."""
    with opened(path) as (container, stream):
        frames = _frames_from(container, stream, first / rate, origin)
        reached = first  # The next frame to give.
        position = None  # Where the next decoded samples belong.
        for time, samples in _as_samples(frames, rate, channels):
            stamped = (position or 0) if time is None else round((time - origin) * rate)
            if position is None or position + _JITTER_SECONDS * rate < stamped <= duration * rate:
                position = stamped
            while reached < position:
                silence = min(position - reached, rate)
                yield np.zeros((silence, channels), np.float32)
                reached += silence
            if position + len(samples) > reached:
                yield samples[reached - position :]
                reached = position + len(samples)
            position += len(samples)


def _frames_from(
    container: InputContainer, stream: AudioStream, seconds: float, origin: float
) -> Iterator[av.AudioFrame]:
    """Frames that begin before `seconds`. Some containers land late, so a seek is checked and tried further back."""
    run_up = _RUN_UP_SECONDS
    if seconds <= run_up or stream.time_base is None:
        return decoded(container, stream)
    while run_up < seconds:
        try:
            container.seek(int((origin + seconds - run_up) / stream.time_base), stream=stream)
        except av.FFmpegError:
            run_up *= 4
            continue
        frames = decoded(container, stream)
        frame = next((later for earlier, later in pairwise(frames) if _follows(earlier, later)), None)
        if frame is not None and frame.time is not None and frame.time - origin <= seconds - _RUN_UP_SECONDS / 4:
            return chain([frame], frames)
        run_up *= 4
    return _from_the_start(container)


def _follows(earlier: av.AudioFrame, later: av.AudioFrame) -> bool:
    """Whether two timestamps agree. In Vorbis they are off where the size of a block changes."""
    if earlier.time is None or later.time is None:
        return False
    return abs(later.time - earlier.time - earlier.samples / earlier.sample_rate) < 0.0015


def _from_the_start(container: InputContainer) -> Iterator[av.AudioFrame]:
    """All frames, from the file opened again: seeking to 0 would lose the encoder's delay."""
    with opened(Path(container.name.removeprefix("file:"))) as (again, stream):
        yield from decoded(again, stream)


def _as_samples(frames: Iterator[av.AudioFrame], rate: int, channels: int) -> Iterator[tuple[float | None, Samples]]:
    """Each frame's time and samples. Files that were joined can change rate or channels on the way."""
    setup = None
    for frame in frames:
        count = frame.layout.nb_channels
        if setup != (setup := (frame.format.name, frame.layout.name, frame.sample_rate)):
            converter = av.AudioResampler("flt", frame.layout, rate)
        for converted in converter.resample(frame):
            samples = converted.to_ndarray().astype(np.float32, copy=False).reshape(-1, count)
            if count != channels:
                samples = np.repeat(samples.mean(axis=1, keepdims=True), channels, axis=1)
            yield frame.time, samples
