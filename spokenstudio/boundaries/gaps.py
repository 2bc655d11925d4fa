"""Passages as rows: a row is a word and the gap after it.

A sentence may run across a speaker's utterances, so these lie end to end as one stream, whoever speaks in between.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import groupby, pairwise

import numpy as np

from spokenstudio.boundaries.pauses import normalised, pause_scale, silence, silences_between_words
from spokenstudio.corpus.decision import BOUNDARY_LAYERS, FILLERS, NO, Kind
from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import Word, language_of
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.learning.arrays import Bools, Floats, Ints, starts_of
from spokenstudio.learning.features import ABSENT, Table, code
from spokenstudio.learning.passages import utterances_of
from spokenstudio.learning.task import Settings
from spokenstudio.learning.word_attributes import ATTRIBUTES, describe
from spokenstudio.learning.word_vectors import word_vectors
from spokenstudio.progress import SILENT, Progress

NOWHERE = -1  # The row of a word beyond the stream.
# What follows a word: another word, the speaker's next utterance, somebody else's first, or nothing of theirs.
INSIDE, UTTERANCE_END, TURN_END, STREAM_END = range(4)

_REACH = 8  # A speaker who is silent for more utterances than this starts afresh.
_INFLECTION = [ATTRIBUTES.index("inflection"), ATTRIBUTES.index("form")]
_POS = ATTRIBUTES.index("pos2")


@dataclass(frozen=True)
class Gaps:
    utterances: Sequence[Utterance]
    words: list[list[Word]]  # Of each utterance.
    rows: list[slice]  # Of each utterance.
    lengths: Ints  # Of each stream.
    table: Table
    owners: Ints  # Each row's utterance.
    edges: Ints
    seconds: Floats
    pauses: Floats  # `seconds`, normalised within the passage.
    is_filler: Bools
    is_japanese: Bools

    def __len__(self) -> int:
        return len(self.table)

    @cached_property
    def here(self) -> Ints:
        return np.arange(len(self))

    @cached_property
    def words_by_row(self) -> list[Word]:
        return [word for index in dict.fromkeys(self.owners.tolist()) for word in self.words[index]]

    @cached_property
    def follows_closely(self) -> Bools:
        """Whether no white space comes before the word."""
        return np.array([0, *(a.end == b.start for a, b in pairwise(self.words_by_row))], bool)[: len(self)]

    @cached_property
    def is_predicate(self) -> Bools:
        return self.has("pos1", "動詞 形容詞 助動詞")

    @cached_property
    def stream_firsts(self) -> Ints:
        return np.repeat(starts_of(self.lengths)[:-1], self.lengths)

    @cached_property
    def _stream_ends(self) -> Ints:
        return np.repeat(starts_of(self.lengths)[1:], self.lengths)

    def moved(self, rows: Ints, offset: int) -> Ints:
        """For each gap, the row so many words from its one of `rows`, which lies in that gap's stream."""
        return np.where(rows == NOWHERE, NOWHERE, self._in_stream(rows + offset))

    def last_where(self, mask: Bools) -> Ints:
        """For each row, the nearest one at or before it in the stream where `mask` holds."""
        return self._in_stream(np.maximum.accumulate(np.where(mask, self.here, NOWHERE)))

    def next_where(self, mask: Bools) -> Ints:
        """For each row, the nearest one at or after it in the stream where `mask` holds."""
        return self._in_stream(np.minimum.accumulate(np.where(mask, self.here, len(self))[::-1])[::-1])

    def column(self, attribute: str) -> Table:
        return self.table[:, ATTRIBUTES.index(attribute)]

    def has(self, attribute: str, values: str) -> Bools:
        """Whether each word has one of these values, which are divided by spaces."""
        column, first, *others = np.ascontiguousarray(self.column(attribute)), *_codes(values)
        found: Bools = column == first
        for other in others:  # For a handful of values, several times faster than np.isin.
            found |= column == other
        return found

    def _in_stream(self, rows: Ints) -> Ints:
        return np.where((self.stream_firsts <= rows) & (rows < self._stream_ends), rows, NOWHERE)


def then(rows: Ints, onward: Ints) -> Ints:
    """`onward[rows]`, where nowhere leads nowhere."""
    return np.where(rows == NOWHERE, NOWHERE, onward[rows])


def holds(mask: Bools, rows: Ints) -> Bools:
    return mask[rows] & (rows != NOWHERE)


