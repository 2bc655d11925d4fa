"""Commands that train, apply and score models."""

from pathlib import Path
from typing import Annotated

import typer

from spokenstudio.atomic import check_destination
from spokenstudio.cli.arguments import (
    AsJson,
    InputFile,
    ModelFile,
    OutputFormat,
    ProjectFolder,
    TaskName,
    output_path,
    reads_files,
)
from spokenstudio.cli.console import print_figures, progress_bar, remark
from spokenstudio.errors import StudioError, located
from spokenstudio.formats.long_text import read_long_text
from spokenstudio.formats.registry import writer_for
from spokenstudio.formats.source import ReadOptions
from spokenstudio.formats.writing import write_file
from spokenstudio.jobs.importing import ImportRequest, read_request
from spokenstudio.project.project import Project
from spokenstudio.tasks import TASKS, task_named

_METHODS = "; ".join(f"{task.name}: {', '.join(task.methods)}" for task in TASKS.values())
_SETTINGS = "; ".join(f"{task.name}: {', '.join(option.name for option in task.options)}" for task in TASKS.values())


def train(
    project: ProjectFolder,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="MODEL", help="The model file to write.")],
    task: TaskName = "entities",
    method: Annotated[str | None, typer.Option(help=f"The first is the default. {_METHODS}.")] = None,
    settings: Annotated[list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help=f"{_SETTINGS}.")] = None,
    base: Annotated[
        Path | None, typer.Option(help="For lm and corrections: the written base model, a text collection or ARPA.")
    ] = None,
    start: Annotated[Path | None, typer.Option(metavar="MODEL", help="A model to go on from.")] = None,
) -> None:
    """Train a model on a project's decisions."""
    from spokenstudio.jobs import training
    from spokenstudio.learning.model_file import write_model

    check_destination(output)
    options = dict(map(_setting, settings or ())) | ({"base": str(base)} if base else {})
    with Project(project) as opened, progress_bar("Training") as progress:
        model, _ = training.train(opened, task_named(task), method, options, start, progress)
    write_model(model, output)
    remark([f"Wrote a model for {task}, method {model.settings.method}, to {output}.", *model.remarks()])


@reads_files
def predict(
    model: ModelFile,
    file: InputFile,
    options: ReadOptions,
    output: Annotated[str, typer.Option("--output", "-o", metavar="OUT", help="- is standard output.")] = "-",
    to: OutputFormat = None,
) -> None:
    """Keep a file's decisions and predict the rest. A corrections model writes the better text."""
    from spokenstudio.jobs import predicting
    from spokenstudio.learning.model_file import read_model

    path = output_path(output)
    writer_for(path, to)
    check_destination(path)
    loaded = read_model(model, TASKS)
    predicting.refuse_without_labels(loaded, model)
    with progress_bar("Predicting") as progress:
        notes: list[str] = []
        if (context := loaded.task.context) is not None and (lines := read_long_text(file, options, progress)):
            predicted = predicting.predict_as_read(loaded, lines, context)
        else:
            utterances, _, notes = read_request(ImportRequest((file,), options), progress.part(0, 0.2, "Reading"))
            predicted = predicting.predict(loaded, utterances, progress.part(0.2, 1))
        report = write_file(predicting.with_corrections_made(loaded, predicted), path, to)
    remark([*notes, *report.sentences()])


@reads_files
def evaluate(model: ModelFile, file: InputFile, options: ReadOptions, as_json: AsJson = False) -> None:
    """Hide a file's decisions from a model, and score it on them."""
    from spokenstudio.jobs import predicting
    from spokenstudio.learning.model_file import read_model

    loaded = read_model(model, TASKS)
    with progress_bar("Scoring") as progress:
        utterances, _, notes = read_request(ImportRequest((file,), options), progress.part(0, 0.2, "Reading"))
        with located(file):
            figures = predicting.evaluate(loaded, utterances, progress.part(0.2, 1))
    remark(notes)
    print_figures(figures, as_json)


def _setting(given: str) -> tuple[str, str]:
    name, equals, value = given.partition("=")
    if not equals:
        raise StudioError(f"--set takes NAME=VALUE, not '{given}'")
    return name, value
