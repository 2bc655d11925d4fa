"""What passes between a worker process and its owner."""

from typing import NamedTuple

from spokenstudio.workers.job import Job


class Request(NamedTuple):
    number: int
    job: Job[object]


class Working(NamedTuple):
    number: int
    fraction: float
    stage: str


class Partial(NamedTuple):
    number: int
    result: object


class Done(NamedTuple):
    number: int
    result: object


class Failed(NamedTuple):
    number: int
    error: Exception  # A StudioError, or a WorkerBug.


class Died(NamedTuple):
    exit_code: int


class WorkerBug(Exception):
    """An error that no job expects; the message is its traceback."""


Reply = Working | Partial | Done | Failed | Died
