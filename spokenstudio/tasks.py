"""The list of tasks."""

from spokenstudio.boundaries.task import TASK as BOUNDARY_TASK
from spokenstudio.corrections.task import TASK as CORRECTION_TASK
from spokenstudio.entities.task import TASK as ENTITY_TASK
from spokenstudio.errors import StudioError
from spokenstudio.fillers.task import TASK as FILLER_TASK
from spokenstudio.learning.task import Task
from spokenstudio.lm.task import TASK as LM_TASK
from spokenstudio.messages import Message
from spokenstudio.topics.task import TASK as TOPIC_TASK

TASKS: dict[str, Task] = {
    task.name: task for task in (ENTITY_TASK, BOUNDARY_TASK, TOPIC_TASK, FILLER_TASK, LM_TASK, CORRECTION_TASK)
}


def task_named(name: str) -> Task:
    if name not in TASKS:
        raise StudioError(Message("'{0}' is not a task; choose one of {1}", name, ", ".join(TASKS)))
    return TASKS[name]
