"""What is known at the start of each turn: curves, cue words, speakers and pauses."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array

from spokenstudio.bundled import word_list
from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Passage
from spokenstudio.learning.arrays import Floats, starts_of
from spokenstudio.learning.features import code
from spokenstudio.topics.counting import fluent_words
from spokenstudio.topics.similarity import valley_depths, windowed_similarity
from spokenstudio.topics.turns import Turn

WORD_WINDOWS = (25, 80, 250)  # Content words on each side.
MEANING_WINDOWS = WORD_WINDOWS[:2]  # Wider ones told little that the words do not.
CUE_COLUMNS = 2**18

_TURN_WINDOWS = (3, 8, 20)
_HEAD_WORDS = 30
_TAIL_WORDS = 15
_LIMIT = 3.0  # Standard deviations.


@dataclass(frozen=True, eq=False)
class Evidence:
    measures: dict[str, Floats]  # Each has a value for each turn.
    cues: csr_array  # Turn by hashed name of what is said around its start.


def gather_evidence(
    passage: Passage,
    turns: Sequence[Turn],
    counts: csr_array,
    mixtures: Floats,
    known: Floats,
    vectors: Floats | None = None,
) -> Evidence:
    """The features of every turn.

    `counts` are turn by word, `mixtures` turn by topic and `vectors` the encoder's; `known` counts the words behind
    each mixture.
    """
    words = [_words(passage, turn) for turn in turns]
    measures = {
        **_curve_measures(counts, mixtures, known),
        **_vector_measures(vectors, counts.sum(axis=1)),
        **_position_measures(len(turns)),
        **_speaker_measures(turns),
        **_length_measures(np.array([len(said) for said in words], float), counts.sum(axis=1)),
        **_phrase_measures(words, "" if language_of(passage[0]) == JAPANESE else " "),
        "pause before": _pauses(passage, turns),
    }
    rows = [np.array(sorted(map(cue_column, _cues(words, turns, index))), np.int32) for index in range(len(turns))]
    columns, starts = np.concatenate(rows), starts_of(np.array([len(row) for row in rows])).astype(np.int32)
    return Evidence(measures, csr_array((np.ones(len(columns), np.float32), columns, starts), (len(rows), CUE_COLUMNS)))


def cue_column(cue: str) -> int:
    return code(cue) % CUE_COLUMNS


def cues_at(passage: Passage, turns: Sequence[Turn], index: int) -> set[str]:
    """The names behind one row of `Evidence.cues`."""
    near = turns[max(index - 1, 0) : index + 1]
    return _cues([_words(passage, turn) for turn in near], near, min(index, 1))


def _words(passage: Passage, turn: Turn) -> list[str]:
    """A turn's words in lower case, without punctuation, which recognisers do not give."""
    entries = (entry for utterance in passage[turn.first : turn.last + 1] for entry in fluent_words(utterance))
    return [entry.surface.lower().replace("’", "'") for entry in entries if entry.surface[:1].isalnum()]


def _curve_measures(counts: csr_array, mixtures: Floats, known: Floats) -> dict[str, Floats]:
    spread = np.bincount(counts.indices, minlength=counts.shape[1])
    weighted = csr_array(counts.sqrt() * np.log((len(known) + 1) / (spread + 0.5)).astype(np.float32))
    measures = {}
    for name, vectors, sizes in (("topics", mixtures * known[:, None], known), ("words", weighted, counts.sum(axis=1))):
        for width in WORD_WINDOWS:
            curve = windowed_similarity(vectors, sizes, width)
            measures[f"change of {name} over {width} words"] = _standardised(-np.sqrt(curve))
            measures[f"valley of {name} over {width} words"] = _standardised(valley_depths(curve, sizes, width))
    return measures


def _vector_measures(vectors: Floats | None, sizes: Floats) -> dict[str, Floats]:
    if vectors is None:
        return {}
    curves = {width: windowed_similarity(vectors, sizes, width) for width in MEANING_WINDOWS}
    return {
        f"valley of meaning over {width} words": _standardised(valley_depths(curve, sizes, width))
        for width, curve in curves.items()
    }


def _position_measures(count: int) -> dict[str, Floats]:
    positions = np.linspace(0, 1, count)
    return {
        "near the beginning": np.exp(-((positions / 0.1) ** 2)),
        "near the middle": np.exp(-(((positions - 0.5) / 0.25) ** 2)),
        "near the end": np.exp(-(((positions - 1) / 0.1) ** 2)),
    }


