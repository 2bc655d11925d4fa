import numpy as np
import pytest

from spokenstudio.learning.chain import Grammar, best_path
from spokenstudio.learning.dense import DenseBlock, with_dropout
from spokenstudio.learning.features import Features
from spokenstudio.learning.tagger import Sequences, Tagger, train_tagger
from spokenstudio.learning.targets import Targets


def sequences_of(vectors):
    bias = Features.from_dense("bias", np.ones((len(vectors), 1)))
    return Sequences(np.full(len(vectors) // 10, 10), bias, bias).with_vectors(vectors)


@pytest.mark.parametrize("method", ["lr-dp", "lr-crf", "crf"])
def test_tags_are_learnt_from_vectors_of_any_scale_and_survive_saving(method):
    random = np.random.default_rng(0)
    tags = random.integers(3, size=1400)
    vectors = (np.eye(3, 16)[tags] * 6 + random.normal(size=(1400, 16))) * np.geomspace(0.1, 10, 16) + 50
    targets = Targets.of(np.eye(3, dtype=bool)[tags[:1000]])
    tagger = train_tagger(method, sequences_of(vectors[:1000]), targets, Grammar.free(3))
    chain = tagger.chain(sequences_of(vectors[1000:]))
    assert np.mean(best_path(chain) == tags[1000:]) > 0.95
    restored = Tagger.from_arrays(tagger.to_arrays("t"), "t")
    assert np.array_equal(restored.chain(sequences_of(vectors[1000:])).scores, chain.scores)


def test_dropout_keeps_the_standardised_values_on_average():
    random = np.random.default_rng(0)
    vectors = random.normal(3, 2, (2000, 8))
    levels = DenseBlock.fitted_to(vectors, 2).quantised(vectors)[:5]
    mean = np.mean([np.multiply(*with_dropout(levels, 0.3, random)) for _ in range(2000)], axis=0)
    assert np.allclose(mean, (vectors[:5] - 3) / 2, atol=0.2)


def test_the_partial_crf_heeds_the_weight_of_a_pseudo_label():
    """Nine rows in ten are pseudo-labelled with tag 0, and the tenth is known to have tag 1."""
    is_known = np.arange(2000) % 10 == 0
    allowed, bias = np.eye(2, dtype=bool)[is_known.astype(int)], Features.from_dense("bias", np.ones((2000, 1)))
    sequences = Sequences(np.ones(2000, int), bias, bias)
    for weight, share in ((1.0, 0.1), (0.05, 0.1 / (0.1 + 0.9 * 0.05))):
        targets = Targets(allowed | ~is_known[:, None], allowed, np.where(is_known, 1, weight).astype(np.float32))
        odds = np.exp(np.diff(train_tagger("crf", sequences, targets, Grammar.free(2)).chain(sequences).scores[0]))
        assert odds / (1 + odds) == pytest.approx(share, abs=0.12)
