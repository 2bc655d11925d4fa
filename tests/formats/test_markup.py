import pytest

from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions


def fillers(utterance):
    return [(utterance.text[m.start : m.end], m.value) for m in utterance.positives("fillers")]


@pytest.mark.parametrize(
    ("tagged", "text", "expected"),
    [
        ("(F えー)今日は(D きょ)今日は", "えー今日はきょ今日は", [("えー", "filler"), ("きょ", "fragment")]),
        ("<エー>、d<カン>関係", "エー、カン関係", [("エー", "filler"), ("カン", "fragment")]),
        ("（Ｆ　あの）本(D2 が)を", "あの本がを", [("あの", "filler"), ("が", "fragment")]),
        ("(F (? えー,あー))(A シーディー;ＣＤ)(注)<b>", "えーＣＤ(注)<b>", [("えー", "filler")]),
        ("(笑 そう<H>です(F ね))(?)<P:1.0-1.5>", "そうですね", [("ね", "filler")]),
        ("(F あ){||は}{箱|はこ|あこ}", "あは箱", [("あ", "filler"), ("は", "fragment")]),
        ("so (F um) <P> we (D w-) went", "so um we w- went", [("um", "filler"), ("w-", "fragment")]),
    ],
)
def test_tags_leave_the_text_and_fillers_become_decisions(tagged, text, expected, write):
    first, second = read_file(write("a.txt", f"{tagged}\nはい\n")).utterances
    assert (first.text, fillers(first)) == (text, expected)
    assert first.is_complete("fillers") and second.is_complete("fillers")


@pytest.mark.parametrize(
    "prose", ["(L サイズ)と(A 案)(笑)", "<ニュース>です", "a sonata (F major), <b>bold</b>", "if d<x> y"]
)
def test_ordinary_brackets_are_text(prose, write):
    (utterance,) = read_file(write("a.txt", prose)).utterances
    assert (utterance.text, utterance.decisions) == (prose, ())


def test_tags_without_a_filler_say_nothing_about_fillers(write):
    (utterance,) = read_file(write("a.txt", "そう<H>です")).utterances
    assert (utterance.text, utterance.decisions) == ("そうです", ())


def test_an_unclosed_tag_stays_text_and_is_reported(write):
    reading = read_file(write("a.txt", "(F えー)はい\n(F あの今日は\n晴れです\n以上)です\n"))
    assert [u.text for u in reading.utterances] == ["えーはい", "(F あの今日は", "晴れです", "以上)です"]
    assert not reading.utterances[1].is_complete("fillers") and "line 2" in reading.notes[0]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", "speaker,text\nA,{}"),
        ("a.srt", "1\n00:00:01,000 --> 00:00:02,000\n{}"),
        ("a.vtt", "WEBVTT\n\n00:01.000 --> 00:02.000\n{}"),
        ("a.txt", "A：{}\nB：はい"),
        ("a.stm", "call A me 1.0 2.0 {}"),
        ("a.trn", "{} (call_1)"),
    ],
)
@pytest.mark.parametrize("tagged", ["(F エー)はい", "<エー>はい"])
def test_every_transcript_format_reads_tags(name, content, tagged, write):
    first = read_file(write(name, content.format(tagged))).utterances[0]
    assert (first.text, fillers(first)) == ("エーはい", [("エー", "filler")])


def test_json_lines_and_a_request_keep_the_tags(write):
    assert read_file(write("a.jsonl", '{"text": "(F えー)"}')).utterances[0].text == "(F えー)"
    assert read_file(write("a.txt", "(F えー)"), ReadOptions(keep_markup=True)).utterances[0].text == "(F えー)"
