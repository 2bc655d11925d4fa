"""Exporting a project."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from spokenstudio.atomic import check_destination
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.registry import writer_for
from spokenstudio.formats.writing import ExportReport, write_file
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.audio_files import recordings_of
from spokenstudio.project.project import Project
from spokenstudio.tasks import task_named


def export_project(
    folder: Path,
    path: Path | None,
    format_name: str | None = None,
    suggest: Sequence[str] = (),
    document: int | None = None,
    progress: Progress = SILENT,
) -> ExportReport:
    """People's decisions, and the suggestions of a freshly trained model for each task in `suggest`."""
    writer_for(path, format_name)  # A wrong name should fail before any training.
    check_destination(path)
    with Project(folder) as project, project.snapshot():
        rows = project.all_rows() if document is None else project.document_rows(document)
        total = sum(tally.total for tally in project.tallies([], document).values())
        utterances: Iterable[Utterance] = (row.utterance for row in rows)
        if suggest:
            utterances = _with_suggestions(project, list(utterances), suggest, progress.part(0, 0.9))
        writing = progress.part(0.9 if suggest else 0, 1, "Writing")
        recordings = recordings_of(project.documents(), project.folder)
        return write_file(_reported(utterances, total, writing), path, format_name, recordings=recordings)


def _with_suggestions(
    project: Project, utterances: list[Utterance], task_names: Sequence[str], progress: Progress
) -> list[Utterance]:
    # Here, so that a plain export does not wait for SciPy to load.
    from spokenstudio.jobs.predicting import predict
    from spokenstudio.jobs.training import train

    for number, name in enumerate(task_names):
        part = progress.nth(number, len(task_names))
        model, _ = train(project, task_named(name), progress=part.part(0, 0.6))
        utterances = list(predict(model, utterances, part.part(0.6, 1, "Predicting")))
    return utterances


def _reported(utterances: Iterable[Utterance], total: int, progress: Progress) -> Iterator[Utterance]:
    for number, utterance in enumerate(utterances):
        if number % 1000 == 0:
            progress(number / total)
        yield utterance
