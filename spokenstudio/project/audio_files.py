"""Finding a document's recording, and naming it so that it survives a move of the project."""

from collections.abc import Collection
from pathlib import Path

AUDIO_EXTENSIONS = (".wav", ".flac", ".mp3", ".ogg")


def audio_beside(transcript: Path, documents: Collection[str]) -> dict[str, Path]:
    """By document: a recording in the transcript's folder that has the document's name, or the transcript's."""
    try:
        recordings = {
            path.stem: path for path in transcript.parent.iterdir() if path.suffix.lower() in AUDIO_EXTENSIONS
        }
    except OSError:
        return {}
    if len(documents) == 1 and transcript.stem in recordings:
        return dict.fromkeys(documents, recordings[transcript.stem])
    return {document: recordings[document] for document in documents if document in recordings}


def stored_name(audio: Path, folder: Path) -> str:
    audio, folder = audio.resolve(), folder.resolve()
    return audio.relative_to(folder).as_posix() if audio.is_relative_to(folder) else str(audio)
