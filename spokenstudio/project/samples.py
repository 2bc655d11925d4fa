"""The sample projects that ship with the program."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from spokenstudio.bundled import SAMPLES

_ORDER = ("call-centre", "recorded-call", "recipes", "recogniser", "lecture", "committee")


@dataclass(frozen=True)
class Sample:
    folder: Path
    title: str
    description: str
    title_ja: str
    description_ja: str
    labels: str  # The name of a preset.
    view: str  # In which it opens.
    settings: dict[str, Any] = field(default_factory=dict)


def samples() -> list[Sample]:
    folders = (SAMPLES / name for name in _ORDER)
    return [Sample(folder, **tomllib.loads((folder / "sample.toml").read_text(encoding="utf-8"))) for folder in folders]
