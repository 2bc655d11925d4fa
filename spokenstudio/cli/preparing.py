"""What commands that work on a task's marks do first."""

from pathlib import Path

from spokenstudio.errors import StudioError
from spokenstudio.progress import Progress
from spokenstudio.tasks import task_named


def train_first(project: Path, task: str, progress: Progress) -> None:
    from spokenstudio.jobs.live import live_model
    from spokenstudio.jobs.training import train_and_keep

    layers_of(task)
    live_model(project, task).is_lazy = False  # No background worker encodes for a command.
    train_and_keep(project, task, progress)


def layers_of(task: str) -> tuple[str, ...]:
    if not (layers := task_named(task).layers):
        raise StudioError(f"the task '{task}' has no marks to review; `spokenstudio evaluate` scores its models")
    return layers
