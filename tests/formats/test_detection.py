"""Nothing passes for plain text without a word, and what is not read is refused by its name."""

import io
import zipfile

import pytest

from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions
from spokenstudio.formats.writing import write_file

XML = '<?xml version="1.0"?>\n<!-- made by hand -->\n'
TEXTUAL = {
    "TTML": XML + '<tt xmlns="http://www.w3.org/ns/ttml"><body><p begin="1s">Hi</p></body></tt>',
    "SAMI": "<SAMI>\n<BODY><SYNC Start=0><P>Hi</BODY></SAMI>",
    "LRC": "[ti:Song]\n[00:01.00]la\n[00:02.00]la la\n",
    "Transcriber": XML + '<!DOCTYPE Trans SYSTEM "trans-14.dtd">\n<Trans scribe="a"></Trans>',
    "EXMARaLDA": XML + "<basic-transcription>\n</basic-transcription>",
    "TEI": '<TEI xmlns="http://www.tei-c.org/ns/1.0"><u who="a">Hi</u></TEI>',
    "RTF": r"{\rtf1\ansi Hi\par}",
    "HTML": "<!doctype html>\n<p>Hi</p>",
    "SCC": "Scenarist_SCC V1.0\n\n00:00:01:00\t9420 9420\n",
    "MicroDVD": "{1}{25}Hi\n{26}{50}Yes\n",
    "WebAnno": "#FORMAT=WebAnno TSV 3.3\n\n#Text=Hi\n1-1\t0-2\tHi\t_\n",
    "MLF": '#!MLF!#\n"*/a.lab"\nhi\n.\n',
    "HTK": "0 2500000 sil\n2500000 4100000 hello\n",
    "MeCab": "今日\t名詞,副詞可能,*\nは\t助詞,係助詞,*\nEOS\n",
    "Git LFS": "version https://git-lfs.github.com/spec/v1\noid sha256:00\n",
}


def packed(name, content):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr(name, content)
    return data.getvalue()


BINARY = {
    "PDF": b"%PDF-1.7\n",
    "ODT": packed("mimetype", "application/vnd.oasis.opendocument.text"),
    "an archive": packed("a.txt", "Hi"),
    "Office": b"\xd0\xcf\x11\xe0\xa1\xb1",
    "Pitch": b"ooBinaryFile\x07Pitch 1",
    "spokenstudio transcribe": b"RIFF\0\0\0\0WAVEfmt ",
}


@pytest.mark.parametrize("name", TEXTUAL | BINARY)
def test_a_known_format_is_refused_by_its_name(name, write):
    path = write("upload.txt", (TEXTUAL | BINARY)[name])
    with pytest.raises(StudioError, match=name):
        read_file(path)
    if name in TEXTUAL:
        assert read_file(path, ReadOptions("text")).utterances[0].text == TEXTUAL[name].partition("\n")[0]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Hi there #00:00:03-2#\nYes #00:00:07-5#\n", "carry times"),
        ("0 2500000 sil\n2600000 4100000 hello\n", "carry times"),
        ("SPEAKER_00 0.0 1.5 Hi\nSPEAKER_01 1.6 3.0 Yes\nSPEAKER_00 3.1 4.0 So\n", "carry times"),
        ("<p>Hi</p>\n<p>Yes</p>\n", "carry markup"),
        ("u1\tHi there\tx\nu2\tYes\ty\nz\n", "carry columns"),
        ("[happy] Hi\n[sad] No\n[calm] So\n", "carry names or labels"),
        ("材料：卵と砂糖\n作り方：混ぜて焼く\n", "--format dialogue"),
        ("10:30 に会いましょう\n11:45 に帰ります\n", "--format timed-text"),
    ],
)
def test_text_that_carries_more_than_words_gets_a_note(text, note, write):
    reading = read_file(path := write("a.txt", text))
    assert reading.format.name == "text" and note in " ".join(reading.notes)
    assert read_file(path, ReadOptions("text")).notes == []


@pytest.mark.parametrize(
    "text",
    [
        "(1) Boil the water.\n(2) Add the pasta.\n(3) Drain it.\n",
        "【材料】\n卵：2個\n砂糖：大さじ1\n（1）割る。\n（2）混ぜる。\n",
    ],
)
def test_a_numbered_list_or_a_recipe_gets_no_note(text, write):
    assert read_file(write("a.txt", text)).notes == []


def test_ordinary_text_gets_no_note(write):
    assert read_file(write("a.txt", "It was 10:30 by then.\nWe left.\nIt rained, so we ran.\n")).notes == []


def test_a_preview_accounts_for_what_lies_beyond_its_rows(write):
    reading = read_file(write("a.txt", "A: yes\nB: no\n" * 5 + "%com: a door\n"), limit=2)
    assert (len(reading.utterances), reading.notes) == (2, ["Not read: comment lines (1, from line 11)."])


def test_very_long_lines_are_offered_a_split(write):
    path = write(
        "a.txt",
        "雨でした。「行く。」と言った。" * 30
        + "\n"
        + "Mr. Lee paid 3.5 dollars. Did he? " * 29
        + "Mr. Lee paid 3.5 dollars. Did he?",
    )
    assert "--split-sentences" in read_file(path).notes[0]
    texts = [u.text for u in read_file(path, ReadOptions(split_sentences=True)).utterances]
    assert texts == ["雨でした。", "「行く。」と言った。"] * 30 + ["Mr. Lee paid 3.5 dollars.", "Did he?"] * 30


def test_a_split_keeps_ids_times_and_marks(write):
    line = '{"id": "u", "text": "はい。モー娘。です。", "start": 0, "end": 10, "entities": [[3, 9, "ORG"]]}'
    first, second = read_file(write("a.jsonl", line), ReadOptions(split_sentences=True)).utterances
    assert (first.id, first.end, second.id, second.start, second.marks("entities")[0].span) == (
        "u.1",
        3,
        "u.2",
        3,
        (0, 6),
    )


def test_english_among_japanese_keeps_its_spaces(write, tmp_path):
    lines = [
        f'{{"text": "{text}", "complete": ["sentence"]}}'
        for text in ("Well,", "we took 2", "trains.", "今日は電車で", "来ました。")
    ]
    utterances = read_file(write("a.jsonl", "\n".join(lines))).utterances
    assert [u.language for u in utterances] == ["en", "en", "en", "ja", "ja"]
    write_file(utterances[:3], tmp_path / "a.txt", "sentences")
    assert (tmp_path / "a.txt").read_text("utf-8") == "Well, we took 2 trains.\n"
