"""The language-model task and its settings."""

from spokenstudio.learning.task import Option, Task

STYLE, MIX, DIS1, DIS2, DIS3 = "style", "mix", "dis1", "dis2", "dis3"
AUTOMATIC, BY_TOPIC, BY_DOCUMENT = "auto", "topic", "document"

ADAPTED_WEIGHT = 0.15  # Of the retrieved articles' model; the paper's.
THRESHOLD = 0.1  # The cosine above which an article is retrieved.


TASK = Task(
    "lm",
    (),
    (STYLE, MIX, DIS1, DIS2, DIS3),
    "spokenstudio.lm.model:LanguageModel",
    options=(
        Option("base", "", "The written base: a text collection, or an ARPA file.", is_path=True),
        Option("order", 3, "The length of the longest n-gram.", bounds=(2, 5)),
        Option("subject", AUTOMATIC, "What tells topic words from common ones: topic, document, or a field of meta."),
        Option("word-classes", True, "Add n-grams over classes of words to the style model."),
    ),
    context=None,
    learns_unlabelled=True,
)
