import gzip
import json
import os
import sys

import pytest

from spokenstudio.cli.main import main
from spokenstudio.project.backups import backups_of

CITIES = ["Kyoto", "Leeds", "Quito", "Perth"]
TEXT = "um we flew to {} then we slept"


def record(document, number):
    return {
        "document": document,
        "id": f"u{number}",
        "text": TEXT.format(CITIES[number % 4]),
        "entities": [[14, 19, "CITY"]],
        "fillers": [[0, 2, "filler"]],
        "boundaries": [[19, "sentence", "yes"], [33, "sentence", "yes"]],
        "topic_start": number % 6 == 0,
        "complete": ["entities", "fillers", "sentence"],
    }


def lines(*records):
    return "".join(json.dumps(record) + "\n" for record in records)


def records_in(text):
    return [json.loads(line) for line in text.splitlines()]


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """A folder with gold.jsonl, the project p made of it, and a model for each task."""
    folder = tmp_path_factory.mktemp("made")
    (folder / "gold.jsonl").write_text(lines(*(record(name, number) for name in "ab" for number in range(12))))
    commands = [["import", f"{folder}/p", f"{folder}/gold.jsonl"]]
    for task in ("entities", "boundaries", "topics", "fillers", "lm"):
        commands.append(["train", f"{folder}/p", "--task", task, "--output", f"{folder}/{task}.model"])
    for command in commands:
        with pytest.raises(SystemExit, match=r"^0$"):
            main(command)
    return folder


@pytest.mark.parametrize(
    ("task", "key", "expected"),
    [
        ("entities", "entities", [14, 19, "CITY"]),
        ("fillers", "fillers", [0, 2, "filler"]),
        ("boundaries", "boundaries", [19, "sentence", "yes"]),
        ("topics", None, None),
    ],
)
def test_predict_keeps_what_the_file_says_and_adds_no_decision(studio, made, write, tmp_path, task, key, expected):
    text = TEXT.format("Leeds")
    against = {"outside": [[14, 19]], "not_fillers": [[0, 2]], "topic_start": False}
    given = [
        {"document": "x", "id": "9", "text": text, "meta": {"a": 1}},
        {"document": "y", "id": "9", "text": text, "boundaries": [[19, "sentence", "none"]], **against},
        {"document": "x", "id": "2", "text": ""},
        record("x", 6),
    ]
    studio("predict", made / f"{task}.model", write("in.jsonl", lines(*given)), "--output", tmp_path / "out.jsonl")
    found = records_in((tmp_path / "out.jsonl").read_text())
    assert [(r["document"], r["id"], r["text"]) for r in found] == [(r["document"], r["id"], r["text"]) for r in given]
    assert key is None or (expected in found[0][key] and expected not in found[1][key])
    assert all(found[1][name] == value for name, value in against.items())
    assert all(0 <= p["confidence"] <= 1 for r in found for own in r["predicted"].values() for p in own)
    exports = []
    for name in ("in", "out"):
        studio("import", tmp_path / name, tmp_path / f"{name}.jsonl")
        exports.append([r | {"provenance": None} for r in records_in(studio("export", tmp_path / name, "-").out)])
    assert exports[0] == exports[1]


@pytest.mark.parametrize("task", ["entities", "fillers", "boundaries", "topics"])
def test_evaluate_hides_the_answers(studio, made, write, task):
    def score(path):
        figures = json.loads(studio("evaluate", made / f"{task}.model", path, "--json").out)
        assert figures["task"] == task
        return figures.get("sentence", figures)["f1"]

    absurd = {"entities": [[3, 5, "CITY"]], "fillers": [[6, 10, "filler"]], "boundaries": [[13, "sentence", "yes"]]}
    assert score(write("absurd.jsonl", lines(*(record("z", number) | absurd for number in range(1, 8))))) < 0.7
    assert task == "topics" or score(made / "gold.jsonl") > 0.9


def test_a_language_model_has_a_note_and_a_perplexity(studio, made, tmp_path):
    assert "No written base" in studio("train", made / "p", "--task", "lm", "-o", tmp_path / "m").err
    assert 1 < json.loads(studio("evaluate", tmp_path / "m", made / "gold.jsonl", "--json").out)["perplexity"] < 3


