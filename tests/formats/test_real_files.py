"""Files that the other tools really wrote."""

import re

import pytest

from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions


@pytest.mark.parametrize(
    ("name", "format_", "count", "entities"),
    [
        ("brat/100-attribute_annotation.ann", "brat", 11, 26),
        ("conll/doccano-example.conll", "conll", 2, 2),
        ("diet/old-api-meeting.json", "diet-json", 307, 0),
        ("diet/plain-from-meeting.txt", "diet-text", 51, 0),
        ("doccano/relations.jsonl", "doccano", 1, 4),
        ("doccano/spans.jsonl", "doccano", 3, 4),
        ("elan/test.eaf", "elan", 8, 0),
        ("kytea/full.txt", "kytea", 4, 0),
        ("kytea/partial-example.txt", "kytea-partial", 3, 0),
        ("label-studio/ner-annotations.json", "label-studio", 1, 1),
        ("nist/lvc_refm.stm", "stm", 4, 0),
        ("nist/tests.ref", "trn", 58, 0),
        ("subtitles/comments.vtt", "vtt", 3, 0),
        ("subtitles/dosparlants.srt", "srt", 14, 0),
        ("textgrid/ja-long-utf16.TextGrid", "textgrid", 5, 0),
        ("textgrid/mary.TextGrid", "textgrid", 4, 0),
    ],
)
def test_a_real_file(shared, name, format_, count, entities):
    reading = read_file(shared / "formats" / name)
    found = sum(len(u.positives("entities")) for u in reading.utterances)
    assert (reading.format.name, len(reading.utterances), found) == (format_, count, entities)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("subtitles/dosparlants.srt", "subtitles/dosparlants.vtt"),
        ("textgrid/ja-long-utf16.TextGrid", "textgrid/ja-short-utf16.TextGrid"),
        ("kytea/full.txt", "kytea/partial-written.txt"),
    ],
)
def test_two_forms_of_the_same_speech_agree(shared, one, other):
    first, second = (read_file(shared / "formats" / name).utterances for name in (one, other))
    assert [(u.speaker, u.start, u.text.replace(" ", "")) for u in first] == [
        (u.speaker, u.start, u.text.replace(" ", "")) for u in second
    ]


def test_every_filler_of_the_dialogue_corpus_is_found(shared):
    for path in (shared / "data/jcre3/transcripts").iterdir():
        utterances = read_file(path).utterances
        found = sum(mark.value == "filler" for u in utterances for mark in u.positives("fillers"))
        assert found == path.read_text("utf-8").count("(F")
        assert not re.search(r"[(){}<>|]", "".join(u.text for u in utterances))
        assert [u.start for u in utterances] == sorted(u.start for u in utterances)


def test_knp_agrees_with_the_converted_corpus(shared):
    def marks(utterances):
        offset, found = 0, set()
        for utterance in utterances:
            found |= {(d.layer, d.start + offset) for d in utterance.decisions if d.value}
            offset += len(utterance.text)
        return found

    converted = [u for n in ("train", "valid") for u in read_file(shared / f"data/jcre3/{n}.jsonl.gz").utterances]
    agreed = total = 0
    for path in (shared / "data/jcre3/knp").iterdir():
        ours = marks(read_file(path, ReadOptions(punctuation_to_sentences=True)).utterances)
        theirs = marks(u for u in converted if u.document == path.stem)
        agreed, total = agreed + len(ours & theirs), total + len(ours | theirs)
    assert agreed > 0.99 * total
