def test_the_preview_offers_another_reading_another_format_and_a_split(studio, write):
    studio.window.create_project(studio.folder, None)
    write("in/a.vtt", "WEBVTT\n\n00:01.000 --> 00:02.000\nAnn: Hi. Yes.\n\n00:02.000 --> 00:03.000\nBob: So.\n")
    studio.window.import_files([write("in/b.txt", "材料：卵\n作り方：焼く\n").parent])
    dialog = studio.dialog()
    studio.wait(lambda: dialog.readings.lists)
    assert dialog.preview.rows[0][2:4] == ("Ann", "Hi. Yes.")
    (names,) = dialog.readings.lists
    names.setCurrentIndex(1)
    names.activated.emit(1)
    dialog.split.click()
    studio.wait(lambda: dialog.preview.rows[0][2:4] == ("", "Ann: Hi."))
    dialog.files.setCurrentRow(1)
    studio.wait(lambda: dialog.readings.buttons)
    dialog.readings.buttons["dialogue"].click()
    studio.wait(lambda: dialog.preview.rows[0][2:4] == ("材料", "卵"))
    dialog.accept()
    studio.wait_for_foreground()
    assert studio.utterance.text == "Ann: Hi."
