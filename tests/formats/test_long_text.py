import gzip

import pytest

from spokenstudio.formats import long_text
from spokenstudio.formats.long_text import read_long_text
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions

TEXT = "".join(f"きょうは{number}番の表を見ます。\r\n" + "\r\n" * (number % 7 == 0) for number in range(300))


@pytest.fixture(autouse=True)
def small_parts(monkeypatch):
    monkeypatch.setattr(long_text, "PART_BYTES", 501)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "euc_jp"])
@pytest.mark.parametrize("ending", ["", "最後の行"])
def test_parts_give_what_the_whole_does(tmp_path, encoding, ending):
    data = (TEXT + ending).encode(encoding)
    for name, content in (("talk.txt", data), ("talk.txt.gz", gzip.compress(data))):
        (path := tmp_path / name).write_bytes(content)
        assert list(read_long_text(path, ReadOptions())) == read_file(path).utterances


def test_a_file_may_end_just_where_a_part_does(tmp_path):
    (path := tmp_path / "talk.txt").write_bytes((b"so it goes\n" * 200)[:1002])
    assert list(read_long_text(path, ReadOptions())) == read_file(path).utterances


@pytest.mark.parametrize(
    "data",
    [
        b"",
        "短い\n".encode(),
        (TEXT + "(F えー) はい\n").encode(),
        TEXT.encode() + b"\xff\n",
        TEXT.encode("utf-16"),
        (TEXT + "あ" * 600).encode(),
        b'{"text": "one"}\n' * 200,
    ],
    ids=["empty", "short", "late markup", "late fault", "utf-16", "long line", "json"],
)
def test_what_must_be_seen_whole_is_left_to_the_usual_reader(tmp_path, data):
    (path := tmp_path / "talk.txt").write_bytes(data)
    assert read_long_text(path, ReadOptions()) is None
