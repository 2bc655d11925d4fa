from pathlib import Path

from PySide6.QtWidgets import QApplication, QComboBox

from spokenstudio.gui.commands import Menu, available, check_conditions, title_of


def test_a_flag_does_not_take_a_note_with_it(studio, write):
    studio.open_files(write("a.txt", "東京へ行く"))
    studio.press("Ctrl+Shift+M")
    studio.type("keep me")
    studio.press("Return", "!")
    assert studio.utterance.note == studio.note.text.text() == "keep me"
    assert studio.window.banner.isVisible()
    studio.press("Esc")
    assert not studio.window.banner.isVisible()


def test_a_name_found_only_inside_a_meaning_is_a_new_label(studio, write):
    studio.open_files(write("a.txt", "山田と五円"))
    for typed, moves in (("人名", ("Right", "Right")), ("金額", ())):
        studio.press("L")
        studio.type(typed)
        studio.press("Return", *moves)
    assert [label for _, label in studio.marks()] == ["人名", "MONEY"]


def test_the_filter_opens_its_first_match_and_the_title_names_it(studio, write):
    studio.open_files(write("first.txt", "東京へ"), write("second.txt", "京都へ"))
    studio.press("Shift+Tab")
    studio.type("sec")
    studio.press("Return")
    assert (studio.selected, studio.window.windowTitle()) == ("京都", "second · project")
    assert studio.transcript.hasFocus()


def test_going_to_an_uncertain_word_brings_the_network_back_and_the_layout_is_remembered(studio):
    studio.open_sample("recogniser")
    studio.press("Ctrl+F")
    assert studio.hints.hints == [("F6", "back to the transcript")]
    studio.press("Esc", "D")
    assert studio.network.isVisible()
    place = studio.mode.selected_span()
    studio.press("Ctrl+F", "Ctrl+W")
    studio.window.open_project(studio.folder)
    assert studio.review.search.isVisible() and studio.mode.selected_span() == place


def test_a_tier_keeps_the_focus_when_it_is_ticked(studio, write):
    studio.open_files(write("a.txt", "東京へ"))
    studio.files.import_files([Path(__file__).parents[1] / "formats" / "files" / "talk.eaf"])
    dialog = studio.dialog()
    studio.wait(lambda: dialog.parts.tier_boxes)
    box = list(dialog.parts.tier_boxes.values())[-1]
    studio.activate(dialog)
    box.setFocus()
    was_checked = box.isChecked()
    studio.press("Space")
    studio.wait(lambda: not studio.session.worker("preview").is_busy)
    assert QApplication.focusWidget() is box and box.isChecked() != was_checked


def test_menus_begin_as_usual_and_offer_only_what_applies(studio, write):
    studio.open_files(write("a.txt", "東京へ"))
    check_conditions(studio.window)
    menus = {
        menu: [action for section in sections for action in section] for menu, sections in available(studio.window)
    }
    assert title_of(menus[Menu.FILE][0]) == "New project…" and title_of(menus[Menu.FILE][-1]) == "Quit"
    assert title_of(menus[Menu.EDIT][0]).startswith("Undo")
    greyed = {title_of(action) for actions in menus.values() for action in actions if not action.isEnabled()}
    assert greyed >= {"Redo", "Stop using the starting model", "Forget the term list"}
    assert studio.review.accept_all().findChild(QComboBox).currentText() == "This document"
