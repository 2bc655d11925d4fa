"""The filler task."""

from typing import TYPE_CHECKING

from spokenstudio.corpus.decision import FILLERS
from spokenstudio.learning.task import Task

if TYPE_CHECKING:
    from spokenstudio.learning.model import Model


def _model_class() -> "type[Model]":
    from spokenstudio.fillers.model import FillerModel

    return FillerModel


TASK = Task("fillers", (FILLERS,), ("lr",), _model_class)
