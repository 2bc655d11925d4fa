"""Arguments that several commands share."""

import functools
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from spokenstudio.formats.source import ReadOptions
from spokenstudio.tasks import TASKS

ProjectFolder = Annotated[Path, typer.Argument(metavar="PROJECT", help="The project's folder.")]
InputFile = Annotated[Path, typer.Argument(metavar="FILE", help="A transcript, corpus or recogniser's output.")]
ModelFile = Annotated[Path, typer.Argument(metavar="MODEL", help="A file made by `train`.")]
OutputFile = Annotated[str, typer.Argument(metavar="OUT", help="The file to write; - is standard output.")]
OutputFormat = Annotated[str | None, typer.Option("--to", help="The format to write; by default OUT's extension.")]
TaskName = Annotated[str, typer.Option("--task", help=f"One of {', '.join(TASKS)}.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")]

# For each field of ReadOptions: its flag, its type and its help.
_READ_FLAGS: dict[str, tuple[str, Any, str]] = {
    "format": ("--format", str, "The input's format, if it is not detected; `spokenstudio formats` lists them."),
    "encoding": ("--encoding", str, "The input's encoding, such as cp932, if it is not detected."),
    "language": ("--language", str, "ja or en, if it is not detected."),
    "tiers": ("--tier", list[str], "A tier, sheet or subtitle style that holds the transcript; repeatable."),
    "columns": ("--column", list[str], "A table's column for a role, as text=発話 or speaker=2; repeatable."),
    "read_as": ("--read-as", list[str], "Another way to read the file, as a note has named it; repeatable."),
    "split_sentences": ("--split-sentences", bool, "Cut utterances at their sentence ends."),
    "keep_markup": ("--keep-markup", bool, "Leave tags such as (F えー) in the text."),
    "punctuation_to_sentences": (
        "--punctuation-to-sentences",
        bool,
        "Take sentence ends from the punctuation, and remove it.",
    ),
    "acoustic_scale": ("--acoustic-scale", float, "Multiplies a lattice's acoustic scores, or N-best scores."),
    "language_scale": ("--language-scale", float, "Multiplies a lattice's language-model scores."),
    "prune": ("--prune", float, "Drop alternatives with a lower posterior."),
    "frame_seconds": ("--frame-seconds", float, "The length of a recogniser's frame."),
    "pause_seconds": ("--pause-seconds", float, "The silence that ends an utterance in CTM or a recogniser's JSON."),
    "word_list": ("--word-list", Path, "Kaldi's words.txt, if it is not beside the file."),
    "segments": ("--segments", Path, "Kaldi's segments, if it is not beside the file."),
}

Limit = Annotated[int, typer.Option(min=1, help="The most rows to show.")]


def reads_files(command: Callable[..., None]) -> Callable[..., None]:
    """Replace a command's `options: ReadOptions` parameter by a flag for each of its fields."""
    signature = inspect.signature(command)
    flags = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=False if kind is bool else None,
            annotation=Annotated[kind if kind is bool else kind | None, typer.Option(flag, help=help_)],
        )
        for name, (flag, kind, help_) in _READ_FLAGS.items()
    ]

    @functools.wraps(command)
    def with_flags(**given: Any) -> None:
        read: dict[str, Any] = {
            name: tuple(value) if isinstance(value, list) else value
            for name in _READ_FLAGS
            if (value := given.pop(name)) is not None
        }
        command(**given, options=ReadOptions(**read))

    parameters = [*(p for p in signature.parameters.values() if p.name != "options"), *flags]
    with_flags.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    with_flags.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_flags


def output_path(given: str) -> Path | None:
    return None if given == "-" else Path(given)
