"""What is remembered for this person across projects."""

import json
import os
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QSettings, QStandardPaths

T = TypeVar("T")


def folder() -> Path:
    """The folder of the settings and the log. SPOKENSTUDIO_HOME moves it, for a portable installation."""
    standard = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericConfigLocation)
    return Path(os.environ.get("SPOKENSTUDIO_HOME") or Path(standard) / "spokenstudio")


def projects_folder() -> Path:
    """Where new projects go unless the person says otherwise. Not Documents, which OneDrive or iCloud often syncs."""
    return Path(os.environ.get("SPOKENSTUDIO_HOME") or Path.home()) / "Spoken Studio"


def get(name: str, default: T) -> T:
    # Stored as JSON, because QSettings does not give back the types that it was given.
    try:
        value = json.loads(str(_settings().value(name, "")))
    except ValueError:
        return default
    return value if isinstance(value, type(default)) else default


def put(name: str, value: Any) -> None:
    _settings().setValue(name, json.dumps(value))


def _settings() -> QSettings:
    return QSettings(str(folder() / "settings.ini"), QSettings.Format.IniFormat)
