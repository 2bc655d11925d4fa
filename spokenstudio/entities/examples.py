"""Utterances as the tagger's input."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from spokenstudio.corpus.decided import covering
from spokenstudio.corpus.decision import ENTITIES, FILLERS
from spokenstudio.corpus.tokenizer import Word
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.bio import decided_tags
from spokenstudio.entities.network_features import Heard, heard_words
from spokenstudio.entities.patterns import PATTERNS, candidates
from spokenstudio.entities.templates import CHARACTER_ATTRIBUTES, character_values, feature_set
from spokenstudio.entities.terms import TermList
from spokenstudio.learning.arrays import Ints, owners_of, ranges, starts_of
from spokenstudio.learning.features import Features, Table, Values, code, keys_for
from spokenstudio.learning.tagger import Sequences
from spokenstudio.learning.task import Settings
from spokenstudio.learning.word_attributes import ATTRIBUTES, Described, attribute_table, attribute_values, describe
from spokenstudio.learning.word_vectors import uses_encoder, word_vectors
from spokenstudio.progress import SILENT, Progress

_LOWER = ATTRIBUTES.index("lower")


_POSITIONS = "SBME"  # Of a word in a candidate: single, beginning, middle, end.
_PATTERN_VALUES = [f"{pattern.name} {position}" for pattern in PATTERNS for position in _POSITIONS]
_PATTERN_KEYS = keys_for("pattern", np.array([code(value) for value in _PATTERN_VALUES]))


class Candidates(NamedTuple):
    """Spans that match a pattern, as rows of words."""

    starts: Ints
    ends: Ints
    patterns: Ints


@dataclass(frozen=True)
class Examples:
    utterances: Sequence[Utterance]
    words: list[list[Word]]  # Of each utterance.
    starts: Ints  # The row of each utterance's first word.
    word_codes: Ints  # For each row, blind to width and case.
    tags: Ints  # Decided, for each row.
    sequences: Sequences
    candidates: Candidates

    @cached_property
    def heard(self) -> Heard:
        return heard_words(self.utterances, self.words, self.word_codes)


class ExampleMaker:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.terms = TermList(settings.terms)
        self._has_terms = bool(settings.terms)
        self._templates = feature_set(settings.options["features"], settings.method)
        self._uses_patterns = settings.options["features"] == "rich"
        self._skips_fillers = settings.options["skip-fillers"]

    def make(
        self,
        utterances: Sequence[Utterance],
        labels: Sequence[str],
        progress: Progress = SILENT,
        originals: Sequence[Utterance] | None = None,
    ) -> Examples:
        """Make the examples. `originals` differ from the utterances in a word or two, and lend them their vectors."""
        words, tables, tags = [], [], []
        share = 0.1 if uses_encoder(self._settings) else 1
        for utterance in progress.part(0, share).each(utterances):
            its_words, table = self._described(utterance)
            if self._templates.needs_characters:
                codes = [[code(value or "") for value in row] for row in character_values(utterance.text, its_words)]
                table = np.hstack([table, np.array(codes, np.uint32).reshape(-1, len(CHARACTER_ATTRIBUTES))])
            words.append(its_words)
            tables.append(table)
            tags += decided_tags(utterance, its_words, labels)
        lengths = np.array([len(row) for row in words], np.int64)
        whole: Table = np.concatenate(tables)
        first, context = (templates.features(whole, lengths) for templates in self._templates[:2])
        sequences = Sequences(lengths, first, context)
        placed = words if originals is None else list(map(_placed_in, originals, utterances, words))
        vectors = word_vectors(self._settings, originals or utterances, placed, progress.part(share, 1))
        sequences = sequences.with_vectors(vectors)
        if self._has_terms:
            sequences = sequences.beside(self._term_features(words))
        found = self._candidates(utterances, words)
        sequences = sequences.beside(_pattern_features(found, len(whole)))
        decided = np.array(tags, np.int64)
        return Examples(utterances, words, starts_of(lengths), whole[:, _LOWER], decided, sequences, found)

    def spelled(self, utterance: Utterance, words: Sequence[Word], position: int) -> dict[int, str]:
        """The first stage's features of one word, by key, as text."""
        pairs = zip(attribute_values(words), character_values(utterance.text, words), strict=True)
        rows: list[Values] = [own + around for own, around in pairs]
        spelled = self._templates.first.spelled(rows, position)
        for first, last, label in self.terms.matches(words):
            if first <= position < last:
                value = _term_value(label, position == first)
                spelled[int(keys_for("term", np.array([code(value)]))[0])] = f"term = {value}"
        patterns = _pattern_features(self._candidates([utterance], [words]), len(words))
        for key in patterns.take(np.array([position])).keys:
            spelled[int(key)] = f"pattern = {PATTERNS[int(np.argmax(key == _PATTERN_KEYS)) // len(_POSITIONS)].name}"
        return spelled

    def _candidates(self, utterances: Sequence[Utterance], words: Sequence[Sequence[Word]]) -> Candidates:
        found = [
            candidates(u.text, own) if self._uses_patterns else [] for u, own in zip(utterances, words, strict=True)
        ]
        table = np.array([value for own in found for candidate in own for value in candidate], np.int64).reshape(-1, 3)
        offsets = np.repeat(starts_of(np.array([len(own) for own in words]))[:-1], [len(own) for own in found])
        return Candidates(table[:, 0] + offsets, table[:, 1] + offsets, table[:, 2])

    def _described(self, utterance: Utterance) -> Described:
        marks = utterance.marks(ENTITIES)
        described = describe(utterance, [edge for mark in marks for edge in (mark.start, mark.end)])
        if not self._skips_fillers:
            return described
        words = described.words
        fillers = {at for filler in utterance.positives(FILLERS) for at in covering(words, *filler.span)}
        fillers |= {at for at, word in enumerate(words) if word.entry.pos[1] == "フィラー"}
        kept = [word for at, word in enumerate(words) if at not in fillers]
        return Described(kept, attribute_table(kept)) if fillers else described

    def _term_features(self, words: list[list[Word]]) -> Features:
        rows: list[int] = []
        codes: list[int] = []
        start = 0
        for its_words in words:
            for first, last, label in self.terms.matches(its_words):
                rows += range(start + first, start + last)
                codes += (code(_term_value(label, at == first)) for at in range(first, last))
            start += len(its_words)
        keys = keys_for("term", np.array(codes, np.uint32))
        return Features.from_entries(start, np.array(rows, np.int64), keys, np.ones(len(rows)))


