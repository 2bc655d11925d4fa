from spokenstudio.corpus.editing.implications import values_at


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


def test_sentences_and_clauses_come_first_and_other_layers_once_they_are_used(studio, write):
    studio.open_files(write("a.txt", "今日は晴れです明日は雨です"))
    studio.press("Ctrl+2")
    studio.wait_for_suggestions()
    mode = studio.mode

    def checked():
        return [action.text() for action in mode.marking_actions() if action.isChecked()]

    assert {s.layer for s in mode.suggestions(studio.text_cursor.row)} == {"clause", "sentence"}
    studio.press("End", "S")
    assert (mode.layers, checked()) == (("clause", "sentence"), ["sentence", "bunsetsu"])
    studio.press("Left")
    assert checked() == []
    studio.press("Home", "Right", "B")
    assert (mode.layers, checked()) == (("bunsetsu", "clause", "sentence"), ["bunsetsu"])
    studio.press("Ctrl+Z")
    assert checked() == []
