from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spokenstudio.lm.kneser_ney import discounts, estimate
from spokenstudio.lm.stream import BEGIN, END, Stream

SIZE = 9
texts = st.lists(st.lists(st.integers(3, SIZE - 2), min_size=1, max_size=7), min_size=1, max_size=12)
histories = st.lists(st.integers(2, SIZE - 1), max_size=5)


def model_of(text, order):
    words = np.array([word for sentence in text for word in (BEGIN, *sentence, END)])
    return estimate(Stream.of(words), order, np.ones(SIZE, bool))


def after(history, size=SIZE):
    """The history, then every word in turn as its continuation."""
    length = len(history) + 1
    return Stream(np.array([BEGIN, *history, *range(size)]), np.array([*range(-1, length - 1), *[length - 1] * size]))


def textbook(text, order, history, word):
    padded = [(BEGIN, *sentence, END) for sentence in text]
    raw = Counter(s[at : at + n] for s in padded for n in range(1, order + 1) for at in range(len(s) - n + 1))
    del raw[BEGIN,]
    counts = {
        gram: count if len(gram) == order or gram[0] == BEGIN else sum(other[1:] == gram for other in raw)
        for gram, count in raw.items()
    }
    probability = 1 / (SIZE - 1)
    history = (BEGIN, *history)
    for length in range(min(order - 1, len(history)) + 1):
        context = history[len(history) - length :]
        if following := {gram[-1]: count for gram, count in counts.items() if gram[:-1] == context}:
            taken = discounts(np.array([count for gram, count in counts.items() if len(gram) == length + 1]))
            freed = sum(taken[min(count, 3)] for count in following.values())
            own = following.get(word, 0)
            probability = (own - taken[min(own, 3)] + freed * probability) / sum(following.values())
    return probability


@given(texts, st.integers(1, 5), histories)
def test_agrees_with_the_textbook_and_sums_to_one(text, order, history):
    for context in (history, text[0][:4]):
        found = model_of(text, order).probabilities(after(context))[-SIZE:]
        assert found[1:] == pytest.approx([textbook(text, order, context, word) for word in range(1, SIZE)], rel=1e-5)
        assert found.sum() == pytest.approx(1, abs=1e-6)


def test_three_discounts_follow_chen_and_goodman():
    counts = np.repeat([1, 2, 3, 4, 9], [60, 20, 10, 5, 3])
    assert discounts(counts) == pytest.approx([0, 0.6, 2 - 3 * 0.6 * 10 / 20, 3 - 4 * 0.6 * 5 / 10])


@given(st.lists(st.integers(0, 6), max_size=30))
def test_discounts_are_always_usable(counts):
    taken = discounts(np.array(counts, np.int64))
    assert ((taken[1:] > 0) & (taken[1:] <= [1, 2, 3])).all()


@given(texts, st.integers(1, 5), histories, st.lists(st.integers(0, 2), min_size=SIZE, max_size=SIZE))
def test_class_masses_are_the_sums_over_their_words(text, order, history, classes):
    model = model_of(text, order)
    for context in (history, text[0][:4]):
        lookup = model.look_up(after(context))
        expected = np.bincount(classes, lookup.probabilities[-SIZE:], 3)
        assert model.class_masses(np.array(classes), 3)[lookup.contexts[-1]] == pytest.approx(expected, abs=1e-9)


@given(texts, st.integers(1, 4))
def test_a_widened_model_knows_the_new_words_and_sums_to_one(text, order):
    found = model_of(text, order).widened(SIZE + 4).probabilities(after(text[0][:3], SIZE + 4))[-SIZE - 4 :]
    assert found[1:].all()
    assert found.sum() == pytest.approx(1, abs=1e-6)


def test_skipped_words_leave_the_history():
    stream = Stream.of(np.array([BEGIN, 5, 3, 5, 5, 5, 4, END])).skipping(np.arange(6) == 5)
    assert stream.previous.tolist() == [-1, 0, 0, 2, 2, 2, 2, 6]
