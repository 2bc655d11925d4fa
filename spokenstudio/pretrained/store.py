"""The pretrained models on this machine. Nothing here uses the network, and the window may import it."""

import hashlib
import json
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_cache_path, user_data_path

from spokenstudio.atomic import flush_to_disk, make_folder, replace_file
from spokenstudio.errors import StudioError, file_errors
from spokenstudio.messages import Message
from spokenstudio.pretrained.catalogue import ModelKind, ModelName, parse_name

FOLDER_VARIABLE = "SPOKENSTUDIO_MODELS"
RECORD_FILE = "spokenstudio.json"
WEIGHTS_FILE = "model.bin"

_SPEC_KINDS = {b"WhisperSpec": ModelKind.WHISPER, b"TransformerEncoderSpec": ModelKind.ENCODER}
_SAMPLES, _SAMPLE_BYTES = 64, 4096


class MissingModel(StudioError):
    """A model is not on this machine; the message says how to get it."""


@dataclass(frozen=True)
class StoredModel:
    """A model that is ready to load."""

    name: str
    revision: str
    kind: ModelKind
    folder: Path  # In the CTranslate2 layout, with tokenizer.json.

    @property
    def pinned_name(self) -> str:
        """The name that means this revision and no other."""
        return f"{self.name}@{self.revision}"

    @property
    def size(self) -> int:
        with suppress(OSError):
            return sum(file.stat().st_size for file in self.folder.iterdir())
        return 0


def store_folder() -> Path:
    given = os.environ.get(FOLDER_VARIABLE)
    return Path(given) if given else user_data_path("spokenstudio", appauthor=False) / "models"


def cache_folder() -> Path:
    """Where word vectors are kept: unlike the models, they can be made again without a network."""
    given = os.environ.get(FOLDER_VARIABLE)
    return Path(given) if given else user_cache_path("spokenstudio", appauthor=False)


def stored_models(pattern: str = "[!.]*") -> list[StoredModel]:
    """All stored models; of one model's revisions, the one that its bare name means comes first."""
    found = [entry for folder in store_folder().glob(pattern) if (entry := _entry(folder))]
    return [model for _, model in sorted(found, key=lambda entry: entry[0])]


def read_entry(folder: Path) -> StoredModel | None:
    """The model in a folder of this or another machine's store."""
    entry = _entry(folder)
    return entry[1] if entry else None


def _entry(folder: Path) -> tuple[tuple[str, bool, float], StoredModel] | None:
    """A folder's sort key and model. A damaged entry is absent, and so is fetched again."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        record = json.loads((folder / RECORD_FILE).read_text(encoding="utf-8"))
        model = StoredModel(record["name"], record["revision"], ModelKind(record["kind"]), folder)
        if all((folder / name).stat().st_size == size for name, size in record["files"].items()):
            return (model.name, record["is_pinned"], -(folder / RECORD_FILE).stat().st_mtime), model
    return None


def find(given: str, kind: ModelKind | None = None) -> StoredModel | None:
    """The model, if it is ready to load. A folder in the Transformers layout is ready once it has been converted."""
    wanted = parse_name(given)
    if wanted.is_folder and (folder := Path(wanted.name)).is_dir():
        revision = fingerprint(folder)
        if revision.startswith(wanted.revision) and (folder / WEIGHTS_FILE).is_file():
            return of_kind(StoredModel(wanted.name, revision, converted_kind(folder), folder), kind)
        wanted = ModelName(wanted.name, wanted.revision or revision, is_folder=True)
    # A fingerprint names the weights wherever their folder lies on this machine.
    is_fingerprinted = wanted.is_folder and wanted.revision
    for model in stored_models(f"*-{wanted.revision[:12]}" if is_fingerprinted else f"{_slug(wanted.name)}-*"):
        if model.revision.startswith(wanted.revision):
            return of_kind(model, kind)
    return None


def require(given: str, kind: ModelKind | None = None) -> StoredModel:
    """As `find`, but raises MissingModel."""
    if (model := find(given, kind)) is not None:
        return model
    raise missing(given)


def missing(given: str, needed_by: Path | None = None) -> MissingModel:
    wanted = parse_name(given)
    if wanted.is_folder:
        cause = Message(
            "the pretrained model from the folder {0} is not on this machine, or has changed; "
            "get a copy of it, then run: spokenstudio models download FOLDER",
            wanted.name,
        )
    else:
        cause = Message(
            "the pretrained model {0} is not on this machine; get it with: spokenstudio models download {0}", wanted
        )
    return MissingModel(cause, needed_by)


def of_kind(model: StoredModel, kind: ModelKind | None) -> StoredModel:
    check_kind(model.name, model.kind, kind)
    return model


def check_kind(name: str, found: ModelKind, wanted: ModelKind | None) -> None:
    if wanted is ModelKind.WHISPER and found is not wanted:
        raise StudioError(Message("{0} is a text encoder, but transcribing needs a Whisper model", name))
    if wanted is ModelKind.ENCODER and found is not wanted:
        raise StudioError(Message("{0} is a Whisper model, but an encoder must be like BERT or RoBERTa", name))


def remove(given: str) -> list[StoredModel]:
    """Delete a model from the store: every revision, unless one is named. A person's own folder is never touched."""
    wanted = parse_name(given)
    removed = [
        model
        for model in stored_models()
        if model.name.lower() == wanted.name.lower() and model.revision.startswith(wanted.revision)
    ]
    if not removed:
        raise StudioError(Message("{0} is not among the downloaded models", str(wanted)))
    for model in removed:
        with drafting(model.name) as draft, file_errors(model.folder, "written"):
            replace_file(model.folder, draft / "removed")
    return removed


