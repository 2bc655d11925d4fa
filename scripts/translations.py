"""Compile resources/translations/ja.ts with Qt's lrelease, or list the interface's texts that it lacks.

python scripts/translations.py
"""

import ast
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.corpus.decision import LAYERS
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.registry import FORMATS
from spokenstudio.project.labels import presets
from spokenstudio.tasks import TASKS
from spokenstudio.topics.evidence import gather_evidence
from spokenstudio.topics.turns import Turn

ROOT = Path(__file__).resolve().parents[1]
CATALOGUE = ROOT / "resources" / "translations" / "ja.ts"

# Below the window: the calls that take a message, with its place among their arguments, and the names that hold one.
_MESSAGE_PLACES = {
    **dict.fromkeys(
        (
            "StudioError",
            "DamagedProject",
            "NothingToLearn",
            "RecordError",
            "AlreadyTranscribing",
            "MissingModel",
            "error",
            "lose",
            "edit",
        ),
        0,
    ),
    **{"number": 1, "amount": 1, "whole": 1, "part": 2, "nth": 2, "leave_unused": 0, "Interpretation": 1},
}
_MESSAGE_NAMES = {"cause", "note", "notes", "sentences", "missing", "_CAUSES", "_LAYER_NOUNS", "_OWN_SPEECH"}
# These reach `tr` through variables, where no search of the calls finds them.
_INDIRECT_TEXTS = {
    *("text", "a clause ends here", "a sentence ends here", "the rules' verdict", "the encoder's word vectors"),
    *("the documents that are set aside for testing", "every tenth document", "the last tenth of each document"),
    *("read", "written", "nodes", "links", "acoustic scale", "frame length", "pause", "rejected suggestions"),
    *("no such file or directory", "permission denied", "is a directory", "no space left on device"),
    *("a zip archive or an Office document", "an old or encrypted Office document", "a PDF"),
    *LAYERS,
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
    """Given to `tr`, as the name of a stage of work or of a boundary rule, or as a message that the window can show."""
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    assigned = [(ast.unparse(target), node.value) for node in nodes for target in _targets(node)]
    messages = [value for name, value in assigned if name.rpartition(".")[2] in _MESSAGE_NAMES]
    for node in nodes:
        if isinstance(node, ast.Subscript) and ast.unparse(node.value).endswith((".left_out", ".lost")):
            messages.append(node.slice)
        if not isinstance(node, ast.Call):
            continue
        owner, _, name = ast.unparse(node.func).rpartition(".")
        arguments = (*node.args, *(keyword.value for keyword in node.keywords))
        texts = [a.value for a in arguments if isinstance(a, ast.Constant) and isinstance(a.value, str)]
        if name == "tr":
            yield from texts
        elif name == "Message":
            messages += node.args[:1]
        elif name == "Rule" and texts:
            yield f"rule = {texts[0]}"
        elif name in _MESSAGE_PLACES and len(node.args) > _MESSAGE_PLACES[name]:
            messages.append(node.args[_MESSAGE_PLACES[name]])
        elif name == "append" and owner.rpartition(".")[2] in _MESSAGE_NAMES:
            messages += node.args
        if owner == "values" and name in ("text", "number"):  # What a TextGrid's reader expects next.
            yield from texts
    if not {"gui", "cli"} & set(path.relative_to(ROOT).parts):
        wordings = (wording for message in messages for wording in _wordings(message, assigned))
        yield from (wording for wording in wordings if re.search("[a-z]{2}|{0", wording))


def _targets(node: ast.AST) -> list[ast.expr]:
    return node.targets if isinstance(node, ast.Assign) else [node.target] if isinstance(node, ast.AugAssign) else []


def _wordings(node: ast.AST, assigned: list[tuple[str, ast.expr]]) -> Iterator[str]:
    """The texts that an expression can have."""
    match node:
        case ast.Constant(value=str(text)):
            yield text
        case ast.JoinedStr(values=parts) if any(
            " " in str(part.value) for part in parts if isinstance(part, ast.Constant)
        ):
            yield f"use a Message, not an f-string: {ast.unparse(node)}"
        case ast.Name(id=name) if name.isupper():
            yield from (wording for own, value in assigned if own == name for wording in _wordings(value, []))
        case ast.IfExp(body=one, orelse=other):
            yield from (*_wordings(one, assigned), *_wordings(other, assigned))
        case ast.List(elts=parts) | ast.Tuple(elts=parts) | ast.Dict(values=parts):
            yield from (wording for part in parts for wording in _wordings(part, assigned))
        case ast.GeneratorExp(elt=part):
            yield from _wordings(part, assigned)


def _topic_measures() -> set[str]:
    """Their names are made as they are measured, so measure the smallest talk that has them all."""
    passage = [Utterance("Hello.", speaker=speaker) for speaker in "AB"]
    turns = [Turn(at, at, utterance.speaker, None) for at, utterance in enumerate(passage)]
    return set(gather_evidence(passage, turns, csr_array(np.eye(2)), np.eye(2), np.ones(2), np.eye(2)).measures)


if __name__ == "__main__":
    if missing := sorted(interface_texts() - set(translations())):
        sys.exit("\n".join([f"{CATALOGUE.name} lacks:", *missing]))
    subprocess.run(["pyside6-lrelease", str(CATALOGUE)], check=True)
