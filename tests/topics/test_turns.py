from spokenstudio.corpus.decision import TOPICS, YES, Decision
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.topics.turns import STARTS, UNKNOWN, decided_turns, hidden_turns


def spoken_by(speakers, starts=()):
    start = (Decision(TOPICS, 0, 0, YES),)
    return [
        Utterance("words", speaker=speaker.strip(), decisions=start if index in starts else ())
        for index, speaker in enumerate(speakers)
    ]


def spans(found):
    return [turn[:2] for turn in found[0]]


def test_a_turn_is_a_run_but_in_a_monologue_or_without_speakers():
    assert spans(decided_turns(spoken_by("AABA"), ())) == [(0, 1), (2, 2), (3, 3)]
    assert spans(decided_turns(spoken_by("AAA"), ())) == [(0, 0), (1, 1), (2, 2)]
    assert spans(decided_turns(spoken_by("  A"), ())) == [(0, 0), (1, 1), (2, 2)]
    assert len(spans(decided_turns(spoken_by("A" * 30 + "BB"), ()))) == 31


def test_a_start_makes_a_turn_which_scoring_does_not_see():
    passage = spoken_by("ABBCAC", starts=(2, 3))
    assert spans(decided_turns(passage, {"C"})) == [(0, 0), (1, 1), (2, 2), (3, 3), (4, 4)]
    hidden = hidden_turns(passage, {"C"})
    assert spans(hidden) == [(0, 0), (1, 2), (4, 4)]
    assert hidden[1].tolist() == [UNKNOWN, STARTS, STARTS]
