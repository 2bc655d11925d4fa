"""The entry point: a command, or else the window."""

import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from spokenstudio import __version__
from spokenstudio.errors import StudioError, file_error
from spokenstudio.garbage import collect_garbage_seldom

_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A locale may lack the characters. Windows would give a pipe a code page, where all other results are UTF-8.
        sys.stdout.reconfigure(encoding="utf-8" if sys.platform == "win32" else None, errors="backslashreplace")
    try:
        try:
            _run(list(sys.argv[1:] if arguments is None else arguments), is_from_shell=arguments is None)
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except StudioError as error:
        _fail(error)
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    except BrokenPipeError:  # The reader, such as `head`, has had enough.
        _drop_output()
        sys.exit(1)
    except OSError as error:
        if error.filename:
            _fail(file_error(error, error.filename, "used"))
        _drop_output()
        _fail(file_error(error, "standard output", "written"))


def _run(arguments: list[str], is_from_shell: bool) -> None:
    if arguments == ["--version"]:
        print(f"spokenstudio {__version__}")
    elif _asks_for_the_window(arguments):
        from spokenstudio.gui.launch import launch

        sys.exit(launch(Path(arguments[0]) if arguments else None))
    else:
        from spokenstudio.cli.commands import app

        collect_garbage_seldom()
        # Given None, it reads the arguments itself and expands *.wav, which the shells of Windows leave to programs.
        app(None if is_from_shell else arguments, prog_name="spokenstudio")


def _fail(error: StudioError) -> NoReturn:
    print(f"spokenstudio: {error}", file=sys.stderr)
    sys.exit(1)


def _drop_output() -> None:
    """Discard what is left of standard output, or Python would complain again when it flushes at exit."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _asks_for_the_window(arguments: list[str]) -> bool:
    if len(arguments) != 1 or arguments[0].startswith("-"):
        return not arguments
    if not arguments[0].isalpha():
        return True
    from spokenstudio.cli.commands import COMMANDS

    # A bare word that names nothing is more likely a mistyped command than a project to be made.
    return arguments[0] not in COMMANDS and Path(arguments[0]).exists()
