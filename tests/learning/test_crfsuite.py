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


def test_crfsuite_is_given_an_ascii_path_under_a_japanese_user_name(monkeypatch, tmp_path):
    (tmp_path / "山田").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "山田"))
    given, train, before = [], pycrfsuite.Trainer.train, tmp_path.cwd()
    monkeypatch.setattr(
        "spokenstudio.learning.crfsuite._Trainer.train",
        lambda trainer, path: (given.append(path), train(trainer, path)),
    )
    tags = np.arange(20) % 2
    model, _ = fit_crfsuite(Features.from_dense("x", np.eye(2)[tags]), np.full(2, 10), tags, 2)
    assert model.weights.any()
    assert given[0].isascii()
    assert tmp_path.cwd() == before
