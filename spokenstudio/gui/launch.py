"""Starting the application."""

import gc
import signal
import sys
from pathlib import Path

from spokenstudio.gui.preflight import check_display


def launch(path: Path | None) -> int:
    check_display()
    # Only now: without its system libraries, importing Qt fails.
    from PySide6.QtWidgets import QApplication

    from spokenstudio.gui.application import prepare
    from spokenstudio.gui.crashes import report_unexpected_errors
    from spokenstudio.gui.window import MainWindow

    application = QApplication.instance() or QApplication(sys.argv[:1])
    prepare()
    window = MainWindow()
    report_unexpected_errors(window)
    signal.signal(signal.SIGINT, lambda *_: window.close())
    window.show()
    if path is not None:
        window.open_path(path)
    # What is loaded by now stays, and a collection that walked all of it would be a visible pause.
    gc.freeze()
    return application.exec()
