"""The boundary task and its settings."""

from typing import TYPE_CHECKING

from spokenstudio.corpus.decision import BOUNDARY_LAYERS
from spokenstudio.learning.task import Option, Task

if TYPE_CHECKING:
    from spokenstudio.learning.model import Model

CASCADE, DIRECT, SVM = "cascade", "direct", "svm"


def _model_class() -> "type[Model]":
    from spokenstudio.boundaries.model import BoundaryModel

    return BoundaryModel


TASK = Task(
    "boundaries",
    BOUNDARY_LAYERS,
    (CASCADE, DIRECT, SVM),
    _model_class,
    options=(
        Option("inflection", True, "Use inflection types and forms, which a recogniser often gets wrong."),
        Option("pauses", True, "Use the pauses between utterances, and between words that have times."),
        Option("constituent-edges", False, "Look for clause ends only at the edges of constituents."),
        Option("crf", False, "Stack a CRF on each layer's logistic regression."),
    ),
    context=20,
)
