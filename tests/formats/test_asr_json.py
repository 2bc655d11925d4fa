"""The JSON of ASR programs and services. The sample files all hold one short call."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spokenstudio.corpus.path import follows_best_path
from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.recognisers.segment_cutting import cut
from spokenstudio.formats.recognisers.segments import Alternative, Segment, Word
from spokenstudio.formats.source import ReadOptions

FILES = Path(__file__).parent / "files"


@pytest.fixture
def read(write):
    return lambda value, **options: read_file(write("a.json", json.dumps(value)), ReadOptions(**options))


def rows(reading):
    return [(u.speaker, u.start, u.end, u.text) for u in reading.utterances]


def slots(utterance):
    return [(slot.best.word, *slot[1:]) for slot in utterance.network]


@pytest.mark.parametrize(
    ("name", "format_", "speakers", "confidence", "alternative"),
    [
        ("amivoice", "amivoice", "speaker0 speaker1", 0.6, False),
        ("assemblyai", "assemblyai", "A B", 0.6, False),
        ("aws-channels", "aws", "ch_0 ch_1", 0.6, True),
        ("aws-speakers", "aws", "spk_0 spk_1", 0.6, False),
        ("azure-batch", "azure", "1 2", 0.6, True),
        ("azure-fast", "azure", "1 2", 0.9, False),
        ("azure-short", "azure", " ", 0.9, False),
        ("deepgram", "deepgram", "0 1", 0.6, False),
        ("google-v1", "google", "1 2", 0.6, True),
        ("google-v2", "google", "1 2", 0.6, False),
        ("openai-words", "whisper", " ", None, False),
        ("transformers-words", "transformers", " ", None, False),
        ("vosk-transcriber", "vosk-transcriber", " ", 0.6, False),
        ("whisper-cpp", "whisper-cpp", "0 1", 0.6, False),
    ],
)
def test_every_vendor_gives_the_same_call(name, format_, speakers, confidence, alternative):
    reading = read_file(FILES / f"{name}.json")
    stop = "" if name == "vosk-transcriber" else "。"
    first, second = speakers.split(" ")
    assert reading.format.name == format_
    assert rows(reading) == [(first, 0.5, 2.0, f"切符をください{stop}"), (second, 3.5, 4.0, f"はい{stop}")]
    assert slots(reading.utterances[0])[2] == ("ください", 1.2, 2.0, confidence)
    assert [arc.word for arc in reading.utterances[0].network[0].arcs] == ["切符", "切手"][: 1 + alternative]
    assert all(len(slot.arcs) == 1 for slot in reading.utterances[0].network[1:])
    assert not any("Not read" in note for note in reading.notes)


def test_diarized_segments_and_channels():
    assert [u.speaker for u in read_file(FILES / "openai-diarized.json").utterances] == ["A", "B"]
    sides = [(u.meta, u.extra) for u in read_file(FILES / "aws-channels.json").utterances]
    assert sides == [({"channel": "ch_0"}, {"channel": 0}), ({"channel": "ch_1"}, {"channel": 1})]


def test_what_was_not_used_is_named(read):
    transcript = json.loads((FILES / "assemblyai.json").read_text("utf-8"))
    transcript |= {"entities": [{"entity_type": "item", "text": "切符"}], "webhook_url": "x"}
    transcript["utterances"][1]["translated_texts"] = {"en": "Yes."}
    (note,) = read(transcript).notes
    assert "'entities'" in note and "'utterances.translated_texts'" in note and "webhook" not in note


def test_chunks_of_transformers(read):
    chunks = [{"timestamp": [0.0, 2.1], "text": "窓を開けます。"}, {"timestamp": [2.6, None], "text": "風が入ります。"}]
    expected = [("", 0.0, 2.1, "窓を開けます。"), ("", 2.6, None, "風が入ります。")]
    assert rows(read({"text": "窓を開けます。風が入ります。", "chunks": chunks})) == rows(read(chunks)) == expected
    spoken = [chunk | {"speaker": "S1"} for chunk in chunks]
    assert [row[0] for row in rows(read({"speakers": spoken, "chunks": chunks, "text": ""}))] == ["S1", "S1"]
    assert len(read_file(FILES / "transformers-words.json", ReadOptions(read_as=("pieces",))).utterances) == 4


def test_top_level_words_go_to_their_segments(read):
    words = [{"word": w, "start": at, "end": at + 0.5} for at, w in enumerate(["No", "no", "It's", "5"])]
    segments = [{"start": 0, "end": 2, "text": " No, no."}, {"start": 2, "end": 4, "text": " It's $5."}]
    first, second = read({"text": "", "words": words, "segments": segments}).utterances
    assert slots(first) == [("No,", 0, 0.5, None), ("no.", 1, 1.5, None)]
    assert slots(second) == [("It's", 2, 2.5, None), ("$5.", 3, 3.5, None)]


@pytest.mark.parametrize("is_by_token", [True, False])
def test_whisper_cpp_may_cut_a_character(write, is_by_token):
    data = "駅へ".encode()
    parts = [
        b'{"text": "%s", "offsets": {"from": %d, "to": %d}}' % (part, at * 200, at * 200 + 200)
        for at, part in enumerate([data[:1], data[1:2], data[2:3], data[3:]])
    ]
    entries = b",".join(parts)
    if is_by_token:
        entries = b'{"text": "%s", "offsets": {"from": 0, "to": 800}, "tokens": [%s]}' % (data, entries)
    (utterance,) = read_file(write("a.json", b'{"transcription": [%s]}' % entries)).utterances
    assert slots(utterance) == [("駅", 0, 0.6, None), ("へ", 0.6, 0.8, None)]


def test_whisper_cpp_saved_again_as_cp932(write):
    path = write("a.json", (FILES / "whisper-cpp.json").read_text("utf-8"), "cp932")
    assert rows(read_file(path)) == rows(read_file(FILES / "whisper-cpp.json"))


def test_alternatives_of_one_word(read):
    choices = [{"confidence": "0.6", "content": "night"}, {"confidence": "0.2", "content": "knight"}]
    item = {"start_time": "0.4", "end_time": "0.9", "alternatives": choices, "type": "pronunciation"}
    (utterance,) = read({"results": {"transcripts": [], "items": [item]}}).utterances
    assert dict(utterance.network[0].arcs) == pytest.approx({"night": 0.75, "knight": 0.25})


def test_aws_keeps_its_own_division(read):
    items = [
        {"id": at, "start_time": at, "end_time": at + 0.5, "alternatives": [{"content": word}]}
        for at, word in enumerate(["so", "then", "yes"])
    ]
    segments = [{"transcript": "so then", "items": [0, 1]}, {"transcript": "yes", "items": [2], "speaker_label": "b"}]
    job = {"results": {"transcripts": [], "items": items, "audio_segments": segments}}
    assert rows(read(job)) == [("", 0, 1.5, "so then"), ("b", 2, 2.5, "yes")]


def test_the_recognisers_choice_stays_the_best_path(read):
    entries = [{"Confidence": 0.9, "Display": text} for text in ("Pay me now.", "day me now", "day be now", "day now")]
    (utterance,) = read({"RecognitionStatus": "Success", "NBest": entries}).utterances
    assert utterance.text == "Pay me now." and follows_best_path(utterance)
    assert [[arc.word for arc in slot.arcs] for slot in utterance.network[::2]] == [["Pay", "day"], ["now."]]


def test_google_in_its_other_spellings(read):
    words = [{"end_time": {"nanos": 400000000}, "word": "hi"}]
    words.append({"start_time": {"seconds": "1"}, "end_time": "1.5s", "word": "there"})
    result = {"alternatives": [{"transcript": "hi there", "words": words}]}
    assert [row[1:] for row in slots(read({"results": [result]}).utterances[0])] == [(0, 0.4, None), (1, 1.5, None)]
    results = [
        {"alternatives": [{"transcript": text}], "channelTag": channel, "resultEndTime": end}
        for text, channel, end in (("one", 1, "2s"), ("two", 2, "3s"), ("three", 1, "5s"))
    ]
    assert rows(read({"results": results})) == [("1", 0, 2, "one"), ("2", 0, 3, "two"), ("1", 2, 5, "three")]


def test_deepgram_channels_and_streams(read):
    def channel(*words):
        timed = [{"word": word, "start": at, "end": at + 0.5, "speaker": 0} for word, at in words]
        return {"alternatives": [{"transcript": " ".join(word for word, _ in words), "words": timed}]}

    call = {"results": {"channels": [channel(("hello", 0), ("bye", 4)), channel(("yes", 2))]}}
    assert [(row[0], row[3]) for row in rows(read(call))] == [("0", "hello"), ("1-0", "yes"), ("0", "bye")]
    stream = [{"type": "Results", "is_final": final, "channel": channel(("hi", 1))} for final in (False, True)]
    assert rows(read(stream)) == [("0", 1, 1.5, "hi")]


def test_milliseconds_are_not_taken_for_seconds(read):
    words = [{"text": "Hi", "start": 400, "end": 520}, {"text": "there", "start": 520, "end": 900}]
    assert rows(read({"text": "Hi there", "words": words})) == [("", 0.4, 0.9, "Hi there")]


def test_amivoice_marks_fillers(read):
    tokens = [
        {"written": "%えー%", "starttime": 100, "endtime": 400},
        {"written": "雨", "starttime": 400, "endtime": 900},
    ]
    reading = read({"results": [{"tokens": tokens, "text": "%えー%雨"}], "text": "%えー%雨"})
    assert rows(reading) == [("", 0.1, 0.9, "えー雨")] and "fillers" in reading.notes[0]


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ({"acoustic_model": "a", "status": "queued", "text": None, "words": None}, "reports 'queued'"),
        ({"utteranceid": "", "code": "o", "message": "too quiet", "results": [], "text": ""}, "reports 'too quiet'"),
        ({"RecognitionStatus": "InitialSilenceTimeout", "Offset": 0}, "reports 'InitialSilenceTimeout'"),
        ({"chunks": [{"text": "a", "timestamp": [-1, 2]}]}, "line 1: a time cannot be"),
    ],
)
def test_a_job_without_speech_says_why(read, value, cause):
    with pytest.raises(StudioError, match=cause):
        read(value)


def evenly(text):
    return [Word(word, at / 2, at / 2 + 0.5) for at, word in enumerate(text.split())]


def test_an_undivided_result_is_cut_at_sentence_ends_but_not_at_abbreviations():
    sentences = ["Mr. Ito uses S. three in the U.S. today.", '"Why?" he asked.', "It costs $3.50."]
    text = " ".join(sentences)
    assert [piece.text for piece in cut(Segment(text, evenly(text), is_undivided=True), 1.0)] == sentences
    assert len(cut(Segment(text, evenly(text)), 1.0)) == 1


def test_speech_without_stops_or_pauses_is_cut_into_readable_pieces():
    text = "so we went on and on " * 200
    lengths = [len(piece.text) for piece in cut(Segment(text, evenly(text)), 1.0)]
    assert min(lengths) >= 90 and max(lengths) <= 400


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["a", "It's", "雨", "です。", "「", "。", "5.", "İ", "", "x" * 300]), st.sampled_from("AAB")
        )
    ),
    st.sampled_from(["", " "]),
    st.text("a 雨。", max_size=9),
)
def test_cutting_loses_nothing(spoken, glue, other):
    words = [Word(text, at * 0.8, at * 0.8 + len(text) % 2 / 2, None, who) for at, (text, who) in enumerate(spoken)]
    text = other + glue.join(word.text for word in words)
    pieces = cut(Segment(text, words, alternatives=[Alternative(other)], is_undivided=True), 0.7)
    assert "".join("".join(piece.text for piece in pieces).split()) == "".join(text.split())
    assert "".join("".join(piece.alternatives[0].text for piece in pieces).split()) == "".join(other.split())
    assert not words or [word for piece in pieces for word in piece.words] == words
    assert len(pieces) == 1 or all(piece.text for piece in pieces)
