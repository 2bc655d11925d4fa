"""Getting a model into the store, from the hub or from a folder. Killing the process leaves only a draft."""

import errno
import shutil
from collections.abc import Collection, Mapping
from pathlib import Path

from spokenstudio.errors import StudioError, file_error, file_errors
from spokenstudio.messages import Message
from spokenstudio.pretrained import store
from spokenstudio.pretrained.catalogue import ModelKind, ModelName, known_model, parse_name, size_text
from spokenstudio.pretrained.checkpoint import CONFIG_FILE, Checkpoint, weight_files
from spokenstudio.pretrained.conversion import convert, kind_of
from spokenstudio.pretrained.store import WEIGHTS_FILE, StoredModel
from spokenstudio.progress import SILENT, Progress

_SETTINGS_FILES = ("generation_config.json", "preprocessor_config.json", "tokenizer_config.json", "modules.json")
_VOCABULARY_FILES = ("vocab.txt", "vocab.json", "merges.txt", "added_tokens.json")  # For want of tokenizer.json.
_CONVERTED_FILES = (WEIGHTS_FILE, "vocabulary.json", "vocabulary.txt")
_CONVERTED_SHARE = 0.55  # Of a checkpoint's size, at most: int8 from float16.
_DOWNLOAD_SHARE = 0.9  # Of the time.


def download_size(given: str) -> int:
    """How many bytes `fetch` would download. The hub is asked only about a name that the catalogue lacks."""
    wanted = parse_name(given)
    if wanted.is_folder or store.find(given) is not None:
        return 0
    if (known := known_model(given)) is not None:
        return known.download_bytes
    from spokenstudio.pretrained.hub import look_up

    repository = look_up(wanted)
    return sum(repository.size(file) for file in _needed(repository.files, wanted.name))


def fetch(given: str, kind: ModelKind | None = None, progress: Progress = SILENT) -> StoredModel:
    """The model, downloaded and converted unless it is at hand. Call this only at a person's request."""
    if (model := store.find(given, kind)) is not None:
        return model
    wanted = parse_name(given)
    if wanted.is_folder and not Path(wanted.name).is_dir():
        raise StudioError("is not a folder that holds a model", wanted.name)
    with store.drafting(wanted.name) as draft:
        if (model := store.find(given, kind)) is not None:  # Another process has fetched it meanwhile.
            return model
        try:
            return (_from_folder if wanted.is_folder else _from_hub)(wanted, kind, draft, progress)
        except OSError as error:
            if error.errno == errno.ENOSPC:
                raise StudioError(
                    Message(
                        "the disk is full; free some space, or set {0} to a folder on another disk",
                        store.FOLDER_VARIABLE,
                    ),
                    store.store_folder(),
                ) from None
            raise file_error(error, error.filename or store.store_folder(), "written") from None


def keep_copy(model: StoredModel) -> StoredModel:
    """Put a model that is used in place into the store, where model files find it wherever its folder goes."""
    if model.folder.parent == store.store_folder():
        return model
    with store.drafting(model.name) as draft, file_errors(store.store_folder(), "written"):
        names = _needed([file.name for file in model.folder.iterdir()], model.name)
        _copy({name: model.folder / name for name in names}, draft / "model")
        origin = store.read_entry(model.folder) or model  # A copy of another machine's entry keeps its hub name.
        return store.add(draft / "model", ModelName(origin.name), origin.revision)


def _copy(files: Mapping[str, Path], target: Path) -> None:
    target.mkdir()
    for name, path in files.items():
        shutil.copyfile(path, target / name)


def _from_folder(wanted: ModelName, kind: ModelKind | None, draft: Path, progress: Progress) -> StoredModel:
    folder = Path(wanted.name)
    revision = store.fingerprint(folder)
    if not revision.startswith(wanted.revision):
        raise StudioError("holds other weights than the ones asked for: the model has changed", folder)
    files = {name: folder / name for name in _needed([file.name for file in folder.iterdir()], wanted.name)}
    checkpoint = Checkpoint(wanted.name, files)
    store.check_kind(wanted.name, kind_of(checkpoint), kind)
    _check_space(draft, int(_CONVERTED_SHARE * sum(path.stat().st_size for path in files.values())))
    convert(checkpoint, draft / "model", progress.part(0, 1, "Converting the model"))
    return store.add(draft / "model", wanted, revision)


def _from_hub(wanted: ModelName, kind: ModelKind | None, draft: Path, progress: Progress) -> StoredModel:
    from spokenstudio.pretrained.hub import look_up

    downloading = progress.part(0, _DOWNLOAD_SHARE, "Downloading the model")
    downloading(0)
    repository = look_up(wanted)
    needed = _needed(repository.files, wanted.name)
    is_converted = WEIGHTS_FILE in needed
    files = {name: path for name in needed if (path := repository.cached(name))}
    if CONFIG_FILE not in files:
        files[CONFIG_FILE] = repository.download(CONFIG_FILE, draft / "download")
    if not is_converted:  # Before the weights are downloaded for nothing.
        store.check_kind(wanted.name, kind_of(Checkpoint(wanted.name, files)), kind)
    sizes = {name: repository.size(name) for name in needed if name not in files}
    total = sum(sizes.values())
    whole = total + sum(path.stat().st_size for path in files.values())
    _check_space(draft, total + int(whole * (1 if is_converted else _CONVERTED_SHARE)))
    done = 0
    for name, size in sizes.items():
        part = downloading.part(done / max(total, 1), (done + size) / max(total, 1))
        files[name] = repository.download(name, draft / "download", lambda n, p=part, s=size: p(n / max(s, 1)))  # type: ignore[misc]
        done += size
    target = draft / "model"
    if is_converted:
        _copy(files, target)
    else:
        convert(Checkpoint(wanted.name, files), target, progress.part(_DOWNLOAD_SHARE, 1, "Converting the model"))
    return store.of_kind(store.add(target, wanted, repository.revision), kind)


def _needed(files: Collection[str], name: str) -> list[str]:
    """Those of a model's files that conversion reads, or that CTranslate2 loads."""
    if CONFIG_FILE not in files:
        raise StudioError(
            Message("{0} is not a model in the Transformers or CTranslate2 layout: it has no config.json", name)
        )
    if WEIGHTS_FILE in files and "tokenizer.json" not in files:
        raise StudioError(Message("{0} has no tokenizer that can be read; it needs a tokenizer.json", name))
    tokenizer = ("tokenizer.json",) if "tokenizer.json" in files else _VOCABULARY_FILES
    weights = _CONVERTED_FILES if WEIGHTS_FILE in files else weight_files(files, name)
    return [file for file in (CONFIG_FILE, *_SETTINGS_FILES, *tokenizer, *weights) if file in files]


def _check_space(folder: Path, needed: int) -> None:
    free = shutil.disk_usage(folder).free
    if free < needed:
        cause = Message(
            "the model needs {0} while it is prepared, but the disk has {1} free; free some space, "
            "or set {2} to a folder on another disk",
            size_text(needed),
            size_text(free),
            store.FOLDER_VARIABLE,
        )
        raise StudioError(cause, store.store_folder())
