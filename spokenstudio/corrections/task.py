"""The corrections task and its settings.

Its suggestions lie on the WORDS layer: `value` holds the words as they stand, and `correction` what should replace
them, which is empty for a deletion.
"""

from spokenstudio.corpus.decision import WORDS
from spokenstudio.learning.task import Option, Task

# The kinds of evidence. A feature's name begins with its kind.
RECOGNISER, CHOICES, TERMS, LANGUAGE_MODEL, TOPIC = "recogniser", "choices", "terms", "language model", "topic"
EVIDENCE = (RECOGNISER, CHOICES, TERMS, LANGUAGE_MODEL, TOPIC)

APPLIED_FROM = 0.5  # The confidence from which a change is made with nobody to look at it.

TASK = Task(
    "corrections",
    (WORDS,),
    ("rerank",),
    "spokenstudio.corrections.model:CorrectionModel",
    options=(
        Option("base", "", "The language model's written base: a text collection, or an ARPA file.", is_path=True),
        Option("collection", "", "Articles, of which those near each topic adapt the language model.", is_path=True),
    ),
    context=30,
    learns_unlabelled=True,
)


def kind_of(feature: str) -> str:
    return feature.partition(":")[0]
