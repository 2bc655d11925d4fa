"""Exports laid out by boundaries, topics and fillers."""

import csv
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenstudio.corpus.decision import Decision, completion
from spokenstudio.corpus.network import make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions
from spokenstudio.formats.writing import write_file


def said(marked, start=None, end=None, speaker="A", topic=None):
    """In `marked`, | is a sentence end, ~ a weak clause, and {…} a filler."""
    text, decisions = "", [completion(layer) for layer in ("sentence", "clause", "fillers")]
    for character in marked:
        if character == "|":
            decisions += [Decision("sentence", len(text), len(text), "yes")]
            decisions += [Decision("clause", len(text), len(text), "absolute")]
        elif character == "~":
            decisions.append(Decision("clause", len(text), len(text), "weak", name="理由節ノデ"))
        elif character == "{":
            opened = len(text)
        elif character == "}":
            decisions.append(Decision("fillers", opened, len(text), "filler"))
        else:
            text += character
    decisions += [] if topic is None else [Decision("topics", 0, 0, "yes", name=topic)]
    return Utterance(text, "talk", speaker=speaker, start=start, end=end).with_decisions(decisions)


@pytest.fixture
def export(tmp_path):
    def export(name, *utterances):
        report = write_file(utterances, tmp_path / "out", name)
        return (tmp_path / "out").read_text("utf-8-sig"), report

    return export


TALK = (said("雨なので~家に"), said("はい|", speaker="B"), said("います|では|"))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("sentences", "雨なので家にいます\nはい\nでは\n"),
        ("punctuated", "雨なので、家にいます。\nはい。\nでは。\n"),
        ("clauses", "雨なので<理由節ノデ>家にいます[absolute]\nはい[absolute]\nでは[absolute]\n"),
    ],
)
def test_a_sentence_runs_across_its_speakers_utterances(name, expected, export):
    text, report = export(name, *TALK, Utterance("まだ誰も見ていない", "talk"))
    assert (text, report.written) == (expected, 3)


def test_punctuation_is_not_doubled_and_english_gets_capitals(export):
    assert export("punctuated", said("雨なので、~家にいます。|"))[0] == "雨なので、家にいます。\n"
    assert export("punctuated", said("as it rains~ we stay| good|"))[0] == "As it rains, we stay.\nGood.\n"


@settings(max_examples=15)
@given(st.lists(st.sampled_from(["雨です", "3.5度", "はい", "家にいます"]), min_size=1, max_size=5))
def test_punctuated_text_gives_its_sentences_back(tmp_path_factory, sentences):
    path = tmp_path_factory.getbasetemp() / "punctuated.txt"
    write_file([said("|".join(sentences) + "|")], path, "punctuated")
    back = read_file(path, ReadOptions(punctuation_to_sentences=True)).utterances
    assert [(u.text, [m.start for m in u.positives("sentence")]) for u in back] == [(s, [len(s)]) for s in sentences]


@pytest.mark.parametrize("name", ["srt-cut", "vtt-cut"])
def test_a_long_sentence_is_cut_at_its_clause(name, tmp_path):
    long = said("はい|朝から雨が強いので~今日の午後の遠足は来週の月曜日に延期します|", 0.0, 32.0)
    write_file([long], tmp_path / "out", name)
    cues = [(u.text, u.start, u.end) for u in read_file(tmp_path / "out").utterances]
    assert cues == [
        ("はい", 0, 2),
        ("朝から雨が強いので", 2, 11),
        ("今日の午後の遠足は来週の月曜日に延期します", 11, 32),
    ]


def test_cues_take_a_recognisers_word_times(export):
    network = (make_slot([("はい", 1)], 0, 0.4), make_slot([("では", 1)], 3.5, 4))
    assert "00:00:03,500 --> 00:00:04,000" in export("srt-cut", replace(said("はい|では|", 0, 4), network=network))[0]


MEETING = (
    said("始めます", 0, 5),
    said("*予算*です", 6, 9, "B", "=予算"),
    said("賛成", 9, 70),
    said("次へ", 75, 80, topic=""),
)


def test_segments_as_a_table(export):
    text, report = export("segments", *MEETING, Utterance("話題は未定", "other"))
    rows = [
        (r["name"], r["utterances"], r["start"], r["end"], r["speakers"]) for r in csv.DictReader(text.splitlines())
    ]
    assert rows == [("", "1", "0", "5", "A"), ("'=予算", "2", "6", "70", "B, A"), ("", "1", "75", "80", "A")]
    assert report.written == 4 and "not complete on topics" in report.notes[0]


def test_segments_as_an_outline(export):
    assert (
        "## 2. =予算 (00:00:06–00:01:10)\n\n- **B**: \\*予算\\*です\n- **A**: 賛成\n" in export("outline", *MEETING)[0]
    )


def test_chapters_follow_one_another_without_gaps(tmp_path):
    write_file(MEETING, tmp_path / "a.vtt", "chapters")
    chapters = [(u.text, u.start, u.end) for u in read_file(tmp_path / "a.vtt").utterances]
    assert chapters == [("始めます", 0, 6), ("=予算", 6, 75), ("次へ", 75, 80)]


@pytest.mark.parametrize(
    ("marked", "clean"),
    [
        ("{えー}、今日は{あの}晴れです。", "A：今日は晴れです。\n"),
        ("今日は、{えー}、{その}、晴れ、{ね}。{うーん}。", "A：今日は、晴れ。\n"),
        ("{um}, we {uh} went, {er}.", "A: we went.\n"),
        ("{えー}", ""),
    ],
)
def test_a_clean_transcript_has_no_fillers_and_no_stranded_commas(marked, clean, export):
    assert export("clean", said(marked))[0] == clean
