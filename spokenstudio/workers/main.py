"""The worker process: requests in on standard input, progress and results out on standard output."""

import os
import pickle
import queue
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Generator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from spokenstudio.errors import StudioError
from spokenstudio.garbage import collect_garbage_seldom
from spokenstudio.progress import Progress
from spokenstudio.workers.process import remove_scratch
from spokenstudio.workers.protocol import Done, Failed, Partial, Reply, Request, WorkerBug, Working

_SECONDS_BETWEEN_REPORTS = 0.05


def main(scratch: str, is_background: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C in the terminal is the owner's to handle.
    if sys.platform != "win32":
        os.nice(15 if is_background else 5)  # The window goes first, then whatever the person is waiting for.
    collect_garbage_seldom()
    pipe, replies = _take_standard_streams()

    def send(reply: Reply) -> None:
        replies.write(pickle.dumps(reply))
        replies.flush()

    requests: queue.SimpleQueue[Request] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(pipe, requests, scratch), daemon=True).start()
    with suppress(OSError):  # The pipe is closed, which Windows reports as an invalid argument.
        while True:
            send(_run(requests.get(), send))
    _leave(scratch)


def _take_standard_streams() -> tuple[BinaryIO, BinaryIO]:
    """Move the two pipes to descriptors that no library knows of.

    A library that prints must not write among the replies. And on Windows, loading NumPy's or SciPy's libraries touches
    standard input, which deadlocks while another thread waits to read from it.
    """
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    if sys.platform == "win32":  # Libraries with a C runtime of their own ask the system, not our descriptors.
        import ctypes
        import msvcrt

        for descriptor, standard_handle in ((0, -10), (1, -11)):
            ctypes.windll.kernel32.SetStdHandle(standard_handle, ctypes.c_void_p(msvcrt.get_osfhandle(descriptor)))
    return requests, replies


def _listen(pipe: BinaryIO, requests: "queue.SimpleQueue[Request]", scratch: str) -> None:
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            requests.put(pickle.load(pipe))
    _leave(scratch)


def _leave(scratch: str) -> None:
    """Tidy up and exit. The owner is gone, perhaps killed, so no one else will."""
    remove_scratch(scratch)
    os._exit(0)


def _run(request: Request, send: Callable[[Reply], None]) -> Reply:
    last_report = 0.0

    def report(fraction: float, stage: str) -> None:
        nonlocal last_report
        if time.monotonic() - last_report > _SECONDS_BETWEEN_REPORTS:
            last_report = time.monotonic()
            send(Working(request.number, fraction, stage))

    try:
        result = request.job.run(Progress(report))
        if not isinstance(result, Generator):
            return Done(request.number, result)
        for item in result:
            send(Partial(request.number, item))
        return Done(request.number, None)
    except StudioError as error:
        return Failed(request.number, error)
    except Exception:
        return Failed(request.number, WorkerBug(traceback.format_exc()))


if __name__ == "__main__":
    main(sys.argv[1], "background" in sys.argv[2:])
