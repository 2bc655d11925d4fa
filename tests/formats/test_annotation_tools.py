"""What Prodigy, doccano and Label Studio export, and what each shows that somebody has decided."""

import json
from pathlib import Path

import pytest

from spokenstudio.corpus.consensus import settle
from spokenstudio.corpus.decision import completion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.writing import write_file

FILES = Path(__file__).parent / "files"
TEXT = "札幌で雪が降った"


@pytest.fixture
def read(write):
    return lambda *records: read_file(write("a.jsonl", "\n".join(map(json.dumps, records))))


def decided(utterance):
    marks = [(utterance.text[m.start : m.end], m.value) for m in utterance.positives("entities")]
    return marks, utterance.is_complete("entities")


def task(*results, data=None, **more):
    return {"data": data or {"text": TEXT}, "annotations": [{"result": list(results)}], **more}


def region(kind, target="text", **value):
    return {"from_name": kind, "to_name": target, "type": kind, "value": value}


SAPPORO = region("labels", start=0, end=2, text="札幌", labels=["LOC"])
SENTIMENT = region("choices", choices=["Positive"])


@pytest.mark.parametrize(
    ("spans", "label"),
    [
        ({"annotations": [{"id": 1, "label": 2, "start_offset": 0, "end_offset": 2, "user": 1}], "meta": {}}, "2"),
        ({"labels": [[0, 2, "LOC"]]}, "LOC"),
        ({"label": [{"start": 0, "end": 2, "text": "札幌", "labels": ["LOC"]}], "annotation_id": 1}, "LOC"),
        ({"spans": [{"start": 0, "end": 2, "label": "LOC"}]}, "LOC"),
        ({"spans": [[0, 2, "LOC"]]}, "LOC"),
        ({"entities": [{"name": "札幌", "span": [0, 2], "type": "地名"}]}, "地名"),
        ({"spans": [{"start": 0, "end": 2, "label": "LOC"}], "tokens": [{"text": "札幌"}], "answer": "accept"}, "LOC"),
    ],
)
@pytest.mark.parametrize("unopened", [0, 25])
def test_spans_are_read_under_any_of_their_keys(read, spans, label, unopened):
    key = next(iter(spans))
    *before, last = read(*[{"text": "まだ", key: []}] * unopened, {"id": 9, "text": TEXT, **spans}).utterances
    assert decided(last) == ([("札幌", label)], True) and not any(utterance.decisions for utterance in before)


def test_doccano_annotators_who_disagree_leave_the_place_unknown(read):
    spans = [{"label": label, "start_offset": 0, "end_offset": 2, "user": label} for label in (1, 2)]
    assert decided(settle(read({"text": TEXT, "annotations": spans}).utterances[0])) == ([], False)


def test_prodigy_vouches_only_for_what_was_accepted():
    reading = read_file(FILES / "prodigy.jsonl")
    accepted, rejected, ignored, binary, chosen = reading.utterances
    assert decided(accepted) == ([("京都", "LOC")], True)
    assert rejected.decisions == ignored.decisions == chosen.decisions == ()
    assert decided(binary) == ([("堺", "LOC")], False)
    assert [rejection.statement for rejection in binary.rejections("entities")] == [("entities", 0, 2, "LOC")]
    assert [(s.span, s.confidence) for s in chosen.suggestions] == [((0, 2), 0.7)]
    assert "rejected or ignored answers (2, from line 2)" in reading.notes[0]


def test_prodigy_transcription_is_not_the_name_of_the_file(read):
    answer = {"audio": "calls/a1.wav", "text": "a1", "transcript": "はい", "_input_hash": 1, "answer": "accept"}
    assert [(u.document, u.text) for u in read(answer, answer | {"answer": "reject"}).utterances] == [("a1", "はい")]


@pytest.mark.parametrize("name", ["audio", "paragraphs"])
def test_label_studio_recordings_and_dialogues(name):
    utterances = read_file(FILES / f"label-studio-{name}.json").utterances
    rows = [(u.document, u.speaker, u.start, u.end, u.text) for u in utterances]
    assert rows == [("call", "客", 0.5, 2, "切符をください。"), ("call", "係", 3.5, 4, "はい。")]
    expected = [([("切符", "ITEM")], True), ([], True)] if name == "paragraphs" else [([], False)] * 2
    assert list(map(decided, utterances)) == expected


def test_times_may_be_text_and_what_is_no_time_is_noted(read):
    reading = read(task(data={"turns": [{"text": "はい", "start": "0.5", "end": "n/a"}]}))
    assert (reading.utterances[0].start, reading.utterances[0].end) == (0.5, None) and "no times" in reading.notes[0]


def test_a_recordings_path_is_never_its_text(read):
    typed = task(region("textarea", "audio", text=["予約をお願いします"]), data={"audio": "/data/upload/1/call.wav"})
    untouched = {"data": {"sound": "/data/local-files/?d=calls/next%20one.mp3"}, "annotations": []}
    reading = read(typed, untouched)
    assert [(u.text, u.decisions) for u in reading.utterances] == [("予約をお願いします", ())]
    assert "recordings without a transcription (1, from line 2)" in reading.notes[0]
    with pytest.raises(StudioError, match="nobody has transcribed"):
        read(untouched)


@pytest.mark.parametrize("link", ["/data/upload/3/long-notes.txt", "s3://texts/1", "https://example.com/files/1"])
def test_a_linked_text_is_refused(read, link):
    with pytest.raises(StudioError, match="only a link"):
        read(task(region("labels", start=6, end=12, labels=["LOC"]), data={"text": link}))


def test_only_a_project_of_spans_is_complete_on_entities(read):
    sentiments = read(task(SENTIMENT), task())
    assert [u.decisions for u in sentiments.utterances] == [(), ()] and "'choices'" in sentiments.notes[0]
    assert [u.is_complete("entities") for u in read(task(SENTIMENT), task(SAPPORO)).utterances] == [True, True]


def test_spans_choose_the_field_that_they_are_about(read):
    (utterance,) = read(task(SAPPORO | {"to_name": "t"}, data={"said": TEXT, "instructions": "x" * 99})).utterances
    assert decided(utterance) == ([("札幌", "LOC")], True)


def test_predictions_may_be_ids(read):
    skipped = {"data": {"text": "大阪へ"}, "annotations": [{"result": [], "was_cancelled": True}], "predictions": [7]}
    first, second = read(task(SAPPORO, predictions=[]), skipped).utterances
    assert (decided(first), second.decisions, second.predicted) == (([("札幌", "LOC")], True), (), ())


def test_doccano_gets_the_same_keys_on_every_line_and_no_null(tmp_path):
    given = [Utterance("京都", "a", "1", speaker="田中", start=0.0, end=1.0), Utterance("大阪", "b", "2")]
    write_file([u.with_decisions([completion("entities")]) for u in given], tmp_path / "a.jsonl", "doccano")
    first, second = map(json.loads, (tmp_path / "a.jsonl").read_text("utf-8").splitlines())
    assert list(first) == list(second) and None not in second.values()
    assert [(u.speaker, u.start) for u in read_file(tmp_path / "a.jsonl").utterances] == [("田中", 0), ("", None)]
