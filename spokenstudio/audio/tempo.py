"""Changing the speed of sound without changing its pitch."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

import av
import numpy as np

from spokenstudio.audio.frames import Samples


def at_speed(blocks: Iterable[Samples], rate: int, channels: int, speed: float) -> Iterator[Samples]:
    """Blocks of shape (frames, channels), mono or stereo, through FFmpeg's atempo. `speed` is 0.5 or more."""
    if speed == 1:
        yield from blocks
        return
    layout = "mono" if channels == 1 else "stereo"
    graph = av.filter.Graph()
    graph.link_nodes(
        graph.add_abuffer(sample_rate=rate, format="flt", layout=layout, time_base=Fraction(1, rate)),
        graph.add("atempo", str(speed)),
        graph.add("abuffersink"),
    ).configure()

    def ready() -> Iterator[Samples]:
        while True:
            try:
                frame = graph.pull()
            except (av.error.BlockingIOError, av.error.EOFError):
                return
            yield np.asarray(frame.to_ndarray(), np.float32).reshape(-1, channels)

    frames = 0
    for block in blocks:
        frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(block).reshape(1, -1), "flt", layout)
        frame.sample_rate, frame.pts = rate, frames
        frames += len(block)
        graph.push(frame)
        yield from ready()
    graph.push(None)
    yield from ready()
