"""A worker process, as its owner sees it. Nothing here blocks: threads do the waiting."""

import os
import pickle
import queue
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from spokenstudio.drafts import LEDGER_VARIABLE, remove_listed
from spokenstudio.workers.protocol import Died, Reply, Request

LEDGER = "drafts.jsonl"


class WorkerProcess:
    """Runs requests one after another. `receive` is called from a thread of this object's."""

    def __init__(self, receive: Callable[[Reply], None], is_background: bool = False) -> None:
        # Whatever the worker leaves in its temporary folder goes with it, even if it is killed.
        self._scratch = tempfile.mkdtemp(prefix="spokenstudio-")
        environment = os.environ | dict.fromkeys(("TMPDIR", "TEMP", "TMP"), self._scratch)
        # The matrices are small, so more threads would only take the window's core.
        environment |= dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
        environment[LEDGER_VARIABLE] = str(Path(self._scratch) / LEDGER)
        environment["PYTHONPATH"] = os.pathsep.join(str(Path(entry).resolve()) for entry in sys.path)
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "spokenstudio.workers.main", self._scratch, *["background"] * is_background],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if sys.stderr else subprocess.DEVNULL,  # pythonw.exe has none to hand on.
            env=environment,
            creationflags=_creation_flags(is_background),
        )
        self._is_stopped = False
        self._requests: queue.SimpleQueue[Request | None] = queue.SimpleQueue()
        self._reader = threading.Thread(target=self._read, args=(receive,), daemon=True)
        self._writer = threading.Thread(target=self._write, daemon=True)
        self._writer.start()
        self._reader.start()

    @property
    def pid(self) -> int:
        return self._process.pid

    def send(self, request: Request) -> None:
        self._requests.put(request)

    def stop(self) -> None:
        """Kill the worker at once. It is safe, since all that a job writes is one transaction or one rename."""
        self._is_stopped = True
        self._process.kill()

    def wait(self) -> None:
        """Wait until a stopped worker and its files are gone."""
        self._reader.join()

    @property
    def is_gone(self) -> bool:
        return not self._reader.is_alive()

    def _write(self) -> None:
        assert self._process.stdin is not None
        with suppress(OSError), self._process.stdin as pipe:
            while (request := self._requests.get()) is not None:
                pickle.dump(request, pipe)
                pipe.flush()

    def _read(self, receive: Callable[[Reply], None]) -> None:
        assert self._process.stdout is not None
        with suppress(EOFError, pickle.UnpicklingError), self._process.stdout as pipe:
            while not self._is_stopped:
                receive(pickle.load(pipe))
        self._process.kill()
        exit_code = self._process.wait()
        self._requests.put(None)
        self._writer.join()
        remove_scratch(self._scratch)
        if not self._is_stopped:
            receive(Died(exit_code))


def remove_scratch(scratch: str) -> None:
    """Remove a worker's temporary folder, and the drafts that it was writing elsewhere."""
    remove_listed(Path(scratch) / LEDGER)
    shutil.rmtree(scratch, ignore_errors=True)


def _creation_flags(is_background: bool) -> int:
    flags = 0
    if sys.platform == "win32":  # Elsewhere the worker lowers its own priority.
        priority = subprocess.IDLE_PRIORITY_CLASS if is_background else subprocess.BELOW_NORMAL_PRIORITY_CLASS
        flags = subprocess.CREATE_NO_WINDOW | priority
    return flags
