import json
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from spokenstudio.corpus.consensus import disputed, settle
from spokenstudio.corpus.decision import NO, Decision, Kind, Origin, Stamp, completion
from spokenstudio.corpus.editing.correction import pick, replace_words, retype
from spokenstudio.corpus.editing.implications import values_at
from spokenstudio.corpus.editing.splitting import join, split
from spokenstudio.corpus.language import join_words
from spokenstudio.corpus.network import make_slot
from spokenstudio.corpus.path import has_reference, heard_text, open_slots, path_of
from spokenstudio.corpus.timing import Timing, pauses
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.formats.jsonl_parsing import parse_record
from spokenstudio.formats.jsonl_records import make_record
from spokenstudio.formats.source import ReadOptions

ME = Stamp("me", "2026-01-02", Origin.TYPED)
WORDS = {
    "ja": ["東京", "犬", "𠮷田", "走る", "赤い", "電車", "海", "パン", "青空", "猫", "山", "時計"],
    "en": ["red", "Tokyo", "a", "walks", "it's", "nine", "blue", "of", "green", "I", "mud", "sky"],
}


@st.composite
def spoken(draw):
    """An utterance with a network, some of whose slots are empty, and the value of each slot's word."""
    language = draw(st.sampled_from(["ja", "en"]))
    pool = iter(draw(st.permutations(WORDS[language])))
    network = []
    for at in range(draw(st.integers(2, 6))):
        words = draw(st.permutations([next(pool), next(pool), ""]))
        network.append(make_slot(zip(words, (0.5, 0.3, 0.2), strict=True), at, at + 0.8))
    heard = [slot.best.word for slot in network]
    text, spans = join_words(filter(None, heard), language)
    is_complete = draw(st.booleans())
    values = [draw(st.sampled_from(["A", "B", NO, None])) if word else None for word in heard]
    marked = zip(spans, (value for value, word in zip(values, heard, strict=True) if word), strict=True)
    decisions = [Decision("entities", *span, value, stamp=ME) for span, value in marked if value is not None]
    decisions += [completion("entities", ME)] * is_complete
    decisions += [Decision("sentence", end, end, "yes", stamp=ME) for _, end in spans if draw(st.booleans())]
    tokens = tuple(spans) if spans and draw(st.booleans()) else None
    utterance = Utterance(text, "d", "1", language, start=0.0, end=6.0, tokens=tokens, network=tuple(network))
    values = [value or NO if is_complete and word else value for value, word in zip(values, heard, strict=True)]
    return utterance.with_decisions(decisions), values


def check_sound(utterance):
    """The strict reader of JSON Lines is the judge."""
    again = parse_record(json.loads(json.dumps(make_record(utterance))), 1, ReadOptions())
    assert (again.decisions, again.tokens) == (utterance.decisions, utterance.tokens)
    if utterance.tokens:
        assert "".join(utterance.text[a:b] for a, b in utterance.tokens) == utterance.text.replace(" ", "")
    assert all(before.end <= after.start for before, after in pairwise(path_of(utterance)))


def sentence_ends(utterance):
    return [len(utterance.text[: mark.start].replace(" ", "")) for mark in utterance.positives("sentence")]


@given(spoken(), st.lists(st.tuples(st.integers(0, 5), st.integers(0, 2)), max_size=5))
def test_picks_keep_each_decision_on_its_slot(said, case, picks):
    utterance, values = case
    heard, network = utterance.text, utterance.network
    words = [slot.best.word for slot in network]
    for slot, arc in picks:
        slot %= len(network)
        utterance, words[slot] = pick(utterance, slot, arc, ME), network[slot].arcs[arc].word
        values[slot] = values[slot] if words[slot] else None
        assert utterance.text == join_words(words, utterance.language)[0]
        assert said(utterance) == [value for value, word in zip(values, words, strict=True) for _ in word]
        assert [utterance.text[step.start : step.end] for step in path_of(utterance)] == words
        assert slot not in open_slots(utterance)
        check_sound(utterance)
    assert (utterance.network, heard_text(utterance)) == (network, heard)
    assert utterance.original in (None, heard)


@given(spoken(), st.integers(0, 30), st.integers(0, 6), st.sampled_from(["", "x", "鳥 x", "ねこ", " "]), st.booleans())
def test_any_correction_leaves_a_sound_utterance(case, start, size, words, is_free):
    utterance, text = case[0], case[0].text
    start = start % (len(text) + 1)
    end = min(start + size, len(text))
    if is_free:
        changed = retype(utterance, text[:start] + words + text[end:], ME)
        assert changed.text == text[:start] + words + text[end:]
    else:
        changed, (left, right) = replace_words(utterance, start, end, words, ME)
        assert changed.text[left:right] == words
    check_sound(changed)


