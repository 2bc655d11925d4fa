"""What the timeline draws: the outline of a recording, and the regions of its utterances."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from spokenstudio.audio import decoding
from spokenstudio.audio.outline import PART_SECONDS, PEAKS_A_SECOND, REDUCTIONS, OutlinePart
from spokenstudio.errors import StudioError
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project import times
from spokenstudio.project.project import Project


def outline(path: Path, progress: Progress = SILENT) -> Iterator[OutlinePart]:
    """The recording's peaks, part by part as it is decoded."""
    if not path.is_file():
        raise StudioError(Message("the recording is missing from {0}", path.parent), path)
    info = decoding.probe(path)
    for block in decoding.stream(path, block=info.rate * PART_SECONDS):
        amplitudes = np.abs(block.T, order="C")
        if info.channels > 2:
            amplitudes = amplitudes.max(axis=0, keepdims=True)
        edges = np.arange(-(-len(block) * PEAKS_A_SECOND // info.rate)) * info.rate // PEAKS_A_SECOND
        finest = (np.sqrt(np.maximum.reduceat(amplitudes, edges, axis=1).clip(0, 1)) * 255).astype(np.uint8)
        yield OutlinePart(
            info.duration,
            [[np.maximum.reduceat(own, np.arange(0, len(own), n)).tobytes() for n in REDUCTIONS] for own in finest],
        )


def regions(folder: Path, document: int, progress: Progress = SILENT) -> tuple[int, list[times.Region]]:
    """The project's revision, and a document's regions at that revision."""
    with Project(folder) as project, project.snapshot():
        return project.revision(), times.regions(project, document)
