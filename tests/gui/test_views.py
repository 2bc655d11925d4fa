from xml.etree import ElementTree

from PySide6.QtCore import QPointF
from PySide6.QtGui import QImage

from spokenstudio.corpus.editing.implications import values_at
from spokenstudio.jobs.handles import language_model


def test_boundaries_are_kept_consistent_and_learnt(studio, write):
    studio.open_files(write("a.txt", "今日は晴れです明日は雨が\n降ります"))
    studio.press("Ctrl+2")
    studio.wait_for_suggestions()
    assert (7, "sentence") in [(s.start, s.layer) for s in studio.mode.suggestions(studio.text_cursor.row)]
    studio.press("Right", "L")
    assert values_at(studio.utterance, 3) == {"bunsetsu": "yes", "link": "yes", "sentence": ""}
    studio.press("S")
    assert values_at(studio.utterance, 3) == {"bunsetsu": "yes", "link": "", "sentence": "yes"}
    studio.press("Ctrl+Z")
    assert values_at(studio.utterance, 3)["link"] == "yes"
    studio.press("2", "M")
    studio.type("並列節ケド")
    studio.press("Return")
    assert [mark[3::2][:2] for mark in studio.utterance.marks("clause")] == [("strong", "並列節ケド")]
    studio.press("0")
    assert set(values_at(studio.utterance, 3).values()) == {""}
    studio.press("Del", "Right", "Right")
    assert values_at(studio.utterance, 3) == {}
    studio.wait_for_suggestions()
    studio.press("Return", "End", "S", "S")
    assert values_at(studio.utterance, 7)["sentence"] == "yes"
    lines = studio.mode.lower_panels()[0][1]
    studio.wait(
        lambda: (
            [lines.item(at).text().rstrip(" ┊…") for at in range(lines.count())]
            == ["今日は晴れです", "明日は雨が降ります"]
        )
    )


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

    def point(x, y):
        return plot.mapFromScene(plot.top.vb.mapViewToScene(QPointF(x, y)))

    studio.wait(lambda: mode.assistant.record)
    settle()
    decided = [turn for turn in segments.starts[1:] if segments.row_of(turn) not in segments.confidences]
    assert len(decided) == 4 < len(segments.starts) - 1
    studio.drag(plot.viewport(), point(5, segments.threshold), point(5, 1.15))
    settle()
    assert (segments.threshold, segments.starts[1:]) == (1, decided)
    studio.press("Ctrl+Z")
    settle()
    assert len(segments.starts) > 5

    turn = decided[0]
    name = segments.shown.names[turn]
    studio.drag(plot.viewport(), point(plot.edges[turn], 0.8), point(plot.edges[turn + 3], 0.8))
    settle()
    assert turn not in segments.starts and segments.shown.names[turn + 3] == name
    studio.press("<")
    settle()
    assert segments.shown.names[turn + 2] == name
    studio.press("J", "M")
    studio.type("=バス<b>")
    studio.press("Return")
    settle()
    assert studio.utterance.positives("topics")[0].name == "=バス<b>"
    studio.click(plot.viewport(), point(plot.edges[70] + 0.5, 0.8))
    assert abs(segments.shown.analysis.turn_of(studio.text_cursor.index) - 70) <= 1

    mode.controls.by_time.click()
    assert plot.curves[segments.method].getData()[0].tolist() == plot.edges[:-1].tolist()
    mode.controls.overlays["merge"].click()
    for extension in ("png", "svg"):
        mode.exports.write_plot(tmp_path / f"plot.{extension}")
    assert QImage(str(tmp_path / "plot.png")).width() == 2 * plot.width()
    assert name[:2] in "".join(ElementTree.parse(tmp_path / "plot.svg").getroot().itertext())
    mode.exports.write_segments("chapters", tmp_path / "chapters.vtt")
    studio.wait_for_foreground()
    assert (tmp_path / "chapters.vtt").read_text("utf-8").count("-->") == len(segments.starts)
    mode.complete_document()
    studio.wait_for_foreground()
    settle()
    studio.drawer.open_panel(mode.scores)
    studio.wait(lambda: len(mode.scores.rows) > 10)
    assert [row[0] for row in mode.scores.rows[:3]] == ["learned", "window", "merge"]


def test_fillers_are_marked_and_a_language_model_is_built_and_adapted(studio, tmp_path):
    studio.open_sample("committee")
    studio.press("Ctrl+4", "F")
    assert studio.marks("fillers") == [("ただいま", "filler")]
    studio.press("Ctrl+Shift+F")
    assert studio.selected == "から"
    studio.press("Ctrl+Shift+F", "F", "Ctrl+B")
    assert studio.marks("fillers") == [("ただいま", "")]
    mode = studio.mode
    studio.wait(lambda: mode.surprisals)
    studio.wait(lambda: mode.fillers.speakers.rows)
    assert {"mix", "dis1", "dis2", "dis3", "style"} <= {row[0].partition(":")[0] for row in mode.methods.methods.rows}
    mode.export(language_model.export_arpa, tmp_path / "m.arpa")
    adaptation = mode.adaptation
    studio.drawer.open_panel(adaptation)
    studio.wait(lambda: adaptation.words.rows and (tmp_path / "m.arpa").exists())
    dropped, kept = (row[0] for row in adaptation.words.rows[:2])
    adaptation.words.cells.setData(adaptation.words.cells.index(0, 0), None)
    adaptation.export(tmp_path / "adapted")
    studio.wait(lambda: "Wrote" in adaptation.job.message.text())
    words = min((tmp_path / "adapted").glob("*.arpa")).read_text("utf-8").split()
    assert kept in words and dropped not in words
    adaptation.curves_button.click()
    studio.wait(lambda: len(adaptation.perplexity_plot.lines) == 3)
    assert not studio.window.grab().isNull()
