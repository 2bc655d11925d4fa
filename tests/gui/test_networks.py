import json

SLOTS = [
    [["pay", 1]],
    [["", 0.6], ["the", 0.4]],
    [["acne", 0.55], ["acme", 0.44], ["ache", 0.01]],
    [["ten", 1]],
    [["dollars", 1]],
]
LINE = json.dumps({"network": SLOTS, "start": 0.1, "end": 0.5, "entities": [[9, 20, "MONEY"]]})


def test_uncertain_words_are_found_and_corrected_while_decisions_move_with_the_text(studio, write):
    studio.open_files(write("a.jsonl", LINE))
    before = studio.utterance
    studio.press("D", "C")
    assert (studio.utterance.text, studio.selected) == ("pay the acne ten dollars", "the")
    graph = studio.network.graph
    assert [[lane.word for lane in column.lanes] for column in graph.columns][1:3] == [["∅", "the"], ["acne", "acme"]]
    studio.click(graph.viewport(), graph.lane_rect(2, 1).center().toPoint())
    assert (studio.utterance.text, studio.selected) == ("pay the acme ten dollars", "acme")
    studio.press("Right", "E")
    studio.type("twenty")
    studio.press("Return")
    assert studio.marks() == [("twenty dollars", "MONEY")]
    assert "<s" in studio.network.differences.text()
    studio.press("Ctrl+T")
    assert (len(studio.text_cursor.ids), studio.marks()) == (2, [("twenty dollars", "MONEY")])
    studio.press("Up", "Ctrl+J")
    assert (studio.utterance.text, studio.utterance.network) == ("pay the acme twenty dollars", before.network)
    assert studio.utterance.original == before.text
    studio.press(*["Ctrl+Z"] * 5)
    assert studio.utterance == before


def test_a_large_network_folds_its_rare_words_and_follows_the_cursor(studio, write):
    slots = [[[f"w{slot}x{arc}", 0.7**arc] for arc in range(25)] for slot in range(200)]
    studio.open_files(write("a.jsonl", json.dumps({"network": slots})))
    studio.press("End")
    graph = studio.network.graph
    last = graph.columns[-1]
    assert len(last.lanes) + last.hidden == 25
    assert graph.viewport().rect().contains(graph.lane_rect(199, len(last.lanes)).toRect())
    studio.click(graph.viewport(), graph.lane_rect(199, len(last.lanes)).center().toPoint())
    studio.press(*["Down"] * 24, "Return")
    assert studio.selected == "w199x24"
    assert graph.columns[-1].lanes[-1].is_chosen
    assert not graph.grab().isNull()
