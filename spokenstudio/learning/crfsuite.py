"""Training a CRF with python-crfsuite.

Only its weights are kept. Decoding in NumPy can obey a person's decisions, which crfsuite's cannot, and no file
from outside ever reaches crfsuite's reader, which crashes on a damaged model.
"""

import ctypes
import sys
import tempfile
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from itertools import pairwise
from pathlib import Path

import numpy as np
import pycrfsuite

from spokenstudio.learning.arrays import Floats, Ints, starts_of
from spokenstudio.learning.feature_index import FeatureIndex
from spokenstudio.learning.features import Features
from spokenstudio.learning.linear import LinearModel
from spokenstudio.progress import SILENT, Progress

# Over stacked probabilities, passive-aggressive training beat L-BFGS on validation data in a quarter of the time.
_PASSES = 8
# Its weights only aim at a margin of 1; this many times larger, they act as log probabilities.
_SCALE = 5.0


def fit_crfsuite(
    features: Features, lengths: Ints, tags: Ints, tag_count: int, progress: Progress = SILENT
) -> tuple[LinearModel, Floats]:
    """Train on fully tagged sequences, and return the weights of the features and of the transitions."""
    keys, columns = np.unique(features.keys, return_inverse=True)
    trainer = _Trainer("pa", {"max_iterations": _PASSES, "feature.possible_transitions": True}, verbose=False)
    trainer.progress = progress
    # Numbers stand for features and tags, so no character of a user's can be special to crfsuite.
    names = np.arange(len(keys)).astype(bytes)[columns].tolist()
    values, starts, labels = features.values.tolist(), features.starts.tolist(), tags.astype(str).tolist()
    for first, last in pairwise(starts_of(lengths).tolist()):
        items = [dict(zip(names[a:b], values[a:b], strict=True)) for a, b in pairwise(starts[first : last + 1])]
        trainer.append(items, labels[first:last])
    with tempfile.TemporaryDirectory(prefix="spokenstudio-") as folder, _ascii_path(Path(folder) / "crf") as path:
        _seed_shuffling()
        trainer.train(path)
        tagger = pycrfsuite.Tagger()
        with tagger.open(path):
            dump = tagger.info()
    weights = _dense(dump.state_features, (len(keys), tag_count))
    return LinearModel(FeatureIndex(keys), weights), _dense(dump.transitions, (tag_count, tag_count))


@contextmanager
def _ascii_path(path: Path) -> Iterator[str]:
    """A name for the file that crfsuite can open: on Windows, none that holds a Japanese user name."""
    if str(path).isascii():
        yield str(path)
    else:
        with chdir(path.parent):
            yield path.name


def _dense(weights: dict[tuple[str, str], float], shape: tuple[int, int]) -> Floats:
    dense = np.zeros(shape, np.float32)
    cells = np.array([(int(row), int(column)) for row, column in weights], np.int64).reshape(-1, 2)
    dense[cells[:, 0], cells[:, 1]] = list(weights.values())
    return dense * _SCALE


def _seed_shuffling() -> None:
    """Seed C's `rand`, with which crfsuite shuffles, or a second training in one process would differ."""
    ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).srand(1)


class _Trainer(pycrfsuite.Trainer):  # type: ignore[misc]
    progress: Progress
    iterations = 0

    def message(self, message: str) -> None:
        if "Iteration #" in message:
            self.iterations += 1
            self.progress(self.iterations / _PASSES)
