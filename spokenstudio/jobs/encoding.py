"""Encoding a project in the background, a moment at a time: what is on screen, what is decided, then the rest."""

import time
from collections import deque
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain, islice
from pathlib import Path

from spokenstudio.corpus.decision import TOPICS
from spokenstudio.errors import StudioError
from spokenstudio.jobs.live_answers import EncodingStage
from spokenstudio.jobs.settings import settings_of
from spokenstudio.jobs.snapshot import Run, passages_of, runs_around
from spokenstudio.learning.model import model_class
from spokenstudio.learning.task import Settings, Task
from spokenstudio.pretrained.catalogue import ENCODER_SETTING
from spokenstudio.pretrained.encoder import Encoder, load_encoder
from spokenstudio.progress import SILENT, Progress
from spokenstudio.project.project import Project
from spokenstudio.tasks import TASKS

_STEP_CHARACTERS = 1200  # A few tenths of a second, which is how long a scroll may have to wait its turn.
_STEP_SECONDS = 0.2  # Of looking for texts that have no vectors.
_ROWS_AT_ONCE = 40
_NEARBY_ROWS = 80
_RECENT_ROWS = 200
_CACHE_SHARE = 0.6  # That one pass over a project may fill, so that it does not evict its own decided rows.
_SUBWORDS_A_WORD = 1.4


class TaskVectors:
    """Which texts a task's model encodes, and which of them the cache holds."""

    def __init__(self, task: Task, settings: Settings, encoder: Encoder) -> None:
        self.task, self.settings, self.encoder = task, settings, encoder
        self.are_sentences = TOPICS in task.layers

    @classmethod
    def of(cls, task: Task, settings: Settings) -> "TaskVectors | None":
        encoder = load_encoder(settings.options.get(ENCODER_SETTING))
        return cls(task, settings, encoder) if encoder else None

    def texts(self, runs: Sequence[Run]) -> list[str]:
        return model_class(self.task).texts_to_encode(passages_of(runs), self.settings)

    def missing(self, texts: Sequence[str]) -> list[str]:
        cached = self.encoder.are_cached(texts, self.are_sentences)
        return list(dict.fromkeys(text for text, is_cached in zip(texts, cached, strict=True) if not is_cached))

    def encoded(self, runs: Sequence[Run]) -> list[Run]:
        """As much of the runs as a model can read without encoding anything."""
        are_rows_apart = self.task.context == 0
        parts = [[row] for run in runs for row in run] if are_rows_apart else runs
        texts = [self.texts([part]) for part in parts]
        missing = set(self.missing(list(chain.from_iterable(texts))))
        kept = [part for part, own in zip(parts, texts, strict=True) if missing.isdisjoint(own)]
        return [list(chain.from_iterable(kept))] if are_rows_apart and kept else kept

    def encode(self, texts: Sequence[str], progress: Progress = SILENT) -> None:
        self.encoder.encode_ahead(texts, self.are_sentences, progress)
        if self.missing(texts):
            cause = "cannot hold the encoder's vectors, so suggestions go on without them; is the disk full?"
            raise StudioError(cause, self.encoder.cache.path)


