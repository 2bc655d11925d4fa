from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest


def test_topics_are_dragged_named_scored_and_exported(studio, tmp_path):
    studio.open_sample("committee")
    mode = studio.mode
    segments, plot = mode.segments, mode.curves.plot

    def settle():
        studio.wait(
            lambda: (
                mode.assistant.is_fresh(studio.text_cursor.row.id)
                and segments.shown
                and not mode.assistant.quick.is_busy
            )
        )

    def point(turn, y):
        return QPointF(plot.lanes.xs[turn], plot.lanes.up.pixel(y)).toPoint()

    studio.wait(lambda: mode.assistant.record)
    settle()
    decided = [turn for turn in segments.starts[1:] if segments.row_of(turn) not in segments.confidences]
    assert len(decided) == 4 < len(segments.starts) - 1
    studio.drag(plot, point(5, segments.threshold), point(5, 1.15))
    settle()
    assert (segments.threshold, segments.starts[1:]) == (1, decided)
    studio.press("Ctrl+Z")
    settle()
    assert len(segments.starts) > 5

    studio.press("#")
    QTest.keyClicks(mode.controls.size_field.number, "12\r")
    studio.wait(lambda: len(segments.starts) == 12)
    assert set(decided) < set(segments.starts) and studio.transcript.hasFocus()
    mode.controls.reset.click()
    studio.wait(lambda: len(segments.starts) < 10)

    turn = decided[0]
    name = segments.shown.names[turn]
    studio.drag(plot, point(turn, 0.8), point(turn + 3, 0.8))
    settle()
    assert turn not in segments.starts and segments.shown.names[turn + 3] == name
    studio.press("<")
    settle()
    assert segments.shown.names[turn + 2] == name
    segments.set_size("segments", 8)
    studio.wait(lambda: len(segments.starts) == 8)
    studio.press("J", "M")
    studio.type("=バス<b>")
    studio.press("Return")
    settle()
    assert studio.utterance.positives("topics")[0].name == "=バス<b>"
    assert segments.shown.names[turn + 2] == name
    studio.click(plot, point(70, 0.8))
    assert abs(segments.shown.analysis.turn_of(studio.text_cursor.index) - 70) <= 1

    assert len(labels := plot.axis_labels().values()) > 2 and all(label.endswith(":00") for label in labels)
    mode.controls.by_time.click()
    assert plot.lanes.edges[:3].tolist() == [1, 2, 3]
    width = plot.lanes.xs[-1] - plot.lanes.xs[0]
    studio.press("Z")
    assert plot.lanes.xs[-1] - plot.lanes.xs[0] == pytest.approx(2 * width)
    studio.press("Shift+Z", "Shift+Z")
    assert plot.lanes.xs[-1] - plot.lanes.xs[0] == pytest.approx(width)
    mode.controls.overlays["merge"].click()
    for extension in ("png", "svg"):
        mode.exports.write_plot(tmp_path / f"plot.{extension}")
    assert QImage(str(tmp_path / "plot.png")).width() == 2 * plot.width()
    assert "Probability of a start" in "".join(ElementTree.parse(tmp_path / "plot.svg").getroot().itertext())
    mode.exports.write_segments("chapters", tmp_path / "chapters.vtt")
    studio.wait_for_foreground()
    assert (tmp_path / "chapters.vtt").read_text("utf-8").count("-->") == len(segments.starts)
    mode.complete_document()
    studio.wait_for_foreground()
    settle()
    studio.drawer.open_panel(mode.scores)
    studio.wait(lambda: len(mode.scores.rows) > 10)
    assert [row[0] for row in mode.scores.rows[:3]] == [
        "Learn from my marks",
        "Cut where similarity dips",
        "Join similar turns",
    ]
