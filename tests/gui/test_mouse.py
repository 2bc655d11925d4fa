from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolButton

from spokenstudio.gui.review.queue import QueuePanel


def mouse_event(kind):
    left = Qt.MouseButton.LeftButton
    return QMouseEvent(kind, QPointF(5, 5), QPointF(5, 5), left, left, Qt.KeyboardModifier.NoModifier)


def chip(studio, text):
    return next(chip for chip in studio.chips.findChildren(QToolButton) if chip.text() == text and chip.isVisible())


def test_a_double_click_on_a_chip_makes_one_decision(studio, write):
    studio.open_files(write("a.txt", "きのうは朝から東京の本社へ行きました\n" * 6))
    studio.press("Ctrl+2")
    viewport = studio.transcript.viewport()
    studio.click(viewport, studio.point_at(4, 9))
    pressed, place = chip(studio, "sentence"), studio.mode.selected_span()
    under = viewport.mapFromGlobal(pressed.mapToGlobal(pressed.rect().center()))
    pressed.click()
    revision = studio.session.revision
    QTest.mouseDClick(viewport, Qt.MouseButton.LeftButton, pos=under)
    assert (studio.session.revision, studio.text_cursor.index, studio.mode.selected_span()) == (revision, 4, place)


def test_a_double_click_on_a_plain_word_offers_the_labels(studio, write):
    studio.open_files(write("a.txt", "はい\n東京へ行く"))
    studio.click(studio.transcript.viewport(), studio.point_at(1, 0))
    QTest.mouseDClick(studio.transcript.viewport(), Qt.MouseButton.LeftButton, pos=studio.point_at(1, 0))
    chip(studio, "COMPANY").click()
    assert studio.marks() == [("東京", "COMPANY")]


def test_a_click_on_a_hint_does_what_its_key_does(studio, write):
    studio.open_files(write("a.txt", "東京へ行く"))
    studio.hints.repaint()
    studio.click(studio.hints, studio.hints.areas["0"].center().toPoint())
    assert studio.marks() == [("東京", "")]


def test_the_queue_asks_about_the_gap_under_the_cursor_or_not_at_all(studio):
    studio.open_sample("lecture")
    queue = studio.window.findChild(QueuePanel)
    queue.advance()
    studio.wait(lambda: studio.mode.question)
    asked = studio.mode.question
    queue.no.click()
    revision = studio.session.revision
    QApplication.sendEvent(queue.no, mouse_event(QEvent.Type.MouseButtonDblClick))
    QApplication.sendEvent(queue.no, mouse_event(QEvent.Type.MouseButtonRelease))
    assert studio.session.revision == revision
    marks = studio.session.row(asked.row).utterance.marks(asked.layer)
    assert [mark.value for mark in marks if mark.span == asked.span] == [""]
    assert studio.mode.question not in (None, asked)
    studio.press("Left")
    assert studio.mode.question is None and not queue.yes.isVisible()
    studio.press("Ctrl+Z")
    assert (studio.text_cursor.row.id, studio.mode.selected_span()) == (asked.row, asked.span)


def test_a_click_on_the_search_tab_makes_typing_a_query(studio, write):
    studio.open_files(write("a.txt", "best of 10"))
    tabs = studio.drawer.tabs
    studio.click(tabs, tabs.tabRect(1).center())
    studio.press("1", "0")
    assert (studio.review.search.text.text(), studio.marks()) == ("10", [])


def test_all_hits_are_ticked_or_unticked_at_once(studio, write):
    studio.open_files(write("a.txt", "京都へ行く\n東京都に住む"))
    studio.press("Ctrl+D")
    search = studio.review.search
    studio.wait(lambda: search.results.findings)
    ticks = [list(search.results.ticks)]
    for _ in range(2):
        search.all.click()
        ticks.append(list(search.results.ticks))
    assert ticks == [[True, False], [True, True], [False, False]] and not search.apply_button.isEnabled()
