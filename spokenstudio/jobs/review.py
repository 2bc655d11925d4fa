"""Reviewing a project: what to do next, what to look at again, who disagrees, and how good the model is."""

import random
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from spokenstudio.atomic import replacing
from spokenstudio.corpus.decision import TOPICS
from spokenstudio.corrections.model import CorrectionModel
from spokenstudio.corrections.targets import with_references_confirmed
from spokenstudio.corrections.task import TASK as CORRECTION_TASK
from spokenstudio.jobs.live import live_model
from spokenstudio.jobs.settings import settings_of
from spokenstudio.jobs.snapshot import (
    Run,
    held_out_runs,
    in_batches,
    passages_of,
    runs_around,
    runs_to_learn_from,
    training_runs,
)
from spokenstudio.learning.model import Figures
from spokenstudio.learning.task import NothingToLearn
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.model_history import ModelHistory
from spokenstudio.project.project import Project
from spokenstudio.review import checks
from spokenstudio.review.agreement import LAYERS, agreement
from spokenstudio.review.conflicts import conflicts
from spokenstudio.review.correction_evaluation import CorrectionEvaluator
from spokenstudio.review.evaluation import Evaluator
from spokenstudio.review.findings import Conflict, CurvePoint, Evaluation, Finding, Score
from spokenstudio.review.likely_errors import likely_errors
from spokenstudio.review.queue import most_worthwhile
from spokenstudio.review.recognition import recognition_errors
from spokenstudio.review.report import html_report
from spokenstudio.tasks import task_named

_POOL_BLOCKS, _BLOCK = 100, 15  # Of a large project, the queue looks at so many runs of so many utterances.
_DECIDED_SAMPLE = 500
_ERROR_ROWS = 600


def next_to_do(
    folder: Path, task_name: str, count: int, layers: Sequence[str] | None = None, progress: Progress = SILENT
) -> list[Finding]:
    """The active-learning queue, from a sample of the project; on the task's layers, or on these."""
    live = live_model(folder, task_name)
    project, task = live.project, live.task
    with project.snapshot():
        chance, ids, touched = (
            random.Random(project.revision()),
            project.incomplete(task.layers),
            project.touched(task.layers),
        )
        starts = range(0, len(ids), _BLOCK)
        pool = {
            id_
            for start in chance.sample(starts, min(len(starts), _POOL_BLOCKS))
            for id_ in ids[start : start + _BLOCK]
        }
        pool.update(chance.sample(touched, min(len(touched), _DECIDED_SAMPLE)))
        held_out = set(project.held_out())
        rows = live.choose_among([row for row in project.rows(sorted(pool)) if row.document not in held_out])
        if live.model is None:
            raise NothingToLearn(live.reason)
        runs = runs_around(project, rows, task.context and 1)
    if isinstance(live.model, CorrectionModel):
        return _with_rows(likely_errors(live.model, passages_of(runs), count), runs)
    return _with_rows(most_worthwhile(live.model, passages_of(runs), count, progress, layers), runs)


def next_errors(folder: Path, ids: Sequence[int], index: int, count: int, progress: Progress = SILENT) -> list[Finding]:
    """The words most likely to be wrong in a document's rows; in a long one, in those around `index`."""
    live = live_model(folder, CORRECTION_TASK.name)
    first = max(min(index - _ERROR_ROWS // 4, len(ids) - _ERROR_ROWS), 0)
    with live.project.snapshot():
        rows = live.project.rows(ids[first : first + _ERROR_ROWS])
        if record := ModelHistory(live.project.folder, CORRECTION_TASK.name).latest():
            live.adopt(record)
        live.catch_up(rows)
    if not isinstance(live.model, CorrectionModel):
        raise NothingToLearn(live.reason)
    return _with_rows(likely_errors(live.model, passages_of([rows]), count), [rows])


def check(folder: Path, task_name: str, kind: str, progress: Progress = SILENT) -> list[Finding]:
    """The findings of one `kind` of check: "disputed", "inconsistent" or "flagged"."""
    task = task_named(task_name)
    with Project(folder) as project, project.snapshot():
        if kind == "flagged":
            flagged = project.flagged()
            return [
                Finding.at(row.id, row.utterance, TOPICS, 0, 0)._replace(remark=row.utterance.note or "")
                for row in flagged
            ]
        runs = runs_to_learn_from(project, task, [document.id for document in project.documents()])
        settings = settings_of(project, task)
    if task is CORRECTION_TASK:
        return []  # A confirmed word has no label that could be another.
    if kind == "inconsistent":
        return _with_rows(checks.inconsistent(passages_of(runs), task.layers), runs)
    return _with_rows(checks.disputed_by_model(task, settings, passages_of(runs), progress), runs)


def team(folder: Path, layers: Sequence[str], progress: Progress = SILENT) -> tuple[Figures, list[Conflict]]:
    """The agreement, and the conflicts on `layers` that are still open."""
    with Project(folder) as project, project.snapshot():
        shared = [
            row
            for rows in in_batches(project, project.touched((*LAYERS, *layers)), progress)
            for row in rows
            if len({decision.stamp.annotator for decision in row.utterance.decisions}) > 1
        ]
    open_conflicts = [conflict for row in shared for conflict in conflicts(row.id, row.utterance, layers)]
    return agreement(row.utterance for row in shared), open_conflicts


def count_errors(folder: Path, progress: Progress = SILENT) -> Figures:
    with Project(folder) as project:
        return recognition_errors(row.utterance for row in project.all_rows())


def evaluate(folder: Path, task_name: str, progress: Progress = SILENT) -> Evaluation:
    evaluator, runs = _evaluator(folder, task_name)
    evaluation = evaluator.evaluate(progress)
    return replace(evaluation, outcomes=_with_rows(evaluation.outcomes, runs))


def learning_curve(folder: Path, task_name: str, progress: Progress = SILENT) -> list[CurvePoint]:
    return _evaluator(folder, task_name)[0].learning_curve(progress)


def compare_methods(folder: Path, task_name: str, progress: Progress = SILENT) -> dict[str, list[Score]]:
    return _evaluator(folder, task_name)[0].methods(progress)


def write_report(
    path: Path,
    title: str,
    evaluation: Evaluation,
    curve: Sequence[CurvePoint],
    methods: dict[str, list[Score]],
    progress: Progress = SILENT,
) -> None:
    with replacing(path) as stream:
        stream.write(html_report(title, evaluation, curve, methods).encode())


def _evaluator(folder: Path, task_name: str) -> tuple[Evaluator, list[Run]]:
    task = task_named(task_name)
    with Project(folder) as project, project.snapshot():
        training, held_out = training_runs(project, task), held_out_runs(project, task)
        settings = settings_of(project, task)
    parts, runs = (passages_of(training), passages_of(held_out)), [*training, *held_out]
    if task is CORRECTION_TASK:
        return CorrectionEvaluator(task, settings, *map(with_references_confirmed, parts)), runs
    return Evaluator(task, settings, *parts), runs


def _with_rows(findings: Iterable[Finding], runs: Sequence[Run]) -> list[Finding]:
    ids = [row.id for run in runs for row in run]
    return [finding._replace(row=ids[finding.row]) for finding in findings]
