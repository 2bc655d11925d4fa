"""The pretrained models that are known by a short name, and how any model is named. The window may import this."""

import os
import re
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from spokenstudio.errors import StudioError
from spokenstudio.messages import Message

MEGABYTE = 10**6
ENCODER_SETTING = "encoder"  # The name of a task's option, and of the project's setting that gives it to every task.
OFF, ON = "off", "on"  # Its values, besides a name or a folder.

_HUB_NAME = re.compile(r"\w[\w.-]*/\w[\w.-]*", re.ASCII)
_REVISION = re.compile(r"[0-9a-f]{12,40}")


class ModelKind(StrEnum):
    WHISPER = "whisper"
    ENCODER = "encoder"


@dataclass(frozen=True)
class KnownModel:
    alias: str
    name: str  # On the Hugging Face hub.
    kind: ModelKind
    download_bytes: int
    stored_bytes: int


KNOWN_MODELS = (
    KnownModel("tiny", "openai/whisper-tiny", ModelKind.WHISPER, 154 * MEGABYTE, 44 * MEGABYTE),
    KnownModel("base", "openai/whisper-base", ModelKind.WHISPER, 293 * MEGABYTE, 79 * MEGABYTE),
    KnownModel("small", "openai/whisper-small", ModelKind.WHISPER, 970 * MEGABYTE, 251 * MEGABYTE),
    KnownModel("xlm-roberta", "FacebookAI/xlm-roberta-base", ModelKind.ENCODER, 1125 * MEGABYTE, 253 * MEGABYTE),
    KnownModel("mbert", "google-bert/bert-base-multilingual-cased", ModelKind.ENCODER, 716 * MEGABYTE, 141 * MEGABYTE),
    KnownModel(
        "minilm",
        "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2",
        ModelKind.ENCODER,
        480 * MEGABYTE,
        135 * MEGABYTE,
    ),
)
DEFAULT_WHISPER = "openai/whisper-small"
RECOMMENDED_ENCODER = "google-bert/bert-base-multilingual-cased"


@dataclass(frozen=True)
class ModelName:
    """A model as a person or a model file names it."""

    name: str  # A hub name, or the absolute path of a folder.
    revision: str = ""  # A hub commit or a folder's fingerprint; empty for whichever is at hand.
    is_folder: bool = False

    def __str__(self) -> str:
        return f"{self.name}@{self.revision}" if self.revision else self.name


def parse_name(given: str) -> ModelName:
    """Read an alias, `on`, a hub name or a folder, each perhaps followed by `@REVISION`.

    An alias wins over a folder of the same name, which can be given as `./small`.
    """
    name, _, revision = given.strip().rpartition("@")
    if not (name and _REVISION.fullmatch(revision)):
        name, revision = given.strip(), ""
    if name.lower() == ON:
        return ModelName(RECOMMENDED_ENCODER, revision)
    for model in KNOWN_MODELS:
        if name.lower() in (model.alias, model.name.lower(), model.name.lower().partition("/")[2]):
            return ModelName(model.name, revision)
    # Unlike pathlib, these raise nothing for an unknown user or a name that is too long.
    folder = Path(os.path.expanduser(name))  # noqa: PTH111
    if name and os.path.isdir(folder):  # noqa: PTH112
        return ModelName(str(folder.resolve()), revision, is_folder=True)
    if _HUB_NAME.fullmatch(name):
        return ModelName(name, revision)
    if "/" in name or "\\" in name:
        return ModelName(str(folder), revision, is_folder=True)
    aliases = ", ".join(model.alias for model in KNOWN_MODELS)
    raise StudioError(
        Message(
            "'{0}' is not a model; give a folder, a Hugging Face name such as owner/model, or one of {1}",
            given,
            aliases,
        )
    )


def known_model(given: str) -> KnownModel | None:
    name = parse_name(given).name
    return next((model for model in KNOWN_MODELS if model.name == name), None)


def short_name(given: str) -> str:
    """A model's name without its owner, the folders above it or its revision."""
    return Path(parse_name(given).name).name


def is_off(setting: object) -> bool:
    """Whether a value of the `encoder` setting asks for no encoder."""
    return str(setting or OFF).strip().lower() in (OFF, "no", "false")


def size_text(size: int) -> str:
    """A number of bytes as people read it: "970 MB", "1.1 GB"."""
    if size >= 1000 * MEGABYTE:
        return f"{size / (1000 * MEGABYTE):.1f} GB"
    return f"{max(round(size / MEGABYTE), min(size, 1))} MB"
