"""The boundary task and its settings."""

from spokenstudio.corpus.decision import BOUNDARY_LAYERS
from spokenstudio.learning.task import ENCODER, Option, Task

CASCADE, DIRECT, SVM = "cascade", "direct", "svm"


TASK = Task(
    "boundaries",
    BOUNDARY_LAYERS,
    (CASCADE, DIRECT, SVM),
    "spokenstudio.boundaries.model:BoundaryModel",
    options=(
        Option("inflection", True, "Use inflection types and forms, which a recogniser often gets wrong."),
        Option("pauses", True, "Use the pauses between utterances, and between words that have times."),
        Option("constituent-edges", False, "Look for clause ends only at the edges of constituents."),
        Option("crf", False, "Stack a CRF on each layer's logistic regression."),
        ENCODER,
    ),
    context=20,
)
