import numpy as np
import pytest

from spokenstudio.boundaries.decided import read_decisions
from spokenstudio.boundaries.gaps import INSIDE, STREAM_END, TURN_END, UTTERANCE_END, read_gaps
from spokenstudio.boundaries.task import TASK
from spokenstudio.corpus.decision import CLAUSE, FILLERS, NO, SENTENCE, Decision, Kind
from spokenstudio.corpus.network import make_slot


def gaps_of(*utterances, near_decisions=False, **options):
    return read_gaps([utterances], TASK.settings(None, options), near_decisions)


def surfaces(gaps):
    return [word.entry.surface for word in gaps.words_by_row]


def answers(utterance):
    """For each layer, a character a gap."""
    decided = read_decisions(gaps_of(utterance))
    return ["".join(np.select([one.is_yes, one.is_no], ["y", "n"], "?")) for one in decided.values()]


def test_a_speaker_goes_on_across_another_speaker(said):
    gaps = gaps_of(
        said("雨が", speaker="A", start=0, end=1),
        said("はい", speaker="B", start=1, end=1.5),
        said("降り", speaker="A", start=1.75, end=2),
        said("ます", speaker="A", start=1.9, end=3),
    )
    assert surfaces(gaps) == ["雨", "が", "降り", "ます", "はい"]
    assert gaps.edges.tolist() == [INSIDE, TURN_END, UTTERANCE_END, STREAM_END, STREAM_END]
    np.testing.assert_equal(gaps.seconds, [np.nan, 0.75, 0, np.nan, np.nan])


def test_a_pause_is_long_or_short_for_its_own_talk(said):
    def talk(usual):
        starts = np.cumsum([1 + pause for pause in [0, 0.7, *[usual] * 20]])
        return [said("はい", start=start, end=start + 1) for start in starts]

    gaps = read_gaps([talk(0.2), talk(2.0)], TASK.settings())
    assert gaps.pauses[0] > 1 and gaps.pauses[22] < -1
    assert np.isnan(gaps_of(*talk(0.2), pauses="off").pauses).all()


def test_word_times_give_pauses_inside_an_utterance(said):
    network = tuple(make_slot([(word, 1)], *times) for word, *times in [("go", 0, 1), ("on", 1, 2), ("now", 2.5, 3)])
    assert gaps_of(said("go on now", language="en", network=network)).seconds[:2].tolist() == [0, 0.5]


def test_training_reads_only_the_neighbours_of_decisions(said):
    passage = [said(text) for text in ("一", "二", "三[S]", "四", "五")]
    assert surfaces(gaps_of(*passage, near_decisions=True)) == ["二", "三", "四"]


def test_people_overrule_the_dictionary_on_fillers(said):
    plain = said("えーとその本")
    decided = plain.with_decisions([Decision(FILLERS, 0, 3, NO), Decision(FILLERS, 3, 5, "filler")])
    assert gaps_of(plain).is_filler.tolist() == [True, False, False]
    assert gaps_of(decided).is_filler.tolist() == [False, True, False]


def test_inflection_can_be_hidden(said):
    assert len(set(gaps_of(said("走れば走った")).column("form"))) > 1
    assert len(set(gaps_of(said("走れば走った"), inflection="off").column("form"))) == 1


@pytest.mark.parametrize(
    ("marks", "expected"),
    [("S", "yn?y"), ("L", "yy?n"), ("3", "y?y?"), ("b", "nnnn"), ("B", "y???"), ("lcs", "?nnn"), ("bS", "nnny")],
)
def test_what_a_decision_implies(said, marks, expected):
    assert "".join(answers(said(f"雨[{marks}]"))) == expected


def test_complete_says_no_on_its_own_layer_only(said):
    assert answers(said("雨が降る[S]", [SENTENCE])) == ["??y", "??n", "???", "nny"]


def test_a_decision_splits_a_word_and_reaches_back_over_white_space(said):
    assert surfaces(gaps_of(said("any[S]one [S]else", language="en"))) == ["any", "one", "else"]
    assert answers(said("any[S]one [S]else", language="en"))[3] == "yy?"


def test_an_untyped_clause_allows_every_type_and_a_rejection_all_but_one(said):
    rejected = said("雨").with_decisions([Decision(CLAUSE, 1, 1, "strong", Kind.REJECTION)])
    allowed = read_decisions(gaps_of(said("雨[C]"), rejected))[CLAUSE].allowed
    assert allowed.astype(int).tolist() == [[0, 1, 1, 1, 1], [1, 1, 0, 1, 1]]
