"""A model that keeps up with a project: it learns each edit at once, and gives way to each fully trained one."""

import random
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from spokenstudio.corpus.decision import ENTITIES, Decision, Suggestion
from spokenstudio.errors import StudioError
from spokenstudio.jobs.encoding import TaskVectors
from spokenstudio.jobs.settings import basis_of, settings_of
from spokenstudio.jobs.snapshot import Run, in_batches, passages_of, runs_around
from spokenstudio.jobs.training import starting_model
from spokenstudio.learning.model import Model, model_class
from spokenstudio.learning.model_file import read_model
from spokenstudio.learning.task import NothingToLearn, Settings, Task
from spokenstudio.messages import Message
from spokenstudio.pretrained.catalogue import is_off
from spokenstudio.pretrained.store import MissingModel
from spokenstudio.project.model_history import ModelHistory, ModelRecord
from spokenstudio.project.project import Project
from spokenstudio.project.rows import Row

_DRAFT_CHARACTERS = 4000  # Up to here, training afresh is as fast as an update, and it forgets what was undone.
_FIRST_DRAFT_CHARACTERS = 25_000
_MOST_ROWS_FOR_A_DRAFT_WITH_VECTORS = 2500  # With more, the fallback model, which has learnt them all, is better.
_FEW_ROWS = 3
_EDITS_AT_ONCE = 12
_CHANGES_READ = 500
_ROWS_AT_ONCE = 20
_REPLAYED_CHARACTERS = 1500
_REPLAYS = 3  # Updates in a row that replay one row. Reading a row's words afresh costs as much as learning them.
_PROBED_CHARACTERS = 200
_REMEMBERED_ROWS = 5000


class _Content(NamedTuple):
    """What a model can learn from in a row."""

    decisions: frozenset[Decision]
    rest: int  # A hash.

    def extends(self, earlier: "_Content") -> bool:
        return self.rest == earlier.rest and self.decisions >= earlier.decisions