@given(spoken(), st.integers(1, 20))
def test_split_and_join_change_no_decision(said, case, offset):
    utterance = case[0]
    assume(len(utterance.text) > 1)
    try:
        first, second = split(utterance, 1 + offset % (len(utterance.text) - 1), "2")
    except StudioError as error:
        assert "through" in error.cause
        return
    assert said(first) + said(second) == said(utterance)
    assert first.network + second.network == utterance.network
    assert first.start <= first.end == second.start <= second.end
    assert not has_reference(first) and not has_reference(second)
    whole = join(first, second)
    assert (said(whole), sentence_ends(whole)) == (said(utterance), sentence_ends(utterance))
    assert whole.is_complete("entities") == utterance.is_complete("entities")
    for part in (first, second, whole):
        check_sound(part)


@given(spoken(), spoken(), st.sampled_from(["me", "you"]))
def test_joining_neither_gains_nor_loses_a_no(said, one, other, name):
    first = one[0]
    second = other[0].with_decisions(d._replace(stamp=Stamp(name, "2026-01-01")) for d in other[0].decisions)
    whole = join(first, second)
    assert said(whole) == said(first) + said(second)
    assert not disputed(whole)
    check_sound(whole)


def test_a_join_keeps_an_open_dispute_open(said):
    decisions = [completion("entities", Stamp("me", "1")), Decision("entities", 0, 3, "A", stamp=Stamp("you", "1"))]
    whole = join(Utterance("red sky").with_decisions(decisions), Utterance("mud"))
    assert said(whole) == [None] * 3 + [NO] * 3 + [None] * 3
    assert len(disputed(whole)) == 1


def test_a_reference_stays_one_and_a_recognised_text_does_not_become_one():
    network = tuple(make_slot([(word, 1)]) for word in ("red", "sky", "mud"))
    first, second = split(Utterance("red sky bud", network=network), 8, "2")
    assert has_reference(first) and has_reference(second) and has_reference(join(first, second))
    assert not has_reference(join(second, Utterance("red sky mud", network=network)))


def test_topics_in_a_split_and_a_join():
    first, second = split(Utterance("red sky", decisions=(completion("topics"),)), 4, "2")
    assert first.is_complete("topics") and not second.decisions
    ruled = second.with_decisions([Decision("topics", 0, 0, "yes", Kind.ADJUDICATION, stamp=ME)])
    with pytest.raises(StudioError, match="topic"):
        join(first, ruled)


def test_a_join_of_overlapping_speech_covers_both():
    whole = join(Utterance("red", start=2.0, end=9.0), Utterance("sky", start=1.0, end=1.5))
    assert (whole.start, whole.end) == (1.0, 9.0)


def test_retyping_leaves_alone_what_lies_between_two_changes():
    rejection = Decision("entities", 4, 7, "A", Kind.REJECTION, stamp=ME)
    utterance = Utterance("red sky over New York today").with_decisions(
        [rejection, Decision("entities", 13, 21, "B", stamp=ME)]
    )
    changed = retype(utterance, "a blue sky over New York tonight", ME)
    shown = {(d.layer, changed.text[d.start : d.end]) for d in changed.decisions}
    assert shown == {("entities", "sky"), ("entities", "New York"), ("words", "a blue"), ("words", "tonight")}


def test_a_new_word_is_unknown_on_every_layer(said):
    utterance = Utterance("red sky").with_decisions(completion(layer, ME) for layer in ("entities", "sentence"))
    changed = retype(utterance, "red Tokyo sky", ME)
    assert said(changed) == [NO] * 3 + [None] * 5 + [NO] * 3
    assert [values_at(settle(changed), gap) for gap in (3, 9, 13)] == [{"sentence": NO}, {}, {"sentence": NO}]
    assert retype(utterance, "blue sky", ME).is_complete("entities")


@pytest.mark.parametrize(
    ("text", "start", "end", "words", "expected"),
    [
        ("IBMのPC", 3, 4, "", "IBM PC"),
        ("IBMのPCです", 3, 4, "Japan", "IBM Japan PCです"),
        ("colour me", 3, 5, "o", "color me"),
        ("yes, sir", 0, 3, "", ", sir"),
    ],
)
def test_spaces(text, start, end, words, expected):
    assert replace_words(Utterance(text), start, end, words, ME)[0].text == expected


@given(spoken())
def test_times_follow_the_slots(case):
    utterance = case[0]
    timing = Timing(utterance)
    timed = [(slot, step) for slot, step in zip(utterance.network, path_of(utterance), strict=True) if slot.best.word]
    for slot, step in timed:
        assert timing.seconds(step.start, step.end) == pytest.approx((slot.start, slot.end))
        assert step.start <= timing.offset(slot.start + 0.4) < step.end
    expected = {step.end: after.start - slot.end for (slot, step), (after, _) in pairwise(timed)}
    following = replace(utterance, start=7.5)
    assert pauses(utterance, following) == pytest.approx(expected | {len(utterance.text): 1.5})
