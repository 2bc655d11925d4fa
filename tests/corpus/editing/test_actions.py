from functools import reduce

from hypothesis import given
from hypothesis import strategies as st

from spokenstudio.corpus.consensus import disputed, settle
from spokenstudio.corpus.decision import BOUNDARY_LAYERS, NO, Decision, Origin, Stamp, Suggestion, completion
from spokenstudio.corpus.editing import actions, marking
from spokenstudio.corpus.editing.implications import values_at
from spokenstudio.corpus.utterance import Utterance

TEXT = "ab cd ef gh"
LETTERS = [at for at, character in enumerate(TEXT) if character != " "]
ME = Stamp("me", "2026-01-02", Origin.TYPED)

places = st.tuples(st.integers(0, 7), st.integers(1, 3)).map(lambda pair: (pair[0], min(sum(pair), 8)))
keys = st.tuples(st.sampled_from(["A", "B", NO, "forget", "complete"]), places, st.sampled_from(["me", "you"]))


@given(st.lists(keys, max_size=8))
def test_keys_against_a_list_of_characters(said, presses):
    """Whoever sits at the window, each sees the other's work, so nothing is ever disputed."""
    utterance, values, entities, is_complete = Utterance(TEXT), [None] * 8, [], False
    for second, (key, (first, last), name) in enumerate(presses):
        start, end, stamp = LETTERS[first], LETTERS[last - 1] + 1, Stamp(name, str(second), Origin.TYPED)
        if key == "complete":
            utterance, is_complete = marking.complete(utterance, ["entities"], stamp), True
            values = [value or NO for value in values]
        else:
            is_complete &= key != "forget"
            for left, right in [entity for entity in entities if entity[0] < last and first < entity[1]]:
                entities.remove((left, right))
                values[left:right] = [NO if is_complete else None] * (right - left)
            values[first:last] = [None if key == "forget" else key] * (last - first)
            entities += [(first, last)] if key in ("A", "B") else []
            if key == "forget":
                utterance = actions.forget(utterance, ["entities"], start, end)
            else:
                utterance = actions.decide(utterance, Decision("entities", start, end, key, stamp=stamp))
        assert said(utterance) == values
        assert not disputed(utterance)


def test_completing_keeps_imported_marks():
    theirs = Decision("entities", 0, 2, "A", stamp=Stamp("sample", "2026-01-01"))
    settled = settle(marking.complete(Utterance(TEXT, decisions=(theirs,)), ["entities"], ME))
    assert settled.is_complete("entities")
    assert [mark[1:4] for mark in settled.marks("entities")] == [(0, 2, "A")]


@given(st.lists(st.tuples(st.sampled_from(BOUNDARY_LAYERS), st.sampled_from(["yes", NO])), min_size=1), st.booleans())
def test_a_gap_is_always_consistent(presses, is_complete):
    begun = marking.complete(Utterance(TEXT), BOUNDARY_LAYERS if is_complete else (), ME)
    utterance = reduce(actions.decide, (Decision(layer, 2, 2, value, stamp=ME) for layer, value in presses), begun)
    values = values_at(utterance, 2)
    assert values[presses[-1][0]] == presses[-1][1]
    if any(values.get(layer) for layer in ("link", "clause", "sentence")):
        assert values["bunsetsu"] == "yes"
    assert not (values.get("link") and values.get("sentence"))
    assert values_at(utterance, 5) == values_at(begun, 5)


def test_accepting_never_overwrites_a_person():
    utterance = actions.decide(Utterance(TEXT), Decision("entities", 0, 2, "A", stamp=ME))
    utterance = utterance.with_decisions([*utterance.decisions, Decision("bunsetsu", 5, 5, NO, stamp=ME)])
    stale = [Suggestion("entities", 0, 5, "B", 0.9), Suggestion("sentence", 5, 5, "yes", 0.9)]
    assert actions.accept(utterance, stale, ME) == utterance


def test_a_rejection_leaves_a_span_unknown_and_a_gap_decided(said):
    span, gap = Suggestion("entities", 0, 2, "A", 0.9), Suggestion("sentence", 5, 5, "yes", 0.9)
    utterance = actions.reject(Utterance(TEXT), [span, gap], ME)
    assert said(utterance) == [None] * 8
    assert values_at(utterance, 5) == {"sentence": NO}
    assert marking.open_suggestions(utterance, [span, span._replace(value="B"), gap]) == [span._replace(value="B")]


def test_accepting_a_correction_moves_the_other_suggestions():
    found = [Suggestion("entities", 0, 2, "A", 0.9, "Kyoto"), Suggestion("entities", 6, 8, "B", 0.9)]
    utterance = actions.accept(Utterance(TEXT), found, ME)
    assert [utterance.text[mark.start : mark.end] for mark in utterance.marks("entities")] == ["Kyoto", "ef"]
    assert {mark.stamp.origin for mark in utterance.marks("entities")} == {Origin.ACCEPTED}


def test_fully_decided():
    assert not marking.is_fully_decided(Utterance(""), "entities")
    spelt = marking.spell_out(Utterance(TEXT, decisions=(completion("entities"),)), "entities")
    assert marking.is_fully_decided(spelt, "entities")
    assert not marking.is_fully_decided(marking.unmark(spelt, "entities", 3, 4), "entities")