def read_gaps(
    passages: Sequence[Passage], settings: Settings, near_decisions: bool = False, progress: Progress = SILENT
) -> Gaps:
    """Make the rows. With `near_decisions`, only for utterances that have a decision or a neighbour with one."""
    utterances = utterances_of(passages)
    streams: list[tuple[list[int], tuple[float, float]]] = []
    first = 0
    for passage in passages:
        own = _streams(passage, first)
        scale = pause_scale([[utterances[index] for index in stream] for stream in own])
        streams += ((part, scale) for s in own for part in (_near_decisions(s, utterances) if near_decisions else [s]))
        first += len(passage)
    words: list[list[Word]] = [[] for _ in utterances]
    rows = [slice(0, 0)] * len(utterances)
    tables = [np.zeros((0, len(ATTRIBUTES)), np.uint32)]
    order: list[int] = []
    edges: list[int] = []
    seconds: list[float] = []
    lengths = np.zeros(len(streams), np.int64)
    steps = [(n, *pair) for n, (stream, _) in enumerate(streams) for pair in pairwise([*stream, NOWHERE])]
    for number, index, following in progress.each(steps):
        utterance = utterances[index]
        words[index], table = describe(utterance, _cuts(utterance))
        if not words[index]:
            continue
        rows[index] = slice(len(edges), len(edges) + len(table))
        lengths[number] += len(table)
        tables.append(table)
        order.append(index)
        edges += [INSIDE] * (len(table) - 1)
        edges.append(STREAM_END if following == NOWHERE else UTTERANCE_END if following == index + 1 else TURN_END)
        seconds += silences_between_words(utterance, words[index])
        seconds.append(np.nan if following == NOWHERE else silence(utterance, utterances[following]))
    table = np.concatenate(tables)
    if not settings.options["inflection"]:
        table[:, _INFLECTION] = np.where(table[:, _INFLECTION] == ABSENT, ABSENT, code("*"))
    timed = np.array(seconds) if settings.options["pauses"] else np.full(len(table), np.nan)
    means, deviations = np.repeat(np.array([scale for _, scale in streams]).reshape(-1, 2), lengths, axis=0).T
    sizes = np.array([len(words[index]) for index in order], np.int64)
    is_filler = table[:, _POS] == code("感動詞-フィラー")
    for index in order:
        _obey_filler_decisions(is_filler[rows[index]], utterances[index], words[index])
    return Gaps(
        utterances,
        words,
        rows,
        lengths,
        table,
        np.repeat(np.array(order, np.int64), sizes),
        np.array(edges, np.int64),
        timed,
        normalised(timed, means, deviations),
        is_filler,
        np.repeat(np.array([language_of(utterances[index]) == JAPANESE for index in order], bool), sizes),
    )


def gap_vectors(gaps: Gaps, settings: Settings, progress: Progress = SILENT) -> Floats | None:
    """The encoder's vectors of the words before and after each gap, side by side; None without an encoder."""
    order = list(dict.fromkeys(gaps.owners.tolist()))
    before = word_vectors(settings, [gaps.utterances[at] for at in order], [gaps.words[at] for at in order], progress)
    if before is None:
        return None
    # Half precision is what the cache holds, and halves the largest array of a training.
    vectors = np.empty((len(before), 2, before.shape[1]), np.float16)
    vectors[:, 0] = before
    vectors[:-1, 1] = vectors[1:, 0]
    is_last = gaps.moved(gaps.here, 1) == NOWHERE
    vectors[is_last, 1] = vectors[is_last, 0]
    return vectors.reshape(len(before), 2 * before.shape[1])


@cache
def _codes(values: str) -> list[np.uint32]:
    return [np.uint32(code(value)) for value in values.split()]


def _streams(passage: Passage, first: int) -> list[list[int]]:
    streams: list[list[int]] = []
    latest: dict[str, list[int]] = {}
    for index, utterance in enumerate(passage, first):
        if not utterance.text.strip():
            continue
        stream = latest.get(utterance.speaker)
        if stream is None or index - stream[-1] > _REACH:
            stream = latest[utterance.speaker] = []
            streams.append(stream)
        stream.append(index)
    return streams


def _near_decisions(stream: list[int], utterances: Sequence[Utterance]) -> list[list[int]]:
    touched = [False, *(utterances[index].is_touched(BOUNDARY_LAYERS) for index in stream), False]
    runs = groupby(range(len(stream)), lambda at: any(touched[at : at + 3]))
    return [[stream[at] for at in run] for is_near, run in runs if is_near]


def _cuts(utterance: Utterance) -> list[int]:
    return [
        d.start for d in utterance.decisions if d.layer in BOUNDARY_LAYERS and d.value != NO and d.kind is Kind.MARK
    ]


def _obey_filler_decisions(is_filler: Bools, utterance: Utterance, words: Sequence[Word]) -> None:
    if utterance.is_complete(FILLERS):
        is_filler[:] = False
    if marks := utterance.marks(FILLERS):
        starts, ends = np.array([word[:2] for word in words]).T
        for mark in marks:
            is_filler[starts.searchsorted(mark.start) : ends.searchsorted(mark.end, "right")] = mark.value != NO
