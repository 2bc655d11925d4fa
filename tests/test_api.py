from pathlib import Path

import pytest

from spokenstudio.api import StudioError, load_model
from spokenstudio.corpus.decision import Decision, completion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.learning.model import model_class
from spokenstudio.learning.model_file import write_model
from spokenstudio.tasks import TASKS


@pytest.fixture(scope="module")
def stored(tmp_path_factory) -> Path:
    decisions = (completion("entities"), Decision("entities", 4, 6, "地名"))
    passage = [Utterance(f"𠮷田は😀{city}へ行く", decisions=decisions) for city in ("東京", "大阪", "京都") * 3]
    task, path = TASKS["entities"], tmp_path_factory.mktemp("api") / "places.model"
    write_model(model_class(task).train([passage], task.settings("lr-dp")), path)
    return path


def test_tagging(stored):
    model, text = load_model(str(stored)), "𠮷田は😀東京へ行く"
    [found] = model.tag(text)
    assert (model.task, found.layer, found.start, found.end, found.label) == ("entities", "entities", 4, 6, "地名")
    assert 0.5 < found.confidence <= 1
    assert model.tag_all(iter(["", text, " "])) == [[], [found], []]
    assert model.tag_all([]) == []
    with pytest.raises(TypeError):
        model.tag_all(text)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda data: data[:-1], "damaged"),
        (lambda data: data[:30], "damaged"),
        (lambda data: data + b"\0", "damaged"),
        (lambda data: data[:500] + bytes([data[500] ^ 1]) + data[501:], "damaged"),
        (lambda data: data.replace(b"model 1 ", b"model 3 ", 1), "format 3, newer"),
        (lambda data: b"", "not a Spoken Studio model"),
    ],
)
def test_a_bad_model_is_refused_by_name(stored, write, change, cause):
    with pytest.raises(StudioError, match=rf"bad\.model: .*{cause}"):
        load_model(write("bad.model", change(stored.read_bytes())))