def test_an_untouched_utterance_never_leaves_as_all_outside(studio, write, tmp_path):
    partly = {"text": "partly Leeds", "entities": [[7, 12, "CITY"]]}
    studio("import", tmp_path / "p", write("in.jsonl", lines(record("a", 0), {"text": "untouched"}, partly)))
    for name in ("conll", "iob1", "bilou"):
        _, out, err = studio("export", tmp_path / "p", "-", "--to", name)
        assert "Kyoto" in out and "untouched" not in out and "partly" not in out and "Left out 2" in err
    assert records_in(studio("export", tmp_path / "p", "-").out)[1].keys() == {"document", "id", "text"}
    suggested = records_in(studio("export", tmp_path / "p", "-", "--suggest", "entities").out)[1]
    assert "predicted" in suggested and "complete" not in suggested and "outside" not in suggested


def test_one_bad_file_does_not_stop_the_rest(studio, write, tmp_path):
    good, bad = write("good.txt.gz", gzip.compress("東京へ\n".encode("cp932"))), write("bad.jsonl", '{"text": 1}\n')
    studio("import", tmp_path / "p", bad, code=1)
    assert not (tmp_path / "p").exists()
    studio("import", tmp_path / "p", bad, good, code=1)
    assert [r["text"] for r in records_in(studio("export", tmp_path / "p", "-").out)] == ["東京へ"]
    assert backups_of(tmp_path / "p")


def test_a_folder_that_holds_the_project(studio, write, tmp_path):
    write("in.txt", "hello\n")
    studio("import", tmp_path / "p", tmp_path)
    assert studio("import", tmp_path / "p", tmp_path).err.count("Nothing new") == 1


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_file_named_in_cp932(studio, write, tmp_path):
    path = write(os.fsdecode("会議.txt".encode("cp932")), "hello\n")
    assert json.loads(studio("convert", path, "-").out)["document"] == "会議"


def test_a_line_of_twenty_thousand_characters_imports_and_trains(studio, write, tmp_path):
    long = {"text": "𠮷田は東京へ行った。" * 2000, "entities": [[3, 5, "CITY"]], "outside": [[5, 9]]}
    studio("import", tmp_path / "p", write("long.jsonl", lines(long)))
    studio("train", tmp_path / "p", "--method", "lr", "-o", tmp_path / "m")
    assert [13, 15, "CITY"] in json.loads(studio("predict", tmp_path / "m", tmp_path / "long.jsonl").out)["entities"]


MISTAKES = {
    "import new missing.txt": "missing.txt: cannot be read",
    "import new broken.jsonl": "broken.jsonl, line 2",
    "import new empty": "empty: holds no file",
    "import plain.txt plain.txt": "plain.txt: is a file",
    "import new plain.txt --encoding klingon": "klingon",
    "import new plain.txt --language fr": "'fr' is not a language",
    "import damaged plain.txt": "project.sqlite: is damaged",
    "tag damaged a B": "project.sqlite: is damaged",
    "export missing out.jsonl": "missing: there is no such project",
    "export empty out.jsonl": "empty: is not a project",
    "export @p out.what": "out.what: the extension names no format",
    "export @p missing/out.jsonl": "out.jsonl: cannot be written",
    "export @p empty --to jsonl": "empty: cannot be written",
    "export @p damaged/project.sqlite --to jsonl": "project's own file",
    "convert plain.txt - --format what": "'what' is not a format",
    "convert empty -": "empty: cannot be read",
    "train @p -o m --task what": "'what' is not a task",
    "train @p -o m --method what": "'what' is not a method",
    "train @p -o m --set features": "NAME=VALUE",
    "train @p -o m --set what=1": "'what' is not a setting",
    "train @p -o missing/m": "its folder does not exist",
    "train @p -o empty": "empty: cannot be written: it is a folder",
    "train @p -o m --start @lm.model": "lm.model: is a model for lm",
    "train @p -o m --task lm --base missing.txt": "missing.txt: cannot be read",
    "predict plain.txt plain.txt": "plain.txt: is not a Spoken Studio model",
    "predict @lm.model plain.txt": "lm.model: a model for 'lm' predicts no labels",
    "predict @entities.model broken.jsonl -o out.jsonl": "broken.jsonl, line 2",
    "evaluate @entities.model plain.txt": "plain.txt: has no decisions",
    "search @p ( --regex": "not a regular expression",
    "search @p a --state what": "--state is",
    "tag @p um CITY --task fillers": "filler, fragment",
    "tag @p um CITY --task topics": "choose one of topics",
    "terms @p missing.txt": "missing.txt: cannot be read",
    "next @p --task lm": "no marks",
    "check @p --task lm": "no marks",
    "report @p --task lm": "no marks",
    "accept @p --task lm --min-confidence 1": "no marks",
    "restore damaged": "damaged: has no sound backup",
}


