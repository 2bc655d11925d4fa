"""Loading modules before they are needed, so that the first showing of a view does not pause the window."""

import threading
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from PySide6.QtCore import QObject, QTimer

_AFTER_MILLISECONDS = 2000  # The first suggestions go first.
_BETWEEN_MILLISECONDS = 150


def preload(owner: QObject, libraries: Sequence[str], modules: Sequence[str]) -> None:
    """Import ahead of need: slow `libraries` on a thread, then `modules`, which use Qt, one by one on the window's."""
    thread = threading.Thread(target=_import_all, args=(libraries,))
    waiting = list(modules)
    timer = QTimer(owner, interval=_AFTER_MILLISECONDS)

    def step() -> None:
        if thread.ident is None:
            thread.start()
            timer.setInterval(_BETWEEN_MILLISECONDS)
        elif not waiting:
            timer.stop()
        elif not thread.is_alive():
            _import_all([waiting.pop(0)])

    timer.timeout.connect(step)
    timer.start()


def _import_all(names: Sequence[str]) -> None:
    for name in names:
        with suppress(ImportError):  # Whatever needs it will say so.
            import_module(name)
