from spokenstudio.jobs.handles import language_model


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
    assert {"Plain mixture", "Fillers by context", "Spoken style"} <= {row[0] for row in mode.methods.methods.rows}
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
