"""A model as one file: a line with the format version and a checksum, then a zip of JSON and NumPy arrays."""

import hashlib
import io
import json
import re
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path

import numpy as np

from spokenstudio import __version__
from spokenstudio.atomic import replacing
from spokenstudio.errors import StudioError, file_errors
from spokenstudio.learning.model import Model, model_class
from spokenstudio.learning.task import Settings, Task
from spokenstudio.messages import Message
from spokenstudio.pretrained import store
from spokenstudio.pretrained.catalogue import ENCODER_SETTING, ModelKind, is_off, parse_name

FORMAT_VERSION = 2
_PLAIN_VERSION = 1  # Of a model without an encoder. A program that knows no more must refuse one with an encoder.
MAX_UNPACKED_BYTES = 4 * 2**30

_MAGIC = b"spokenstudio-model"
_FIRST_LINE = re.compile(_MAGIC + rb" (\d{1,9}) (.*)\n")
_HEADER = "model.json"


def write_model(model: Model, path: Path) -> None:
    header, arrays = model.state()
    settings = asdict(model.settings)
    version = _PLAIN_VERSION
    if not is_off(encoder := settings["options"].get(ENCODER_SETTING)):
        settings["options"][ENCODER_SETTING] = store.require(encoder, ModelKind.ENCODER).pinned_name
        version = FORMAT_VERSION
    description = {"task": model.task.name, "settings": settings, "made_by": __version__, "model": header}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        # A ZipInfo has a fixed date, so the same model is always the same bytes.
        archive.writestr(zipfile.ZipInfo(_HEADER), json.dumps(description, ensure_ascii=False), zipfile.ZIP_DEFLATED, 1)
        for name, array in arrays.items():
            stream = io.BytesIO()
            np.save(stream, array, allow_pickle=False)
            archive.writestr(zipfile.ZipInfo(f"{name}.npy"), stream.getvalue(), zipfile.ZIP_DEFLATED, 1)
    checksum = hashlib.sha256(packed.getbuffer()).hexdigest()
    with replacing(path) as file:
        file.write(b"%s %d %s\n" % (_MAGIC, version, checksum.encode()))
        file.write(packed.getbuffer())


def read_model(path: Path, tasks: Mapping[str, Task]) -> Model:
    """Read and check a model file.

    Raises MissingModel if the model's encoder is not on this machine. Nothing is downloaded.
    """
    try:
        with zipfile.ZipFile(io.BytesIO(_checked_body(path))) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise StudioError(
                    Message("unpacks to more than {0} GB, which no model does", MAX_UNPACKED_BYTES // 2**30), path
                )
            description = json.loads(archive.read(_HEADER))
            names = [name for name in archive.namelist() if name.endswith(".npy")]
            arrays = {name[:-4]: np.load(io.BytesIO(archive.read(name)), allow_pickle=False) for name in names}
        task = tasks.get(description["task"])
        if task is None:
            raise StudioError(
                Message("is a model for '{0}', which needs a newer Spoken Studio", description["task"]), path
            )
        stored = description["settings"]
        # Options that did not exist when the model was made take their defaults.
        options = {**task.settings().options, **stored["options"]}
        kinds = dict(stored.get("kinds", {}))
        details = {name: dict(own) for name, own in dict(stored.get("label_details", {})).items()}
        settings = Settings(stored["method"], options, tuple(stored["numeric_labels"]), stored["terms"], kinds, details)
        if not is_off(encoder := options.get(ENCODER_SETTING)):
            _check_encoder(str(encoder), path)
        return model_class(task).restore(settings, description["model"], arrays)
    except (zipfile.BadZipFile, zlib.error, LookupError, ValueError, TypeError, EOFError, MemoryError) as error:
        raise StudioError(Message("is not a model that Spoken Studio wrote ({0})", error), path) from None


def _check_encoder(name: str, path: Path) -> None:
    if store.find(name, ModelKind.ENCODER) is not None:
        return
    wanted = parse_name(name)
    if wanted.is_folder and store.fingerprint(Path(wanted.name)) == wanted.revision:
        from spokenstudio.pretrained.fetching import fetch

        fetch(name, ModelKind.ENCODER)  # Converting a folder needs no network.
    elif not wanted.is_folder and store.find(wanted.name) is not None:
        cause = Message(
            "was trained with another revision of {0} than this machine has; "
            "get it with: spokenstudio models download {1}",
            wanted.name,
            name,
        )
        raise store.MissingModel(cause, path)
    else:
        raise store.missing(name, path)


def _checked_body(path: Path) -> bytes:
    with file_errors(path, "read"), path.open("rb") as file:
        first_line = file.readline(200)
        match = _FIRST_LINE.fullmatch(first_line)
        body = file.read() if match else b""
    if match is None and not first_line.startswith(_MAGIC):
        raise StudioError("is not a Spoken Studio model", path)
    if match and int(match[1]) > FORMAT_VERSION:
        cause = Message(
            "is a model of format {0}, newer than this program's {1}; update Spoken Studio",
            int(match[1]),
            FORMAT_VERSION,
        )
        raise StudioError(cause, path)
    if match is None or hashlib.sha256(body).hexdigest().encode() != match[2]:
        raise StudioError("is a damaged model: it was cut short or altered, and its checksum does not match", path)
    return body
