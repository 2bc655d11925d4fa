"""What a task sees of a project: passages of settled utterances."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from spokenstudio.corpus.consensus import settle
from spokenstudio.corpus.utterance import Passage
from spokenstudio.learning.task import Task
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.project import Project
from spokenstudio.project.rows import Row

Run = list[Row]  # Consecutive rows of one document.


def training_runs(project: Project, task: Task) -> list[Run]:
    """The runs to train on, without the documents that are held out for testing."""
    documents = [document.id for document in project.documents() if not document.held_out]
    return runs_to_learn_from(project, task, documents)


def runs_to_learn_from(project: Project, task: Task, documents: Collection[int]) -> list[Run]:
    if not documents:
        return []  # Spares reading every touched row when nothing is held out.
    if task.learns_unlabelled:
        return [run for document in documents if (run := list(project.document_rows(document)))]
    wanted = set(documents)
    return runs_around(
        project, [row for row in project.rows(project.touched(task.layers)) if row.document in wanted], task.context
    )


def runs_around(project: Project, rows: Sequence[Row], context: int | None) -> list[Run]:
    """The rows with their context, each row once, runs that meet joined."""
    if context is None:
        return [list(project.document_rows(document)) for document in sorted({row.document for row in rows})]
    ordered = sorted(rows, key=lambda row: (row.document, row.position))
    if context == 0:
        return [ordered] if ordered else []  # No utterance looks at another, so they need not be neighbours.
    runs: list[Run] = []
    at = 0  # Where the previous row stands in the last run.
    for row in ordered:
        run = runs[-1] if runs and runs[-1][0].document == row.document else []
        if not run or row.position > run[-1].position:
            before = project.neighbours(row, context + 1, after=False)
            if run and before and before[0].position <= run[-1].position:
                run += [*(other for other in before if other.position > run[-1].position), row]
            else:
                run, at = [*before[-context:], row], 0
                runs.append(run)
        while run[at].id != row.id:
            at += 1
        if (missing := at + context + 1 - len(run)) > 0:
            run += project.neighbours(run[-1], missing, after=True)
    return runs


def held_out_runs(project: Project, task: Task) -> list[Run]:
    return runs_to_learn_from(project, task, project.held_out())


def in_batches(
    project: Project, ids: Sequence[int], progress: Progress = SILENT, size: int = 500
) -> Iterator[list[Row]]:
    return (project.rows(ids[first : first + size]) for first in progress.each(range(0, len(ids), size)))


def passages_of(runs: Iterable[Run]) -> list[Passage]:
    return [[settle(row.utterance) for row in run] for run in runs]
