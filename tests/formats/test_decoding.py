"""Encodings, and the ways in which JSON arrives."""

from pathlib import Path

import pytest

from spokenstudio.errors import StudioError
from spokenstudio.formats.decoding import decode
from spokenstudio.formats.reading import read_file

PATH = Path("a.txt")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp932", "euc_jp", "iso2022_jp"])
@pytest.mark.parametrize(
    "text", ["はい\n", "東京都\n大阪府\n", "えー、私は駅で待ちます。\n", "話者,発話\nA,コーヒー\n"]
)
def test_short_japanese(text, encoding):
    assert decode(text.encode(encoding), PATH)[0] == text


@pytest.mark.parametrize("text", ["café\n", "it’s “fine” – naïve\n", "Größe\n", "£5 or €6\n"])
def test_short_western_text(text):
    assert decode(text.encode("cp1252"), PATH) == (text, "cp1252")


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("你好，今天天气很好。", "gbk"),
        ("我们明天去北京", "gbk"),
        ("你好", "gbk"),
        ("会議の予算について説明します", "gbk"),
        ("안녕하세요", "cp949"),
        ("오늘 날씨가 좋네요", "cp949"),
        ("今天天氣很好", "big5"),
        ("Добрый день", "cp1251"),
    ],
)
def test_another_code_page_is_refused_until_it_is_named(text, encoding):
    with pytest.raises(StudioError, match=r"(its|another) encoding"):
        decode(text.encode(encoding), PATH)
    assert decode(text.encode(encoding), PATH, encoding)[0] == text


@pytest.mark.parametrize("sound", ["café\n", "はい\n", "東京へ行きます。" * 20 + "\n"])
def test_a_stray_byte_in_utf8_is_named_with_its_line(sound):
    with pytest.raises(StudioError, match="line 2: byte 0xe9 is not utf-8"):
        decode(sound.encode() + b"r\xe9sum", PATH)


def test_shift_jis_means_microsofts_and_nonsense_is_refused():
    assert decode("①髙".encode("cp932"), PATH, "Shift_JIS") == ("①髙", "cp932")
    with pytest.raises(StudioError, match="not an encoding"):
        decode(b"a", PATH, "base64")
    with pytest.raises(StudioError, match="is a PDF"):
        decode(b"%PDF-1.7", PATH)


@pytest.mark.parametrize(
    "content",
    [
        'Here it is:\n```json\n{"text": "はい"}\n{"text": "いいえ"}\n```\nThat is all.',
        '# exported today\n// by a script\n{"text": "はい"}\n\n\ufeff{"text": "いいえ"}',
        '[\n  {\n    "text": "はい"\n  },\n  {"text": "いいえ"}\n]',
    ],
)
def test_json_in_any_wrapping(content, write):
    reading = read_file(write("a.txt", content))
    assert (reading.format.name, [u.text for u in reading.utterances]) == ("jsonl", ["はい", "いいえ"])


def test_plain_text_is_cut_at_line_ends_alone_and_never_changed(write):
    assert [u.text for u in read_file(write("a.txt", " a\u2028b \r\nｶ\u3099")).utterances] == [" a\u2028b ", "ｶ\u3099"]


@pytest.mark.parametrize(
    ("record", "message"),
    [
        ('{"id": "2"}', "needs 'text'"),
        ('{"text": 5}', "'text' must be a string"),
        ('{"text": "a", "start": 2.0, "end": 1.0}', "is before 'start'"),
        ('{"text": "ab", "entities": [[0, 2, "X"], [1, 2, "Y"]]}', "overlaps"),
        ('{"text": "ab", "entities": [[1, 1, "X"]]}', "not after its start"),
        ('{"text": "a", "boundaries": [[1, "clause", "firm"]]}', "has the value"),
        ('{"text": "\\ud800"}', "surrogate"),
        ('{"id": "1", "text": "other"}', "has another text on line 1"),
    ],
)
def test_a_bad_record_is_named_with_its_line(record, message, write):
    with pytest.raises(StudioError, match=f"line 2: .*{message}"):
        read_file(write("a.jsonl", '{"id": "1", "text": "a"}\n' + record))
