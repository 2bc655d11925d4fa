import numpy as np
import pytest
import segeval
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from spokenstudio.corpus.utterance import by_document
from spokenstudio.formats.reading import read_file
from spokenstudio.topics.evaluation import score
from spokenstudio.topics.turns import CONTINUES, STARTS, UNKNOWN, hidden_turns

BOUNDARIES = st.sets(st.integers(1, 39), max_size=12)


def scored(decided, found):
    """`decided` has a character a turn: S(tarts), - (continues) or ?."""
    states = np.array([{"S": STARTS, "-": CONTINUES, "?": UNKNOWN}[mark] for mark in decided])
    return score(states, np.isin(np.arange(len(decided)), list(found)))


def complete(gold):
    return "".join("S" if turn in gold else "-" for turn in range(40))


@given(BOUNDARIES, BOUNDARIES)
def test_pk_and_windowdiff_are_segevals(gold, found):
    masses = [tuple(np.diff([0, *sorted(starts), 40]).tolist()) for starts in (found, gold)]
    scores = scored(complete(gold), found)
    assert scores.pk == pytest.approx(float(segeval.pk(*masses)))
    assert scores.windowdiff == pytest.approx(float(segeval.window_diff(*masses)))


@given(BOUNDARIES.filter(bool), BOUNDARIES.filter(bool))
def test_f_counts_the_largest_one_to_one_matching(gold, found):
    near = np.abs(np.subtract.outer(list(gold), list(found))) <= 2
    right = (maximum_bipartite_matching(csr_array(near)) >= 0).sum()
    scores = scored(complete(gold), found)
    assert scores.precision_within_2 == pytest.approx(right / len(found))
    assert scores.recall_within_2 == pytest.approx(right / len(gold))
    assert scores.f1 == pytest.approx(2 * len(gold & found) / (len(gold) + len(found)))


def test_unknown_turns_are_neither_right_nor_wrong():
    scores = scored("---S-----S--????????????", [3, 6, 15, 20])
    assert (scores.precision, scores.recall) == (0.5, 0.5)
    assert scores[:8] == scored("---S-----S--", [3, 6])[:8]


def test_too_few_decisions_give_no_figure():
    assert scored("S?????", [3]) is None
    scores = scored("???S??????", [3, 7])
    assert (scores.precision, scores.recall, scores.f1, scores.pk) == (None, 1.0, None, None)


def test_no_boundary_scores_the_published_baseline(shared):
    meetings = by_document(read_file(shared / "data/qmsum/committee.val.jsonl.gz").utterances)
    states = [hidden_turns(meeting, ())[1] for meeting in meetings]
    assert np.mean([score(each, np.zeros(len(each), bool)).pk for each in states]) == pytest.approx(0.416, abs=5e-4)
