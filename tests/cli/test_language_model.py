import json

import pytest
import typer

from spokenstudio.cli import files, language_model, models
from spokenstudio.errors import StudioError

SPEECH = "so uh the cows are late\nthe barn is um old\nuh the cows are in the barn\n"


@pytest.fixture
def run(capsys):
    app = typer.Typer()
    for command in (files.import_, models.train, models.evaluate, language_model.arpa, language_model.adapt):
        app.command(command.__name__.rstrip("_"))(command)

    def run(*arguments):
        app([str(argument) for argument in arguments], standalone_mode=False)
        return capsys.readouterr()

    return run


@pytest.fixture
def project(run, write, tmp_path):
    run("import", tmp_path / "p", write("talk.txt", SPEECH))
    return tmp_path / "p"


def test_train_evaluate_and_export(run, project, write, tmp_path):
    base, test = write("base.txt", "The goats are old.\n"), write("test.txt", "uh the goats are blue\n")
    model, arpa, words = tmp_path / "m", tmp_path / "m.arpa.gz", tmp_path / "words.txt"
    run("train", project, "--task", "lm", "--base", base, "--method", "dis3", "--output", model)
    figures = json.loads(run("evaluate", model, test, "--json").out)
    assert figures["oov_rate"] == 0.2
    exported = json.loads(run("arpa", model, arpa, "--dictionary", words, "--test", test, "--json").out)
    assert exported["model_perplexity"] == figures["perplexity"]
    assert exported["perplexity"] == pytest.approx(figures["perplexity"], rel=0.3)
    assert {"uh", "goats", "barn"} <= set(words.read_text().split())
    run("train", project, "--task", "lm", "--base", arpa, "--output", model)
    assert json.loads(run("evaluate", model, test, "--json").out)["oov_rate"] == 0.2


def test_adapt(run, project, write, tmp_path):
    articles = write("news.txt", "Cows and goats share a barn.\nLoans carry fees.\n")
    base = write("base.txt", "The cows are old.\n")
    said = run("adapt", project, articles, tmp_path / "out", "--base", base, "--weight", "fit").err
    assert "1 segment" in said and "fitted weight" in said
    assert {path.name for path in (tmp_path / "out").iterdir()} == {
        "001-talk.arpa",
        "001-talk.words.txt",
        "segments.tsv",
    }
    words = (tmp_path / "out/001-talk.words.txt").read_text().split()
    assert "goats" in words and "loans" not in words


def test_the_index_of_adapted_models_holds_no_formula(run, write, tmp_path):
    line = {"document": "=1+1", "id": "＠a", "text": "goats in the barn", "topic_start": True, "topic_name": "-topic"}
    run("import", tmp_path / "own", write("a.jsonl", json.dumps(line)))
    run("adapt", tmp_path / "own", write("news.txt", "Goats share a barn.\nLoans carry fees.\n"), tmp_path / "out")
    cells = (tmp_path / "out/segments.tsv").read_text(encoding="utf-8").splitlines()[1].split("\t")
    assert [*cells[1:4], cells[-1]] == ["'=1+1", "'＠a", "'＠a", "'-topic"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (("--weight", "much"), "--weight takes"),
        (("--weight", "nan"), "between 0 and 1"),
        (("--threshold", "2"), "cosine"),
        (("--order", "9"), "from 2 to 5"),
        (("--base", "nowhere.arpa"), "cannot be read"),
    ],
)
def test_mistakes(run, project, write, tmp_path, flags, cause):
    with pytest.raises(StudioError, match=cause):
        run("adapt", project, write("news.txt", "cows\n"), tmp_path / "out", *flags)
    assert not (tmp_path / "out").exists()
