"""The list of commands."""

import functools
from collections.abc import Callable
from typing import Any

import typer

from spokenstudio.cli import exporting, files, language_model, marking, models, pretrained, review, transcribe
from spokenstudio.errors import StudioError
from spokenstudio.learning.task import NothingToLearn

COMMANDS: dict[str, Callable[..., None]] = {
    "transcribe": transcribe.transcribe,
    "import": files.import_,
    "export": exporting.export,
    "convert": files.convert,
    "train": models.train,
    "predict": models.predict,
    "evaluate": models.evaluate,
    "arpa": language_model.arpa,
    "adapt": language_model.adapt,
    "next": review.next_,
    "search": marking.search_,
    "tag": marking.tag,
    "accept": marking.accept,
    "terms": marking.terms,
    "check": review.check,
    "report": review.report,
    "errors": review.errors,
    "agreement": review.agreement,
    "conflicts": review.conflicts,
    "models": pretrained.models,
    "formats": files.formats,
    "restore": files.restore,
}


def _naming_the_project(command: Callable[..., None]) -> Callable[..., None]:
    """Wrap a command so that "nothing to learn from" names the project, which a learner does not know."""

    @functools.wraps(command)
    def named(**given: Any) -> None:
        try:
            command(**given)
        except NothingToLearn as nothing:
            raise StudioError(f"nothing to learn from; {nothing.cause}", nothing.path or given.get("project")) from None

    return named


app = typer.Typer(
    help="Build corpora from speech. With no command, `spokenstudio [PROJECT]` opens the window.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for name, command in COMMANDS.items():
    app.command(name)(_naming_the_project(command))
