"""The command that turns recordings into transcripts."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from spokenstudio.cli.arguments import ProjectFolder
from spokenstudio.cli.console import progress_bar, remark
from spokenstudio.corpus.language import LANGUAGES
from spokenstudio.errors import StudioError
from spokenstudio.jobs.importing import ImportRequest, import_files
from spokenstudio.jobs.recording_lists import recordings_in
from spokenstudio.jobs.upkeep import back_up
from spokenstudio.pretrained.catalogue import DEFAULT_WHISPER, ModelKind, is_off
from spokenstudio.project.project import is_project
from spokenstudio.project.transcription_queue import NO_MODEL, Choices


def transcribe(
    project: ProjectFolder,
    recordings: Annotated[list[Path], typer.Argument(metavar="RECORDING...", help="Sound or video files, or folders.")],
    model: Annotated[
        str,
        typer.Option(
            metavar="NAME|FOLDER",
            help="A Whisper model, downloaded if need be: tiny, base, small or a hub name. `off` only cuts at pauses.",
        ),
    ] = DEFAULT_WHISPER,
    language: Annotated[str, typer.Option(metavar="ja|en", help="By default it is detected.")] = "",
    verbatim: Annotated[bool, typer.Option("--verbatim", help="Keep fillers, which Whisper tends to drop.")] = False,
    transcript: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Import this transcript, and give it times and networks.")
    ] = None,
    again: Annotated[
        bool, typer.Option("--again", help="Redo a finished recording; what a person has touched stays.")
    ] = False,
) -> None:
    """Recognise recordings into a project, which is created if need be. Run it again to go on after a stop."""
    from spokenstudio.audio.decoding import probe
    from spokenstudio.pretrained.fetching import fetch

    if language not in ("", *LANGUAGES):
        raise typer.BadParameter(f"'{language}' is not one of {', '.join(LANGUAGES)}", param_hint="--language")
    paths = [path for given in recordings for path in (recordings_in(given) if given.is_dir() else [given])]
    if not paths:
        raise StudioError("holds no recording", recordings[0])
    if transcript and len(paths) > 1:
        raise typer.BadParameter("it goes with one recording", param_hint="--transcript")
    if len(paths) == 1:
        probe(paths[0])  # A slip in its name should not cost a download.
    if not is_off(model):
        with progress_bar("Getting the model") as progress:
            model = fetch(model, ModelKind.WHISPER, progress).name
    document = None if transcript is None else _imported(project, transcript)
    choices = Choices(NO_MODEL if is_off(model) else model, language, verbatim)
    if not add_recordings(project, paths, choices, document, again):
        raise typer.Exit(1)


def add_recordings(
    project: Path, paths: Sequence[Path], choices: Choices, document: int | None = None, again: bool = False
) -> bool:
    """Queue and transcribe recordings, saying how each went. Returns whether all went well."""
    from spokenstudio.jobs import transcription

    results = transcription.enqueue(project, paths, choices, document, again)
    for recording, _, is_waiting, error in results:
        if error:
            remark([f"spokenstudio: {error}"])
        elif not is_waiting:
            advice = "" if choices.model == NO_MODEL else "; --again recognises it anew"
            remark([f"{recording.name}: Its document has utterances already{advice}."])
    is_well = not any(result.error for result in results)
    if waiting := {result.document for result in results if result.document and result.is_waiting}:
        with progress_bar("Transcribing") as progress:
            for outcome in filter(None, transcription.work_through(project, waiting, progress)):
                is_well &= outcome.error is None
                said = f"{outcome.document_name}: {' '.join(outcome.notes)}"
                remark([f"spokenstudio: {outcome.error}" if outcome.error else said])
    if is_project(project):
        back_up(project)
    return is_well


def _imported(project: Path, transcript: Path) -> int | None:
    [result] = import_files(project, [ImportRequest((transcript,))], None)
    if result.error:
        raise result.error
    remark([f"{result.name}: {' '.join(result.sentences)}"])
    return result.first_document
