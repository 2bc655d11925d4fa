"""Reading the sound of any recording or video: from any time, at any rate, in bounded memory.

info = probe(path)
for block in stream(path, rate=16_000, channel=MIX, start=60.0): ...
word = read(path, start=61.2, end=61.7)
"""

import math
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import av
import numpy as np

from spokenstudio.audio.frames import Samples, first_frame, native_blocks, opened, origin_of
from spokenstudio.errors import StudioError, file_errors

MIX = -1  # As a channel: the mean of all.

_ESTIMATED_LENGTHS = {"mp3", "aac", "amr"}  # Containers whose length FFmpeg may estimate from the first bit rate.
_FILTER_SECONDS = 0.02  # The resampler's filter is shorter than this.


class SoundInfo(NamedTuple):
    duration: float  # Seconds.
    channels: int
    rate: int  # Frames a second.
    origin: float = 0.0  # The file's own timestamp for second 0.


def probe(path: Path) -> SoundInfo:
    """What a recording holds, or a `StudioError` if it is missing, damaged or without sound."""
    with file_errors(path, "read"):
        status = path.stat()
    return _probe(path, status.st_mtime_ns, status.st_size)


def stream(
    path: Path,
    *,
    rate: int | None = None,
    channel: int | None = None,
    start: float = 0.0,
    end: float | None = None,
    block: int = 8192,
) -> Generator[Samples, None, None]:
    """Float samples in blocks of `block` frames, the last one shorter. Close the generator to close the file.

    The shape is (frames, channels), or (frames,) for one `channel`, counted from 0, or for `MIX`. The first frame is
    number `round(start * rate)` of the whole recording at that rate, which by default is the file's own.
    """
    info = probe(path)
    if channel is not None and not MIX <= channel < info.channels:
        raise StudioError("has no such channel", path)
    rate = rate or info.rate
    first = max(round(start * rate), 0)
    # Resampling starts early and at an instant that both rates share, so that its samples do not depend on `start`.
    shared = math.gcd(rate, info.rate)
    instant = max(math.floor((first / rate - _FILTER_SECONDS) * shared), 0)
    native_first, skipped = instant * info.rate // shared, first - instant * rate // shared
    count = None if end is None else max(round(end * rate) - first, 0)
    with closing(native_blocks(path, native_first, info.rate, info.channels, info.origin, info.duration)) as native:
        blocks: Iterable[Samples] = _in_blocks(native, block)
        if channel is not None:
            blocks = (b.mean(axis=1, keepdims=True) if channel == MIX else b[:, [channel]] for b in blocks)
        if rate != info.rate:
            blocks = _resampled(blocks, info.rate, rate)
        for samples in _in_blocks(_sliced(blocks, skipped, count), block):
            np.nan_to_num(samples, copy=False, posinf=1.0, neginf=-1.0)
            yield samples if channel is None else samples[:, 0]


def read(
    path: Path, *, rate: int | None = None, channel: int | None = None, start: float = 0.0, end: float | None = None
) -> Samples:
    """A stretch in one array, shaped as by `stream`. It is shorter than asked where the recording ends."""
    blocks = list(stream(path, rate=rate, channel=channel, start=start, end=end))
    if not blocks:
        return np.zeros((0, probe(path).channels) if channel is None else 0, np.float32)
    return np.concatenate(blocks)


@lru_cache(maxsize=256)
def _probe(path: Path, _modified: int, _size: int) -> SoundInfo:
    with opened(path) as (container, track):
        first = first_frame(container, track, path)
        origin = origin_of(container, first)
        end = first.time or 0.0
        if track.duration and track.time_base and container.format.name not in _ESTIMATED_LENGTHS:
            end = float(((track.start_time or 0) + track.duration) * track.time_base)
        elif container.duration and container.format.name not in _ESTIMATED_LENGTHS:
            end = container.duration / av.time_base
        else:
            end += first.samples / first.sample_rate
            for packet in container.demux(track):
                if packet.pts is not None and packet.time_base is not None:
                    end = max(end, float((packet.pts + (packet.duration or 0)) * packet.time_base))
        return SoundInfo(max(end - origin, 0.0), first.layout.nb_channels, first.sample_rate, origin)


def _resampled(blocks: Iterable[Samples], source_rate: int, rate: int) -> Iterator[Samples]:
    """Resample each channel by itself, since FFmpeg would mix channels whose layout it does not know."""
    resamplers: list[av.AudioResampler] = []

    def through(resampler: av.AudioResampler, samples: Samples | None) -> Samples:
        frame = None
        if samples is not None:
            frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(samples)[None], "flt", "mono")
            frame.sample_rate = source_rate
        return np.concatenate([np.zeros(0, np.float32), *(f.to_ndarray()[0] for f in resampler.resample(frame))])

    for block in blocks:
        resamplers = resamplers or [av.AudioResampler("flt", "mono", rate) for _ in block.T]
        yield np.stack([through(*pair) for pair in zip(resamplers, block.T, strict=True)], axis=1)
    if resamplers:
        yield np.stack([through(resampler, None) for resampler in resamplers], axis=1)


def _sliced(blocks: Iterable[Samples], skipped: int, count: int | None) -> Iterator[Samples]:
    for block in blocks:
        kept = block[skipped:][:count]
        skipped = max(skipped - len(block), 0)
        yield kept
        if count is not None and not (count := count - len(kept)):
            return


def _in_blocks(pieces: Iterable[Samples], size: int) -> Iterator[Samples]:
    held: list[Samples] = []
    length = 0
    for piece in pieces:
        held.append(piece)
        length += len(piece)
        if length >= size:
            joined = np.concatenate(held)
            whole, length = divmod(length, size)
            yield from np.split(joined[: whole * size], whole)
            held = [joined[whole * size :]]
    if length:
        yield np.concatenate(held)
