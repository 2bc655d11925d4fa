"""What the language-model jobs hand back: plain records, light enough for the window to import."""

from typing import NamedTuple

BY_SEGMENT, BY_TURN, AT_RANDOM = "segment", "turn", "random"


class Score(NamedTuple):
    perplexity: float
    oov_rate: float
    words: int  # Fillers and unknown words included, sentence ends not.
    unknown_words: int
    sentences: int


class MethodScore(NamedTuple):
    method: str  # One of the task's, "spoken" for the speech alone, or "style + classes".
    perplexity: float
    oov_rate: float
    is_built: bool  # Whether the project's settings choose this one.


class RankedWord(NamedTuple):
    word: str
    occurrences: int
    information: float  # Mutual information with the subject, in bits.


class Report(NamedTuple):
    scores: list[MethodScore]  # Empty if the text is too short to hold any of it out.
    tested_on: str  # In words for the person.
    common_count: int
    common_words: list[RankedWord]  # The most frequent few hundred of each.
    topic_words: list[RankedWord]
    vocabulary_size: int
    notes: list[str]


class Surprisal(NamedTuple):
    start: int
    end: int
    bits: float | None  # None for an unknown word.


class Article(NamedTuple):
    id: str
    title: str
    cosine: float


class NewWord(NamedTuple):
    word: str
    occurrences: int
    articles: tuple[str, ...]  # The ids of those that hold it.


class Retrieved(NamedTuple):
    """What was retrieved for one topic segment."""

    first_row: int
    document: str
    name: str  # A person's, or empty.
    key_words: list[str]
    articles: list[Article]  # The nearest first.
    new_words: list[NewWord]  # The commonest first.


class Retrieval(NamedTuple):
    segments: list[Retrieved]
    notes: list[str]


class Unticked(NamedTuple):
    """What a person leaves out of one segment's model."""

    articles: frozenset[str] = frozenset()
    words: frozenset[str] = frozenset()


class CurvePoint(NamedTuple):
    threshold: float
    articles: float  # These three are means over the segments or turns.
    text_words: float
    new_words: float
    oov_rate: float
    perplexity: float  # Over the words that the base knows, so over the same ones at every point.
    weight: float


class Curves(NamedTuple):
    """The adaptation curves. Each begins with the base alone, and goes on to ever more articles."""

    points: dict[str, list[CurvePoint]]  # By BY_SEGMENT, BY_TURN and AT_RANDOM.
    notes: list[str]


class Exported(NamedTuple):
    paths: list[str]
    notes: list[str]
