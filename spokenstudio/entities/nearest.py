"""The nearest label: what a candidate span is, judged by its label's kind and by the few tags that resemble it.

With a handful of tags a word classifier sees entities everywhere. This asks two far smaller questions, each answered
by a prior and by counts: is a match of this pattern an entity with just these edges, and if so, of which label?
"""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy.sparse import csr_array
from scipy.special import expit, logit

from spokenstudio.entities.counts import OTHERWISE, Counts, verdicts_on
from spokenstudio.entities.examples import Examples
from spokenstudio.entities.patterns import PATTERNS
from spokenstudio.learning.arrays import Bools, Floats, Ints, Keys, ranges, starts_of
from spokenstudio.learning.dense import DenseBlock
from spokenstudio.learning.features import keys_for, mix

# The strength of each prior, in decisions.
_EXTENT_PRIOR, _EXTENT_PRIOR_AGAINST_RISING, _KIND_PRIOR = 3.0, 6.0, 4.0
_HEAD_PRIORS = (1.0, 4.0)  # Where the pattern says nothing, and where it is certain.
_UNSEEN_LABEL_PRIOR = 0.15
_OTHER_KIND_WEIGHT = 0.2  # Of a tag whose label's kind is not its pattern's: the dictionary was probably wrong.
_LEAST_CEILING = 0.75  # What a tagged last word or a similar vector can make of any candidate.
_NEUTRAL_COSINE, _LOG_ODDS_A_COSINE = 0.17, 16.0

_EXTENTS, _TYPICALITIES, _UNITIES = (
    np.array([getattr(pattern, field) for pattern in PATTERNS])[:, None] for field in ("extent", "typicality", "unity")
)
_KINDS = np.array([pattern.kind for pattern in PATTERNS])[:, None]


def count_candidates(counts: Counts, examples: Examples, labels: list[str]) -> None:
    starts, ends, patterns = examples.candidates
    verdicts = verdicts_on(examples, labels, starts, ends)
    counts.add(keys_for("pattern", patterns), verdicts)
    counts.add(keys_for("matches", patterns), np.full(len(patterns), OTHERWISE))
    # Only of names: every last word of every noun would make the table as large as the vocabulary.
    is_kept = (verdicts != OTHERWISE) | (_EXTENTS[patterns, 0] >= 0.4)
    counts.add(_head_keys(examples)[is_kept], verdicts[is_kept])


def nearest_labels(counts: Counts, examples: Examples, labels: Sequence[str], kinds: Mapping[str, str]) -> Floats:
    """Candidate by label: the probability that the candidate is an entity of that label."""
    patterns = examples.candidates.patterns
    every = np.arange(len(PATTERNS))
    alike, matches = counts.of(keys_for("pattern", every)), counts.of(keys_for("matches", every)).otherwise
    is_of_kind = _is_of_kind(labels, kinds)
    has_label = is_of_kind.any(axis=1, keepdims=True)

    # People tag what is right and pass over what is wrong, so tags alone cannot raise the extent above its prior,
    # unless most matches in the utterances that they have worked on are tagged.
    hopeful = (_EXTENT_PRIOR * _EXTENTS + alike.entities) / (_EXTENT_PRIOR + alike.entities + alike.otherwise)
    assured = (_EXTENT_PRIOR_AGAINST_RISING * _EXTENTS + alike.entities) / (_EXTENT_PRIOR_AGAINST_RISING + matches)
    extent = np.maximum(np.minimum(_EXTENTS, hopeful), assured)

    is_of_other_kind = np.isin(labels, list(kinds)) & (_KINDS != "") & ~is_of_kind
    votes = alike.tagged * np.where(is_of_other_kind, _OTHER_KIND_WEIGHT, 1)
    share = is_of_kind * (alike.tagged + 1)
    votes = votes + _KIND_PRIOR * _TYPICALITIES * share / np.maximum(share.sum(axis=1, keepdims=True), 1)
    others = np.where(has_label, _KIND_PRIOR * (1 - _TYPICALITIES), _UNSEEN_LABEL_PRIOR / _UNITIES)
    by_pattern = extent * votes / (votes.sum(axis=1, keepdims=True) + others + alike.rejected + 1e-9)

    head = counts.of(_head_keys(examples))
    decided = head.entities + head.rejected + head.otherwise
    ceiling = np.maximum(extent[patterns], _LEAST_CEILING)
    strength = np.interp(by_pattern.max(axis=1, keepdims=True), (0, 1), _HEAD_PRIORS)[patterns]
    return (ceiling * head.tagged + strength * by_pattern[patterns]) / (decided + strength)


def _is_of_kind(labels: Sequence[str], kinds: Mapping[str, str]) -> Bools:
    """Whether each pattern's kind is each label's, pattern by label."""
    return (np.array([kinds.get(label, "") for label in labels]) == _KINDS) & (_KINDS != "")


def _head_keys(examples: Examples) -> Keys:
    """A candidate's pattern with its last word, which in Japanese says what it is: 駅, 大学, 円."""
    _, ends, patterns = examples.candidates
    return mix(keys_for("head", patterns), examples.word_codes[ends - 1])


def span_vectors(examples: Examples, starts: Ints, ends: Ints, dense: DenseBlock | None) -> Floats | None:
    """For each span, the mean of its words' vectors and its last word's once more, standardised, of unit length."""
    if dense is None or (vectors := examples.sequences.features.vectors) is None:
        return None
    sizes = ends - starts
    shares = np.repeat(0.5 / sizes, sizes).astype(np.float32)
    shares[starts_of(sizes)[1:] - 1] += 0.5
    pooling = csr_array((shares, ranges(starts, sizes), starts_of(sizes)), (len(sizes), len(vectors)))
    pooled: Floats = (pooling @ vectors - dense.mean) / dense.deviation
    return pooled / np.maximum(np.linalg.norm(pooled, axis=1, keepdims=True), 1e-9)


def with_similarity(
    probabilities: Floats,
    patterns: Ints,
    cosines: Floats,
    tag_counts: Floats,
    kinds: Mapping[str, str],
    labels: list[str],
) -> Floats:
    """The probabilities, moved by each candidate's mean cosine with a label's tags. That says nothing of its edges."""
    shifts = _LOG_ODDS_A_COSINE * (cosines - _NEUTRAL_COSINE) * (cosines != 0)
    # That an island is unlike the one country tagged so far does not speak against its being a place.
    is_held = _is_of_kind(labels, kinds)[patterns] & (shifts < 0)
    shifts = np.where(is_held, shifts * tag_counts / (tag_counts + _KIND_PRIOR), shifts)
    ceiling = np.maximum(np.maximum(_EXTENTS[patterns], _LEAST_CEILING), probabilities + 0.02)
    return np.minimum(ceiling, 1) * expit(logit(np.maximum(probabilities / ceiling, 1e-3)) + shifts)
