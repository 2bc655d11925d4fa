"""Spreadsheets and term lists as people keep them."""

import csv
from datetime import time, timedelta

import openpyxl
import pytest

from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions
from spokenstudio.formats.terms import read_terms
from spokenstudio.formats.writing import write_file

EXPECTED = [("客", 0.5, 2.25, "東京駅です"), ("係", 62.5, 64.0, "かしこまりました")]
ROWS = "客,0.5,2.25,東京駅です\n係,62.5,64,かしこまりました\n"
HEADER = "speaker,start,end,text\n"


def rows(path, **options):
    return [(u.speaker, u.start, u.end, u.text) for u in read_file(path, ReadOptions(**options)).utterances]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, content in sheets.items():
        sheet = book.create_sheet(name)
        for row in content:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    "table",
    [
        "Transcript\nExported: 2027-04-01,by hand\n\n" + HEADER + ",,,\n" + ROWS + "\n,,,\n",
        (HEADER + ROWS).replace(",", ";").replace(".", ","),
        "sep=;\n" + (HEADER + ROWS).replace(",", ";"),
        (HEADER + ROWS).replace(",", ", "),
        (HEADER + ROWS).replace(",", "\t"),
        "SPEAKER ,Start Time (s),End_Time,Ｔｅｘｔ\n" + ROWS,
        "話者,開始時刻,終了時刻,発話内容\n" + ROWS,
        "qui,début,fin,paroles\n" + ROWS,
        ROWS,
        HEADER + "客,0:00:00.5,0:02.25,東京駅です\n" + HEADER + "係,1分2.5秒,００:０１:０４,かしこまりました",
        "speaker,start_ms,end_ms,text\n客,500,2250,東京駅です\n係,62500,64000,かしこまりました\n",
        HEADER + "客,500,2250,東京駅です\n係,62500,64000,かしこまりました\n",
        "text,duration,speaker,start\n東京駅です,1.75,客,0.5\nかしこまりました,1.5,係,62.5\n",
    ],
)
def test_an_ordinary_table_reads_like_a_clean_one(table, write):
    assert rows(write("a.csv", table)) == EXPECTED


def test_columns_are_offered_and_can_be_named(write):
    path = write("a.csv", "役,原文,text,部署\n客,こんにちは,hello,営業\n")
    assert read_file(path).columns == {"役": "", "原文": "", "text": "text", "部署": ""}
    reading = read_file(path, ReadOptions(columns=("text=原文", "speaker=1")))
    assert reading.columns == {"役": "speaker", "原文": "text", "text": "", "部署": ""}
    assert (reading.utterances[0].text, reading.utterances[0].meta) == ("こんにちは", {"text": "hello", "部署": "営業"})
    assert rows(write("b.csv", HEADER + ROWS), columns=("speaker=",))[0][0] == ""
    with pytest.raises(StudioError, match="no column '訳'; its columns are"):
        rows(path, columns=("text=訳",))


def test_milliseconds_are_known_with_a_decimal_point_and_a_gap(write):
    path = write("a.csv", "start,end,text\n0.0,2000.0,a\n,,b\n2000.0,4500.0,c\n")
    assert [u.end for u in read_file(path).utterances] == [2, None, 4.5]


def test_inferred_columns_are_reported(write):
    assert "text=4" in read_file(write("a.csv", ROWS)).notes[0]


def test_tsv_without_quoting_keeps_its_quotation_marks(write):
    assert rows(write("a.tsv", 'path\tsentence\na.mp3\t"Go," she said\n'))[0][3] == '"Go," she said'


def test_a_workbook_with_a_cover_a_title_and_time_cells(tmp_path):
    table = [["窓口の記録"], [], [None, "話者", "開始", "終了", "発話"]]
    table += [
        [None, "客", 0.5, time(0, 0, 2, 250_000), "東京駅です"],
        [None, "係", timedelta(seconds=62.5), 64, "かしこまりました"],
    ]
    path = workbook(tmp_path / "a.xlsx", 表紙=[["社外秘"]], 一日目=table, 二日目=[["text"], [2027]])
    assert rows(path) == EXPECTED
    reading = read_file(path, ReadOptions(tiers=("一日目", "二日目")))
    assert reading.tiers == {"表紙": False, "一日目": True, "二日目": True}
    assert (reading.utterances[-1].document, reading.utterances[-1].text) == ("a-二日目", "2027")


