from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spokenstudio.corpus.network import best_words, make_slot
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.reading import read_file
from spokenstudio.formats.writing import write_file

WORDS = st.sampled_from(["pay", "it's", "2020", "0", "[", "]", "[noise]", "雨", "name", "#1"])
ARCS = st.tuples(st.tuples(WORDS, st.floats(1e-9, 1)), st.tuples(WORDS | st.just(""), st.floats(1e-9, 1)))


def spoken(position, slots):
    start = 10 * position
    network = tuple(make_slot(arcs, start + at / 4, start + (at + 1) / 4) for at, arcs in enumerate(slots))
    return Utterance(" ".join(best_words(network)), "call", str(position), network=network)


@pytest.mark.parametrize("name", ["out.mesh", "out.sau"])
@given(st.lists(st.lists(ARCS, max_size=4), min_size=1, max_size=3))
def test_networks_come_back(tmp_path, name, networks):
    written = [spoken(*numbered) for numbered in enumerate(networks)]
    write_file(written, tmp_path / name)
    for before, after in zip(written, read_file(tmp_path / name).utterances, strict=True):
        assert (after.document, after.id) == (before.document, before.id)
        assert [dict(slot.arcs) for slot in after.network] == [pytest.approx(dict(s.arcs)) for s in before.network]
        assert name == "out.sau" or [slot[1:] for slot in after.network] == [slot[1:] for slot in before.network]


@given(st.lists(st.lists(st.tuples(st.tuples(WORDS, st.just(1))), min_size=1, max_size=4), min_size=1, max_size=3))
def test_ctm_words_times_and_cuts_come_back(tmp_path, networks):
    written = [spoken(*numbered) for numbered in enumerate(networks)]
    write_file(written, tmp_path / "out.ctm")
    assert [u.network for u in read_file(tmp_path / "out.ctm").utterances] == [u.network for u in written]


def test_a_correction_reaches_ctm_and_is_reported_lost_from_a_mesh(tmp_path):
    corrected = replace(spoken(0, [[("day", 1)], [("me", 0.8), ("be", 0.2)]]), text="pay me now", end=1.0)
    report = write_file([corrected, Utterance("untimed", "call")], tmp_path / "out.ctm")
    rows = ["call 1 0.000 0.250 pay", "call 1 0.250 0.250 me 0.8", "call 1 0.500 0.500 now"]
    assert ((tmp_path / "out.ctm").read_text().splitlines(), report.left_out) == (rows, {"no times": 1})
    assert write_file([corrected], tmp_path / "out.mesh").lost == {"texts that differ from the best path": 1}


def test_a_plain_transcript_is_written_as_certain_slots(tmp_path):
    write_file([Utterance("pay now", "utt1", "utt1")], tmp_path / "out.sau")
    assert (tmp_path / "out.sau").read_text() == "utt1 [ <eps> 1 ] [ pay 1 ] [ now 1 ]\n"
