from string import Formatter

import pytest

from scripts.translations import interface_texts, translations
from spokenstudio.gui import language


@pytest.fixture
def japanese(qapp):
    language.install("ja")
    yield
    language.install("en")


def placeholders(text):
    return sorted((name, spec) for _, name, spec, _ in Formatter().parse(text) if name is not None)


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
