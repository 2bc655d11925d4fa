"""Building a project's language model, showing it and exporting it."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path

from spokenstudio.atomic import check_destination, make_folder
from spokenstudio.errors import StudioError
from spokenstudio.jobs.settings import settings_of
from spokenstudio.jobs.snapshot import held_out_runs, passages_of, training_runs
from spokenstudio.learning.model_file import read_model, write_model
from spokenstudio.learning.passages import utterances_of
from spokenstudio.lm.base import FileVersion, version_of
from spokenstudio.lm.exporting import export_nearest
from spokenstudio.lm.model import LanguageModel
from spokenstudio.lm.report import build_report
from spokenstudio.lm.results import (
    Exported,
    Report,
    Surprisal,
)
from spokenstudio.lm.task import TASK
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.model_history import MODELS_FOLDER
from spokenstudio.project.project import Project, project_folder
from spokenstudio.tasks import TASKS

_BUILT = "language.model"  # On disk, so that it outlives a worker that is cancelled.

# The last one, for as long as this worker lives.
_models: dict[FileVersion, LanguageModel] = {}


def build(folder: Path, progress: Progress = SILENT) -> Report:
    """Compare the methods on held-out speech, and keep the model that the project's settings choose."""
    with Project(folder) as project, project.snapshot():
        settings = settings_of(project, TASK)
        passages = passages_of(training_runs(project, TASK))
        tests = utterances_of(passages_of(held_out_runs(project, TASK)))
    model, report = build_report(passages, tests, settings, progress.part(0, 0.95))
    progress.part(0.95, 1, "Saving")(0)
    path = _built_path(folder)
    make_folder(path.parent)
    write_model(model, path)
    _models.clear()
    _models[version_of(path)] = model
    return report


def surprisals(folder: Path, row_ids: Sequence[int], progress: Progress = SILENT) -> dict[int, list[Surprisal]]:
    """The surprisal of each word, by row, for the rows that still exist."""
    with Project(folder) as project:
        rows = project.rows(row_ids)
    found = _built(folder).surprisals(passages_of([rows])[0])
    return {row.id: own for row, own in zip(rows, found, strict=True)}


def export_model(folder: Path, path: Path, progress: Progress = SILENT) -> Exported:
    write_model(_built(folder), path)
    return Exported([str(path)], [])


def export_arpa(folder: Path, path: Path, dictionary: Path | None = None, progress: Progress = SILENT) -> Exported:
    check_destination(path)
    check_destination(dictionary)
    return export_nearest(_built(folder), path, dictionary, progress)[1]


def export_with_dictionary(folder: Path, path: Path, progress: Progress = SILENT) -> Exported:
    """Write the ARPA file, and beside it a dictionary under a name that is not yet taken."""
    names = (f"{path.stem}{f'-{number}' if number > 1 else ''}.dict" for number in count(1))
    dictionary = next(free for name in names if not (free := path.with_name(name)).exists())
    exported = export_arpa(folder, path, dictionary, progress)
    return exported._replace(notes=[Message("The dictionary is {0}.", dictionary.name), *exported.notes])


def _built_path(folder: Path) -> Path:
    return project_folder(folder) / MODELS_FOLDER / _BUILT


def _built(folder: Path) -> LanguageModel:
    path = _built_path(folder)
    if not path.is_file():
        raise StudioError("there is no language model yet: build one first")
    if (version := version_of(path)) not in _models:
        _models.clear()
        _models[version] = read_language_model(path)
    return _models[version]


def read_language_model(path: Path) -> LanguageModel:
    model = read_model(path, TASKS)
    if not isinstance(model, LanguageModel):
        raise StudioError(Message("is a model for {0}, not a language model", model.task.name), path)
    return model
