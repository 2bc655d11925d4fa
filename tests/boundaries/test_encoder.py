import numpy as np
import pytest

from spokenstudio.boundaries.gaps import gap_vectors, read_gaps
from spokenstudio.boundaries.model import BoundaryModel
from spokenstudio.boundaries.task import TASK
from spokenstudio.corpus.decision import SENTENCE
from spokenstudio.learning.model_file import read_model, write_model
from spokenstudio.pretrained.encoder import load_encoder
from spokenstudio.pretrained.fetching import fetch
from tests.tiny_models import write_bert


@pytest.fixture
def settings(tmp_path):
    return TASK.settings(None, {"encoder": fetch(str(write_bert(tmp_path / "bert"))).pinned_name})


def test_a_gap_has_the_vectors_of_its_two_words_across_another_speaker(said, settings):
    passage = [said(text, language="en", speaker=who) for text, who in (("we go", "A"), ("yes", "B"), ("home", "A"))]
    encoder = load_encoder(settings.options["encoder"])
    (we, go), (yes,), (home,) = encoder.word_vectors(["we go", "yes", "home"], [[(0, 2), (3, 5)], [(0, 3)], [(0, 4)]])
    expected = [np.append(*pair) for pair in ((we, go), (go, home), (home, home), (yes, yes))]
    np.testing.assert_allclose(gap_vectors(read_gaps([passage], settings), settings), expected, atol=0.01)


def test_the_vectors_are_learnt_explained_stored_and_dropped_with_their_encoder(said, settings, tmp_path):
    passages = [[said(f"we saw {thing}[S] it ran[S]", [SENTENCE], "en")] for thing in ("cats", "dogs", "owls", "bees")]
    model = BoundaryModel.train(passages, settings)
    unseen = [said("we saw foxes it ran", language="en")]
    (found,) = model.suggest([unseen])
    assert [suggestion.start for suggestion in found] == [12, 19]
    assert dict(model.explain(unseen, 0, found[0]))["the encoder's word vectors"] > 0
    write_model(model, tmp_path / "model")
    assert read_model(tmp_path / "model", {TASK.name: TASK}).suggest([unseen]) == [found]
    plain = BoundaryModel.train(passages, TASK.settings(), start=model)
    assert plain.learners[SENTENCE].first.dense is None and model.learners[SENTENCE].first.dense is not None
