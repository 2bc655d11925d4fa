"""The topic model: a PLSA space and a segmenter, from which all three methods work."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple, Self

import numpy as np

from spokenstudio.corpus.decision import NO, TOPICS, YES, Suggestion
from spokenstudio.corpus.utterance import Passage, by_document
from spokenstudio.errors import StudioError
from spokenstudio.formats.reading import read_file
from spokenstudio.learning.arrays import Ints
from spokenstudio.learning.linear import Arrays
from spokenstudio.learning.model import Figures, LayerMarginals, Model
from spokenstudio.learning.task import ENCODER, Settings
from spokenstudio.pretrained.encoder import load_encoder
from spokenstudio.progress import SILENT, Progress
from spokenstudio.topics.analysis import Analysis, Trial, WordCounts
from spokenstudio.topics.counting import content_words
from spokenstudio.topics.curves import Curve, MergeCurve, Segmentation
from spokenstudio.topics.evaluation import mean_scores
from spokenstudio.topics.evidence import cues_at
from spokenstudio.topics.left_out import left_out
from spokenstudio.topics.methods import make_curve, topic_similarity, vector_similarity
from spokenstudio.topics.plsa import Plsa
from spokenstudio.topics.segmenter import LabelledTalk, Segmenter
from spokenstudio.topics.space import TopicSpace, fit_space
from spokenstudio.topics.talk import Talk, fingerprint, read_talk
from spokenstudio.topics.task import LEARNED, SIZE_OPTIONS, TASK
from spokenstudio.topics.turns import STARTS, UNKNOWN, Turn, decided_turns, hidden_turns

_QUICK_ITERATIONS = 20
_REMEMBERED_TALKS = 6
_MAX_REPLAYED_UTTERANCES = 2000


class _Cut(NamedTuple):
    turns: list[Turn]
    states: Ints
    found: Segmentation


@dataclass(eq=False)
class TopicModel(Model):
    task = TASK

    settings: Settings
    space: TopicSpace
    segmenter: Segmenter
    # Each update starts from this, so that a document edited a hundred times is not learnt a hundred times.
    anchor: Segmenter
    _talks: dict[Hashable, Talk] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def train(
        cls, passages: Sequence[Passage], settings: Settings, progress: Progress = SILENT, start: Self | None = None
    ) -> Self:
        space = _fit_space(passages, settings, progress.part(0, 0.6))
        earlier = start.segmenter if start else Segmenter()
        model = cls(settings, space, earlier, earlier)
        labelled = model._labelled(progress.part(0.6, 0.75, "Comparing turns").each(passages))
        model.segmenter = model.anchor = earlier.trained(labelled, progress.part(0.75, 1, "Training"))
        return model

    @classmethod
    def draft(cls, passages: Sequence[Passage], settings: Settings, start: Self | None = None) -> Self:
        """A quick model, which leaves the background collection, the length prior and the weights to the full one."""
        if start:
            model = cls(settings, start.space, start.segmenter, start.segmenter)
        else:
            topics, seed = settings.options["topics"], settings.options["seed"]
            space = fit_space(_kept(passages, settings), topics, seed, iterations=_QUICK_ITERATIONS)
            model = cls(settings, space, Segmenter(), Segmenter())
        model.update(passages, [])
        return model

    def update(self, edited: Sequence[Passage], replayed: Sequence[Passage]) -> None:
        names = {passage[0].document for passage in edited if passage}
        others = [passage for passage in replayed if passage and passage[0].document not in names]
        affordable = np.cumsum([len(passage) for passage in others]) <= _MAX_REPLAYED_UTTERANCES
        labelled = self._labelled([*edited, *others[: affordable.sum()]])
        self.segmenter = self.anchor.with_classifier_trained(labelled, _QUICK_ITERATIONS)

    def suggest(self, passages: Sequence[Passage]) -> list[list[Suggestion]]:
        results = []
        for passage in passages:
            suggestions: list[list[Suggestion]] = [[] for _ in passage]
            if cut := self._cut(passage):
                for turn, confidence in zip(cut.found.suggested, cut.found.confidences.tolist(), strict=True):
                    suggestions[cut.turns[turn].first].append(Suggestion(TOPICS, 0, 0, YES, confidence))
            results += suggestions
        return results

    def marginals(self, passages: Sequence[Passage]) -> list[list[LayerMarginals]]:
        """The probability of a start at each turn but the first. Only `learned` has probabilities."""
        results = []
        for passage in passages:
            marginals: list[list[LayerMarginals]] = [[] for _ in passage]
            if self.settings.method == LEARNED and (cut := self._cut(passage)):
                chances = np.where(cut.states == UNKNOWN, cut.found.curve, cut.states == STARTS)
                for turn, chance in zip(cut.turns[1:], chances[1:], strict=True):
                    marginals[turn.first].append(
                        LayerMarginals(TOPICS, [(0, 0)], (NO, YES), np.array([[1 - chance, chance]]))
                    )
            results += marginals
        return results

    def explain(self, passage: Passage, index: int, suggestion: Suggestion) -> list[tuple[str, float]]:
        turns, _ = decided_turns(passage, _left_out(passage, self.settings))
        firsts = [turn.first for turn in turns]
        if self.settings.method != LEARNED or index not in firsts:
            return []
        turn = firsts.index(index)
        evidence = self._talk(passage, turns).evidence
        return self.segmenter.classifier.reasons(evidence, turn, sorted(cues_at(passage, turns, turn)))

    def evaluate(self, passages: Sequence[Passage], progress: Progress = SILENT) -> Figures:
        """The figures' means over the documents; None for one that too little is decided to give."""
        method = self.settings.method
        trials = (self._trial(passage, [method]) for passage in progress.each(passages))
        scored = [scores for trial in trials if trial and (scores := trial.scores(method))]
        return {**mean_scores(scored), "documents": len(scored)}

    def analyse(self, passage: Passage) -> Analysis:
        turns, states = decided_turns(passage, _left_out(passage, self.settings))
        if not turns:
            return self._empty_analysis()
        talk = self._talk(passage, turns)
        counts, totals = talk.counts, talk.counts.sum(axis=0, dtype=float)
        typical = self.segmenter.typical_length(talk, states, _wanted_segments(passage, len(turns), self.settings))
        return Analysis(
            tuple(turns),
            states,
            talk.mixtures,
            self.space.top_words,
            {method: self._curve(method, passage, talk, states) for method in TASK.methods},
            topic_similarity(talk, typical),
            vector_similarity(talk, typical),
            WordCounts(talk.words, counts.indptr, counts.indices, counts.data, totals / totals.sum()),
            self._trial(passage, TASK.methods),
        )

    def state(self) -> tuple[dict[str, Any], Arrays]:
        header, arrays = self.segmenter.state()
        return {**header, "words": list(self.space.vocabulary)}, {**arrays, "plsa": self.space.plsa.word_given_topic}

    @classmethod
    def restore(cls, settings: Settings, header: dict[str, Any], arrays: Arrays) -> Self:
        vocabulary = {word: column for column, word in enumerate(header["words"])}
        topics = arrays["plsa"].astype(np.float32)
        if topics.ndim != 2 or len(topics) != len(vocabulary) or not topics.size:
            raise ValueError("its topics do not fit its words")
        segmenter = Segmenter.restore(header, arrays)
        return cls(settings, TopicSpace(vocabulary, Plsa(topics)), segmenter, segmenter)

    def _cut(self, passage: Passage) -> _Cut | None:
        turns, states = decided_turns(passage, _left_out(passage, self.settings))
        if len(turns) < 2:
            return None
        curve = self._curve(self.settings.method, passage, self._talk(passage, turns), states)
        return _Cut(turns, states, curve.segment(states, curve.threshold))

    def _trial(self, passage: Passage, methods: Iterable[str]) -> Trial | None:
        for talk, states in self._labelled([passage]):
            unknown = np.full_like(states, UNKNOWN)
            return Trial({method: self._curve(method, passage, talk, unknown) for method in methods}, states)
        return None

    def _labelled(self, passages: Iterable[Passage]) -> list[LabelledTalk]:
        """The documents in which something is decided, in turns that the decisions have not shaped."""
        labelled = []
        for passage in passages:
            turns, states = hidden_turns(passage, _left_out(passage, self.settings))
            if (states[1:] != UNKNOWN).any():
                labelled.append((self._talk(passage, turns), states))
        return labelled

    def _curve(self, method: str, passage: Passage, talk: Talk, states: Ints) -> Curve:
        curve = make_curve(method, talk, states, self.segmenter, _wanted_segments(passage, len(states), self.settings))
        threshold = self.settings.options["threshold"]
        return replace(curve, threshold=threshold) if threshold and method == self.settings.method else curve

    def _talk(self, passage: Passage, turns: Sequence[Turn]) -> Talk:
        """A document's `Talk`. The latest few are cached: one edit brings an update, suggestions and an analysis."""
        key, encoder = fingerprint(passage, turns), load_encoder(self.settings.options[ENCODER.name])
        talk = self._talks.pop(key) if key in self._talks else read_talk(passage, turns, self.space, encoder)
        self._talks[key] = talk
        if len(self._talks) > _REMEMBERED_TALKS:
            del self._talks[next(iter(self._talks))]
        return talk

    def _empty_analysis(self) -> Analysis:
        weights, none = np.zeros((0, self.space.plsa.topic_count), np.float32), np.zeros(0, np.int32)
        curves: dict[str, Curve] = {method: MergeCurve(weights, 0.0) for method in TASK.methods}
        counts = WordCounts((), np.zeros(1, np.int32), none, np.zeros(0), np.zeros(0))
        return Analysis((), none, weights, self.space.top_words, curves, np.zeros(0), None, counts, None)


