"""Telling a recording by its name, without loading a decoder."""

from pathlib import Path

SOUND_SUFFIXES = (
    *(".wav", ".mp3", ".flac", ".ogg", ".oga", ".opus", ".m4a", ".aac", ".sph"),
    *(".aif", ".aiff", ".au", ".caf", ".wma", ".amr", ".mka"),
)
VIDEO_SUFFIXES = (".mp4", ".mov", ".webm", ".mkv", ".m4v", ".avi", ".wmv", ".3gp", ".mpg", ".mpeg", ".mts")
RECORDING_SUFFIXES = SOUND_SUFFIXES + VIDEO_SUFFIXES


def is_recording(path: Path | str) -> bool:
    """Whether the name is that of a sound or video file."""
    return Path(path).suffix.lower() in RECORDING_SUFFIXES
