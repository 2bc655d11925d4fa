"""Utterances as the tagger's input."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spokenstudio.corpus.decision import ENTITIES
from spokenstudio.corpus.tokenizer import Word
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.entities.bio import decided_tags
from spokenstudio.entities.templates import CHARACTER_ATTRIBUTES, character_values, feature_set
from spokenstudio.learning.arrays import Ints, starts_of
from spokenstudio.learning.features import Table, Values, code
from spokenstudio.learning.tagger import Sequences
from spokenstudio.learning.task import Settings
from spokenstudio.learning.word_attributes import attribute_values, describe
from spokenstudio.progress import SILENT, Progress


@dataclass(frozen=True)
class Examples:
    utterances: Sequence[Utterance]
    words: list[list[Word]]  # Of each utterance.
    starts: Ints  # The row of each utterance's first word.
    table: Table
    tags: Ints  # Decided, for each row.
    sequences: Sequences


def make_examples(
    utterances: Sequence[Utterance], labels: Sequence[str], settings: Settings, progress: Progress = SILENT
) -> Examples:
    templates = feature_set(settings.options["features"], settings.method)
    words, tables, tags = [], [], []
    for utterance in progress.each(utterances):
        cuts = [edge for mark in utterance.marks(ENTITIES) for edge in (mark.start, mark.end)]
        described = describe(utterance, cuts)
        table = described.table
        if templates.needs_characters:
            codes = [[code(value or "") for value in row] for row in character_values(utterance.text, described.words)]
            table = np.hstack([table, np.array(codes, np.uint32).reshape(-1, len(CHARACTER_ATTRIBUTES))])
        words.append(described.words)
        tables.append(table)
        tags += decided_tags(utterance, described.words, labels)
    lengths = np.array([len(row) for row in words], np.int64)
    table = np.concatenate(tables)
    sequences = Sequences(lengths, templates.first.features(table, lengths), templates.context.features(table, lengths))
    return Examples(utterances, words, starts_of(lengths), table, np.array(tags, np.int64), sequences)


def spelled_features(utterance: Utterance, words: Sequence[Word], position: int, settings: Settings) -> dict[int, str]:
    """The first stage's template features of one word, by key, as text."""
    rows: list[Values] = [
        own + around
        for own, around in zip(attribute_values(words), character_values(utterance.text, words), strict=True)
    ]
    return feature_set(settings.options["features"], settings.method).first.spelled(rows, position)
