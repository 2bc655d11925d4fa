"""The entry point: a command, or else the window."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from spokenstudio import __version__
from spokenstudio.errors import StudioError


def main(arguments: Sequence[str] | None = None) -> None:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    try:
        if arguments == ["--version"]:
            print(f"spokenstudio {__version__}")
        elif _asks_for_the_window(arguments):
            from spokenstudio.gui.launch import launch

            sys.exit(launch(Path(arguments[0]) if arguments else None))
        else:
            from spokenstudio.cli.commands import app

            app(arguments, prog_name="spokenstudio")
    except StudioError as error:
        print(f"spokenstudio: {error}", file=sys.stderr)
        sys.exit(1)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough; Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _asks_for_the_window(arguments: list[str]) -> bool:
    if len(arguments) != 1 or arguments[0].startswith("-"):
        return not arguments
    if not arguments[0].isalpha():
        return True
    from spokenstudio.cli.commands import COMMANDS

    # A bare word that names nothing is more likely a mistyped command than a project to be made.
    return arguments[0] not in COMMANDS and Path(arguments[0]).exists()
