import re

import pytest

from spokenstudio.boundaries.model import BoundaryModel
from spokenstudio.boundaries.task import TASK
from spokenstudio.bundled import SAMPLES
from spokenstudio.corpus.decision import BOUNDARY_LAYERS, NO, YES, Decision, completion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.reading import read_file

_MARKS = {
    **{layer[0].upper(): (layer, YES) for layer in BOUNDARY_LAYERS},
    **{layer[0]: (layer, NO) for layer in BOUNDARY_LAYERS},
    **{"1": ("clause", "absolute"), "2": ("clause", "strong"), "3": ("clause", "weak")},
}


@pytest.fixture(scope="session")
def said():
    """An utterance from text such as `雨が[BL]降る[S]`: a layer's initial is yes, in lower case no, a digit a type."""

    def said(marked, complete=(), language="ja", **fields):
        text, decisions = "", [completion(layer) for layer in complete]
        for plain, marks in re.findall(r"([^[]*)(?:\[(\w+)\])?", marked):
            text += plain
            decisions += (Decision(_MARKS[mark][0], len(text), len(text), _MARKS[mark][1]) for mark in marks)
        return Utterance(text, language=language, **fields).with_decisions(decisions)

    return said


@pytest.fixture(scope="session")
def cut():
    """The text with a bar wherever a model suggests a boundary on one layer."""

    def cut(model, passage, layer):
        texts = []
        for utterance, found in zip(passage, model.suggest([passage]), strict=True):
            offsets = {suggestion.start for suggestion in found if suggestion.layer == layer}
            texts.append("".join(c + "|" * (end in offsets) for end, c in enumerate(utterance.text, 1)))
        return " / ".join(texts)

    return cut


@pytest.fixture(scope="session")
def talks():
    """Barely begun, finished and half done."""
    return [read_file(path).utterances for path in sorted((SAMPLES / "lecture").glob("*.jsonl"))]


@pytest.fixture(scope="session")
def rules():
    return BoundaryModel.train([], TASK.settings())


@pytest.fixture(scope="session")
def model(talks):
    return BoundaryModel.train(talks[1:2], TASK.settings())
