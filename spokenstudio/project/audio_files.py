"""Finding a document's recording, and naming it so that it survives a move of the project."""

from collections.abc import Collection, Iterable
from pathlib import Path, PureWindowsPath

from spokenstudio.audio.suffixes import RECORDING_SUFFIXES, is_recording
from spokenstudio.corpus.folding import composed
from spokenstudio.project.records import Document


def audio_beside(transcript: Path, documents: Collection[str]) -> dict[str, Path]:
    """Each document's recording: one in the transcript's folder with the document's name, or the transcript's."""
    recordings = {composed(path.stem): path for path in reversed(_recordings_in(transcript.parent))}
    if len(documents) == 1 and (own := recordings.get(composed(transcript.stem))):
        return dict.fromkeys(documents, own)
    return {name: recordings[composed(name)] for name in documents if composed(name) in recordings}


def stored_name(audio: Path, folder: Path) -> str:
    audio, folder = audio.resolve(), folder.resolve()
    return audio.relative_to(folder).as_posix() if audio.is_relative_to(folder) else str(audio)


def recordings_of(documents: Iterable[Document], folder: Path) -> dict[str, Path]:
    """The absolute path of each recording in the project at `folder`, by the name of its document."""
    return {document.name: folder.resolve() / document.audio for document in documents if document.audio}


def file_name(stored: str) -> str:
    """The last part of a stored path, whichever system stored it."""
    return composed(PureWindowsPath(stored).name)


def moved_with(found: Path, documents: Iterable[Document], folder: Path) -> dict[Document, Path]:
    """The missing recordings that lie beside `found`. A name that two missing files share identifies neither."""
    beside = {composed(path.name): path for path in _recordings_in(found.parent)}
    missing = {d: d.audio for d in documents if d.audio and not (folder / d.audio).is_file()}
    stored_as: dict[str, set[str]] = {}
    for stored in missing.values():
        stored_as.setdefault(file_name(stored), set()).add(stored)
    return {
        document: beside[name]
        for document, stored in missing.items()
        if (name := file_name(stored)) in beside and len(stored_as[name]) == 1
    }


def _recordings_in(folder: Path) -> list[Path]:
    """A folder's recordings in the order of their suffixes, so that talk.wav is preferred to talk.mp4."""
    try:
        paths = [path for path in folder.iterdir() if is_recording(path)]
    except OSError:
        return []
    return sorted(paths, key=lambda path: RECORDING_SUFFIXES.index(path.suffix.lower()))
