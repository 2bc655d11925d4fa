"""Speech that looks like a heading, prose that looks like dialogue, and transcripts too short to show a pattern."""

import json

import pytest

from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.registry import writer_for

TEAMS_SCREEN = (
    "BF\n\nBea Fu\n0 minutes 3 seconds0:03\nBea Fu 0 minutes 3 seconds\nIt took 3 minutes\n"
    "Bea Fu 0\xa0minutes 11 seconds\nOK\nJV\n\nVoigt, Jo\n1 minute1:00\nVoigt, Jo 1 minute\nYes.\n"
    "Voigt, Jo 1 hour 2 minutes 1 second\nNo.\n"
)


def turns(path):
    return [(u.speaker, u.start, u.text) for u in read_file(path).utterances]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Ann  0:03\nSee you at 10:30\n\nBo  0:09\nOK, 10:30\n\nAnn  0:15\n10:30\n\nBo  0:20\nBye\n",
            [("Ann", 3, "See you at 10:30"), ("Bo", 9, "OK, 10:30"), ("Ann", 15, "10:30"), ("Bo", 20, "Bye")],
        ),
        (
            "田中 0:03\n集合は\n明日 10:30\n佐藤 0:09\nはい\n",
            [("田中", 3, "集合は明日 10:30"), ("佐藤", 9, "はい")],
        ),
        (
            "00:00:01\nLunch is at\n12:30 today\n00:00:05\nOK\n00:00:09\nFine\n",
            [("", 1, "Lunch is at 12:30 today"), ("", 5, "OK"), ("", 9, "Fine")],
        ),
        ("2024年5月1日 10:00\n山田 0:03\nでは\n佐藤 0:09\nはい\n", [("山田", 3, "では"), ("佐藤", 9, "はい")]),
        (
            "Ann  0:03\nHello.\n\n0:08\nUm.\n\n0:10\nEr.\n\n0:11\nAh.\n\nBo  0:12\nHi.\n",
            [("Ann", 3, "Hello."), ("Ann", 8, "Um."), ("Ann", 10, "Er."), ("Ann", 11, "Ah."), ("Bo", 12, "Hi.")],
        ),
        ("Ann Lee   0:03\nMorning.\n", [("Ann Lee", 3, "Morning.")]),
        (
            TEAMS_SCREEN,
            [
                *(("Bea Fu", 3, "It took 3 minutes"), ("Bea Fu", 11, "OK")),
                *(("Voigt, Jo", 60, "Yes."), ("Voigt, Jo", 3721, "No.")),
            ],
        ),
        (
            "田中\nどうも\n佐藤\nはい\n田中\nでは\n佐藤\nええ\n",
            [("田中", None, "どうも"), ("佐藤", None, "はい"), ("田中", None, "では"), ("佐藤", None, "ええ")],
        ),
        ("WEBVTT\n\n00:01.000 --> 00:02.000\nDana Reyes (Sales): Hello.\n", [("Dana Reyes (Sales)", 1, "Hello.")]),
        ("[00:01.000 --> 00:02.000]  (speaker 0) Hi\n", [("speaker 0", 1, "Hi")]),
        (
            "＠データ\n＊Ｆ１０７：あのね。\nそれでね。\n",
            [("Ｆ１０７", None, "あのね。"), ("Ｆ１０７", None, "それでね。")],
        ),
        ("F01: So.\nWell.\nYes.\nF01: No.\nOh.\n", [("F01", None, t) for t in ("So.", "Well.", "Yes.", "No.", "Oh.")]),
    ],
    ids=range(12),
)
def test_turns(text, expected, write):
    assert turns(write("a.txt", text)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "（笑）そうですね\n（拍手）ありがとう\n（笑）はい",
        "Step 1: Mix.\nStep 2: Bake.",
        "Monday: rest.\nTuesday: run.",
        "Name: Ann\nAge: 30\nCity: York",
        "John 3:16\nThe first reading.\nJohn 11:35\nThe second.",
        "はい\nそうですね\nはい\n東京\nうん\n東京\n大阪\nうん\n大阪",
    ],
    ids=range(6),
)
def test_prose_has_no_speakers(text, write):
    assert turns(write("a.txt", text)) == [("", None, line) for line in text.splitlines()]


def test_azures_first_fast_transcription_counts_milliseconds(write):
    result = {"combinedPhrases": [], "phrases": [{"offset": 720, "duration": 480, "text": "Hello."}]}
    (utterance,) = read_file(write("a.json", json.dumps(result))).utterances
    assert (utterance.start, utterance.end) == (0.72, 1.2)


def test_the_end_of_openais_stream_is_no_utterance(write):
    segment = {"type": "transcript.text.segment", "id": "seg_0", "speaker": "A", "start": 1, "end": 2, "text": " Hi."}
    events = [segment, {"type": "transcript.text.done", "text": "Hi."}]
    assert turns(write("a.jsonl", "\n".join(map(json.dumps, events)))) == [("A", 1, "Hi.")]


def test_times_that_start_again_are_pointed_out(write):
    chunks = [{"timestamp": times, "text": "Good day.", "speaker_id": "S0"} for times in ([0, 9], [9, 29], [0, 4])]
    reading = read_file(write("a.json", json.dumps({"chunks": chunks})))
    assert {utterance.speaker for utterance in reading.utterances} == {"S0"}
    assert "the times start again" in reading.notes[0]


@pytest.mark.parametrize(("name", "cause"), [("kaldi-dir", "kaldi-data, audiofolder"), ("audiofolder", "a project")])
def test_a_wrong_name_points_to_the_speech_corpora(name, cause):
    with pytest.raises(StudioError, match=cause):
        writer_for(None, name)
