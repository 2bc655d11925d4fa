"""What every task's model can do, so that jobs, commands and review need not know which task it is."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from pkgutil import resolve_name
from typing import Any, ClassVar, NamedTuple, Self

from spokenstudio.corpus.decision import Span, Suggestion
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.learning.arrays import Floats
from spokenstudio.learning.linear import Arrays
from spokenstudio.learning.passages import batches, utterances_of
from spokenstudio.learning.task import Settings, Task
from spokenstudio.progress import SILENT, Progress

EDIT_WEIGHT = 4.0  # In an update: of what has just been decided, against what is replayed.

Figures = dict[str, Any]  # JSON values; a nested dictionary is a row of a table.


class LayerMarginals(NamedTuple):
    """A model's probabilities for every word or gap of one utterance on one layer, the decided ones included."""

    layer: str
    places: list[Span]
    values: tuple[str, ...]  # NO first.
    probabilities: Floats  # Place by value.


class Opinion(NamedTuple):
    """A model's objection to a decision that it has not seen."""

    utterance: int  # Its index.
    layer: str
    start: int
    end: int
    decided: str
    alternative: str
    confidence: float  # In the alternative.
    firmness: float  # Roughly the log odds against the decision; worth a look above 0.


class Model(ABC):
    """A task's model. Utterances come settled (see `corpus.consensus`), in passages; results are flattened."""

    task: ClassVar[Task]
    settings: Settings

    def remarks(self) -> list[str]:
        """What the person should know about this model."""
        return []

    def layers_for(self, utterance: Utterance) -> tuple[str, ...]:
        """The task's layers on which this model has something to say about an utterance."""
        return self.task.layers

    @property
    def least_confidence(self) -> float:
        """The confidence below which a suggestion costs a person more than it saves, and so is not shown."""
        return 0.0

    @property
    def label_names(self) -> list[str]:
        """The labels that a project needs in order to show this model's suggestions."""
        return []

    @classmethod
    def texts_to_encode(cls, passages: Sequence[Passage], settings: Settings) -> list[str]:
        """The texts whose vectors the model will ask the encoder for, to learn from these or to suggest."""
        return [utterance.text for utterance in utterances_of(passages)]

    @classmethod
    @abstractmethod
    def train(
        cls, passages: Sequence[Passage], settings: Settings, progress: Progress = SILENT, start: Self | None = None
    ) -> Self:
        """Train the full model, perhaps going on from `start`, which stays as it is. May raise NothingToLearn."""

    @classmethod
    def draft(cls, passages: Sequence[Passage], settings: Settings, start: Self | None = None) -> Self:
        """A model to show something with while the full one trains: from a few thousand words, in about 0.1 s."""
        return cls.train(passages, settings, start=start)

    def update(self, edited: Sequence[Passage], replayed: Sequence[Passage]) -> None:  # noqa: B027
        """Learn from an edit in about 0.1 s. `replayed` is a sample of older decisions, against forgetting."""

    @abstractmethod
    def suggest(self, passages: Sequence[Passage]) -> list[list[Suggestion]]:
        """For each utterance, what the model would add: never on a decided place, against a decision, or rejected."""

    def marginals(self, passages: Sequence[Passage]) -> list[list[LayerMarginals]]:
        """For each utterance, the probabilities on each layer that the model has learnt, given the decisions."""
        return [[] for _ in utterances_of(passages)]

    def explain(self, passage: Passage, index: int, suggestion: Suggestion) -> list[tuple[str, float]]:
        """The features that weighed most for (positive) and against a suggestion on `passage[index]`."""
        return []

    @classmethod
    def opinions_on_labels(cls, passages: Sequence[Passage], settings: Settings) -> list[Opinion] | None:
        """Objections to marks' values, for a task that judges those better than its marginals do; otherwise None."""
        return None

    @abstractmethod
    def evaluate(self, passages: Sequence[Passage], progress: Progress = SILENT) -> Figures:
        """Hide the decisions from the model, and score it on them. Unknown places are not scored."""

    @abstractmethod
    def state(self) -> tuple[dict[str, Any], Arrays]:
        """JSON values and numeric arrays from which `restore` makes the same model."""

    @classmethod
    @abstractmethod
    def restore(cls, settings: Settings, header: dict[str, Any], arrays: Arrays) -> Self: ...

    def suggest_in_batches(
        self, passages: Sequence[Passage], progress: Progress = SILENT
    ) -> Iterator[tuple[Utterance, list[Suggestion]]]:
        """`suggest` in bounded memory, for any amount of text."""
        total = sum(map(len, passages))
        done = 0
        for batch, wanted in batches(passages, self.task.context):
            progress(done / total)
            results = list(zip(utterances_of(batch), self.suggest(batch), strict=True))
            yield from (results[index] for index in wanted)
            done += len(wanted)


def model_class(task: Task) -> type[Model]:
    """Import the class of a task's models."""
    return resolve_name(task.model)
