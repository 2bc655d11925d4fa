"""Compile resources/translations/ja.ts with Qt's lrelease, or list the interface's texts that it lacks.

python scripts/translations.py
"""

import ast
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from spokenstudio.formats.registry import FORMATS
from spokenstudio.project.labels import presets
from spokenstudio.tasks import TASKS

ROOT = Path(__file__).resolve().parents[1]
CATALOGUE = ROOT / "resources" / "translations" / "ja.ts"


def interface_texts() -> set[str]:
    """The window's own texts, and those from below it that the window shows through `tr`."""
    texts = {text for path in (ROOT / "spokenstudio").rglob("*.py") for text in _texts_in(path)}
    texts |= {text for format_ in FORMATS for text in (format_.title, *format_.holds)}
    texts |= {option.help for task in TASKS.values() for option in task.options}
    return texts | {preset["title"] for preset in presets().values()}


def translations() -> dict[str, str]:
    messages = ElementTree.parse(CATALOGUE).iter("message")
    return {message.findtext("source", ""): message.findtext("translation", "") for message in messages}


def _texts_in(path: Path) -> Iterator[str]:
    """Given to `tr`, as the reason for having no model, or as the name of a stage of work."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        name = getattr(node.func, "id", getattr(node.func, "attr", "")) if isinstance(node, ast.Call) else ""
        if name in ("tr", "NothingToLearn", "part"):
            yield from (a.value for a in node.args if isinstance(a, ast.Constant) and isinstance(a.value, str))


if __name__ == "__main__":
    if missing := sorted(interface_texts() - set(translations())):
        sys.exit("\n".join([f"{CATALOGUE.name} lacks:", *missing]))
    subprocess.run(["pyside6-lrelease", str(CATALOGUE)], check=True)
