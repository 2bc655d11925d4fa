import pickle
import re

import pytest

from scripts.translations import interface_texts, translations
from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.writing import ExportReport
from spokenstudio.gui import language
from spokenstudio.messages import Message
from spokenstudio.project.importing import ImportReport
from spokenstudio.project.project import Project


@pytest.fixture
def japanese(qapp):
    language.install("ja")
    yield
    language.install("en")


def placeholders(text):
    found = re.findall(r"(?<!\{)\{(\w+)(:[^}]*)?\}", text)
    return sorted((name, "" if spec == ":t" else spec) for name, spec in found)


def test_every_interface_text_is_translated():
    texts = interface_texts()
    assert texts >= {"Quit", "Cutting words", "rule = a long pause", "valley of topics over 80 words", "Call centre"}
    assert texts - {source for source, translation in translations().items() if translation} == set()


def test_translations_keep_their_placeholders():
    assert [source for source, text in translations().items() if placeholders(source) != placeholders(text)] == []


def test_the_compiled_file_says_what_its_source_does(japanese):
    expected = translations()
    assert {source: language.tr(source) for source in expected} == expected


def test_english_can_be_chosen_again(japanese):
    assert language.tr("Quit") == "終了"
    language.install("en")
    assert language.tr("Quit") == "Quit"


def test_a_files_fault_is_told_in_japanese_with_its_place(japanese, write):
    path = write("talk.ctm", "call A 0.5 0.2 hello\ncall A soon 0.2 text\n")
    with pytest.raises(StudioError) as raised:
        read_file(path)
    assert language.describe(raised.value) == f"{path}, 2 行目: 開始時刻は数値にしてください（現在は 'soon'）"
    language.install("en")
    assert language.describe(raised.value) == str(raised.value)


def test_reports_are_translated_with_their_lists_but_not_the_users_words(japanese):
    sentences = [
        *ImportReport(added=1200, unchanged=3).sentences(),
        *ExportReport(2, {"no times": 1}, {"speakers": 2, Message("{0} marks", "clause"): 1000}).sentences(),
        Message("has no tier '{0}'; its tiers are {1}", "text", ["speakers", "notes"]),
        "Something that nobody has translated.",
    ]
    assert list(map(language.tr_message, sentences)) == [
        "発話: 追加 1,200 件、既存 3 件。",
        "2 件の発話を書き出しました。",
        "1 件を除きました。理由: 時刻がない。",
        "この形式に入らないもの: 話者（2）、節境界のマーク（1,000）。JSON Lines ならすべて残ります。",
        "'text' という注釈層はありません。ある注釈層: speakers, notes",
        "Something that nobody has translated.",
    ]


def test_a_message_keeps_its_template_across_processes_and_in_the_undo_history(japanese, tmp_path):
    name = Message("Import {0}", "{talk}.txt")
    with Project.create(tmp_path) as project:
        with project.edit(name) as edit:
            edit.put_setting("anything", 1)
        kept = [project.next_step().name, pickle.loads(pickle.dumps(name))]
    assert kept == ["Import {talk}.txt"] * 2
    assert set(map(language.tr_message, kept)) == {translations()["Import {0}"].format("{talk}.txt")}
