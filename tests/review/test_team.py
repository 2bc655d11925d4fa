import json
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.metrics import cohen_kappa_score

from spokenstudio.corpus.consensus import disputed, settle
from spokenstudio.corpus.decided import decided_values
from spokenstudio.corpus.decision import NO, Decision, Kind, Origin, Stamp, completion
from spokenstudio.corpus.editing import actions, marking
from spokenstudio.corpus.editing.implications import values_at
from spokenstudio.corpus.editing.merging import merge
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.formats.jsonl_parsing import parse_record
from spokenstudio.formats.jsonl_records import make_record
from spokenstudio.formats.source import ReadOptions
from spokenstudio.review.agreement import agreement
from spokenstudio.review.conflicts import conflicts, resolve

SIZE = 6
TEXT = " ".join("abcdef")
WORDS = [(2 * at, 2 * at + 1) for at in range(SIZE)]
JUDGE = Stamp("judge", "2026-01-01", Origin.TYPED)


@st.composite
def opinion(draw, name):
    """Decisions, and for each word None, NO, or the entity that covers it."""
    stamp, is_complete = Stamp(name, "2026-02-01"), draw(st.booleans())
    decisions, words = [completion("entities", stamp)] * is_complete, []
    while len(words) < SIZE:
        size, value = min(draw(st.integers(1, 2)), SIZE - len(words)), draw(st.sampled_from(["A", "B", NO, None, None]))
        mark = Decision("entities", 2 * len(words), 2 * (len(words) + size) - 1, value, stamp=stamp)
        decisions += [mark] * (value is not None)
        words += [mark[1:4] if value else NO if is_complete else value] * size
    return decisions, words


teams = st.tuples(opinion("ann"), opinion("bo")) | st.tuples(opinion("ann"), opinion("bo"), opinion("cy"))


def together(team):
    return Utterance(TEXT).with_decisions(decision for decisions, _ in team for decision in decisions)


def values(utterance):
    return decided_values(settle(utterance), "entities", WORDS)


def exported_and_read(utterance):
    return parse_record(json.loads(json.dumps(make_record(utterance))), 1, ReadOptions())


@given(teams)
def test_what_is_disputed_is_unknown(team):
    claims = [{words[at] for _, words in team} - {None} for at in range(SIZE)]
    disputed_claims = {claim for here in claims if len(here) > 1 for claim in here if claim}
    expected = [
        None if not here or here & disputed_claims else next(iter(here)) and next(iter(here))[2] for here in claims
    ]
    utterance = together(team)
    assert values(utterance) == expected
    assert settle(settle(utterance)) == settle(utterance)
    assert values(marking.spell_out(utterance, "entities")) == expected
    assert disputed(marking.spell_out(utterance, "entities")) == disputed(utterance)
    assert values(marking.complete(utterance, ["entities"], JUDGE)) == [
        value if here else NO for value, here in zip(expected, claims, strict=True)
    ]
    assert exported_and_read(utterance).decisions == utterance.decisions