def damaged(model: StoredModel, error: Exception) -> StudioError:
    """The error for a model that its runtime cannot load."""
    if model.folder.parent != store_folder():
        return StudioError(Message("holds a damaged model ({0}); get a new copy of it", str(error)), model.folder)
    return StudioError(
        Message(
            "the pretrained model {0} is damaged ({1}); remove it with `spokenstudio models remove {0}`, "
            "then download it again",
            model.name,
            str(error),
        )
    )


def fingerprint(folder: Path) -> str:
    """What stands for a folder's revision: a hash of samples of its weights, the same on every machine."""
    digest = hashlib.sha1(usedforsecurity=False)
    with file_errors(folder, "read"):
        for path in sorted([*folder.glob(WEIGHTS_FILE), *folder.glob("*.safetensors")]):
            size = path.stat().st_size
            digest.update(str(size).encode())
            with path.open("rb") as file:
                for sample in range(_SAMPLES):
                    file.seek(size * sample // _SAMPLES)
                    digest.update(file.read(_SAMPLE_BYTES))
    return digest.hexdigest()


def converted_kind(folder: Path) -> ModelKind:
    """The kind of a model in the CTranslate2 layout, whose weights begin with a version and the name of their spec."""
    with file_errors(folder, "read"), (folder / WEIGHTS_FILE).open("rb") as file:
        kind = _SPEC_KINDS.get(file.read(64)[6:].partition(b"\0")[0])
    if kind is None:
        raise StudioError("holds a model.bin that is neither a Whisper model nor a text encoder of CTranslate2", folder)
    if not (folder / "tokenizer.json").is_file():
        raise StudioError("has no tokenizer.json; copy that file from the model that it was converted from", folder)
    return kind


@contextmanager
def drafting(name: str) -> Iterator[Path]:
    """An empty folder in the store for work on a model, removed afterwards. One process at a time has it."""
    from filelock import FileLock

    make_folder(store_folder())
    sweep()
    draft = store_folder() / f".{_slug(name)}.part"
    lock = FileLock(draft.with_suffix(".lock"))
    with file_errors(store_folder(), "written"):
        lock.acquire()
    try:
        shutil.rmtree(draft, ignore_errors=True)
        make_folder(draft)
        yield draft
    finally:
        shutil.rmtree(draft, ignore_errors=True)
        lock.release()


def sweep() -> None:
    """Remove the drafts that killed processes have left. The system frees the lock of a process that has died."""
    from filelock import FileLock

    for draft in store_folder().glob(".*.part"):
        with suppress(OSError), FileLock(draft.with_suffix(".lock"), timeout=0):  # Its Timeout is an OSError.
            shutil.rmtree(draft, ignore_errors=True)


def add(converted: Path, wanted: ModelName, revision: str) -> StoredModel:
    """Move a finished model from a draft into the store, with one rename."""
    target = store_folder() / f"{_slug(wanted.name)}-{revision[:12]}"
    model = StoredModel(wanted.name, revision, converted_kind(converted), target)
    files = {file.name: file.stat().st_size for file in converted.iterdir()}
    record = {"name": model.name, "revision": revision, "kind": model.kind, "is_pinned": bool(wanted.revision)}
    (converted / RECORD_FILE).write_text(json.dumps({**record, "files": files}, indent=1), encoding="utf-8")
    for file in converted.iterdir():
        with file.open("r+b") as stream:
            flush_to_disk(stream.fileno())
    if target.exists():
        replace_file(target, converted.with_name("damaged"))
    replace_file(converted, target)
    return model


def _slug(name: str) -> str:
    digest = hashlib.sha1(name.lower().encode(errors="replace"), usedforsecurity=False).hexdigest()
    return re.sub(r"[^a-z0-9_-]+", "-", Path(name).name.lower())[:40] + "-" + digest[:6]
