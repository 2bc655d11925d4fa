"""Exporting a project."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from spokenstudio.atomic import check_destination
from spokenstudio.corpus.editing.correction import is_confirmed
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.registry import writer_for
from spokenstudio.formats.speech.corpus import LAYOUTS
from spokenstudio.formats.writing import ExportReport, write_file
from spokenstudio.messages import Message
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
    only_confirmed: bool = False,
    rate: int | None = None,
) -> ExportReport:
    """Write people's decisions, and the suggestions of a freshly trained model for each task in `suggest`.

    The layouts of a speech corpus are formats too. They write a folder, with sound at the sample `rate`.
    """
    if (layout := (format_name or "").lower()) in LAYOUTS:
        if path is None or suggest:
            raise StudioError("a speech corpus is written to a folder, and holds no suggestions")
        from spokenstudio.jobs.speech_corpus import export_speech_corpus  # It loads the decoder.

        return export_speech_corpus(folder, path, layout, document, only_confirmed, rate, progress)
    if rate:
        raise StudioError(Message("a sample rate is for a speech corpus: {0}", list(LAYOUTS)))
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
        utterances = _reported(utterances, total, writing)
        report = write_file(
            filter(is_confirmed, utterances) if only_confirmed else utterances, path, format_name, recordings=recordings
        )
    if only_confirmed and (unconfirmed := total - report.written - sum(report.left_out.values())):
        report.left_out["not confirmed"] = unconfirmed
    return report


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
