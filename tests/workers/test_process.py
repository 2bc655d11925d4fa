import os
import queue
import sys
import time

import pytest

from spokenstudio.drafts import draft_of
from spokenstudio.errors import StudioError
from spokenstudio.jobs.handles import live
from spokenstudio.workers.job import FunctionHandle, Job
from spokenstudio.workers.process import WorkerProcess
from spokenstudio.workers.protocol import Done, Failed, Partial, Request


def count_to(last, progress):
    yield from range(last)
    if last > 2:
        raise StudioError("too far")


def use_standard_streams(progress):
    """As a library might while it loads."""
    os.write(1, b"noise\n")
    return os.path.samestat(os.fstat(0), os.stat(os.devnull)), sys.stdin.read()  # noqa: PTH116


def write_for_ever(path, progress):
    with draft_of(path) as draft:
        draft.write_text("half")
        yield
        time.sleep(600)


@pytest.fixture
def worker():
    replies = queue.SimpleQueue()
    process = WorkerProcess(replies.put)

    def ask(function, *arguments, answers=1):
        process.send(Request(1, Job(FunctionHandle("tests.workers.test_process", function.__name__), *arguments)))
        return [replies.get(timeout=60) for _ in range(answers)]

    process.ask = ask
    yield process
    process.stop()
    process.wait()


def test_a_handle_names_a_job_without_importing_it():
    assert Job(live.suggest, "folder").name == "spokenstudio.jobs.live:suggest"
    assert Job(time.sleep, 1).name == "time:sleep"


def test_a_generator_sends_partial_results_and_then_its_end_or_its_error(worker):
    replies = worker.ask(count_to, 2, answers=3)
    assert [(type(reply), reply.result) for reply in replies] == [(Partial, 0), (Partial, 1), (Done, None)]
    *partial, failure = worker.ask(count_to, 3, answers=4)
    assert (len(partial), type(failure), failure.error.cause) == (3, Failed, "too far")


def test_no_library_meets_the_pipes_on_the_standard_streams(worker):
    assert worker.ask(use_standard_streams) == [Done(1, (True, ""))]


def test_a_cancelled_job_leaves_no_draft(worker, tmp_path):
    worker.ask(write_for_ever, tmp_path / "out.txt")
    assert len(list(tmp_path.iterdir())) == 1
    worker.stop()
    worker.wait()
    assert list(tmp_path.iterdir()) == []
