import numpy as np
import pytest
from scipy.sparse import csr_array

from spokenstudio.topics.plsa import fit_plsa


@pytest.fixture
def counts():
    """Three topics of ten words each, twenty texts a topic."""
    return np.kron(np.eye(3), np.ones((20, 10))) * np.random.default_rng(0).poisson(3, (60, 30))


def test_a_pass_is_the_textbook_em_step(counts):
    start, mixtures = fit_plsa(csr_array(counts), 4, iterations=0)
    joint = mixtures[:, None, :] * start.word_given_topic[None]
    expected = counts[:, :, None] * joint / joint.sum(axis=2, keepdims=True)
    model, found = fit_plsa(csr_array(counts), 4, iterations=1)
    assert model.word_given_topic == pytest.approx(expected.sum(axis=0) / expected.sum(axis=(0, 1)), abs=1e-5)
    assert found == pytest.approx(expected.sum(axis=1) / counts.sum(axis=1, keepdims=True), abs=1e-5)


def test_planted_topics_are_found_and_new_texts_folded_in(counts):
    model, mixtures = fit_plsa(csr_array(counts), 3)
    topics = mixtures.argmax(axis=1)
    assert len(set(topics)) == 3
    assert (topics == np.repeat(topics[::20], 20)).all()
    new = np.zeros((2, 30))
    new[0, [0, 25]] = 3, 1
    folded = model.fold_in(csr_array(new))
    assert folded[0, topics[::20]] == pytest.approx([0.75, 0, 0.25], abs=0.02)
    assert not folded[1].any()


def test_the_seed_decides_the_result(counts):
    one, same, other = (fit_plsa(csr_array(counts), 5, seed)[0].word_given_topic for seed in (1, 1, 2))
    assert (one == same).all()
    assert not np.allclose(one, other)
