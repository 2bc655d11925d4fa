"""The language model as a task's model: a mixture with its vocabulary."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np

from spokenstudio.corpus.decision import Suggestion
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.errors import StudioError
from spokenstudio.learning.linear import Arrays
from spokenstudio.learning.model import Figures, Model
from spokenstudio.learning.passages import utterances_of
from spokenstudio.learning.task import Settings
from spokenstudio.lm.base import Base, load_base
from spokenstudio.lm.interpolation import SITUATIONS
from spokenstudio.lm.mixture import BASE, BASE_ALONE, COMMON, RECIPES, Mixture
from spokenstudio.lm.ngrams import Ngrams
from spokenstudio.lm.perplexity import bits, score, stream_of
from spokenstudio.lm.results import Surprisal
from spokenstudio.lm.stream import END, UNKNOWN, Stream
from spokenstudio.lm.task import STYLE, TASK
from spokenstudio.lm.training import Training
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.word_classes import ClassModel
from spokenstudio.lm.words import sentences_in
from spokenstudio.messages import Message
from spokenstudio.progress import SILENT, Progress

NO_BASE = "No written base was given, so this is a model of the spoken text alone."


@dataclass
class LanguageModel(Model):
    task = TASK

    settings: Settings
    vocabulary: Vocabulary
    mixture: Mixture
    notes: list[str]  # What the person should know of it.

    def remarks(self) -> list[str]:
        return self.notes

    @classmethod
    def train(
        cls, passages: Sequence[Passage], settings: Settings, progress: Progress = SILENT, start: Self | None = None
    ) -> Self:
        if start:
            raise StudioError("a language model cannot go on from another; export that as ARPA and make it the base")
        base = written_base(settings, progress.part(0, 0.5, "Reading the base"))
        training = begin_training(passages, base, settings, progress.part(0.5, 0.6, "Reading words"))
        return cls.from_training(training, base, settings, progress.part(0.6, 1, "Fitting weights"))

    @classmethod
    def from_training(cls, training: Training, base: Base | None, settings: Settings, progress: Progress) -> Self:
        with_classes = settings.method == STYLE and settings.options["word-classes"]
        spoken = training.speech.words[training.speech.words > END]
        lacking = np.mean(spoken >= len(base.vocabulary)) if base else 0
        notes = [] if base else [NO_BASE]
        if lacking > 0.5:
            notes.append(
                Message(
                    "The base lacks {0:.0%} of the spoken words. Is it in the same language, and cut into the same"
                    " words?",
                    lacking,
                )
            )
        return cls(settings, training.vocabulary, training.mixture(settings.method, with_classes, progress), notes)

    @classmethod
    def of_base(cls, base: Base, settings: Settings) -> Self:
        """The written base alone, for where there is no speech yet."""
        weights = np.ones((SITUATIONS, 1, 1))
        mixture = Mixture(BASE_ALONE, {BASE: base.ngrams}, np.full(len(base.vocabulary), COMMON), weights, [], weights)
        return cls(settings, base.vocabulary, mixture, [])

    def suggest(self, passages: Sequence[Passage]) -> list[list[Suggestion]]:
        return [[] for _ in utterances_of(passages)]

    def evaluate(self, passages: Sequence[Passage], progress: Progress = SILENT) -> Figures:
        stream = stream_of(utterances_of(passages), self.vocabulary, progress)
        figures = {**score(self.mixture.probabilities, stream)._asdict(), "vocabulary": len(self.vocabulary)}
        return figures | ({"note": " ".join(self.notes)} if self.notes else {})

    def surprisals(self, utterances: Sequence[Utterance]) -> list[list[Surprisal]]:
        cut = [sentences_in(utterance) for utterance in utterances]
        words = self.vocabulary.encode(sentence for sentences in cut for sentence in sentences)
        found = bits(self.mixture.probabilities(Stream.of(words)))[words > END].tolist()
        values = (None if word == UNKNOWN else value for word, value in zip(words[words > END], found, strict=True))
        return [[Surprisal(t.start, t.end, next(values)) for sentence in own for t in sentence] for own in cut]

    def state(self) -> tuple[dict[str, Any], Arrays]:
        mixture, vocabulary = self.mixture, self.vocabulary
        header = {
            "keys": vocabulary.keys,
            "spellings": list(vocabulary.given_spellings.items()),
            "readings": vocabulary.readings,
            "parts": list(mixture.parts),
            "notes": self.notes,
        }
        arrays: Arrays = {"groups": mixture.groups, "weights": mixture.weights, "class_weights": mixture.class_weights}
        for name, part in mixture.parts.items():
            arrays |= part.to_arrays(name)
        for number, model in enumerate(mixture.class_models):
            arrays |= model.to_arrays(f"classes{number}")
        return header, arrays

    @classmethod
    def restore(cls, settings: Settings, header: dict[str, Any], arrays: Arrays) -> Self:
        parts = {name: Ngrams.from_arrays(arrays, name) for name in header["parts"]}
        class_weights = arrays["class_weights"]
        models = [ClassModel.from_arrays(arrays, f"classes{number}") for number in range(class_weights.shape[1] - 1)]
        recipe = BASE_ALONE if list(parts) == [BASE] else RECIPES[settings.method].within(BASE in parts)
        mixture = Mixture(recipe, parts, arrays["groups"], arrays["weights"], models, class_weights)
        vocabulary = Vocabulary(header["keys"], dict(header["spellings"]), header["readings"])
        return cls(settings, vocabulary, mixture, header["notes"])


def written_base(settings: Settings, progress: Progress = SILENT) -> Base | None:
    path = settings.options["base"]
    return load_base(Path(path), settings.options["order"], progress) if path else None


def begin_training(
    passages: Sequence[Passage], base: Base | None, settings: Settings, progress: Progress = SILENT
) -> Training:
    return Training(passages, base, settings.options["order"], settings.options["subject"], progress)
