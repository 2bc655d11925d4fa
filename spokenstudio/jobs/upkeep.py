"""Changes to a project that may take too long for the window's own thread."""

import hashlib
from pathlib import Path

from spokenstudio.atomic import make_folder, replacing
from spokenstudio.errors import file_errors
from spokenstudio.pretrained.catalogue import ENCODER_SETTING, is_off
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project import backups, labels
from spokenstudio.project.history import Change
from spokenstudio.project.model_history import MODELS_FOLDER
from spokenstudio.project.project import Project
from spokenstudio.project.records import Label
from spokenstudio.tasks import TASKS


def undo(folder: Path, redoing: bool, progress: Progress = SILENT) -> Change | None:
    with Project(folder) as project:
        return project.undo(redoing)


def change_label(folder: Path, name: str, label: Label, progress: Progress = SILENT) -> Change | None:
    with Project(folder) as project, project.edit(name) as edit:
        labels.change_label(project, edit, label, progress)
        return edit.change()


def remove_label(folder: Path, name: str, label: Label, into: str | None, progress: Progress = SILENT) -> Change | None:
    with Project(folder) as project, project.edit(name) as edit:
        labels.remove_label(project, edit, label, into, progress)
        return edit.change()


def remove_document(folder: Path, name: str, document: int, progress: Progress = SILENT) -> Change | None:
    with Project(folder) as project, project.edit(name) as edit:
        edit.remove_document(document)
        return edit.change()


def start_from_model(folder: Path, name: str, path: Path, progress: Progress = SILENT) -> Change | None:
    """Copy a model into the project, and have its task's training go on from it."""
    from spokenstudio.learning.model_file import read_model

    model = read_model(path, TASKS)
    with file_errors(path, "read"):
        content = path.read_bytes()
    with Project(folder) as project:
        copy = project.folder / MODELS_FOLDER / f"start-{hashlib.sha256(content).hexdigest()[:16]}.model"
        make_folder(copy.parent)
        with replacing(copy) as stream:
            stream.write(content)
        with project.edit(name) as edit:
            edit.put_setting(model.task.start_setting, copy.name)
            if not is_off(encoder := model.settings.options.get(ENCODER_SETTING)) and is_off(
                project.setting(ENCODER_SETTING)
            ):
                edit.put_setting(ENCODER_SETTING, encoder)
            details = model.settings.label_details
            # In the order of the model's own project, so that keys are given out as they were there.
            names = [*details, *model.label_names] if model.label_names else []
            labels.add_missing_labels(project, edit, names, details)
            return edit.change()


def back_up(folder: Path, progress: Progress = SILENT) -> None:
    with Project(folder) as project:
        backups.back_up(project, when_due=True)


def restore(folder: Path, progress: Progress = SILENT) -> tuple[Path, Path]:
    return backups.restore(folder)
