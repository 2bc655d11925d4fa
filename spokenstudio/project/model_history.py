"""The models that background training has made for a project: the latest few, and ever fewer of the older ones."""

import json
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, Self

from spokenstudio.atomic import replacing
from spokenstudio.errors import file_errors
from spokenstudio.project.schema import MODELS_FOLDER as MODELS_FOLDER

KEPT = 8


class ModelRecord(NamedTuple):
    number: int
    time: str
    method: str
    revision: int  # Of the project that it learnt.
    basis: str  # A digest of its settings.
    decisions: int  # In the project at the time.
    held_out_f: float | None


class ModelHistory:
    def __init__(self, folder: Path, task_name: str) -> None:
        self._folder = folder / MODELS_FOLDER
        self._task_name = task_name

    @classmethod
    def of_fallback(cls, folder: Path, task_name: str) -> Self:
        """The models that stand in for those with an encoder. They are kept apart, since no one goes back to one."""
        return cls(folder, f"fallback-{task_name}")

    def path(self, number: int) -> Path:
        return self._folder / f"{self._task_name}-{number}.model"

    def records(self) -> list[ModelRecord]:
        """The stored models' records, the latest first."""
        records = _read_records(self._folder, self._task_name)
        return sorted((record for record in records if self.path(record.number).exists()), reverse=True)

    def latest(self) -> ModelRecord | None:
        return next(iter(self.records()), None)

    def add(self, record: ModelRecord, write: Callable[[Path], None], spared: int | None = None) -> ModelRecord:
        """Number the record, have `write` store its model, and thin out the rest, though never number `spared`."""
        records = self.records()
        record = record._replace(number=records[0].number + 1 if records else 1)
        with file_errors(self._folder, "written"):
            self._folder.mkdir(exist_ok=True)
            write(self.path(record.number))
            with replacing(self.path(record.number).with_suffix(".json")) as stream:
                stream.write(json.dumps(record._asdict()).encode())
        numbers = [record.number, *(older.number for older in records)]
        while len(numbers) > KEPT:
            # The one whose loss leaves the smallest hole for its age.
            inner = (at for at in range(1, len(numbers) - 1) if numbers[at] != spared)
            least = min(inner, key=lambda at: (numbers[at - 1] - numbers[at + 1]) / (numbers[0] - numbers[at]))
            self.remove(numbers.pop(least))
        return record

    def remove(self, number: int) -> None:
        with suppress(OSError):
            self.path(number).unlink(missing_ok=True)
            self.path(number).with_suffix(".json").unlink(missing_ok=True)


def last_revision_learnt(folder: Path) -> int:
    return max((record.revision for record in _read_records(folder / MODELS_FOLDER, "*")), default=0)


def _read_records(folder: Path, task_name: str) -> list[ModelRecord]:
    records = []
    for path in folder.glob(f"{task_name}-*.json"):
        # Another window may be thinning the history, and a record that cannot be read is as good as none.
        with suppress(OSError, ValueError, TypeError):
            records.append(ModelRecord(**json.loads(path.read_bytes())))
    return records
