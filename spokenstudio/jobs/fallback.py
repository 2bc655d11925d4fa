"""Training the fallback model: the one without the encoder, which answers for rows that have no vectors yet."""

from pathlib import Path

from spokenstudio.jobs.settings import basis_of, encoder_at_hand, settings_of
from spokenstudio.jobs.training import train
from spokenstudio.learning.model_file import write_model
from spokenstudio.learning.task import Task
from spokenstudio.pretrained.catalogue import ENCODER_SETTING, OFF
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.model_history import ModelHistory, ModelRecord
from spokenstudio.project.project import Project, now
from spokenstudio.tasks import TASKS

_FEW_ROWS = 12  # A draft or an update learns so many as well as training does.
_MISSED_SHARE = 0.05  # Of the decided rows. Retraining at every pause would double the wait for the encoder's model.


def train_if_stale(folder: Path, task_name: str, progress: Progress = SILENT) -> ModelRecord | None:
    """Train and store a fallback model, if the project uses an encoder and has moved well beyond the last one."""
    task = TASKS[task_name]
    with Project(folder) as project:
        with project.snapshot():
            if encoder_at_hand(project, task) is None:
                return None
            basis = basis_of(project, task, settings_of(project, task, encoder=OFF))
            if not _is_stale(project, task, basis):
                return None
            decisions = project.decision_count()
        model, revision = train(project, task, options={ENCODER_SETTING: OFF}, progress=progress)
    history = ModelHistory.of_fallback(folder, task_name)
    older = history.records()
    record = ModelRecord(0, now(), model.settings.method, revision, basis, decisions, None)
    record = history.add(record, lambda path: write_model(model, path))
    for replaced in older:
        history.remove(replaced.number)
    return record


def _is_stale(project: Project, task: Task, basis: str) -> bool:
    histories = (ModelHistory(project.folder, task.name), ModelHistory.of_fallback(project.folder, task.name))
    revisions = [record.revision for history in histories for record in history.records() if record.basis == basis]
    decided = len(project.touched(task.layers))
    if not revisions:
        return task.learns_unlabelled or decided > _FEW_ROWS
    allowed = max(_FEW_ROWS, int(_MISSED_SHARE * decided))
    return len(project.changed_since(max(revisions), allowed + 1)) > allowed
