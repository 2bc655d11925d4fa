"""Exports: their report, their safety, and what other programs make of them."""

import gzip

import pytest

from spokenstudio.corpus.decision import NO, Decision, Suggestion, completion
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.registry import WRITERS, writer_for
from spokenstudio.formats.writing import write_file

DECISIONS = (Decision("entities", 0, 2, "LOC"), Decision("fillers", 3, 5, "filler"), completion("entities"))
TALK = [
    Utterance("東京へえー", "talk", "1", "ja", "客", 0.5, 2.25, decisions=DECISIONS),
    Utterance('はい "R&D"', "talk", "2", "ja", "係", 2.0, 4.0),
]


@pytest.mark.parametrize(
    ("name", "expected"),
    [("a.TXT", "text"), ("a.jsonl.gz", "jsonl"), ("a.csv", "csv"), ("a.vtt", "vtt"), ("a.TextGrid", "textgrid")],
)
def test_a_shared_extension_means_the_usual_format(name, expected, tmp_path):
    assert writer_for(tmp_path / name, None).name == expected


def test_the_report_counts_what_stayed_behind(tmp_path):
    report = write_file(TALK, tmp_path / "a.conll")
    assert (report.written, sum(report.left_out.values())) == (1, 1)
    assert report.lost == {"fillers": 1, "speakers": 2, "times": 2}
    assert "cannot say “unknown”" in report.sentences()[1]


@pytest.mark.parametrize("format_", WRITERS, ids=lambda format_: format_.name)
def test_every_writer_accounts_for_every_utterance(format_, tmp_path):
    path = tmp_path / f"a{format_.extensions[0]}"
    assert write_file([], path, format_.name).written == 0
    report = write_file([*TALK, Utterance("", "talk", "3")], path, format_.name)
    assert 0 <= report.written <= 3
    assert ("entities" in report.lost) == ("entities" not in format_.holds and not format_.is_lossless)


def test_a_failed_export_leaves_the_old_file_and_nothing_else(write, tmp_path):
    def failing():
        yield TALK[0]
        raise StudioError("stopped")

    path = write("a.jsonl", "old")
    with pytest.raises(StudioError):
        write_file(failing(), path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])
    with pytest.raises(StudioError, match="cannot be written"):
        write_file(TALK, tmp_path / "missing" / "a.jsonl")


def test_suggestions_count_as_decisions_where_a_format_cannot_tell_them_apart(tmp_path):
    predicted = Utterance("東京へ", suggestions=(Suggestion("entities", 0, 2, "LOC", 0.9),), predicted=("entities",))
    write_file([predicted], tmp_path / "a.conll.gz")
    assert gzip.decompress((tmp_path / "a.conll.gz").read_bytes()).decode() == "東京\tB-LOC\nへ\tO\n\n"


def test_brat_does_not_overwrite_a_text_that_is_not_its_own(write, tmp_path):
    text = write("talk.txt", "大事な原稿")
    with pytest.raises(StudioError, match="would be replaced"):
        write_file(TALK, tmp_path / "talk.ann")
    assert (text.read_text("utf-8"), list(tmp_path.iterdir())) == ("大事な原稿", [text])


def test_partial_crfsuite_lists_every_label_for_an_unknown_word(tmp_path):
    marks = (Decision("entities", 0, 1, "a|b:c"), Decision("entities", 2, 3, NO))
    report = write_file([Utterance("x : y", decisions=marks), Utterance("untouched")], tmp_path / "a.crfsuite")
    rows = [line.split("\t") for line in (tmp_path / "a.crfsuite").read_text().splitlines()]
    assert [row[0] for row in rows] == ["B-a%7Cb%3Ac", "O", "O|B-a%7Cb%3Ac|I-a%7Cb%3Ac", ""]
    assert "w[0]=\\:" in rows[1] and report.written == 1


def test_pympi_reads_our_elan(tmp_path):
    pympi = pytest.importorskip("pympi")
    write_file(TALK, tmp_path / "a.eaf")
    document = pympi.Eaf(str(tmp_path / "a.eaf"))
    assert document.get_annotation_data_for_tier("係") == [(2000, 4000, 'はい "R&D"')]
    assert [row[2] for row in document.get_annotation_data_for_tier("客: entities")] == ["LOC [0:2] 東京", "complete"]


def test_praatio_reads_our_textgrid(tmp_path):
    textgrid = pytest.importorskip("praatio.textgrid")
    write_file(TALK, tmp_path / "a.TextGrid")
    grid = textgrid.openTextgrid(str(tmp_path / "a.TextGrid"), includeEmptyIntervals=False, reportingMode="error")
    assert [tuple(entry) for entry in grid.getTier("係").entries] == [(2.0, 4.0, 'はい "R&D"')]
    assert grid.getTier("客: fillers").entries[0].label == "filler [3:5] えー"


@pytest.mark.parametrize("name", ["a.srt", "a.vtt"])
def test_pysubs2_reads_our_subtitles(name, tmp_path):
    pysubs2 = pytest.importorskip("pysubs2")
    write_file(TALK, tmp_path / name)
    cues = pysubs2.load(str(tmp_path / name))
    assert [(cue.start, cue.end) for cue in cues] == [(500, 2250), (2000, 4000)]
    assert cues[0].plaintext.endswith("東京へえー")
