"""Models with an encoder, as a release wrote them. Never regenerate them: add a folder beside them."""

from pathlib import Path

import pytest

from spokenstudio.api import StudioError, load_model
from spokenstudio.pretrained.store import FOLDER_VARIABLE
from tests.tiny_models import store_bert

FILES = Path(__file__).parent / "2"


@pytest.fixture(autouse=True)
def own_store(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path / "store"))


@pytest.mark.parametrize(
    ("task", "expected"),
    [
        ("entities", {("entities", 0, 2, "PLACE"), ("entities", 10, 13, "MONEY")}),
        ("boundaries", {("sentence", 7, 7, "yes")}),
    ],
)
def test_each_model_still_predicts_with_its_encoder(tmp_path, task, expected):
    store_bert(tmp_path / "bert", "a" * 40)
    found = load_model(FILES / f"{task}.model").tag("大阪に行きます東京へ五万円を振り込みます")
    assert {(p.layer, p.start, p.end, p.label) for p in found} >= expected


def test_a_missing_encoder_or_another_revision_is_named_with_the_command_that_gets_it(tmp_path):
    command = "spokenstudio models download own/bert@" + "a" * 40
    with pytest.raises(StudioError, match=rf"entities\.model: .*is not on this machine.*{command}"):
        load_model(FILES / "entities.model")
    store_bert(tmp_path / "bert", "b" * 40)
    with pytest.raises(StudioError, match=f"another revision of own/bert.*{command}"):
        load_model(FILES / "entities.model")
