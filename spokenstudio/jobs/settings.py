"""A project's settings for a task."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from spokenstudio.learning.task import OptionValue, Settings, Task
from spokenstudio.project.labels import TERMS
from spokenstudio.project.model_history import MODELS_FOLDER
from spokenstudio.project.project import Project


def settings_of(
    project: Project, task: Task, method: str | None = None, given: Mapping[str, OptionValue] | None = None
) -> Settings:
    """The project's choices for a task, under those given here."""
    stored = project.setting(task.name, {})
    paths = {option.name for option in task.options if option.is_path}
    options = {
        name: str(project.folder / value) if name in paths and value else value
        for name, value in stored.get("options", {}).items()
    }
    settings = task.settings(method or stored.get("method"), {**options, **(given or {})})
    numeric = tuple(label.name for label in project.labels() if label.is_numeric)
    return replace(settings, numeric_labels=numeric, terms=project.setting(TERMS, {}))


def starting_model_path(project: Project, task: Task) -> Path | None:
    name = project.setting(task.start_setting)
    return project.folder / MODELS_FOLDER / name if name else None


def basis_of(project: Project, task: Task) -> str:
    """A digest of what a model rests on besides decisions. When it changes, the model is out of date for good."""
    held_out = [document.id for document in project.documents() if document.held_out]
    settings = settings_of(project, task)
    chosen = {
        name: value
        for name, value in {"method": settings.method, **settings.options}.items()
        if name not in task.decoding_options
    }
    basis = (chosen, settings.numeric_labels, settings.terms, project.setting(task.start_setting), held_out)
    return hashlib.sha256(repr(basis).encode()).hexdigest()[:16]
