from spokenstudio.boundaries.evaluation import AT_ENDS, score
from spokenstudio.corpus.decision import CLAUSE, SENTENCE, YES, Suggestion


def counts(row):
    return row["right"], row["suggested"], row["decided"]


def ends_at(*offsets, layer=SENTENCE, value=YES):
    return [Suggestion(layer, offset, offset, value, 0.9) for offset in offsets]


def test_unknown_gaps_are_not_scored_and_utterance_ends_are_apart(said):
    found = score([(said("a[S] b[s] c d [S]e[S]", language="en"), ends_at(1, 3, 5, 7, 9))])
    assert {name: counts(row) for name, row in found.items()} == {SENTENCE: (2, 3, 2), AT_ENDS: (1, 1, 1)}


def test_a_boundary_inside_a_word_is_missed_and_not_given_away(rules, said):
    found = rules.evaluate([[said("Stop.[S] any[S]one here", [SENTENCE], "en")]])
    assert counts(found[SENTENCE]) == (1, 1, 2)


def test_a_wrong_type_is_still_a_clause(said):
    found = score([(said("a[2] b[3] c[C] d", [CLAUSE], "en"), ends_at(1, 3, 5, layer=CLAUSE, value="weak"))])
    assert {name: counts(row) for name, row in found.items()} == {
        CLAUSE: (3, 3, 3),
        "clause strong": (0, 0, 1),
        "clause weak": (1, 2, 1),
    }
