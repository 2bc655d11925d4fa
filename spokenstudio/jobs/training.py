"""Training a project's model in full."""

from collections.abc import Mapping
from pathlib import Path

from spokenstudio.atomic import check_destination
from spokenstudio.corpus.decision import LAYERS
from spokenstudio.errors import StudioError
from spokenstudio.jobs import pretrained
from spokenstudio.jobs.settings import (
    basis_of,
    chosen_encoder,
    settings_of,
    starting_model_path,
    without_other_tasks_data,
)
from spokenstudio.jobs.snapshot import held_out_runs, passages_of, training_runs
from spokenstudio.learning.model import Figures, Model, model_class
from spokenstudio.learning.model_file import read_model, write_model
from spokenstudio.learning.passages import touched
from spokenstudio.learning.task import OptionValue, Task
from spokenstudio.messages import Message
from spokenstudio.pretrained import store
from spokenstudio.pretrained.catalogue import ENCODER_SETTING, OFF, ModelKind, is_off
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.model_history import ModelHistory, ModelRecord
from spokenstudio.project.project import Project, now
from spokenstudio.tasks import TASKS


def starting_model(project: Project, task: Task, path: Path | None = None) -> Model | None:
    path = path or starting_model_path(project, task)
    model = read_model(path, TASKS) if path else None
    if model and model.task is not task:
        raise StudioError(Message("is a model for {0}, not for {1}", model.task.name, task.name), path)
    return model


def train(
    project: Project,
    task: Task,
    method: str | None = None,
    options: Mapping[str, OptionValue] | None = None,
    start_path: Path | None = None,
    progress: Progress = SILENT,
) -> tuple[Model, int]:
    """Train a model, and return it with the revision of the project that it was trained on.

    Naming an encoder among the options is the request to download it. With none there or in the project, that of
    the model at `start_path` is kept.
    """
    given = task.settings(method, options).options
    if not is_off(encoder := given.get(ENCODER_SETTING, OFF)):
        if store.find(encoder, ModelKind.ENCODER) is None:
            pretrained.fetch_model(encoder, ModelKind.ENCODER, progress.part(0, 0.4))
            progress = progress.part(0.4, 1)
    elif ENCODER_SETTING not in (options or {}) and (chosen := chosen_encoder(project, task)):
        store.require(chosen, ModelKind.ENCODER)
    elif ENCODER_SETTING not in (options or {}) and ENCODER_SETTING in given and start_path:
        start = starting_model(project, task, start_path)
        options = {**(options or {}), ENCODER_SETTING: start.settings.options[ENCODER_SETTING] if start else OFF}
    return _train(project, task, method, options, start_path, progress)


def _train(
    project: Project,
    task: Task,
    method: str | None = None,
    options: Mapping[str, OptionValue] | None = None,
    start_path: Path | None = None,
    progress: Progress = SILENT,
) -> tuple[Model, int]:
    progress.part(0, 0, "Reading the project")(0)
    with project.snapshot():
        revision = project.revision()
        settings = settings_of(project, task, method, options)
        start = starting_model(project, task, start_path)
        passages = passages_of(training_runs(project, task))
    return model_class(task).train(passages, settings, progress, start), revision


def train_and_keep(folder: Path, task_name: str, progress: Progress = SILENT) -> ModelRecord:
    """Add a model to the project's history, unless the latest one there has learnt all there is."""
    task = TASKS[task_name]
    with Project(folder) as project:
        history = ModelHistory(project.folder, task_name)
        with project.snapshot():
            basis, decisions = basis_of(project, task), project.decision_count()
            if (latest := history.latest()) and (latest.revision, latest.basis) == (project.revision(), basis):
                return latest
            pinned = project.setting(task.pinned_setting)
            tests = passages_of(held_out_runs(project, task))
        model, revision = _train(project, task, progress=progress.part(0, 0.9))
    is_testable = touched(tests, task.layers)
    score = _headline(model.evaluate(tests, progress.part(0.9, 0.97, "Testing"))) if is_testable else None
    record = ModelRecord(0, now(), model.settings.method, revision, basis, decisions, score)
    return history.add(record, lambda path: write_model(model, path), pinned)


def export_model(folder: Path, task_name: str, path: Path, progress: Progress = SILENT) -> None:
    """Write the model that the person has gone back to, or else one that is trained on every decision."""
    check_destination(path)
    with Project(folder) as project:
        pinned = project.setting(TASKS[task_name].pinned_setting)
    stored = ModelHistory(folder, task_name).path(pinned or train_and_keep(folder, task_name, progress).number)
    model = read_model(stored, TASKS)
    model.settings = without_other_tasks_data(model.task, model.settings)
    write_model(model, path)


def _headline(figures: Figures) -> float | None:
    """F, or the mean F of the layers."""
    if "f1" in figures:
        return figures["f1"]
    scores = [figures[layer]["f1"] for layer in LAYERS if layer in figures]
    return sum(scores) / len(scores) if scores else None
