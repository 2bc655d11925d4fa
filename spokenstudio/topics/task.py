"""The topic task and its settings."""

from spokenstudio.corpus.decision import TOPICS
from spokenstudio.learning.task import ENCODER, Option, Task

LEARNED = "learned"
WINDOW = "window"
MERGE = "merge"
MAX_TOPICS = 250
SIZE_OPTIONS = ("segments", "minutes", "turns")  # The first that is set, and applies to a document, holds.


TASK = Task(
    "topics",
    (TOPICS,),
    (LEARNED, WINDOW, MERGE),
    "spokenstudio.topics.model:TopicModel",
    options=(
        Option("topics", 0, "The number of PLSA topics; 0 suits it to the amount of text.", bounds=(0, MAX_TOPICS)),
        Option(
            "threshold", 0.0, "Where the method's curve makes a boundary; 0 leaves it to the method.", bounds=(0, 1)
        ),
        Option("segments", 0, "About how many segments a document has; 0 leaves it open.", bounds=(0, 10_000)),
        Option("minutes", 0.0, "About how long a segment lasts, where there are times.", bounds=(0, 10_000)),
        Option("turns", 0, "About how many turns a segment has.", bounds=(0, 10_000)),
        Option("leave-out", "", "Speakers to leave out, such as the chair, separated by commas."),
        Option("background", "", "A collection of texts to find the topics in, instead of the project.", is_path=True),
        Option("seed", 0, "Decides the random start of PLSA.", bounds=(0, 2**32 - 1)),
        ENCODER,
    ),
    context=None,
    learns_unlabelled=True,
    decoding_options=("method", "threshold", *SIZE_OPTIONS),
)
