import numpy as np
import pytest

from spokenstudio.entities.decoding import decode
from spokenstudio.learning.feature_index import FeatureIndex
from spokenstudio.learning.features import Features
from spokenstudio.learning.linear import LinearModel
from spokenstudio.learning.tagger import Sequences, Tagger


def one_word(outside_score, is_calibrated):
    """The probability that a lone word begins an entity, and its tag on the path."""
    features = Features.from_dense("word", np.ones((1, 1)))
    second = LinearModel(FeatureIndex(features.keys), np.array([[outside_score, 0, 0]], np.float32))
    tagger = Tagger(LinearModel.empty(3), np.zeros((3, 3), np.float32), second)
    sequences = Sequences(np.array([1]), features, features)
    marginals, path = decode(tagger, sequences, np.ones((1, 3), bool), is_calibrated=is_calibrated, is_pointwise=False)
    return marginals.tags[0, 1], path[0]


def test_a_span_of_under_even_odds_is_on_the_path_with_its_own_probability():
    probability, tag = one_word(2.0, is_calibrated=True)
    assert tag == 1 and 0.3 < probability < 0.5
    assert one_word(4.0, is_calibrated=True)[1] == 0


def test_a_model_of_the_first_release_is_decoded_as_it_was():
    assert one_word(2.0, is_calibrated=False) == (pytest.approx(1 / (1 + np.exp(1.5))), 0)
