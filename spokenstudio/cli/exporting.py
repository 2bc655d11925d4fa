"""The command that writes a project out."""

from typing import Annotated

import typer

from spokenstudio.cli.arguments import OutputFile, OutputFormat, ProjectFolder, output_path
from spokenstudio.cli.console import progress_bar, remark
from spokenstudio.jobs.exporting import export_project


def export(
    project: ProjectFolder,
    out: OutputFile,
    to: OutputFormat = None,
    suggest: Annotated[
        list[str] | None, typer.Option(metavar="TASK", help="Train, and add this task's suggestions.")
    ] = None,
) -> None:
    """Write a project's utterances with people's decisions."""
    with progress_bar("Exporting") as progress:
        report = export_project(project, output_path(out), to, suggest or (), progress=progress)
    remark(report.sentences())
