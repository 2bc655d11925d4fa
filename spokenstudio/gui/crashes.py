"""What happens on an error that nobody expected: a line in the log, and a dialog."""

import logging
import sys
import traceback
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QMessageBox, QWidget

from spokenstudio import __version__
from spokenstudio.errors import StudioError
from spokenstudio.gui import preferences
from spokenstudio.gui.dialogs.messages import tell
from spokenstudio.gui.language import describe, tr


def log_path() -> Path:
    return preferences.folder() / "errors.log"


def log(details: str) -> None:
    try:
        log_path().parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(log_path(), maxBytes=2**20, backupCount=1, encoding="utf-8")
    except OSError:
        print(details, file=sys.stderr)
        return
    handler.setFormatter(logging.Formatter(f"%(asctime)s Spoken Studio {__version__}\n%(message)s"))
    handler.handle(logging.makeLogRecord({"msg": details}))
    handler.close()


def report_unexpected_errors(window: QWidget) -> None:
    def report(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        details = "".join(traceback.format_exception(kind, error, trace))
        log(details)
        # An error in painting comes again with every frame.
        if any(box.isVisible() for box in window.findChildren(QMessageBox)):
            return
        if isinstance(error, StudioError):
            tell(window, describe(error))
        else:
            text = tr("Something went wrong. Every change that was shown as saved is safe. The details are in {log}.")
            tell(window, text.format(log=log_path()), details)

    sys.excepthook = report