@given(teams, st.data())
def test_adjudications_settle_keep_the_originals_and_can_be_withdrawn(team, data):
    utterance = before = together(team)
    expected = values(before)
    found = list(conflicts(1, before, ["entities"]))
    for conflict in found:
        side = data.draw(st.sampled_from([None, *conflict.sides]))
        utterance = resolve(utterance, conflict.finding, side, JUDGE)
        chosen = [mark[1:4] for mark in side.marks] if side else []
        for start, end, value in [(conflict.finding.start, conflict.finding.end, NO), *chosen]:
            expected[start // 2 : end // 2 + 1] = [value] * (end // 2 + 1 - start // 2)
    assert values(utterance) == expected
    assert not list(conflicts(1, utterance, ["entities"]))
    assert tuple(d for d in utterance.decisions if d.kind is not Kind.ADJUDICATION) == before.decisions
    assert agreement([utterance]) == agreement([before])
    assert merge(before, exported_and_read(utterance), JUDGE).utterance.decisions == utterance.decisions
    for conflict in found:
        utterance = actions.forget(utterance, ["entities"], conflict.finding.start, conflict.finding.start + 1)
    assert utterance == before


@given(teams, st.integers(0, SIZE - 1), st.integers(1, 4))
def test_forgetting_makes_unknown_and_settles_nothing(team, first, size):
    before, last = together(team), min(first + size, SIZE)
    after = actions.forget(before, ["entities"], 2 * first, 2 * last - 1)
    assert values(after)[first:last] == [None] * (last - first)
    assert all(new in (old, None) for old, new in zip(values(before), values(after), strict=True))
    assert disputed(after) == disputed(before)


@given(teams, st.sampled_from([TEXT, "a b x c d e f", "b c d y f"]))
def test_merging_one_by_one_and_once_more(team, text):
    merged = Utterance(text, original=TEXT)
    files = [together([own]) for own in team]
    for file in files:
        merged = merge(merged, file, Stamp("", "2027")).utterance
    assert all(merge(merged, file, Stamp("", "2028")) == (merged, 0) for file in files)
    assert text != TEXT or values(merged) == values(together(team))
    assert exported_and_read(merged).decisions == merged.decisions


def test_an_adjudication_on_a_gap_brings_what_it_implies():
    ann, bo = Stamp("ann", "1"), Stamp("bo", "1")
    marks = [Decision("sentence", 3, 3, "yes", stamp=ann), Decision("sentence", 3, 3, NO, stamp=bo)]
    utterance = Utterance(TEXT).with_decisions([*marks, Decision("link", 3, 3, "yes", stamp=bo)])
    [conflict] = conflicts(1, utterance, ["sentence"])
    assert "sentence" not in values_at(settle(utterance), 3)
    ruled = resolve(utterance, conflict.finding, conflict.sides[0], JUDGE)
    assert values_at(settle(ruled), 3) == {"bunsetsu": "yes", "link": NO, "sentence": "yes"}


def test_the_later_of_two_adjudications_stands():
    early = Utterance(TEXT, decisions=(Decision("entities", 0, 1, "A", Kind.ADJUDICATION, stamp=JUDGE),))
    late = early.with_decisions(
        [Decision("entities", 0, 3, "B", Kind.ADJUDICATION, stamp=Stamp("x", "2027", Origin.TYPED))]
    )
    assert merge(early, late).utterance == merge(late, early).utterance == late


@given(st.lists(st.tuples(opinion("ann"), opinion("bo")), min_size=1, max_size=4))
def test_agreement_against_scikit_learn(corpus):
    figures = agreement(map(together, corpus))["entities"]
    pairs = [pair for (_, one), (_, other) in corpus for pair in zip(one, other, strict=True) if None not in pair]
    assert figures["overlap"] == len(pairs)
    one, other = ([pair[side] and pair[side][2] for pair in pairs] for side in (0, 1))
    if len({*one, *other}) > 1:
        assert figures["kappa"] == pytest.approx(cohen_kappa_score(one, other))
    judged = [
        entity in theirs
        for team in corpus
        for (_, mine), (_, theirs) in (team, team[::-1])
        for entity in {claim for claim, reply in zip(mine, theirs, strict=True) if claim and reply is not None}
    ]
    assert figures["f1"] == (pytest.approx(sum(judged) / len(judged)) if judged else None)


def test_boundaries_of_three_annotators():
    gaps = {"ann": "110100", "bo": "100101", "cy": "110001"}
    decisions = [completion("sentence", Stamp(name)) for name in gaps]
    for name, own in gaps.items():
        ends = (end for (_, end), digit in zip(WORDS, own, strict=True) if digit == "1")
        decisions += (Decision("sentence", end, end, "yes", stamp=Stamp(name)) for end in ends)
    figures = agreement([Utterance(TEXT).with_decisions(decisions)])
    kappas = [cohen_kappa_score(list(one), list(other)) for one, other in combinations(gaps.values(), 2)]
    assert figures["sentence"] == pytest.approx({"f1": 2 / 3, "kappa": sum(kappas) / 3, "overlap": 18})
    assert figures["clause"] == {"f1": None, "kappa": None, "overlap": 0}
