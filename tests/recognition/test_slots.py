import math

import pytest

from spokenstudio.corpus.network import Arc, Hypothesis, Slot, best_words
from spokenstudio.corpus.path import uncertain_slots
from spokenstudio.corpus.tokenizer import spoken_words
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.recognition.alternatives import Alternatives, uncertain_spans
from spokenstudio.recognition.pieces import Piece, shared_out, without_crammed, without_endless_loop
from spokenstudio.recognition.slots import network_of
from spokenstudio.recognition.utterances import filled


def pieces(text, unsure=(), seconds=0.5):
    parts = text.split("|")
    return [Piece(p, [0], 0.5 if p in unsure else 0.99, at * seconds, (at + 1) * seconds) for at, p in enumerate(parts)]


def searched(start, end, chances, following=""):
    return [Alternatives(start, end, [Hypothesis(text, math.log(p)) for text, p in chances.items()], following)]


def offered(network):
    return [[arc.word for arc in slot.arcs] for slot in network if len(slot.arcs) > 1]


def test_japanese_slots_are_the_tokenizers_words_with_alternatives_and_times():
    found = searched(
        0, 5, {"新しい視点です": 0.5, "新しい、視点です": 0.1, "新しい支店です": 0.3, "新しい始点です": 0.1}
    )
    network = network_of(pieces("新|しい|視|点|です|。", ["視"]), found, "ja")
    assert best_words(network) == spoken_words("新しい視点です。", "ja")
    assert offered(network) == [["視点", "支店", "始点"]]
    assert [arc.posterior for arc in network[1].arcs] == pytest.approx([0.64, 0.27, 0.09], abs=1e-3)
    assert (network[1].start, network[1].end) == (1.0, 2.0)
    assert uncertain_slots(Utterance("新しい視点です。", network=network)) == [1]


def test_a_likelier_alternative_wins_and_joins_the_slots_that_it_lies_across():
    found = searched(0, 4, {"この無順は大きい": 0.2, "この矛盾は大きい": 0.8})
    assert offered(network_of(pieces("この|無|順|は|大きい"), found, "ja")) == [["矛盾", "無順"]]


def test_english_alternatives_keep_the_punctuation_and_can_add_or_drop_a_word():
    chances = {" I lost my cart, sorry": 0.6, " i lost my card. Sorry": 0.2, " I lost cart sorry": 0.1}
    found = searched(0, 16, {**chances, " I have lost my cart sorry": 0.1})
    network = network_of(pieces(" I| lost| my| cart|,| sorry|."), found, "en")
    assert best_words(network) == ["I", "lost", "my", "cart,", "sorry."]
    assert offered(network) == [["", "have"], ["my", ""], ["cart,", "card,"]]


def test_what_a_search_finds_beyond_the_phrase_is_no_alternative():
    found = searched(0, 3, {"資料を本日": 0.7, "資料は本日": 0.2, "資料を明日": 0.1}, "本日送ります")
    assert offered(network_of(pieces("資料|を"), found, "ja")) == [["を", "は"]]


def test_near_uncertain_pieces_share_a_search_and_punctuation_starts_none():
    assert list(uncertain_spans(pieces("A|b|C|d|e|f|g|h|i|J|k|l|m|n|o|p|,", "ACJ,"))) == [(0, 3), (9, 10)]


def test_loops_and_text_without_sound_are_dropped():
    assert without_endless_loop([9, 8, *[1, 2, 3] * 20, 1]) == [9, 8, 1, 2, 3]
    assert without_endless_loop([1, 1, 1, 2, 3, 4, 5, 6, 7]) == [1, 1, 1, 2, 3, 4, 5, 6, 7]
    said = pieces("は|い|は|い|は|い|は|い", seconds=0.1)
    assert without_crammed([*said, *[Piece("x", [0], 1.0, 0.8, 0.8)] * 8])[:7] == said[:7]
    assert "x" not in {piece.text for piece in without_crammed([*said, *[Piece("x", [0], 1.0, 0.8, 0.8)] * 8])}


def test_a_pause_cuts_no_word_and_leaves_punctuation_behind():
    shares = shared_out(pieces("はい|。|「|電|話|です"), [(0, 0.4), (0.5, 1.9), (2.0, 3.0)], "ja")
    assert ["".join(piece.text for piece in share) for share in shares] == ["はい。", "", "「電話です"]


def test_a_long_phrase_is_cut_at_a_sentence_end_and_timed_in_the_recording():
    network = network_of(pieces(" One,| two| three.| Four,| five| six.", seconds=2.0), [], "en")
    parts = list(filled(Utterance("", start=100.0, end=111.5), network, 100.0, "en"))
    assert [(u.text, u.start, u.end) for u in parts] == [("One, two three.", 100, 106), ("Four, five six.", 106, 111.5)]
    assert parts[1].network[-1][1:3] == (110.0, 111.5)


def test_a_search_that_skips_a_word_does_not_outvote_the_first_pass():
    found = searched(0, 17, {" a fine PowerPoint talk": 0.3, " a fine talk today": 0.7})
    network = network_of(pieces(" a| fine| PowerPoint| talk| today"), found, "en")
    assert offered(network) == [["PowerPoint", ""]]


def test_punctuation_alone_is_left_to_type():
    network = (Slot((Arc("", 0.6), Arc("えー", 0.4))), Slot((Arc("、", 1.0),)))
    empty = Utterance("", start=1.0, end=2.0)
    assert list(filled(empty, network, 0.0, "ja")) == [empty]
    assert list(filled(empty, (), 0.0, "ja")) == []
