import json

import pytest

from spokenstudio.cli.main import main


def test_only_utterances_with_a_reference_are_counted(write, tmp_path, capsys):
    def run(*arguments):
        with pytest.raises(SystemExit) as ending:
            main(list(map(str, arguments)))
        return ending.value.code, capsys.readouterr()

    heard = [{"document": "d", "id": id_, "hypotheses": [{"text": "pay tin dollars now"}]} for id_ in "12"]
    run("import", tmp_path / "p", write("heard.jsonl", "\n".join(map(json.dumps, heard))))
    code, printed = run("errors", tmp_path / "p")
    assert code == 1 and "no network has a reference" in printed.err
    run("import", tmp_path / "p", write("said.jsonl", '{"document": "d", "id": "1", "text": "pay ten dollars"}'))
    figures = json.loads(run("errors", tmp_path / "p", "--json")[1].out)
    assert (figures["utterances"], figures["word_error"], figures["character_error"]) == (1, 2 / 3, 4 / 13)
