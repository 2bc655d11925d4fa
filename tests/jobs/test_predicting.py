from itertools import count, islice

import pytest

from spokenstudio.boundaries.model import BoundaryModel
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.jobs import predicting

LINES = ("きのう東京に", "行ったんですけど", "雨でした", "それで", "傘を買いました", "高かった", "ですね")


def talk():
    return (Utterance(LINES[at % len(LINES)], "talk", str(at), "ja") for at in count())


@pytest.fixture
def model(monkeypatch):
    monkeypatch.setattr(predicting, "_STRETCH", 30)
    return BoundaryModel(BoundaryModel.task.settings())


@pytest.mark.parametrize("size", [1, 30, 31, 50, 51, 125])
def test_stretches_give_what_the_whole_document_does(model, size):
    whole = list(predicting.predict(model, list(islice(talk(), size))))
    assert any(utterance.suggestions for utterance in whole)
    assert list(predicting.predict_as_read(model, islice(talk(), size), model.task.context)) == whole


def test_results_come_before_the_text_has_ended(model):
    first = islice(predicting.predict_as_read(model, talk(), model.task.context), 70)
    assert [utterance.id for utterance in first] == [str(at) for at in range(70)]