def _fit_space(passages: Sequence[Passage], settings: Settings, progress: Progress) -> TopicSpace:
    topics, seed, background = (settings.options[name] for name in ("topics", "seed", "background"))
    if not background:
        return fit_space(_kept(passages, settings), topics, seed, progress)
    utterances = read_file(Path(background), progress=progress.part(0, 0.1, "Reading the background")).utterances
    if not any(map(content_words, utterances)):
        raise StudioError("holds no content words to find topics in", background)
    return fit_space(list(by_document(utterances)), topics, seed, progress.part(0.1, 1))


def _left_out(passage: Passage, settings: Settings) -> set[str]:
    return left_out(settings.options["leave-out"], (utterance.speaker for utterance in passage))


def _kept(passages: Sequence[Passage], settings: Settings) -> list[Passage]:
    speakers = (_left_out(passage, settings) for passage in passages)
    return [[u for u in passage if u.speaker not in names] for passage, names in zip(passages, speakers, strict=True)]


def _wanted_segments(passage: Passage, turn_count: int, settings: Settings) -> int | None:
    """How many segments the settings ask for in a document, if they do."""
    segments, minutes, turns = (settings.options[name] for name in SIZE_OPTIONS)
    times = [time for utterance in passage for time in (utterance.start, utterance.end) if time is not None]
    if not segments and minutes and times:
        segments = (max(times) - min(times)) / 60 / minutes
    if not segments and turns:
        segments = turn_count / turns
    return max(round(min(segments, turn_count)), 1) if segments else None