def _speaker_measures(turns: Sequence[Turn]) -> dict[str, Floats]:
    names, speakers = np.unique([turn.speaker for turn in turns], return_inverse=True)
    if len(names) < 2:
        return {}
    count = len(turns)
    silence, silence_after = _silences(speakers.tolist()), _silences(speakers[::-1].tolist())[::-1]
    share = np.bincount(speakers)[speakers] / np.bincount(speakers).max()
    measures = {
        "speaker changes": _standardised(np.append(True, speakers[1:] != speakers[:-1]).astype(float)),
        "speaker was long silent": silence,
        "next speaker was long silent": _shifted(silence, -1),
        "speaker before was long silent": _shifted(silence, 1),
        "speaker falls silent": silence_after,
        "speaker before falls silent": _shifted(silence_after, 1),
        "second speaker before falls silent": _shifted(silence_after, 2),
        "speaker talks often": _standardised(share),
        "speaker before talks often": _shifted(_standardised(share), 1),
        "speaker opened the meeting": (speakers == speakers[0]).astype(float),
        "speaker before opened the meeting": _shifted((speakers == speakers[0]).astype(float), 1),
    }
    who_speaks = csr_array((np.ones(count, np.float32), (np.arange(count), speakers)))
    for width in _TURN_WINDOWS:
        curve = windowed_similarity(who_speaks, np.ones(count), width)
        measures[f"change of speakers over {width} turns"] = _standardised(-curve)
    return measures


def _silences(speakers: Sequence[int]) -> Floats:
    """How long ago each turn's speaker last spoke, on a scale from 0 (just now) to 3 (40 turns ago or more)."""
    last: dict[int, int] = {}
    ago = np.empty(len(speakers))
    for index, speaker in enumerate(speakers):
        # At the very start everybody is new, and that says nothing.
        ago[index] = index - last.get(speaker, -1)
        last[speaker] = index
    return np.log(np.clip(ago, 2, 40) / 2)


def _length_measures(lengths: Floats, sizes: Floats) -> dict[str, Floats]:
    logs = _standardised(np.log1p(lengths))
    measures = {
        "long turn": logs,
        "long turn before": _shifted(logs, 1),
        "long turn next": _shifted(logs, -1),
        "no content word": (sizes == 0).astype(float),
    }
    reach = np.append(0, np.cumsum(lengths))
    index = np.arange(len(lengths))
    for width in _TURN_WINDOWS:
        first, end = np.maximum(index - width, 0), np.minimum(index + width, len(lengths))
        before = (reach[index] - reach[first]) / np.maximum(index - first, 1)
        measures[f"much said in {width} turns before"] = _standardised(np.log1p(before))
        measures[f"much said in {width} turns"] = _standardised(np.log1p((reach[end] - reach[index]) / (end - index)))
    return measures


def _phrase_measures(words: Sequence[Sequence[str]], space: str) -> dict[str, Floats]:
    opens = np.array([bool(_phrases("topic-openings").search(space.join(said[:_HEAD_WORDS]))) for said in words], float)
    ends = np.array([bool(_phrases("topic-closings").search(space.join(said[-_TAIL_WORDS:]))) for said in words], float)
    return {
        "opening phrase": opens,
        "opening phrase in the turn before": _shifted(opens, 1),
        "closing phrase in the turn before": _shifted(ends, 1),
        "closing phrase two turns before": _shifted(ends, 2),
    }


@cache
def _phrases(name: str) -> re.Pattern[str]:
    phrases = (re.escape(phrase) for phrase in sorted(word_list(name)))
    return re.compile("|".join(rf"\b{phrase}\b" if phrase.isascii() else phrase for phrase in phrases))


def _pauses(passage: Passage, turns: Sequence[Turn]) -> Floats:
    """The silence before each turn, against the document's others; 0 where times are missing."""
    ends = np.array([passage[turn.first - 1].end if turn.first else None for turn in turns], float)
    pauses = np.array([turn.start for turn in turns], float) - ends
    is_timed = np.isfinite(pauses)
    scaled = np.zeros(len(turns))
    if is_timed.any():
        scaled[is_timed] = _standardised(np.log(np.maximum(pauses[is_timed], 0) + 0.5))
    return scaled


def _cues(words: Sequence[Sequence[str]], turns: Sequence[Turn], index: int) -> set[str]:
    head = words[index][:_HEAD_WORDS]
    tail = words[index - 1][-_TAIL_WORDS:] if index else []
    return {
        *(f"begins: {' '.join(head[:size])}" for size in (1, 2)),
        *(f"says: {word}" for word in head),
        *(f"says: {one} {other}" for one, other in pairwise(head)),
        *(f"after: {word}" for word in tail),
        *(f"after: {one} {other}" for one, other in pairwise(tail)),
        f"speaker: {turns[index].speaker}",
    }


def _standardised(values: Floats) -> Floats:
    return np.clip((values - values.mean()) / (values.std() + 0.01), -_LIMIT, _LIMIT)


def _shifted(values: Floats, by: int) -> Floats:
    """The values moved by so many turns: each gets that of the turn so many before it, or 0."""
    margin = abs(by)
    return np.pad(values, margin)[margin - by : margin - by + len(values)]
