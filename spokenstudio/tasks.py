"""The list of tasks."""

from spokenstudio.entities.task import TASK as ENTITY_TASK
from spokenstudio.errors import StudioError
from spokenstudio.learning.task import Task

TASKS: dict[str, Task] = {task.name: task for task in (ENTITY_TASK,)}


def task_named(name: str) -> Task:
    if name not in TASKS:
        raise StudioError(f"'{name}' is not a task; choose one of {', '.join(TASKS)}")
    return TASKS[name]
