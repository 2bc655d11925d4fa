import json


def lines(records):
    return "\n".join(map(json.dumps, records))


def test_train_predict_and_evaluate(studio, write, tmp_path):
    network = [[["uh", 0.6], ["", 0.4]], [["pay", 1]], [["acne", 0.6], ["acme", 0.4]]]
    heard = [{"document": "call", "id": str(n), "network": network} for n in range(12)]
    said = [{"document": "call", "id": str(n), "text": "pay acme"} for n in range(12)]
    project, model = tmp_path / "project", tmp_path / "model"
    studio("import", project, write("heard.jsonl", lines(heard)))
    assert "No word is confirmed" in studio("train", project, "--task", "corrections", "--output", model).err
    assert "no utterance with both" in studio("evaluate", model, tmp_path / "heard.jsonl", code=1).err
    assert "acne" in studio("next", project, "--task", "corrections").out
    studio("import", project, write("said.jsonl", lines(said)))
    studio("train", project, "--task", "corrections", "--output", model)

    new = write("new.jsonl", lines([{"network": network}, {"network": network, "confirmed": [[7, 11]]}]))
    studio("predict", model, new, "--output", tmp_path / "out.jsonl")
    free, confirmed = map(json.loads, (tmp_path / "out.jsonl").read_text().splitlines())
    assert (free["text"], free["original"], free["network"]) == ("pay acme", "uh pay acne", network)
    changes = [(c["start"], c["end"], c["value"], c["correction"]) for c in free["predicted"]["words"]]
    assert changes == [(0, 0, "uh", ""), (4, 8, "acne", "acme")] and "confirmed" not in free
    assert (confirmed["text"], confirmed["confirmed"]) == ("pay acne", [[4, 8]])
    studio("predict", model, tmp_path / "out.jsonl", "--output", tmp_path / "out.txt")
    assert (tmp_path / "out.txt").read_text().split("\n")[:2] == ["pay acme", "pay acne"]

    # In one file with its networks, a transcript is a reference even where the recogniser was right.
    both = [{"network": network, "text": text} for text in (*["pay acme"] * 3, "uh pay acne")]
    figures = json.loads(studio("evaluate", model, write("both.jsonl", lines(both)), "--json").out)
    assert (figures["recogniser_word_error"], figures["word_error"]) == (6 / 9, 2 / 9)
