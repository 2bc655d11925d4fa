"""Telling the recordings among given files and folders from what is to be imported."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from spokenstudio.audio.suffixes import is_recording
from spokenstudio.errors import file_errors
from spokenstudio.jobs.importing import files_in
from spokenstudio.jobs.transcription_answers import Listing
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.project import is_project


def sort_out(paths: Sequence[Path], progress: Progress = SILENT) -> Listing:
    recordings = [recording for path in paths for recording in recordings_in(path)]
    others = [path for path in paths if path not in recordings and any(not is_recording(f) for f in files_in(path))]
    return Listing(recordings, others)


def recordings_in(path: Path) -> Iterator[Path]:
    """A folder's recordings by name, without hidden ones and those of projects. A recording stands for itself."""
    if not path.is_dir():
        yield from [path] * is_recording(path)
    elif not is_project(path):
        with file_errors(path, "read"):
            children = sorted(path.iterdir())
        for child in children:
            if not child.name.startswith(".") and not (child.is_symlink() and child.is_dir()):
                yield from recordings_in(child)
