"""The model that answers the window, and the jobs that ask it."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from spokenstudio.corpus.decision import WORDS, Suggestion, touches
from spokenstudio.jobs.answers import Location
from spokenstudio.jobs.incremental import IncrementalModel
from spokenstudio.jobs.live_answers import Answer, Explanation
from spokenstudio.jobs.settings import encoder_at_hand
from spokenstudio.jobs.snapshot import Run, in_batches, passages_of, runs_around
from spokenstudio.learning.model import Model
from spokenstudio.learning.task import Task
from spokenstudio.pretrained.catalogue import OFF
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.model_history import ModelRecord
from spokenstudio.project.project import Project
from spokenstudio.project.rows import Row
from spokenstudio.tasks import TASKS

_ROWS_AT_ONCE = 100
_ENOUGH_ROWS = 200  # For the queue to choose among.


class LiveModel:
    """A project's model for a task, up to date with every edit.

    It never waits for the encoder: a plain model is the fallback for the rows that have no vectors yet, and learns
    the latest edits only when there are such rows.
    """

    def __init__(self, project: Project, task: Task) -> None:
        self.project = project
        self.task = task
        self.is_lazy = True  # A command, which has no background worker, turns it off and encodes as it goes.
        self._plain = IncrementalModel(project, task, OFF)
        self._encoded: IncrementalModel | None = None
        self._chosen = self._plain  # For the rows that were last asked about.

    @property
    def model(self) -> Model | None:
        """The model that can read all the rows last given to `catch_up`."""
        return self._chosen.model

    @property
    def record(self) -> ModelRecord | None:
        """The record of the stored model that the best one began as; None for a draft."""
        return (self._encoded if self._encoded and self._encoded.model else self._plain).record

    @property
    def reason(self) -> str:
        """Why there is no model."""
        return self._chosen.reason

    def catch_up(self, near: Sequence[Row] = ()) -> None:
        """Learn the latest edits, and choose the model for the rows `near`."""
        self._divide(near)

    def choose_among(self, rows: list[Row]) -> list[Row]:
        """`catch_up` for work that can do with a sample: it keeps the rows that have vectors, if they are enough."""
        _, unencoded = self._divide(rows, self.task.context and 1)
        if unencoded and self._encoded and self._encoded.model and len(rows) - len(unencoded) >= _ENOUGH_ROWS:
            self._chosen = self._encoded
            left_out = {row.id for row in unencoded}
            return [row for row in rows if row.id not in left_out]
        return rows

    def adopt(self, record: ModelRecord, is_fallback: bool = False) -> None:
        self._follow_encoder()
        (self._plain if is_fallback else self._encoded or self._plain).adopt(record, is_fallback)

    def suggest(self, rows: Sequence[Row]) -> dict[int, list[Suggestion]]:
        return self.answer(rows).suggestions

    def answer(self, rows: Sequence[Row]) -> Answer:
        runs, unencoded = self._divide(rows)
        found = self._encoded.suggest(runs) if self._encoded else {}
        if rest := [row for row in rows if row.id not in found]:
            found = self._plain.suggest(runs_around(self.project, rest, self.task.context)) | found
        return Answer(
            self.project.revision(),
            {row.id: found[row.id] for row in rows if row.id in found},
            "" if found else self.reason,
            self.record,
            self._plain.warning,
            has_encoder=self._encoded is not None,
            unencoded=[row.id for row in unencoded],
            is_plain=self._chosen is self._plain,
        )

    def _divide(self, rows: Sequence[Row], context: int | None = None) -> tuple[list[Run], list[Row]]:
        """Catch up; then give the runs around the rows that have vectors, and the rows that have none."""
        self._follow_encoder()
        runs: list[Run] = []
        unencoded: list[Row] = []
        if (encoded := self._encoded) is not None:
            encoded.catch_up(rows)
            runs = encoded.encoded(runs_around(self.project, rows, context or self.task.context))
            ready = {row.id for run in runs for row in run}
            unencoded = [row for row in rows if row.id not in ready]
        self._chosen = encoded if encoded and encoded.model and not unencoded else self._plain
        if self._chosen is self._plain:
            self._plain.catch_up(unencoded or rows)
        return runs, unencoded

    def _follow_encoder(self) -> None:
        """Take up or drop the encoder, which can come and go without an edit. A pinned model keeps its own."""
        stored = None if self.project.setting(self.task.pinned_setting) else encoder_at_hand(self.project, self.task)
        if stored is None:
            self._encoded = None
        elif self._encoded is None or self._encoded.encoder != stored.pinned_name:
            self._encoded = IncrementalModel(self.project, self.task, stored.pinned_name, self.is_lazy)


@cache
def live_model(folder: Path, task_name: str) -> LiveModel:
    """The project's live model for the task: the same one for as long as this worker lives."""
    return LiveModel(Project(folder), TASKS[task_name])


def suggest(folder: Path, task_name: str, ids: list[int], progress: Progress = SILENT) -> Answer:
    live = live_model(folder, task_name)
    with live.project.snapshot():
        answer = live.answer(live.project.rows(ids))
    return answer._replace(suggestions={id_: answer.suggestions.get(id_, []) for id_ in ids})


def find_suggestion(
    folder: Path,
    task_name: str,
    ids: list[int],
    direction: int,
    layers: Sequence[str] = (),
    progress: Progress = SILENT,
) -> Location | None:
    """The first suggestion in these rows, reading each forwards or backwards; on any layer unless some are given."""
    live = live_model(folder, task_name)
    with live.project.snapshot():
        for rows in in_batches(live.project, ids, size=_ROWS_AT_ONCE):
            for id_, own in live.suggest(rows).items():
                if found := [suggestion for suggestion in own if not layers or suggestion.layer in layers]:
                    return Location(id_, *min(found, key=lambda suggestion: suggestion.start * direction).span)
    return None


def adopt(
    folder: Path, task_name: str, record: ModelRecord, is_fallback: bool = False, progress: Progress = SILENT
) -> None:
    live = live_model(folder, task_name)
    with live.project.snapshot():
        live.adopt(record, is_fallback)


def explain(folder: Path, task_name: str, id_: int, suggestion: Suggestion, progress: Progress = SILENT) -> Explanation:
    live = live_model(folder, task_name)
    with live.project.snapshot():
        rows = live.project.rows([id_])
        live.catch_up(rows)
        if live.model is None or not rows or (suggestion.correction and suggestion.layer != WORDS):
            return Explanation()
        (run,) = runs_around(live.project, rows, live.task.context)
    index = [row.id for row in run].index(id_)
    (passage,) = passages_of([run])
    alternatives: list[tuple[str, float]] = []
    for marginals in live.model.marginals([passage])[index]:
        places = [at for at, place in enumerate(marginals.places) if touches(suggestion, *place)]
        if marginals.layer == suggestion.layer and places:
            means = marginals.probabilities[places].mean(axis=0).tolist()
            alternatives = sorted(zip(marginals.values, means, strict=True), key=lambda alternative: -alternative[1])
    return Explanation(alternatives[:4], live.model.explain(passage, index, suggestion)[:6])