def _placed_in(original: Utterance, changed: Utterance, words: list[Word]) -> list[Word]:
    """The words at their offsets in the original text. Those that it lacks become empty, and get vectors of zeros."""
    same_until = _shared_beginning(original.text, changed.text)
    same_from = len(changed.text) - _shared_beginning(original.text[same_until:][::-1], changed.text[same_until:][::-1])
    shift = len(original.text) - len(changed.text)
    moved = (word._replace(start=word.start + shift, end=word.end + shift) for word in words)
    return [
        word if word.end <= same_until else later if word.start >= same_from else word._replace(start=0, end=0)
        for word, later in zip(words, moved, strict=True)
    ]


def _shared_beginning(one: str, other: str) -> int:
    return next((at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other)))


def _pattern_features(found: Candidates, row_count: int) -> Features:
    sizes = found.ends - found.starts
    rows, owners = ranges(found.starts, sizes), owners_of(sizes)
    is_first, is_last = rows == found.starts[owners], rows == found.ends[owners] - 1
    positions = np.where(is_first, ~is_last, 2 + is_last)
    keys = _PATTERN_KEYS[found.patterns[owners] * len(_POSITIONS) + positions]
    return Features.from_entries(row_count, rows, keys, np.ones(len(rows)))


def _term_value(label: str, is_first: bool) -> str:
    return f"{label} {'B' if is_first else 'I'}"
