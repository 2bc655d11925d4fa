"""The public Python API: load a model and tag text with it. It imports no Qt.

Everything named in `__all__` keeps working in later releases; no other module of the package is promised to.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from spokenstudio.corpus.language import detect_language
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.errors import StudioError
from spokenstudio.jobs.predicting import predict
from spokenstudio.learning.model import Model as _TaskModel
from spokenstudio.learning.model_file import read_model
from spokenstudio.tasks import TASKS

__all__ = ["Model", "Prediction", "StudioError", "load_model"]


@dataclass(frozen=True)
class Prediction:
    """A span of the text, or a gap if `start == end`. Offsets count code points, end excluded."""

    layer: str
    start: int
    end: int
    label: str
    confidence: float
    correction: str = ""  # If not empty, the words that the model proposes in place of the span's.


class Model:
    """A trained model that tags text. Made by `load_model`."""

    def __init__(self, model: _TaskModel) -> None:
        self._model = model

    @property
    def task(self) -> str:
        return self._model.task.name

    def tag(self, text: str) -> list[Prediction]:
        return self.tag_all([text])[0]

    def tag_all(self, texts: Iterable[str]) -> list[list[Prediction]]:
        """Tag the consecutive utterances of one document; much faster than one at a time."""
        if isinstance(texts, str):
            raise TypeError("tag_all takes several texts; use tag for one")
        texts = list(texts)
        language = detect_language(" ".join(texts[:200]))
        predicted = predict(self._model, [Utterance(text, language=language) for text in texts])
        return [[Prediction(*suggestion[:6]) for suggestion in utterance.suggestions] for utterance in predicted]


def load_model(path: str | PathLike[str]) -> Model:
    """Read a model file.

    Raises StudioError if the file is missing, damaged or of a newer format, or its encoder is not at hand.
    Nothing is downloaded: the error gives the command that fetches the encoder.
    """
    return Model(read_model(Path(path), TASKS))
