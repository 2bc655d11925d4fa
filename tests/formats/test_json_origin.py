"""Which JSON is ours, and what is said of the rest."""

import json

import pytest

from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions

TIMED_WORDS = [{"word": "Rome", "text": "Rome", "start": 400, "end": 900}]
OTHERS_KEYS = [
    {"words": TIMED_WORDS},
    {"segments": [{"text": "Rome", "start": 0, "end": 1}]},
    {"chunks": [{"text": "Rome", "timestamp": [0, 1]}]},
    {"spans": [{"start": 0, "end": 4, "label": "LOC"}], "answer": "accept", "_input_hash": 1},
    {"annotations": [{"start_offset": 0, "end_offset": 4, "label": 2}]},
    {"alternatives": [{"transcript": "Roam"}]},
]


@pytest.mark.parametrize("kept", OTHERS_KEYS, ids=lambda kept: next(iter(kept)))
def test_our_own_lines_keep_any_unknown_key_and_name_it(write, kept):
    reading = read_file(write("a.json", json.dumps({"document": "d", "id": "1", "text": "Rome", **kept})))
    (utterance,) = reading.utterances
    assert (reading.format.name, utterance.extra, utterance.decisions, utterance.start) == ("jsonl", kept, (), None)
    assert f"the kept key '{next(iter(kept))}'" in reading.notes[0]


@pytest.mark.parametrize(
    ("kept", "is_named"),
    [
        ({"start_time": 1.5}, True),
        ({"speakerId": 3}, True),
        ({"label": ["positive"]}, True),
        ({"details": {"話者": "田中"}}, True),
        ({"words": ["Rome"]}, True),
        ({"result": "fine", "source": "call.wav", "context": "x", "legend": 1, "word_count": 1}, False),
        ({"audio_url": "a.wav", "status": "new", "channel": 1, "speaker_id": None}, False),
    ],
)
def test_plain_lines_are_read_and_what_may_be_content_is_named(write, kept, is_named):
    reading = read_file(write("a.jsonl", json.dumps({"text": "Rome", **kept}) + '\n{"text": "b"}'))
    assert (reading.format.name, reading.utterances[0].extra, bool(reading.notes)) == ("jsonl", kept, is_named)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ({"name": "x", "turns": [{"who": "A", "said": "hi"}]}, "not read; it holds {name, turns: [{who, said}, …]}"),
        ({"text": "hi", "parts": [{"text": "hi", "begin_ms": 0}]}, "it holds {text, parts: [{text, begin_ms}, …]}"),
        ({"text": ["hi"], "version": 2}, 'it holds {text: ["…", …], version}'),
        ({"text": "hi", "tokens": ["h", "i"]}, "it holds {text, tokens"),
        ({"text": "salut", "language": "french", "took": 1}, "it holds {text, language, took}"),
        (["hi", "there"], 'it holds ["…", …]'),
        ({"result_index": 0, "results": [{"final": True, "alternatives": [{"transcript": "hi"}]}]}, "is IBM Watson"),
        ({"monologues": [{"speaker": 0, "elements": []}]}, "is Rev AI JSON, which is not read"),
        ({"tokens": ["hi"], "ner_tags": [0]}, "is Hugging Face JSON"),
        ({"audio": "a.wav", "transcription": "hi", "annotator": 1, "annotation_id": 1}, "export as JSON, not JSON-MIN"),
    ],
)
def test_unknown_json_is_refused_with_what_it_holds(write, value, cause):
    with pytest.raises(StudioError) as refusal:
        read_file(write("a.json", json.dumps(value)))
    assert cause in str(refusal.value) and "hypotheses" not in str(refusal.value)


def test_naming_the_format_takes_the_text_alone(write):
    path = write("a.json", json.dumps({"text": "hi", "parts": [{"text": "hi", "begin_ms": 0}]}))
    assert read_file(path, ReadOptions("jsonl")).utterances[0].text == "hi"
