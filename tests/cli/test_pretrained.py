import json

from spokenstudio.pretrained.store import FOLDER_VARIABLE
from tests.tiny_models import write_bert


def test_models_are_listed_fetched_for_training_and_removed(studio, tmp_path, write, monkeypatch):
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path / "store"))
    bert, project, model = write_bert(tmp_path / "bert"), tmp_path / "project", tmp_path / "a.model"

    def ready():
        return [entry["name"] for entry in json.loads(studio("models", "--json").out) if entry["is_ready"]]

    assert "970 MB to download" in studio("models").out and ready() == []
    text = write("a.jsonl", '{"text": "東京に行く", "entities": [[0, 2, "CITY"]], "complete": ["entities"]}\n')
    studio("import", project, text)
    assert "'bret' is not a model" in studio("train", project, "-o", model, "--set", "encoder=bret", code=1).err
    studio("train", project, "-o", model, "--set", f"encoder={bert}")
    studio("train", project, "-o", model, "--start", model)
    assert ready() == [str(bert)] and model.read_bytes().startswith(b"spokenstudio-model 2 ")
    assert "Removed" in studio("models", "remove", bert).err
    moved, plain = bert.rename(tmp_path / "moved"), write("b.txt", "東京に行く\n")
    assert "spokenstudio models download" in studio("predict", model, plain, code=1).err
    assert "is ready" in studio("models", "download", moved).err
    assert "CITY" in studio("predict", model, plain).out
    studio("models", "clear-cache")
    assert "takes 0 MB" in studio("models").err
    assert "needs a model's name" in studio("models", "remove", code=1).err
