import io
import zipfile

import pytest

from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.source import ReadOptions
from spokenstudio.formats.transcripts import word_document

OPENING = '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>'


def docx(body, before="", **parts):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in {"document": body, **parts}.items():
            archive.writestr(f"word/{name}.xml", f"{before}{OPENING}{content}</w:body></w:document>")
    return data.getvalue()


def run(text):
    return "<w:r><w:t>" + text.replace("\n", "</w:t><w:br/><w:t>").replace("\t", "</w:t><w:tab/><w:t>") + "</w:t></w:r>"


def paragraphs(*texts):
    return "".join(f"<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr>{run(text)}</w:p>" for text in texts)


def table(*rows):
    cells = ("".join(f"<w:tc>{paragraphs(cell)}</w:tc>" for cell in row.split("|")) for row in rows)
    return "<w:tbl>" + "".join(f"<w:tr>{row}</w:tr>" for row in cells) + "</w:tbl>"


@pytest.mark.parametrize(
    "body",
    [
        paragraphs("Title", "Ann started transcription", "\nAnn   0:03\nHello there.", "\nBob   0:07\nYes indeed."),
        paragraphs("0:0:3.0 --> 0:0:5.0\nAnn Lee\nHello there.", "0:0:7.0 --> 0:0:9.0\nBob Roe\nYes indeed."),
        paragraphs("Audio file", "a.mp3", "00:00:03 Ann Lee", "Hello there.", "00:00:07 Bob Roe", "Yes indeed."),
        paragraphs("[00:00:03] Ann:\tHello there.", "[00:00:07] Bob:\tYes indeed."),
        paragraphs("Title") + table("Time|Speaker|Text", "0:03|Ann:|Hello\nthere.", "0:07|Bob:|Yes indeed."),
        table("Date|1 May") + table("0:03|Ann|Hello there.") + table("0:07|Bob|Yes indeed."),
        paragraphs("Recorded in the small room on the second floor, on the first of May.")
        + table("Time|Speaker|Text", "0:03|Ann|Hello there.", "0:07|Bob|Yes indeed."),
    ],
    ids=["teams", "old teams", "word", "typed", "table", "tables without a header", "a long preface"],
)
def test_layouts(body, write):
    utterances = read_file(write("a.docx", docx(body))).utterances
    assert [(u.speaker[:3], u.start, u.text) for u in utterances] == [
        ("Ann", 3, "Hello there."),
        ("Bob", 7, "Yes indeed."),
    ]


def test_what_is_not_shown_is_not_read_and_asides_are_named(write):
    ruby = f"<w:r><w:ruby><w:rt>{run('えき')}</w:rt><w:rubyBase>{run('駅')}</w:rubyBase></w:ruby></w:r>"
    box = f"<w:r><w:txbxContent>{paragraphs('社外秘')}</w:txbxContent></w:r>"
    body = f"<w:p><w:del>{run('京都')}</w:del><w:ins>{run('東京')}</w:ins>{ruby}{box}</w:p>"
    reading = read_file(write("a.docx", docx(body, comments=paragraphs("聞き直す"))))
    assert ([u.text for u in reading.utterances], reading.notes) == (
        ["東京駅"],
        ["Not read: comments (1), text boxes (1)."],
    )


def test_the_person_can_choose_the_table_or_a_format(write):
    path = write("a.docx", docx(paragraphs("A: a long enough line", "B: and another") + table("text|id", "Hi|1")))
    assert "rows of tables (2)" in read_file(path).notes[0]
    assert [u.text for u in read_file(path, ReadOptions(read_as=("table",))).utterances] == ["Hi"]
    assert read_file(path, ReadOptions("text")).utterances[1].text == "B: and another"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (docx(paragraphs("a" * 2**20)), "unpacks to more than 1 MB"),
        (docx("<a>" * 200 + "</a>" * 200), "nested more than 100"),
        (docx(paragraphs("&x;"), '<!DOCTYPE a [<!ENTITY x "ha">]>'), "declares XML entities"),
        (docx(table("a|" * 63)), "more than 63 columns"),
        (docx(paragraphs("Hi"))[:-30], "not a Word document"),
    ],
    ids=["size", "depth", "entities", "width", "cut short"],
)
def test_limits(content, message, write, monkeypatch):
    monkeypatch.setattr(word_document, "MAX_XML_BYTES", 2**20)
    with pytest.raises(StudioError, match=message):
        read_file(write("a.docx", content))
