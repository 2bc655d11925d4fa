import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from spokenstudio.learning.feature_index import FeatureIndex
from spokenstudio.learning.features import ABSENT, Features, Templates, code


def rows_of(features):
    pairs = list(zip(features.keys.tolist(), features.values.tolist(), strict=True))
    return [pairs[start:end] for start, end in zip(features.starts, features.starts[1:], strict=False)]


@given(st.lists(st.lists(st.integers(0, 40).map(lambda n: n << 20 | n % 3), unique=True), max_size=4))
def test_the_index_is_a_dictionary_even_when_keys_collide(additions):
    index, expected = FeatureIndex(), {}
    probes = [n << 20 | n % 3 for n in range(45)]
    for keys in additions:
        index.add(np.array(keys, np.uint64))
        for key in keys:
            expected.setdefault(key, len(expected))
        assert index.columns(np.array(probes, np.uint64)).tolist() == [expected.get(key, -1) for key in probes]


@given(st.lists(st.lists(st.tuples(st.sampled_from("abc"), st.sampled_from(["N", "V", None])), max_size=4), max_size=3))
def test_features_made_by_columns_are_those_spelled_word_by_word(sequences):
    templates = Templates(("word", "pos"), ("", "word", "word-2", "pos+1", "word-1 pos", "pos word+1"))
    table = [[ABSENT if value is None else code(value) for value in row] for rows in sequences for row in rows]
    lengths = np.array([len(rows) for rows in sequences], np.int64)
    features = templates.features(np.array(table, np.uint32).reshape(-1, 2), lengths)
    spelled = [templates.spelled(rows, at) for rows in sequences for at in range(len(rows))]
    assert [[key for key, _ in row] for row in rows_of(features)] == [list(names) for names in spelled]
    names = {key: name for row in spelled for key, name in row.items()}
    assert len(set(names.values())) == len(names)


def test_rows_can_be_taken_and_put_side_by_side():
    one = Features.from_dense("a", np.array([[1.0, 0], [0, 0], [2, 3]]))
    other = Features.from_dense("b", np.array([[0.0], [4], [5]]))
    assert rows_of(one.beside(other)) == [a + b for a, b in zip(rows_of(one), rows_of(other), strict=True)]
    assert rows_of(one.take(np.array([2, 1, 2]))) == [rows_of(one)[at] for at in (2, 1, 2)]
