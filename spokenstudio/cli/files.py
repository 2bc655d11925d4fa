"""Commands that move utterances between files and projects."""

from pathlib import Path
from typing import Annotated

import typer

from spokenstudio.atomic import check_destination
from spokenstudio.audio.suffixes import is_recording
from spokenstudio.cli.arguments import InputFile, OutputFile, OutputFormat, ProjectFolder, output_path, reads_files
from spokenstudio.cli.console import print_table, progress_bar, remark
from spokenstudio.cli.transcribe import add_recordings
from spokenstudio.errors import StudioError
from spokenstudio.formats.registry import FORMATS, writer_for
from spokenstudio.formats.source import ReadOptions
from spokenstudio.formats.speech.corpus import LAYOUTS
from spokenstudio.formats.writing import write_file
from spokenstudio.jobs.importing import ImportRequest, import_files, list_files, read_request
from spokenstudio.jobs.upkeep import back_up
from spokenstudio.project import backups
from spokenstudio.project.project import is_project
from spokenstudio.project.transcription_queue import NO_MODEL, Choices


@reads_files
def import_(
    project: ProjectFolder,
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="Files, recordings, folders or colleagues' projects.")
    ],
    options: ReadOptions,
    annotator: Annotated[str | None, typer.Option(help="Whose decisions these are.")] = None,
    combine: Annotated[
        bool, typer.Option("--combine", help="The files are recognisers' output for the same speech.")
    ] = False,
) -> None:
    """Add files to a project, which is created if need be."""
    # A folder may hold the project itself.
    paths = [path for path in list_files(files) if path in files or path.resolve() != project.resolve()]
    if not paths:
        raise StudioError("holds no file to import", files[0])
    recordings = [path for path in paths if is_recording(path)]
    paths = [path for path in paths if not is_recording(path)]
    requests = [ImportRequest((path,), options) for path in paths]
    if combine and paths:
        requests = [ImportRequest(tuple(paths), options)]
    is_new = not is_project(project)
    if not is_new:
        back_up(project)
    with progress_bar("Importing") as progress:
        results = import_files(project, requests, annotator, progress=progress)
    for result in results:
        remark([f"{'spokenstudio' if result.is_failure else result.name}: {' '.join(result.sentences)}"])
    is_well = not any(result.is_failure for result in results)
    if recordings:
        is_well &= add_recordings(project, recordings, Choices(NO_MODEL))
        remark(["`spokenstudio transcribe` recognises a recording's speech."])
    if is_new and is_project(project):
        back_up(project)
    if not is_well:
        raise typer.Exit(1)


@reads_files
def convert(file: InputFile, out: OutputFile, options: ReadOptions, to: OutputFormat = None) -> None:
    """Turn a file into another format; no project is needed."""
    path = output_path(out)
    writer_for(path, to)
    check_destination(path)
    with progress_bar("Reading") as progress:
        utterances, _, notes = read_request(ImportRequest((file,), options), progress)
    remark([*notes, *write_file(utterances, path, to).sentences()])


def formats() -> None:
    """List the formats."""
    print_table(
        ("Name", "Format", "Extensions", "Read", "Write"),
        ((f.name, f.title, " ".join(f.extensions), "yes" if f.read else "", "yes" if f.write else "") for f in FORMATS),
    )
    remark([f"export also writes speech corpora: {', '.join(LAYOUTS)}"])


def restore(project: ProjectFolder) -> None:
    """Go back to the newest sound backup. The present file is kept beside it."""
    backup, aside = backups.restore(project)
    remark([f"Restored {backup.name}. The file that it replaced is in {aside}."])
