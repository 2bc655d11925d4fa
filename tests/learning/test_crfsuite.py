import numpy as np
import pycrfsuite

from spokenstudio.learning.chain import Chain, best_path
from spokenstudio.learning.crfsuite import fit_crfsuite
from spokenstudio.learning.features import Features


def test_decoding_its_weights_in_numpy_gives_crfsuites_own_tags(monkeypatch, tmp_path):
    random = np.random.default_rng(0)
    tags = (np.arange(300) + (random.random(300) < 0.2)) % 3
    features = Features.from_dense("x", np.eye(3)[tags] + random.random((300, 3)) * 1.5)
    lengths = np.full(30, 10)
    kept, train = tmp_path / "crf", pycrfsuite.Trainer.train

    def train_and_keep(trainer, path):
        train(trainer, path)
        kept.write_bytes(type(kept)(path).read_bytes())

    monkeypatch.setattr("spokenstudio.learning.crfsuite._Trainer.train", train_and_keep)
    model, transitions = fit_crfsuite(features, lengths, tags, 3)
    again, _ = fit_crfsuite(features, lengths, tags, 3)
    tagger = pycrfsuite.Tagger()
    tagger.open(str(kept))
    rows = model.index.matrix(features).toarray().reshape(30, 10, 3).tolist()
    theirs = [int(tag) for own in rows for tag in tagger.tag([dict(zip("012", row, strict=True)) for row in own])]
    assert best_path(Chain(model.scores(features), transitions, lengths)).tolist() == theirs
    assert (again.weights == model.weights).all()
