"""Where the files that ship with the program are: inside the package in a wheel, beside it in a checkout."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent

RESOURCES = _ROOT / "resources"
SAMPLES = _ROOT / "sample_projects"


@cache
def word_list(name: str) -> frozenset[str]:
    """The entries of a bundled list, which commas and line ends separate."""
    lines = (RESOURCES / "words" / f"{name}.txt").read_text(encoding="utf-8").splitlines()
    return frozenset(entry.strip() for line in lines if not line.startswith("#") for entry in line.split(",")) - {""}
