"""A project's settings for a task."""

import hashlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.errors import StudioError
from spokenstudio.learning.task import OptionValue, Settings, Task
from spokenstudio.pretrained import store
from spokenstudio.pretrained.catalogue import ENCODER_SETTING, OFF, ModelKind, is_off
from spokenstudio.project.labels import TERMS, details_of, kinds_of
from spokenstudio.project.model_history import MODELS_FOLDER
from spokenstudio.project.project import Project

# A model file holds its settings, and a change to them retrains, so a task gets only what it uses.
_TASKS_WITH_TERMS = ("entities", "corrections")


def settings_of(
    project: Project,
    task: Task,
    method: str | None = None,
    given: Mapping[str, OptionValue] | None = None,
    encoder: str | None = None,
) -> Settings:
    """The project's choices for a task, under those given here.

    An encoder is named with its revision. The project's own is left out while it is not on this machine.
    """
    stored = project.setting(task.name, {})
    paths = {option.name for option in task.options if option.is_path}
    chosen = stored.get("options", {})
    if task.name == "corrections":  # It uses the files that the Language model view was given.
        base = project.setting("lm", {}).get("options", {}).get("base", "")
        shared = {"base": base, "collection": project.setting("collection", "")}
        chosen = shared | {name: value for name, value in chosen.items() if value}
    options = {
        name: str(project.folder / value) if name in paths and value else value for name, value in chosen.items()
    }
    options.update(given or {})
    if task_takes_encoder(task):
        name = encoder or (given or {}).get(ENCODER_SETTING)
        if name is None:
            found = encoder_at_hand(project, task)
        else:
            found = None if is_off(name) else store.require(str(name), ModelKind.ENCODER)
        options[ENCODER_SETTING] = found.pinned_name if found else OFF
    settings = task.settings(method or stored.get("method"), options)
    if task.name in _TASKS_WITH_TERMS:
        settings = replace(settings, terms=project.setting(TERMS, {}))
    if ENTITIES in task.layers:
        numeric = tuple(label.name for label in project.labels() if label.is_numeric)
        settings = replace(settings, numeric_labels=numeric, kinds=kinds_of(project), label_details=details_of(project))
    return settings


def without_other_tasks_data(task: Task, settings: Settings) -> Settings:
    """Strip the terms and labels that an earlier release stored in a model whatever its task."""
    terms = settings.terms if task.name in _TASKS_WITH_TERMS else {}
    return replace(settings, terms=terms, numeric_labels=settings.numeric_labels if ENTITIES in task.layers else ())


def task_takes_encoder(task: Task) -> bool:
    return any(option.name == ENCODER_SETTING for option in task.options)


def chosen_encoder(project: Project, task: Task) -> str | None:
    """The encoder that the project asks for, whether or not it is on this machine."""
    name = project.setting(ENCODER_SETTING) if task_takes_encoder(task) else None
    return None if is_off(name) else name


def encoder_at_hand(project: Project, task: Task) -> store.StoredModel | None:
    name = chosen_encoder(project, task)
    with suppress(StudioError):  # A folder may have been emptied since it was chosen.
        return store.find(name, ModelKind.ENCODER) if name else None
    return None


def starting_model_path(project: Project, task: Task) -> Path | None:
    name = project.setting(task.start_setting)
    return project.folder / MODELS_FOLDER / name if name else None


def basis_of(project: Project, task: Task, settings: Settings | None = None) -> str:
    """A digest of what a model rests on besides decisions. When it changes, the model is out of date for good."""
    settings = settings or settings_of(project, task)
    chosen = {
        name: value
        for name, value in {"method": settings.method, **settings.options}.items()
        if name not in task.decoding_options
    }
    basis = (
        replace(settings, method="", options=chosen, label_details={}),
        project.setting(task.start_setting),
        project.held_out(),
    )
    return hashlib.sha256(repr(basis).encode()).hexdigest()[:16]
