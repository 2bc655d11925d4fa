"""Compile resources/translations/ja.ts with Qt's lrelease, or list the interface's texts that it lacks.

python scripts/translations.py
"""

import ast
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.corpus.decision import BOUNDARY_LAYERS, LAYERS
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.registry import FORMATS
from spokenstudio.lm.model import NO_BASE
from spokenstudio.project.labels import presets
from spokenstudio.tasks import TASKS
from spokenstudio.topics.evidence import gather_evidence
from spokenstudio.topics.turns import Turn

ROOT = Path(__file__).resolve().parents[1]
CATALOGUE = ROOT / "resources" / "translations" / "ja.ts"

# These reach `tr` through variables, where no search of the calls finds them.
_INDIRECT_TEXTS = {
    "text",
    "a clause ends here",
    "a sentence ends here",
    "the rules' verdict",
    "the documents that are set aside for testing",
    "every tenth document",
    "the last tenth of each document",
    "There is too little speech to hold any out, so the methods are not compared.",
    NO_BASE,
    *LAYERS,
    *(f"Training: {layer}" for layer in BOUNDARY_LAYERS),
}


def interface_texts() -> set[str]:
    """The window's own texts, and those from below it that the window shows through `tr`."""
    texts = {text for path in (ROOT / "spokenstudio").rglob("*.py") for text in _texts_in(path)}
    texts |= {text for format_ in FORMATS for text in (format_.title, *format_.holds)}
    texts |= {option.help for task in TASKS.values() for option in task.options}
    texts |= {preset["title"] for preset in presets().values()}
    return texts | _topic_measures() | _INDIRECT_TEXTS


def translations() -> dict[str, str]:
    messages = ElementTree.parse(CATALOGUE).iter("message")
    return {message.findtext("source", ""): message.findtext("translation", "") for message in messages}


def _texts_in(path: Path) -> Iterator[str]:
    """Given to `tr`, as the reason for having no model, or as the name of a stage of work or of a boundary rule."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if not isinstance(node, ast.Call):
            continue
        name = getattr(node.func, "id", getattr(node.func, "attr", ""))
        arguments = (*node.args, *(keyword.value for keyword in node.keywords))
        texts = [a.value for a in arguments if isinstance(a, ast.Constant) and isinstance(a.value, str)]
        if name in ("tr", "NothingToLearn", "part"):
            yield from texts
        elif name == "Rule" and texts:
            yield f"rule = {texts[0]}"


def _topic_measures() -> set[str]:
    """Their names are made as they are measured, so measure the smallest talk that has them all."""
    passage = [Utterance("Hello.", speaker=speaker) for speaker in "AB"]
    turns = [Turn(at, at, utterance.speaker, None) for at, utterance in enumerate(passage)]
    return set(gather_evidence(passage, turns, csr_array(np.eye(2)), np.eye(2), np.ones(2)).measures)


if __name__ == "__main__":
    if missing := sorted(interface_texts() - set(translations())):
        sys.exit("\n".join([f"{CATALOGUE.name} lacks:", *missing]))
    subprocess.run(["pyside6-lrelease", str(CATALOGUE)], check=True)
