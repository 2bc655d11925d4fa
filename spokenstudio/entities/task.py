"""The entity task and its settings."""

from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.learning.task import Option, Task

TASK = Task(
    "entities",
    (ENTITIES,),
    ("lr-crf", "lr", "lr-dp", "crf"),
    "spokenstudio.entities.model:EntityModel",
    options=(
        Option("features", "rich", "The paper's features alone, or with the dictionary's.", ("rich", "paper")),
        Option("guess-outside", True, "Guess which words are outside while people have tagged little but entities."),
        Option("skip-fillers", False, "Let features look past fillers and fragments, as if they were not there."),
        Option(
            "train-on",
            "both",
            "Where a network has a reference: the transcript, the first hypothesis, the network, or both.",
            ("both", "transcript", "first", "network"),
        ),
        Option("classes", "auto", "Mutual-information classes; auto uses them with networks.", ("auto", "on", "off")),
    ),
)
