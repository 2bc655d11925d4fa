"""The model that answers the window: it catches up with each edit, and gives way to each fully trained one."""

import random
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from spokenstudio.corpus.decision import ENTITIES, Suggestion, touches
from spokenstudio.errors import StudioError
from spokenstudio.jobs.answers import Answer, Explanation, Location
from spokenstudio.jobs.settings import basis_of, settings_of
from spokenstudio.jobs.snapshot import Run, in_batches, passages_of, runs_around
from spokenstudio.jobs.training import starting_model
from spokenstudio.learning.model import Model, model_class
from spokenstudio.learning.model_file import read_model
from spokenstudio.learning.task import NothingToLearn, Task
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.model_history import ModelHistory, ModelRecord
from spokenstudio.project.project import Project
from spokenstudio.project.rows import Row
from spokenstudio.tasks import TASKS

_DRAFT_CHARACTERS = 4000  # Up to here, training afresh is as fast as an update, and it forgets what was undone.
_FIRST_DRAFT_CHARACTERS = 25_000
_EDITS_AT_ONCE = 12
_ROWS_AT_ONCE = 100
_REPLAYED_CHARACTERS = 1500


class LiveModel:
    def __init__(self, project: Project, task: Task) -> None:
        self.project = project
        self.task = task
        self.model: Model | None = None
        self.record: ModelRecord | None = None  # Of the stored model that this one began as; None for a draft.
        self.reason = ""  # Why there is no model.
        self._history = ModelHistory(project.folder, task.name)
        self._basis = ""
        self._pinned: int | None = None
        self._start: Model | None = None
        self._labels: set[str] = set()
        self._held_out: set[int] = set()
        self._revision = -1
        self._touched: set[int] = set()
        self._random = random.Random(0)

    def catch_up(self, near: Sequence[Row] = ()) -> None:
        """`near` is what the person is looking at, for a task that learns from unlabelled text."""
        revision = self.project.revision()
        if revision == self._revision and (self.model or not self.task.learns_unlabelled):
            return
        self._follow_settings()
        changed = self.project.changed_since(self._revision, _EDITS_AT_ONCE + 1)
        rows = self.project.rows(changed)
        if len(changed) > _EDITS_AT_ONCE or not self._touched:
            self._touched = set(self.project.touched(self.task.layers))
        else:
            self._touched -= set(changed)
            self._touched |= {row.id for row in rows if row.utterance.is_touched(self.task.layers)}
        self._revision = revision
        if self.model and self.task.decoding_options:
            self.model.settings = settings_of(self.project, self.task)
        if self._pinned and self.model:
            return
        edited = self._trainable([row for row in rows if row.id in self._touched])
        if self.model is None or self._is_quicker_afresh():
            self._draft(edited, near)
        elif edited:
            rows_each = 3 if self.task.context else 1  # A row comes with a neighbour on either side.
            replayed = self._sample(_REPLAYED_CHARACTERS // rows_each, edited)
            self.model.update(passages_of(self._around(edited)), passages_of(self._around(replayed, sparingly=True)))

    def adopt(self, record: ModelRecord) -> None:
        """Take over a stored model, unless the project has moved on in a way that no update can follow."""
        self._follow_settings()
        if record != self.record and not self._pinned:
            self._load(record)

    def suggest(self, rows: Sequence[Row]) -> dict[int, list[Suggestion]]:
        if self.model is None or not rows:
            return {}
        runs = self._around(rows)
        found = self.model.suggest(passages_of(runs))
        by_id = dict(zip((row.id for run in runs for row in run), found, strict=True))
        return {row.id: self._usable(by_id[row.id]) for row in rows}

    def _usable(self, suggestions: list[Suggestion]) -> list[Suggestion]:
        """Not the faintest, nor those whose label has been removed from the project since the model was trained."""
        least = self.model.least_confidence if self.model else 0
        return [s for s in suggestions if s.confidence >= least and (s.layer != ENTITIES or s.value in self._labels)]

    def _follow_settings(self) -> None:
        basis, pinned = basis_of(self.project, self.task), self.project.setting(self.task.pinned_setting)
        labels = {label.name for label in self.project.labels()}
        is_same = (basis, pinned) == (self._basis, self._pinned) and self._labels <= labels
        self._basis, self._pinned, self._labels = basis, pinned, labels
        if is_same:
            return
        self.model = self.record = None
        self._start = starting_model(self.project, self.task)
        self._held_out = {document.id for document in self.project.documents() if document.held_out}
        if record := next((r for r in self._history.records() if pinned in (None, r.number)), None):
            self._load(record)

    def _load(self, record: ModelRecord) -> None:
        if record.basis != self._basis and not self._pinned:
            return
        try:
            model = read_model(self._history.path(record.number), TASKS)
        except StudioError:
            self._history.remove(record.number)  # It is only a copy of what training can make again.
            return
        if self._pinned or self._start or self._labels.issuperset(model.label_names):
            self.model, self.record, self.reason = model, record, ""
            self._revision, self._touched = record.revision, set()

    def _is_quicker_afresh(self) -> bool:
        """Which also forgets what was undone, as an update cannot."""
        if self.task.learns_unlabelled or len(self._touched) > _DRAFT_CHARACTERS // 10:
            return False
        if self._touched and (self.record or self._start):
            return False
        return sum(len(row.utterance.text) for row in self.project.rows(list(self._touched))) <= _DRAFT_CHARACTERS

    def _draft(self, edited: list[Row], near: Sequence[Row]) -> None:
        if self.task.learns_unlabelled:
            runs = self._around(near[:1])
        else:
            runs = self._around([*edited, *self._sample(_FIRST_DRAFT_CHARACTERS, edited)], sparingly=True)
        self.model = self.record = None
        try:
            self.model = model_class(self.task).draft(
                passages_of(runs), settings_of(self.project, self.task), self._start
            )
            self.reason = ""
        except NothingToLearn as nothing:
            self.reason = nothing.cause

    def _sample(self, characters: int, besides: Sequence[Row]) -> list[Row]:
        if self.task.context is None:
            return []  # Each row would bring its whole document.
        ids = list(self._touched.difference(row.id for row in besides))
        rows = []
        for row in self._trainable(self.project.rows(self._random.sample(ids, min(len(ids), characters // 10)))):
            if characters > 0:
                characters -= len(row.utterance.text)
                rows.append(row)
        return rows

    def _trainable(self, rows: list[Row]) -> list[Row]:
        return [row for row in rows if row.document not in self._held_out]

    def _around(self, rows: Sequence[Row], sparingly: bool = False) -> list[Run]:
        context = self.task.context
        return runs_around(self.project, rows, min(context, 1) if sparingly and context else context)


@cache
def live_model(folder: Path, task_name: str) -> LiveModel:
    """The same one for as long as this worker lives."""
    return LiveModel(Project(folder), TASKS[task_name])


def suggest(folder: Path, task_name: str, ids: list[int], progress: Progress = SILENT) -> Answer:
    live = live_model(folder, task_name)
    with live.project.snapshot():
        rows = live.project.rows(ids)
        live.catch_up(rows)
        found: dict[int, list[Suggestion]] = {id_: [] for id_ in ids}
        found |= live.suggest(rows)
        return Answer(live.project.revision(), found, live.reason, live.record)


def find_suggestion(
    folder: Path, task_name: str, ids: list[int], direction: int, progress: Progress = SILENT
) -> Location | None:
    """The first suggestion in these rows, reading each forwards or backwards."""
    live = live_model(folder, task_name)
    with live.project.snapshot():
        for rows in in_batches(live.project, ids, size=_ROWS_AT_ONCE):
            live.catch_up(rows)
            for id_, found in live.suggest(rows).items():
                if found:
                    return Location(id_, *min(found, key=lambda suggestion: suggestion.start * direction).span)
    return None


def adopt(folder: Path, task_name: str, record: ModelRecord, progress: Progress = SILENT) -> None:
    live = live_model(folder, task_name)
    with live.project.snapshot():
        live.adopt(record)


def explain(folder: Path, task_name: str, id_: int, suggestion: Suggestion, progress: Progress = SILENT) -> Explanation:
    live = live_model(folder, task_name)
    with live.project.snapshot():
        runs = runs_around(live.project, live.project.rows([id_]), live.task.context)
    if live.model is None or not runs or suggestion.correction:
        return Explanation([], [])
    index = [row.id for row in runs[0]].index(id_)
    passage = passages_of(runs)[0]
    alternatives: list[tuple[str, float]] = []
    for marginals in live.model.marginals([passage])[index]:
        places = [at for at, place in enumerate(marginals.places) if touches(suggestion, *place)]
        if marginals.layer == suggestion.layer and places:
            means = marginals.probabilities[places].mean(axis=0).tolist()
            alternatives = sorted(zip(marginals.values, means, strict=True), key=lambda alternative: -alternative[1])
    return Explanation(alternatives[:4], live.model.explain(passage, index, suggestion)[:6])
