"""Comparing the methods on held-out speech, and describing a model for people."""

from collections.abc import Sequence

import numpy as np

from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.learning.passages import utterances_of
from spokenstudio.learning.task import Settings
from spokenstudio.lm.mixture import COMMON, SPOKEN, TOPIC, Mixture
from spokenstudio.lm.model import LanguageModel, begin_training, written_base
from spokenstudio.lm.perplexity import score, stream_of
from spokenstudio.lm.results import MethodScore, RankedWord, Report
from spokenstudio.lm.task import DIS1, DIS2, DIS3, MIX, STYLE
from spokenstudio.lm.training import Training
from spokenstudio.lm.words import sentences_in
from spokenstudio.progress import SILENT, Progress

# Each method, and whether the class models are added to it.
VARIANTS = (*((method, False) for method in (SPOKEN, MIX, DIS1, DIS2, DIS3, STYLE)), (STYLE, True))

_TEST_SHARE = 10  # One part in so many.
_LISTED_WORDS = 300


def build_report(
    passages: Sequence[Passage], tests: Sequence[Utterance], settings: Settings, progress: Progress
) -> tuple[LanguageModel, Report]:
    """Train on all the passages, and compare the methods on `tests`, or without any on a part of the passages."""
    base = written_base(settings, progress.part(0, 0.3, "Reading the base"))
    training = begin_training(passages, base, settings, progress.part(0.3, 0.35, "Reading words"))
    model = LanguageModel.from_training(training, base, settings, progress.part(0.35, 0.6, "Fitting weights"))
    style = model.mixture if settings.method == STYLE else training.mixture(STYLE)
    words = _common_and_topic_words(training, style)
    comparing = progress.part(0.6, 1, "Comparing methods")
    scores, tested_on, notes = [], "the documents that are set aside for testing", list(model.notes)
    if not _has_words(tests):
        rest, tests, tested_on = _split_off_tests(passages)
        if not _has_words(tests) or not _has_words(utterances_of(rest)):
            tests, tested_on = [], ""
            notes.append("There is too little speech to hold any out, so the methods are not compared.")
        else:
            training = begin_training(rest, base, settings)
    if tests:
        scores = _compare(training, tests, settings, comparing)
    return model, Report(scores, tested_on, *words, len(model.vocabulary), notes)


def _has_words(utterances: Sequence[Utterance]) -> bool:
    return any(map(sentences_in, utterances))


def _split_off_tests(passages: Sequence[Passage]) -> tuple[list[Passage], list[Utterance], str]:
    """What to train on, what to test on, and that in words."""
    if len(passages) >= _TEST_SHARE:
        rest = [passage for number, passage in enumerate(passages, 1) if number % _TEST_SHARE]
        tests = [utterance for passage in passages[_TEST_SHARE - 1 :: _TEST_SHARE] for utterance in passage]
        return rest, tests, "every tenth document"
    ends = [len(passage) - (len(passage) + _TEST_SHARE // 2) // _TEST_SHARE for passage in passages]
    rest = [passage[:end] for passage, end in zip(passages, ends, strict=True)]
    tests = [utterance for passage, end in zip(passages, ends, strict=True) for utterance in passage[end:]]
    return rest, tests, "the last tenth of each document"


def _compare(
    training: Training, tests: Sequence[Utterance], settings: Settings, progress: Progress = SILENT
) -> list[MethodScore]:
    stream = stream_of(tests, training.vocabulary)
    built = (settings.method, settings.method == STYLE and settings.options["word-classes"])
    scores = []
    for method, with_classes in progress.each(VARIANTS):
        found = score(training.mixture(method, with_classes).probabilities, stream)
        name = f"{method} + classes" if with_classes else method
        scores.append(MethodScore(name, found.perplexity, found.oov_rate, (method, with_classes) == built))
    return scores


def _common_and_topic_words(training: Training, mixture: Mixture) -> tuple[int, list[RankedWord], list[RankedWord]]:
    """The number of common words, and the most frequent of each kind. They are the style model's."""
    size = len(training.vocabulary)
    counts, information = np.bincount(training.speech.words, minlength=size), training.speech.subject_information(size)
    common, topic = (training.ranking[mixture.groups[training.ranking] == group] for group in (COMMON, TOPIC))
    listed = [
        [
            RankedWord(training.vocabulary.keys[word], int(counts[word]), float(information[word]))
            for word in words[np.argsort(-counts[words], kind="stable")[:_LISTED_WORDS]]
        ]
        for words in (common, topic)
    ]
    return len(common), listed[0], listed[1]
