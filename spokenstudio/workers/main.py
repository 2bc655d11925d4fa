"""The worker process: requests in on standard input, progress and results out on standard output."""

import os
import pickle
import queue
import shutil
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Generator
from contextlib import suppress

from spokenstudio.errors import StudioError
from spokenstudio.garbage import collect_garbage_seldom
from spokenstudio.progress import Progress
from spokenstudio.workers.protocol import Done, Failed, Partial, Reply, Request, WorkerBug, Working

_SECONDS_BETWEEN_REPORTS = 0.05


def main(scratch: str, is_background: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C in the terminal is the owner's to handle.
    if hasattr(os, "nice"):
        os.nice(15 if is_background else 5)  # The window goes first, then whatever the person is waiting for.
    collect_garbage_seldom()
    # A library that prints must not write into the stream of messages.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def send(reply: Reply) -> None:
        replies.write(pickle.dumps(reply))
        replies.flush()

    requests: queue.SimpleQueue[Request] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests, scratch), daemon=True).start()
    with suppress(BrokenPipeError):
        while True:
            send(_run(requests.get(), send))
    _leave(scratch)


def _listen(requests: "queue.SimpleQueue[Request]", scratch: str) -> None:
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    _leave(scratch)


def _leave(scratch: str) -> None:
    """The owner is gone, perhaps killed, so no one else will tidy up."""
    shutil.rmtree(scratch, ignore_errors=True)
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