class IncrementalModel:
    """A model that learns each edit. With an encoder, it keeps the edits of rows without cached vectors for later."""

    def __init__(self, project: Project, task: Task, encoder: str, is_lazy: bool = True) -> None:
        self.project = project
        self.task = task
        self.encoder = encoder  # A value of the `encoder` setting.
        self.model: Model | None = None
        self.record: ModelRecord | None = None  # Of the stored model that this one began as; None for a draft.
        self.reason = ""  # Why there is no model.
        self._history = ModelHistory(project.folder, task.name)
        self._fallbacks = ModelHistory.of_fallback(project.folder, task.name)
        self._vectors = TaskVectors.of(task, self._settings()) if is_lazy else None
        self._basis = ""
        self._pinned: int | None = None
        self._unusable = ""  # Why the model that the person went back to cannot be loaded.
        self._start: Model | None = None
        self._labels: set[str] = set()
        self._held_out: set[int] = set()
        self._revision = -1
        self._touched: set[int] | None = None  # None if it is not known at `_revision`.
        self._edited: list[int] = []  # Not learnt yet, the latest first.
        self._replayed: list[int] = []  # The rows that the next update replays again.
        self._is_behind = True
        self._contents: dict[int, _Content] = {}  # Of the rows that were seen at `_revision`.
        self._must_forget = False  # Whether something that was learnt may have been taken back.
        self._random = random.Random(0)

    @property
    def warning(self) -> str:
        """What is amiss with the model that the person has gone back to."""
        if not self._pinned or not self.record or not self.model:
            return self._unusable
        if ENTITIES in self.task.layers and (lost := sorted(set(self.model.label_names) - self._labels)):
            return Message("it cannot suggest {0}, renamed or removed since it was trained", lost)
        return ""

    def catch_up(self, near: Sequence[Row] = ()) -> None:
        """Learn the latest edits. `near` is what is on screen, for a task that learns from unlabelled text."""
        if (revision := self.project.revision()) != self._revision:
            self._follow_settings()
            self._follow_edits()
            self._revision = revision
        if len(self._contents) > _REMEMBERED_ROWS:
            self._contents.clear()
        self._contents.update((row.id, _content(row)) for row in near)
        if self._pinned and self.record:
            return
        if self._is_behind or (self.model is None and self.task.learns_unlabelled):
            touched = self._touched or set()
            edited = self._trainable(self.project.rows([id_ for id_ in self._edited if id_ in touched]))
            if self.model is None or self._is_quicker_afresh():
                self._draft(edited, near)
            else:
                self._update(self.model, edited)

    def adopt(self, record: ModelRecord, is_fallback: bool = False) -> None:
        """Take over a stored model, unless the project has moved on in a way that no update can follow."""
        self._follow_settings()
        if record != self.record and not self._pinned:
            self._load(record, self._fallbacks if is_fallback else self._history)

    def encoded(self, runs: list[Run]) -> list[Run]:
        return self._vectors.encoded(runs) if self._vectors else runs

    def suggest(self, runs: list[Run]) -> dict[int, list[Suggestion]]:
        """Each row's suggestions, but for those of low confidence or with a label removed since training."""
        if self.model is None or not runs:
            return {}
        least, labels = self.model.least_confidence, self._labels
        return {
            row.id: [s for s in found if s.confidence >= least and (s.layer != ENTITIES or s.value in labels)]
            for row, found in zip(
                (row for run in runs for row in run), self.model.suggest(passages_of(runs)), strict=True
            )
        }

    def _settings(self) -> Settings:
        return settings_of(self.project, self.task, encoder=self.encoder)

    def _follow_settings(self) -> None:
        settings = self._settings()
        basis, pinned = basis_of(self.project, self.task, settings), self.project.setting(self.task.pinned_setting)
        labels = {label.name for label in self.project.labels()} if ENTITIES in self.task.layers else set()
        if (basis, pinned) != (self._basis, self._pinned) or not self._labels <= labels:
            self._start = starting_model(self.project, self.task)
            self._basis, self._pinned, self._labels = basis, pinned, labels
            self._held_out = set(self.project.held_out())
            self.model = self.record = None
            self._is_behind, self._unusable = True, ""
            stored = [
                (record, history)
                for history in ([self._history] if pinned else [self._history, self._fallbacks])
                for record in history.records()
                if (record.number == pinned if pinned else record.basis == basis)
            ]
            if stored:
                self._load(*max(stored, key=lambda pair: pair[0].revision))
        self._labels = labels
        if self.model and self.task.decoding_options:
            told = {name: settings.options[name] for name in self.task.decoding_options if name != "method"}
            own = self.model.settings
            method = settings.method if "method" in self.task.decoding_options else own.method
            self.model.settings = replace(own, method=method, options={**own.options, **told})

    def _follow_edits(self) -> None:
        """Note the changes that a model can learn from: not a flag or a note, nor a new row without decisions."""
        layers, before = self.task.layers, self._touched
        changed = self.project.changed_since(self._revision, _CHANGES_READ)
        if before is None or len(changed) > _EDITS_AT_ONCE:
            self._touched = set(self.project.touched(layers))
        else:
            self._touched, before = before, before.intersection(changed)  # No copy: there may be very many.
            self._touched.difference_update(changed)
            self._touched.update(self.project.touched_among(changed, layers))
        known = {id_: self._contents.pop(id_) for id_ in changed if id_ in self._contents}
        if len(changed) == _CHANGES_READ:
            self._contents.clear()
            self._is_behind = self._must_forget = True
        relevant = [id_ for id_ in changed if id_ in self._touched or before is None or id_ in before]
        now = {row.id: _content(row) for row in self.project.rows([id_ for id_ in relevant if id_ in known])}
        if edited := [id_ for id_ in relevant if id_ not in now or now[id_] != known[id_]]:
            self._is_behind = True
            for id_ in edited:
                is_new = before is not None and id_ not in before
                self._must_forget |= not (is_new or (id_ in now and now[id_].extends(known[id_])))
            self._edited = [id_ for id_ in dict.fromkeys(edited + self._edited) if id_ in self._touched]
            del self._edited[_EDITS_AT_ONCE:]

    def _load(self, record: ModelRecord, history: ModelHistory) -> None:
        if record.basis != self._basis and not self._pinned:
            return
        try:
            model = read_model(history.path(record.number), {self.task.name: self.task})
        except MissingModel as missing:
            self._unusable = missing.cause
            return
        except StudioError:
            history.remove(record.number)  # It is only a copy of what training can make again.
            return
        has_labels = ENTITIES not in self.task.layers or self._labels.issuperset(model.label_names)
        if self._pinned or self._start or has_labels:
            self.model, self.record, self.reason = model, record, ""
            self._revision, self._touched, self._edited, self._is_behind = record.revision, None, [], False
            self._contents.clear()

    def _is_quicker_afresh(self) -> bool:
        """Whether to train afresh instead of updating. That also forgets what was undone, as an update cannot."""
        touched = self._touched or set()
        if self.task.learns_unlabelled or len(touched) > _DRAFT_CHARACTERS // 10:
            return False
        if touched and (self.record or self._start):
            return False
        if not is_off(self.encoder) and len(touched) > _FEW_ROWS and not self._must_forget:
            return False  # With vectors, a draft takes twice as long as an update.
        return sum(len(row.utterance.text) for row in self.project.rows(list(touched))) <= _DRAFT_CHARACTERS

    def _draft(self, edited: list[Row], near: Sequence[Row]) -> None:
        if self.task.learns_unlabelled:
            runs = self._around(near[:1])
        elif self._vectors and not self._may_draft_with_vectors():
            return
        else:
            runs = self._around([*edited, *self._sample(_FIRST_DRAFT_CHARACTERS, edited)], sparingly=True)
        if not self._is_encoded(runs):
            return
        self.model = self.record = None
        self._edited, self._is_behind, self._must_forget = [], False, False
        try:
            self.model = model_class(self.task).draft(passages_of(runs), self._settings(), self._start)
            self.reason = ""
        except NothingToLearn as nothing:
            self.reason = nothing.cause

    def _may_draft_with_vectors(self) -> bool:
        if len(self._touched or ()) > _MOST_ROWS_FOR_A_DRAFT_WITH_VECTORS:
            return False
        # A cheap look, since it is taken at every request while the decided rows are being encoded.
        return self._is_encoded(self._around(self._sample(_PROBED_CHARACTERS, ()), sparingly=True))

    def _update(self, model: Model, edited: list[Row]) -> None:
        runs = self.encoded(self._around(edited))
        learnt = {row.id for run in runs for row in run}
        if runs:
            cost = 6 if self.task.context else 1  # A row comes with two neighbours, and several stages learn.
            cost *= 1 if is_off(self.encoder) else 2
            rows = self._sample(_REPLAYED_CHARACTERS // cost, edited, self._replayed)
            self._replayed = [row.id for row in rows[len(rows) // _REPLAYS + 1 :]]
            replayed = self._around(rows, sparingly=True)
            model.update(passages_of(runs), passages_of(self.encoded(replayed)))
        self._edited = [row.id for row in edited if row.id not in learnt]
        self._is_behind = bool(self._edited)

    def _is_encoded(self, runs: list[Run]) -> bool:
        return not self._vectors or not self._vectors.missing(self._vectors.texts(runs))

    def _sample(self, characters: int, besides: Sequence[Row], first: Sequence[int] = ()) -> list[Row]:
        """Decided rows of about so many characters: those of `first`, then random ones."""
        if self.task.context is None:
            return []  # Each row would bring its whole document.
        touched, left_out = self._touched or set(), {row.id for row in besides}
        drawn = self._random.sample(list(touched), min(len(touched), characters // 10 + len(left_out)))
        sampled = [id_ for id_ in dict.fromkeys([*first, *drawn]) if id_ in touched and id_ not in left_out]
        del sampled[characters // 10 :]
        rows = []
        for row in chain.from_iterable(map(self._trainable, in_batches(self.project, sampled, size=_ROWS_AT_ONCE))):
            rows.append(row)
            if (characters := characters - len(row.utterance.text)) <= 0:
                break
        return rows

    def _trainable(self, rows: list[Row]) -> list[Row]:
        return [row for row in rows if row.document not in self._held_out]

    def _around(self, rows: Sequence[Row], sparingly: bool = False) -> list[Run]:
        context = self.task.context
        return runs_around(self.project, rows, min(context, 1) if sparingly and context else context)


def _content(row: Row) -> _Content:
    utterance = row.utterance
    rest = hash((utterance.text, utterance.speaker, utterance.start, utterance.end, utterance.network))
    return _Content(frozenset(utterance.decisions), rest)
