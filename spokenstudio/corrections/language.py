"""The project's language model as evidence: the spoken-style model, and articles retrieved for the topic."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from spokenstudio.corpus.path import is_checked
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.corrections.branches import Branches
from spokenstudio.learning.arrays import Bools, Floats
from spokenstudio.learning.linear import Arrays
from spokenstudio.learning.task import NothingToLearn, Settings
from spokenstudio.lm.collection import Collection, load_collection
from spokenstudio.lm.kneser_ney import estimate
from spokenstudio.lm.model import LanguageModel, written_base
from spokenstudio.lm.ngrams import IMPOSSIBLE
from spokenstudio.lm.stream import BEGIN, END, UNKNOWN, Stream
from spokenstudio.lm.task import ADAPTED_WEIGHT, AUTOMATIC, STYLE, THRESHOLD
from spokenstudio.lm.task import TASK as LM_TASK
from spokenstudio.lm.training import Training
from spokenstudio.lm.words import OTHER_FILLER
from spokenstudio.progress import SILENT, Progress

VARIANT = (STYLE, False)  # The method, and whether it has word classes.

_LEAST_CHARACTERS = 2000  # Of speech for a model with no base; less would know little but "unknown".
_MOST_CHARACTERS = 3_000_000
_MOST_ARTICLES = 60
_USUAL_SURPRISAL = 5.0  # Of a word, in nats. Given back for each, or the model would favour every deletion.
_UNMODELLED = 1e-3  # A word's probability where there are articles but no model to adapt.
_ORDER = 3


@dataclass(frozen=True)
class LanguageEvidence:
    model: LanguageModel | None = None
    collection: Collection | None = None

    def columns(self, branches: Branches, speech: Passage) -> dict[str, Floats]:
        """Each arc's features from the language models. `speech` is what the topic's articles are retrieved by."""
        columns: dict[str, Floats] = {}
        probabilities = np.full(len(branches.keys), _UNMODELLED)
        if self.model:
            probabilities, unigrams, is_unknown = _probabilities(self.model, branches)
            logs = np.log(probabilities) + _USUAL_SURPRISAL
            own, following = branches.totals(logs)
            columns = {
                "language model: in context": branches.gains(logs),
                "language model: out of context": branches.gains(np.log(unigrams) + _USUAL_SURPRISAL),
                "language model: unknown words": branches.gains(is_unknown.astype(float)),
                "language model: of the best word": own,
                "language model: after the best word": following,
                "language model: best word unknown": branches.totals(is_unknown.astype(float))[0],
            }
        if self.collection and (topical := _of_articles(self.collection, branches, speech)) is not None:
            columns["topic: articles"] = branches.gains(np.log1p(ADAPTED_WEIGHT * (topical / probabilities - 1)))
        return columns

    def state(self) -> tuple[dict[str, Any], Arrays]:
        header: dict[str, Any] = {}
        arrays: Arrays = {}
        for name, part in (("language", self.model), ("collection", self.collection)):
            if part:
                header[name], own = part.state()
                arrays |= {f"{name}.{key}": array for key, array in own.items()}
        return header, arrays

    @staticmethod
    def restore(header: dict[str, Any], arrays: Arrays) -> "LanguageEvidence":
        def arrays_of(name: str) -> Arrays:
            return {key.partition(".")[2]: array for key, array in arrays.items() if key.startswith(f"{name}.")}

        model = collection = None
        if "language" in header:
            model = LanguageModel.restore(LM_TASK.settings(), header["language"], arrays_of("language"))
        if "collection" in header:
            collection = Collection.restore(header["collection"], arrays_of("collection"))
        return LanguageEvidence(model, collection)


class LanguageTraining:
    """The evidence from all of a project's trusted text, and from all but one fold of it.

    A model that had read an utterance's reference would seem to the ranker far better than it is on new speech.
    """

    def __init__(
        self,
        passages: Sequence[Passage],
        folds: Sequence[int],
        settings: Settings,
        progress: Progress = SILENT,
        variant: tuple[str, bool] = VARIANT,
    ) -> None:
        lm_settings = LM_TASK.settings(variant[0], {"base": settings.options["base"], "word-classes": variant[1]})
        base = written_base(lm_settings, progress.part(0, 0.3, "Reading the base"))
        path = settings.options["collection"]
        collection = load_collection(Path(path), progress.part(0.3, 0.6)) if path else None
        texts = _trusted(passages)
        model = self._base_alone = LanguageModel.of_base(base, lm_settings) if base else None
        self._training: Training | None = None
        if base or sum(len(utterance.text) for text in texts for utterance in text) >= _LEAST_CHARACTERS:
            with suppress(NothingToLearn):
                reading = progress.part(0.6, 0.8, "Reading words")
                self._training = Training(texts, base, _ORDER, AUTOMATIC, reading, folds)
                model = LanguageModel.from_training(self._training, base, lm_settings, progress.part(0.8, 1))
        self.whole = LanguageEvidence(model, collection)

    def without(self, fold: int) -> LanguageEvidence:
        if self._training is None or self.whole.model is None:
            return self.whole
        mixture = self._training.without_fold(self.whole.model.mixture, fold)
        return replace(self.whole, model=replace(self.whole.model, mixture=mixture) if mixture else self._base_alone)


def _trusted(passages: Sequence[Passage]) -> list[Passage]:
    """Confirmed utterances, and the transcripts without networks in which nobody has yet found an error."""
    faulty = {u.document for passage in passages for u in passage if u.original and not is_checked(u)}

    def is_trusted(utterance: Utterance) -> bool:
        return is_checked(utterance) or not (utterance.network or utterance.document in faulty)

    texts = [list(filter(is_trusted, passage)) for passage in passages]
    step = 1 + sum(len(utterance.text) for text in texts for utterance in text) // _MOST_CHARACTERS
    return [text[::step] for text in texts]


def _probabilities(model: LanguageModel, branches: Branches) -> tuple[Floats, Floats, Bools]:
    """Each position's probability in context and as a unigram, and whether its word is unknown."""
    numbers = model.vocabulary.numbers
    other_filler = numbers.get(OTHER_FILLER, UNKNOWN)
    words = branches.numbers(lambda key: numbers.get(key, other_filler if key[0] == "<" else UNKNOWN))
    unigrams = np.mean([part.levels[0].probabilities for part in model.mixture.parts.values()], axis=0)
    # Not by the base, which gives some probability to every spoken word, a held-out fold's too.
    is_known = next(iter(model.mixture.parts.values())).is_known
    words[~is_known[words] & (words > END)] = UNKNOWN
    both = np.maximum([model.mixture.probabilities(Stream(words, branches.previous)), unigrams[words]], IMPOSSIBLE)
    both[:, words == BEGIN] = 1
    is_unknown = words == UNKNOWN
    if OTHER_FILLER not in numbers:  # A written base alone has no view on fillers.
        is_filler = is_unknown & np.array([key[0] == "<" for key in branches.keys], bool)
        both[:, is_filler], is_unknown = np.exp(-_USUAL_SURPRISAL), is_unknown & ~is_filler
    return both[0], both[1], is_unknown


def _of_articles(collection: Collection, branches: Branches, speech: Passage) -> Floats | None:
    """Each position's probability under the articles that are near the speech; None if there are none."""
    cosines = collection.cosines([speech])[0]
    nearest = np.argsort(-cosines, kind="stable")[: min(int((cosines > THRESHOLD).sum()), _MOST_ARTICLES)]
    if not any(len(collection.texts[article]) for article in nearest):
        return None
    text = np.concatenate([collection.texts[article] for article in nearest])
    model = estimate(Stream.of(text), _ORDER, np.bincount(text, minlength=len(collection.vocabulary)) > 0)
    words = branches.numbers(lambda key: collection.vocabulary.numbers.get(key, UNKNOWN))
    return model.probabilities(Stream(words, branches.previous))
