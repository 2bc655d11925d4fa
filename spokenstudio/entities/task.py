"""The entity task and its settings."""

from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.learning.task import ENCODER, Option, Task

TASK = Task(
    "entities",
    (ENTITIES,),
    ("lr-crf", "lr", "lr-dp", "crf"),
    "spokenstudio.entities.model:EntityModel",
    options=(
        Option(
            "features",
            "rich",
            "What the model knows of each word. The dictionary helps a great deal.",
            ("rich", "paper"),
        ),
        Option(
            "guess-outside", True, "While little but entities is tagged, train on the words around them as outside."
        ),
        Option("skip-fillers", False, "Let features look past fillers and fragments, as if they were not there."),
        Option(
            "train-on",
            "both",
            "What to learn from where a network has a reference transcript.",
            ("both", "transcript", "first", "network"),
        ),
        Option(
            "classes", "auto", "Whether a word usually stands before, in or after an entity.", ("auto", "on", "off")
        ),
        ENCODER,
    ),
)