class _Schedule:
    """One pass over a project, which new edits and a new screenful go ahead of."""

    def __init__(self, project: Project, vectors: TaskVectors, cursor_row: int | None) -> None:
        self._project, self._vectors = project, vectors
        self._revision = project.revision()
        self._cursor_row: int | None = None
        self._documents = deque(document.id for document in project.documents())  # Whose rows are not yet in `_rest`.
        # Dictionaries, as ordered sets. Training encodes decided rows from the first, so here they go from the last.
        self._recent: dict[int, None] = {}
        self._decided = dict.fromkeys(reversed(project.touched(vectors.task.layers)))
        self._nearby: dict[int, None] = {}
        self._rest: dict[int, None] = {}
        self._counted = set(self._decided)  # Rows that take their room as decided ones.
        if cursor_row is not None and (row := project.row(cursor_row)):
            self._documents.rotate(-1 - self._documents.index(row.document))
            ids = project.order(self._documents.pop())
            at = ids.index(row.id)
            self._add_to_rest(ids[at:] + ids[:at])
        self._room = _CACHE_SHARE * vectors.encoder.cache.limit
        self._texts: list[str] = []  # Found to have no vectors.
        self._is_on_decided = True  # Whether those texts are of decided rows.

    def next_texts(self, urgent: Sequence[int], cursor_row: int | None) -> tuple[list[str], EncodingStage]:
        self._follow(cursor_row)
        if urgent or self._recent:
            ids, self._recent = [*urgent, *self._recent], {}
            if (texts := self._vectors.missing(self._vectors.texts(self._runs(ids)))) or urgent:
                return texts, EncodingStage.NEEDED
        deadline = time.monotonic() + _STEP_SECONDS
        while not self._texts and time.monotonic() < deadline:
            if self._room <= 0:
                self._decided, self._rest, self._documents = {}, {}, deque()
            was_on_decided, self._is_on_decided = self._is_on_decided, bool(self._decided)
            if was_on_decided and not self._decided:
                return [], EncodingStage.NEEDED  # A model can now be drafted from them.
            if ids_left := self._decided or self._nearby or self._rest:
                self._look_at(ids_left)
            elif self._documents:
                self._add_to_rest(self._project.order(self._documents.popleft()))
            else:
                return [], EncodingStage.DONE
        size = count = 0
        while count < len(self._texts) and size < _STEP_CHARACTERS:
            size, count = size + len(self._texts[count]) + 1, count + 1
        texts, self._texts = self._texts[:count], self._texts[count:]
        return texts, EncodingStage.AHEAD

    def _add_to_rest(self, ids: Iterable[int]) -> None:
        self._rest.update((id_, None) for id_ in ids if id_ not in self._counted)

    def _follow(self, cursor_row: int | None) -> None:
        project = self._project
        if (revision := project.revision()) != self._revision:
            changed = project.changed_since(self._revision)
            decided = project.touched_among(changed, self._vectors.task.layers)
            self._recent = dict.fromkeys(decided[:_RECENT_ROWS])
            self._decided.update(dict.fromkeys(decided[_RECENT_ROWS:]))
            self._rest.update(dict.fromkeys(reversed(changed)))
            self._revision = revision
        if cursor_row is not None and cursor_row != self._cursor_row:
            self._cursor_row = cursor_row
            runs = runs_around(project, project.rows([cursor_row]), _NEARBY_ROWS)
            self._nearby = dict.fromkeys(row.id for run in runs for row in reversed(run))

    def _look_at(self, ids_left: dict[int, None]) -> None:
        is_whole_document = self._vectors.task.context is None
        ids = list(islice(ids_left, 1 if is_whole_document else _ROWS_AT_ONCE))
        runs = self._runs(ids)
        rows = [row for run in runs for row in run]
        texts = self._vectors.texts(runs)
        self._texts = self._vectors.missing(texts)
        if ids_left is not self._nearby:
            words = sum(len(row.words) for row in rows if row.id in ids)
            count = len(self._texts) if self._vectors.are_sentences else _SUBWORDS_A_WORD * words + len(ids)
            self._room -= 2 * self._vectors.encoder.dimension * count
        for id_ in [*ids, *(row.id for row in rows if is_whole_document)]:
            ids_left.pop(id_, None)
            if ids_left is self._decided:
                self._rest.pop(id_, None)

    def _runs(self, ids: Sequence[int]) -> list[Run]:
        return runs_around(self._project, self._project.rows(list(dict.fromkeys(ids))), self._vectors.task.context)


shared_project = cache(Project)  # One connection for all the jobs of the encoder's worker.
_schedules: dict[tuple[Path, str, str], _Schedule] = {}


def encode_some(
    folder: Path, task_name: str, urgent: list[int], cursor_row: int | None, progress: Progress = SILENT
) -> EncodingStage:
    """Encode the `urgent` rows, or else a little of what is left, beginning near `cursor_row`."""
    project, task = shared_project(folder), TASKS[task_name]
    with project.snapshot():
        vectors = TaskVectors.of(task, settings_of(project, task))
        if vectors is None:
            return EncodingStage.DONE
        key = (folder, task_name, vectors.encoder.name)
        if key not in _schedules:
            _schedules[key] = _Schedule(project, vectors, cursor_row)
        texts, stage = _schedules[key].next_texts(urgent, cursor_row)
    vectors.encode(texts, progress)
    return stage