def test_a_cell_never_becomes_a_formula(tmp_path):
    texts = ["=1+1", "+81", "-5度", "@all", "'=quoted", "#N/A"]
    for name in ("a.csv", "a.tsv", "a.xlsx"):
        write_file([Utterance(text, speaker=text) for text in texts], tmp_path / name)
        assert [(u.speaker, u.text) for u in read_file(tmp_path / name).utterances] == [(text, text) for text in texts]
    for name, delimiter in (("a.csv", ","), ("a.tsv", "\t")):
        written = csv.reader((tmp_path / name).read_text("utf-8-sig").splitlines(), delimiter=delimiter)
        assert not [cell for row in written for cell in row if cell.startswith(tuple("=+-@"))]
    cells = [row[5] for row in openpyxl.load_workbook(tmp_path / "a.xlsx").active][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in texts]


def test_a_text_too_long_for_a_cell_is_counted_not_cut(tmp_path):
    assert write_file([Utterance("あ" * 40_000), Utterance("はい")], tmp_path / "a.xlsx").written == 1


def test_term_lists(write, tmp_path):
    expected = {"東京駅": "LOC", "Smith, Inc.": "", "田中": "PER"}
    for path in (
        write("a.txt", "東京駅\tLOC\r\n\r\n Smith, Inc. \r\n田中\r\n田中\tPER", "cp932"),
        write("a.csv", '用語集\nラベル;用語\nLOC;東京駅\n;"Smith, Inc."\nPER;田中\n'),
        write("b.csv", '東京駅,LOC\n"Smith, Inc."\n田中,PER\n'),
        workbook(tmp_path / "a.xlsx", terms=[["Term", "Label"], *map(list, expected.items())]),
    ):
        assert read_terms(path) == expected, path.name
    with pytest.raises(StudioError, match="line 2: '田中' has the label LOC here and PER above"):
        read_terms(write("c.txt", "田中\tPER\n田中\tLOC\n"))


def test_full_width_signs_and_leading_blanks_are_guarded_too(tmp_path):
    texts = ["＝1＋1です", "－はい", " =1+1", "＋81", "＠皆さん", "\u3000=1"]
    write_file([Utterance(text) for text in texts], tmp_path / "a.csv")
    written = list(csv.reader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines()))
    assert [row[5] for row in written[1:]] == [f"'{text}" for text in texts]
    assert [u.text for u in read_file(tmp_path / "a.csv").utterances] == texts


@pytest.mark.parametrize(
    ("table", "texts"),
    [
        ('text\tid\n"Come in\t1\nand sit."\t2\n', ['"Come in', 'and sit."']),
        ('id\ttext\tnote\n1\t"Come in\n2\tand sit."\n3\tSo.\tx\n', ['"Come in', 'and sit."', "So."]),
        ('id\ttext\n1\t"Yes."\n2\tSo.\n', ['"Yes."', "So."]),
        ('start\tend\ttext\n0\t900\t"Yes, sir."\n900\t2000\tSo.\n', ['"Yes, sir."', "So."]),
        ('id|text\n1|"Come in\n2|and sit."\n', ['"Come in', 'and sit."']),
        ('id\ttext\n1\t"Yes, sir."\n2\tSo.\n', ["Yes, sir.", "So."]),
        ('id\ttext\n1\t"Say ""yes"""\n2\t"two\nlines"\n', ['Say "yes"', "two\nlines"]),
        ('"id"\t"text"\n1\t"Yes."\n', ["Yes."]),
    ],
)
def test_quotation_marks_quote_only_where_a_program_would_have_set_them(table, texts, write):
    assert [u.text for u in read_file(write("a.tsv", table)).utterances] == texts
