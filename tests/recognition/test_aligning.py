import random

from spokenstudio.corpus.decision import ENTITIES, Decision
from spokenstudio.corpus.network import Arc, Slot, best_words
from spokenstudio.corpus.path import has_reference
from spokenstudio.corpus.tokenizer import spoken_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.recognition.aligning import aligned


def heard(text, start, language="en", speaker=""):
    words = spoken_words(text, language)
    network = tuple(Slot((Arc(word, 1.0),), start + at, start + at + 1) for at, word in enumerate(words))
    return Utterance(text, language=language, speaker=speaker, start=start, end=start + len(words), network=network)


def test_lines_keep_their_text_and_marks_and_gain_times_networks_and_speakers():
    recognised = [
        heard("えー、塩見坂銀行です。", 0, "ja", "A"),
        heard("定期予金の", 20, "ja", "B"),
        heard("ことで伺います", 30, "ja", "B"),
    ]
    mark = Decision(ENTITIES, 0, 5, "COMPANY")
    lines = aligned(
        [Utterance("汐見坂銀行です", decisions=(mark,)), Utterance("定期預金のことで"), Utterance("伺います")],
        recognised,
    )
    assert [(u.text, u.speaker, u.start, u.end) for u in lines] == [
        ("汐見坂銀行です", "A", 0, recognised[0].end),
        ("定期預金のことで", "B", 20, 32),
        ("伺います", "B", 32, 34),
    ]
    assert lines[0].marks(ENTITIES) == [mark]
    assert all(map(has_reference, lines))
    assert "".join(best_words(lines[1].network)) == "定期予金のことで"


def test_passages_missing_on_either_side_do_not_shift_the_rest():
    chance = random.Random(0)
    vocabulary = ["".join(chance.choices("etaoinshrdlu", k=chance.randint(2, 7))) for _ in range(500)]
    said = [chance.choices(vocabulary, k=10) for _ in range(400)]
    unheard, untyped = {*range(20), *range(200, 230)}, {*range(100, 150), *range(230, 255), *range(390, 400)}
    recognised = [
        heard(" ".join(chance.choice(vocabulary) if chance.random() < 0.2 else word for word in line), 20 * number)
        for number, line in enumerate(said)
        if number not in unheard
    ]
    typed = {number: Utterance(" ".join(line)) for number, line in enumerate(said) if number not in untyped}
    lines = dict(zip(typed, aligned(list(typed.values()), recognised), strict=True))
    assert {number for number, line in lines.items() if line.start is None} == unheard
    is_exact = [(line.start, line.end) == (20 * n, 20 * n + 10) for n, line in lines.items() if n not in unheard]
    assert sum(is_exact) > 0.98 * len(is_exact)


def test_nothing_to_match_changes_nothing():
    lines = [
        Utterance(""),
        Utterance("…"),
        Utterance("a wholly different matter that was never spoken of in this room"),
    ]
    assert aligned(lines, []) == lines
    assert aligned(lines, [heard("bye", 0)]) == lines
    assert aligned([], [heard("bye", 0)]) == []
