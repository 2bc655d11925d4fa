"""Strings that were tagged, found again, with the probability that they are the same entity there."""

from functools import lru_cache
from unicodedata import normalize

import numpy as np

from spokenstudio.corpus.tokenizer import Entry
from spokenstudio.entities.bio import Runs, runs_of
from spokenstudio.entities.counts import NO_VERDICT, Counts, verdicts_on
from spokenstudio.entities.examples import Examples
from spokenstudio.entities.function_words import is_function_word
from spokenstudio.entities.patterns import PATTERNS
from spokenstudio.learning.arrays import Floats, Ints, Keys, owners_of, positions, ranges, starts_of
from spokenstudio.learning.features import code, mix

_MOST_WORDS = 24
_BASE, _MODULUS = 0x100000001B3, 2**64
# A string's context: it stands free, in a longer run of nouns, or in a longer name or number, as 日本 in 日本銀行.
_FREE, _IN_NOUNS, _IN_NAME = range(3)
_CONTEXT_FACTORS = np.array([1.0, 0.85, 0.15])
_UNSEEN = 0.2  # Occurrences' worth of the chance that a string tagged once is something else the next time.
_NOMINAL, _FUNCTION_WORD = range(2)
_IS_NAME = np.array([pattern.extent >= 0.5 for pattern in PATTERNS])


def count_strings(counts: Counts, examples: Examples, labels: list[str]) -> Keys:
    """Add the strings that are tagged here, and what was decided wherever else a known string stands.

    Returns the keys of the tagged ones.
    """
    strings = _Strings(examples)
    tags = runs_of(examples.tags, examples.sequences.lengths)
    starts, ends, tagged = strings.at(tags.starts, tags.ends)
    counts.add(tagged, verdicts_on(examples, labels, starts, ends))
    starts, ends, keys = strings.known_to(counts)
    verdicts, contexts = verdicts_on(examples, labels, starts, ends), _contexts(examples, starts, ends)
    counts.add(mix(keys, contexts), verdicts)
    is_tag = (verdicts != NO_VERDICT) & (verdicts % 2 == 1)
    counts.add(keys[~is_tag & (contexts == _FREE)], verdicts[~is_tag & (contexts == _FREE)])
    return tagged


def recurring(counts: Counts, examples: Examples) -> tuple[Runs, Floats, Keys]:
    """Each occurrence of a tagged string with its likeliest label, the probability of that, and its key."""
    starts, ends, keys = _Strings(examples).known_to(counts)
    contexts = _contexts(examples, starts, ends)
    anywhere, here = counts.of(keys), counts.of(mix(keys, contexts))
    prior = anywhere.tagged / (anywhere.entities + anywhere.rejected + anywhere.otherwise + _UNSEEN)
    prior *= _CONTEXT_FACTORS[contexts, None]
    updated = (here.tagged + prior) / (here.entities + here.rejected + here.otherwise + 1)
    probabilities = np.where(contexts[:, None] == _FREE, prior, updated / (1 + _UNSEEN))
    return Runs(starts, ends, probabilities.argmax(axis=1)), probabilities.max(axis=1), keys


class _Strings:
    """Keys of spans: a rolling hash of their characters, however those are cut into words, and a part of speech."""

    def __init__(self, examples: Examples) -> None:
        described = [_described(word.entry) for words in examples.words for word in words]
        self._hashes, self._powers, self._classes = np.array(described, np.uint64).reshape(-1, 3).T
        lengths = examples.sequences.lengths
        self._remaining = np.repeat(lengths, lengths) - positions(lengths)

    def at(self, starts: Ints, ends: Ints) -> tuple[Ints, Ints, Keys]:
        """The spans that are worth finding again, which mere function words are not, and their keys."""
        content = starts_of(self._classes != _FUNCTION_WORD)
        is_kept = (ends - starts <= _MOST_WORDS) & (content[ends] > content[starts])
        starts, ends = starts[is_kept], ends[is_kept]
        hashes = np.zeros(len(starts), np.uint64)
        for offset in range(int((ends - starts).max(initial=0))):
            longer = np.flatnonzero(starts + offset < ends)
            rows = starts[longer] + offset
            hashes[longer] = hashes[longer] * self._powers[rows] + self._hashes[rows]
        return starts, ends, mix(hashes, self._classes[starts])

    def known_to(self, counts: Counts) -> tuple[Ints, Ints, Keys]:
        starts = np.arange(len(self._hashes))
        hashes = np.zeros(len(starts), np.uint64)
        found = []
        for size in range(1, _MOST_WORDS + 1):
            fits = self._remaining[starts] >= size
            starts, rows = starts[fits], starts[fits] + size - 1
            hashes = hashes[fits] * self._powers[rows] + self._hashes[rows]
            keys = mix(hashes, self._classes[starts])
            is_known = counts.table.index.columns(keys) >= 0
            found.append((starts[is_known], starts[is_known] + size, keys[is_known]))
        firsts, ends, known = map(np.concatenate, zip(*found, strict=True))
        return firsts, ends, known


@lru_cache(maxsize=100_000)
def _described(entry: Entry) -> tuple[int, int, int]:
    """The word's hash, the factor that moves a hash past it, and whether it is a verb, a particle or the like."""
    characters, value = normalize("NFKC", entry.surface), 0
    for character in characters:
        value = (value * _BASE + code(character)) % _MODULUS
    is_nominal = entry.pos[0] in ("名詞", "接頭辞", "接尾辞", "記号", "形状詞")
    word_class = _FUNCTION_WORD if is_function_word(entry) else _NOMINAL if is_nominal else code(entry.pos[0])
    return value, pow(_BASE, len(characters), _MODULUS), word_class


def _contexts(examples: Examples, starts: Ints, ends: Ints) -> Ints:
    """Each span's context, by the candidates that its edges cut through. One that is a name itself stands free."""
    found = examples.candidates
    sizes, is_name = found.ends - found.starts - 1, _IS_NAME[found.patterns]
    cuts = np.zeros(len(examples.tags) + 1, np.int64)
    np.maximum.at(cuts, ranges(found.starts + 1, sizes), np.where(is_name, _IN_NAME, _IN_NOUNS)[owners_of(sizes)])
    name_ends = np.zeros(len(cuts), np.int64)
    name_ends[found.starts[is_name]] = found.ends[is_name]
    return np.where(name_ends[starts] == ends, _FREE, np.maximum(cuts[starts], cuts[ends]))
