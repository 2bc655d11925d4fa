"""What each writer keeps, as a property; and what has gone wrong in other tools, in every format that it concerns."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spokenstudio.corpus.decision import BOUNDARY_LAYERS, LAYERS, NO, Decision, Kind, Origin, Stamp, completion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.registry import WRITERS
from spokenstudio.formats.source import ReadOptions
from spokenstudio.formats.writing import write_file

BY_NAME = {format_.name: format_ for format_ in WRITERS}
EVERY_LAYER = ["jsonl", "elan", "textgrid", "csv", "tsv", "xlsx"]
BY_OFFSET = [*EVERY_LAYER, "brat", "doccano", "label-studio", "kytea-partial"]
BY_WORD = ["conll", "iob1", "bilou", "kytea"]
WITH_ENTITIES = BY_OFFSET + BY_WORD
TEXT_ONLY = ["text", "srt", "vtt", "dialogue"]

WORDS = ["東京", "へ", "𠮷", "😀", "か\u3099", "葛\U000e0100", "New", "=1", "@", "'", "_x0041_", *'/:|-&\\;,"<>[#?']
LABELS = ["LOC", "人名", "a/b", "a:b", "a|b", "a-B", "R&D", "a\\b", "=x", "a;b", "O"]


@st.composite
def utterances(draw):
    made = []
    start = 0
    for number in range(draw(st.integers(1, 4))):
        text, decisions = "", []
        for word in draw(st.lists(st.sampled_from(WORDS), min_size=1, max_size=6)):
            text += draw(st.sampled_from(["", "", " ", "  "])) if text else ""
            place = (len(text), len(text) + len(word))
            text += word
            for layer, values in (("entities", [*LABELS, NO]), ("fillers", ["filler", NO])):
                decisions += [Decision(layer, *place, draw(st.sampled_from(values)))] * draw(st.booleans())
            gap = draw(
                st.sampled_from([None, ("bunsetsu", NO, ""), ("sentence", "yes", ""), ("clause", "weak", "ノデ")])
            )
            decisions += [Decision(gap[0], len(text), len(text), gap[1], name=gap[2])] if gap else []
        decisions += [Decision("topics", 0, 0, "yes", name="予算; a=b")] * draw(st.booleans())
        decisions += map(completion, draw(st.sets(st.sampled_from(["entities", "fillers", *BOUNDARY_LAYERS]))))
        start += draw(st.integers(1, 3000))
        times = (start / 1000, (start + draw(st.integers(1, 3000))) / 1000)
        speaker = draw(st.sampled_from(["A", "客", "Ann Lee", "R&D"]))
        note = draw(st.sampled_from([None, "", "聞き直す"]))
        made.append(Utterance(text, "talk", f"u{number}", "ja", speaker, *times, note=note).with_decisions(decisions))
    return made


def through(name, given, folder):
    path = folder / f"{name}{BY_NAME[name].extensions[0]}"
    report = write_file(given, path, name)
    return read_file(path, ReadOptions(name, language=given[0].language or None)).utterances if report.written else []


def tagged(text, *spans, **fields):
    marks = [Decision("entities", *span) for span in spans]
    return Utterance(text, "talk", **fields).with_decisions([*marks, completion("entities")])


def entities(utterance):
    return [("".join(utterance.text[m.start : m.end].split()), m.value) for m in utterance.positives("entities")]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("exports")


def test_every_writer_that_can_be_read_is_tested_here():
    networks = {f.name for f in WRITERS if "recognisers" in getattr(f.write, "__module__", "")}
    assert {f.name for f in WRITERS if f.read} - networks == {*WITH_ENTITIES, *TEXT_ONLY, "stm"}
    assert {f.name for f in WRITERS if f.read and "entities" in f.holds} == {*WITH_ENTITIES} - {"jsonl"}


@settings(max_examples=15)
@given(utterances())
def test_each_writer_keeps_what_it_declares(folder, original):
    for name in EVERY_LAYER:
        assert through(name, original, folder) == original, name
    complete = [u.with_decisions([*u.decisions, completion("entities")]) for u in original]
    for name in {*WITH_ENTITIES, *TEXT_ONLY} - {*EVERY_LAYER}:
        holds = BY_NAME[name].holds
        for before, after in zip(complete, through(name, complete, folder), strict=True):
            assert "".join(after.text.split()) == "".join(before.text.split()), name
            assert after.text == before.text or name in BY_WORD, name
            assert entities(after) == (entities(before) if "entities" in holds else []), name
            assert after.speaker == (before.speaker if "speakers" in holds else ""), name
            assert (after.start, after.end) == ((before.start, before.end) if "times" in holds else (None, None)), name


@settings(max_examples=10)
@given(utterances())
def test_unknown_never_comes_back_as_decided(folder, original):
    def decided(utterance):
        text = utterance.text
        is_complete = utterance.is_complete("entities")
        covered = {at for m in utterance.marks("entities") for at in range(m.start, m.end)}
        return [is_complete or at in covered for at in range(len(text)) if not text[at].isspace()]

    for name in {*WITH_ENTITIES} - {*EVERY_LAYER}:
        for before in original[:2]:
            for after in through(name, [before], folder):
                assert all(was or not now for was, now in zip(decided(before), decided(after), strict=True)), name


@settings(max_examples=20)
@given(utterances(), st.sampled_from(Origin), st.sampled_from(LAYERS[:2]))
def test_json_lines_keeps_stamps_rejections_and_unknown_keys(folder, original, origin, layer):
    stamp = Stamp("佐藤", "2027-04-01T00:00:00Z", origin)
    added = [Decision(layer, 0, 1, "filler", Kind.REJECTION), Decision("words", 1, 1, "yes")]
    signed = [
        replace(u, meta={"a": [1, None]}, extra={"mine": 2}, original="前").with_decisions(
            d._replace(stamp=stamp) for d in (*u.decisions, *added)
        )
        for u in original
    ]
    assert through("jsonl", signed, folder) == signed


@pytest.mark.parametrize("name", WITH_ENTITIES)
def test_awkward_spans_survive(name, tmp_path):
    given = [
        tagged("𠮷田は😀東京へ", (4, 6, "LOC")),
        tagged("か\u3099葛\U000e0100東京へ", (4, 6, "LOC")),
        tagged("はい\r\n東京です", (4, 6, "LOC")),
        tagged("to New  York", (3, 12, "LOC")),
        tagged("東京 駅 ", (3, 4, "FAC")),
        tagged("訪日", (1, 2, "LOC")),
        tagged("「京都」へ", (1, 3, "LOC")),
        *(tagged(f"あ{sign}い{sign}", (0, 3, f"A{sign}B")) for sign in "/:|-&\\"),
        tagged("<b>は太字", (0, 3, "<b>")),
    ]
    path = tmp_path / f"out{BY_NAME[name].extensions[0]}"
    write_file(given, path, name)
    back = read_file(path).utterances
    assert list(map(entities, back)) == list(map(entities, given))
    assert all(utterance.is_complete("entities") for utterance in back)
    exact = slice(None) if name in BY_OFFSET else slice(2)
    assert [u.positives("entities") for u in back[exact]] == [u.positives("entities") for u in given[exact]]


@pytest.mark.parametrize("name", WITH_ENTITIES)
def test_an_untouched_utterance_never_leaves_as_outside(name, tmp_path):
    back = through(name, [tagged("東京へ", (0, 2, "LOC")), Utterance("大阪へ", "talk")], tmp_path)
    assert [u.decisions for u in back[1:]] in ([], [()])


@pytest.mark.parametrize("name", WITH_ENTITIES + TEXT_ONLY)
def test_a_line_of_twenty_thousand_characters(name, tmp_path):
    long = tagged("インターナショナル" * 2222 + "東京", (19_998, 20_000, "LOC"), start=0.0, end=9.0)
    (back,) = through(name, [long], tmp_path)
    assert back.text == long.text
    assert name in TEXT_ONLY or back.positives("entities") == long.positives("entities")


@pytest.mark.parametrize("name", ["elan", "textgrid"])
def test_documents_overlaps_and_missing_times_fit_on_one_axis(name, tmp_path):
    given = [
        Utterance("一", "a", "1", "ja", "A: id", 1.0, 3.0),
        Utterance("二", "a", "2", "ja", "A: id", 2.0, 2.0),
        Utterance("三", "b", "1", "ja", "words"),
        Utterance("四", "b", "2", "ja", "", 5.0),
    ]
    assert through(name, given, tmp_path) == given


@pytest.mark.parametrize("name", ["elan", "textgrid", "csv"])
def test_a_decision_follows_its_words_when_the_text_is_edited(name, tmp_path):
    path = tmp_path / f"out{BY_NAME[name].extensions[0]}"
    write_file([tagged("明日東京へ", (2, 4, "LOC"))], path)
    path.write_bytes(path.read_bytes().replace("明日".encode(), "あさって".encode()))
    assert read_file(path).utterances[0].positives("entities") == [Decision("entities", 4, 6, "LOC")]


def test_conll_keeps_documents_apart(tmp_path):
    given = [replace(tagged("東京", (0, 2, "LOC")), document=name) for name in "aab"]
    assert [u.document for u in through("conll", given, tmp_path)] == ["conll-1", "conll-1", "conll-2"]
    through("conll", given[:2], tmp_path)
    assert (tmp_path / "conll.conll").read_text("utf-8") == "東京\tB-LOC\n\n" * 2