@pytest.mark.parametrize(("command", "message"), MISTAKES.items())
def test_a_mistake_gets_one_message_and_changes_nothing(studio, made, write, tmp_path, monkeypatch, command, message):
    files = {"plain.txt": "hi\n", "broken.jsonl": '{"text": "a"}\n{"text"\n', "damaged/project.sqlite": "garbage"}
    for name, content in files.items():
        write(name, content)
    (tmp_path / "empty").mkdir()
    monkeypatch.chdir(tmp_path)
    _, out, err = studio(*(word.replace("@", f"{made}/") for word in command.split()), code=1)
    assert (out, err.count("\n")) == ("", 1) and err.startswith("spokenstudio: ") and message in err
    assert {p.relative_to(tmp_path).as_posix(): p.read_text() for p in tmp_path.rglob("*") if p.is_file()} == files


@pytest.mark.parametrize("command", ["train -o m", "next", "report", "export - --suggest entities"])
def test_a_project_without_decisions_is_named(studio, write, tmp_path, command):
    studio("import", tmp_path / "bare", write("plain.txt", "hello\n"))
    name, *rest = command.split()
    assert "bare: nothing to learn from" in studio(name, tmp_path / "bare", *rest, code=1).err


@pytest.mark.parametrize("command", ["imprt", "import", "export p out --what", "next p --limit 0"])
def test_wrong_usage(studio, command):
    assert "Error: " in studio(*command.split(), code=2).err


def test_a_team(studio, write, tmp_path):
    project = tmp_path / "p"
    studio("import", project, write("a.jsonl", lines(record("a", 0), record("a", 1))), "--annotator", "ann")
    other = lines(record("a", 0), record("a", 1) | {"entities": [[14, 19, "[b]TOWN"]]})
    studio("import", project, write("b.jsonl", other), "--annotator", "bo")
    figures = json.loads(studio("agreement", project, "--json").out)
    assert (figures["entities"]["f1"], figures["entities"]["overlap"], figures["sentence"]["kappa"]) == (0.5, 16, 1)
    [conflict] = json.loads(studio("conflicts", project, "--json").out)
    assert conflict["sides"] == {"ann": [[14, 19, "CITY"]], "bo": [[14, 19, "[b]TOWN"]]}
    assert "bo: [b]TOWN" in studio("conflicts", project).out
    studio("tag", project, "Leeds", "CITY")
    assert "Accepted 0" in studio("accept", project, "--min-confidence", "0").err
    assert "Leeds" not in studio("export", project, "-", "--to", "conll").out
    assert "Marked 1" in studio("tag", project, "Leeds", "CITY", "--all").err
    assert json.loads(studio("conflicts", project, "--json").out) == []


def test_users_text_stays_text_in_the_report(studio, write, tmp_path):
    label = "<b>'&\"</td>"
    odd = {"text": "<script>x</script>", "entities": [[8, 9, "entities"]], "complete": ["entities"]}
    records = [record("<i>", number) | {"entities": [[14, 19, label]]} for number in range(5)]
    studio("import", tmp_path / "<u>", write("in.jsonl", lines(*records, odd | {"document": "<i>"})))
    said = studio("report", tmp_path / "<u>", "--html", tmp_path / "r.html", "--json")
    page = (tmp_path / "r.html").read_text()
    assert all(f"<{tag}>" not in page and f"&lt;{tag}&gt;" in page for tag in ("b", "i", "u", "script"))
    scores = json.loads(said.out)["scores"]
    assert (scores[label]["decided"], scores["entities"]["decided"]) == (5, 6)
    assert "Too little" in said.err
