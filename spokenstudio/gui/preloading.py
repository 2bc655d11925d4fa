"""Importing modules and building views before they are needed, so that their first use does not pause the window."""

import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module

from PySide6.QtCore import QObject, QTimer

_AFTER_MILLISECONDS = 2000  # The first suggestions go first.
_BETWEEN_MILLISECONDS = 100


def preload(
    owner: QObject, libraries: Sequence[str], modules: Sequence[str], builders: Sequence[Callable[[], object]] = ()
) -> None:
    """Import slow `libraries` on a thread. Then import `modules` and call `builders`, one by one on the window's."""
    thread = threading.Thread(target=_import_all, args=(libraries,))
    waiting: list[Callable[[], object]] = [partial(_import_all, [name]) for name in modules]
    waiting += builders
    timer = QTimer(owner, interval=_AFTER_MILLISECONDS)

    def step() -> None:
        if thread.ident is None:
            thread.start()
            timer.setInterval(_BETWEEN_MILLISECONDS)
        elif not waiting:
            timer.stop()
        elif not thread.is_alive():
            waiting.pop(0)()

    timer.timeout.connect(step)
    timer.start()


def _import_all(names: Sequence[str]) -> None:
    for name in names:
        with suppress(ImportError):  # Whatever needs it will say so.
            import_module(name)
