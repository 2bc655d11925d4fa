"""The command that writes a project out."""

from typing import Annotated

import typer

from spokenstudio.cli.arguments import ProjectFolder, output_path
from spokenstudio.cli.console import progress_bar, remark
from spokenstudio.formats.speech.corpus import AUDIO_FOLDER, KALDI_DATA
from spokenstudio.jobs.exporting import export_project

_OUT = "The file to write, or the folder for a speech corpus; - is standard output."
_TO = f"The format to write; by default OUT's extension. {KALDI_DATA} and {AUDIO_FOLDER} write a speech corpus."


def export(
    project: ProjectFolder,
    out: Annotated[str, typer.Argument(metavar="OUT", help=_OUT)],
    to: Annotated[str | None, typer.Option("--to", help=_TO)] = None,
    suggest: Annotated[
        list[str] | None, typer.Option(metavar="TASK", help="Train, and add this task's suggestions.")
    ] = None,
    confirmed: Annotated[
        bool, typer.Option("--confirmed", help="Only utterances whose every word a person has typed or confirmed.")
    ] = False,
    rate: Annotated[
        int | None, typer.Option(min=4000, max=192_000, help="A speech corpus's sample rate; by default as recorded.")
    ] = None,
) -> None:
    """Write a project's utterances with people's decisions, or with their sound."""
    with progress_bar("Exporting") as progress:
        report = export_project(
            project, output_path(out), to, suggest or (), only_confirmed=confirmed, rate=rate, progress=progress
        )
    remark(report.sentences())
