"""How well a stretch of talk hangs together: how much its words are repeated, beyond their rate in the document.

Each segment draws its words from a distribution of its own, under a Dirichlet prior around the document's. The
cohesion is the log likelihood of that, less the log likelihood under the document's distribution.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.special import gammaln

from spokenstudio.learning.arrays import Floats, owners_of


def cohesion_band(counts: csr_array, span: int, prior_words: float) -> Floats:
    """The cohesion of blocks j - d to j at [j, d], from block-by-word counts. Meaningless where d > j."""
    block_count = counts.shape[0]
    by_word = counts.tocsc()
    blocks, amounts = by_word.indices, by_word.data.astype(np.float64)
    words = owners_of(np.diff(by_word.indptr))
    totals = np.bincount(words, amounts, counts.shape[1])
    rates = (totals / max(totals.sum(), 1e-12))[words]

    # A word's term changes only when the segment reaches back to an earlier use of it, so only those are visited.
    steps = np.zeros((block_count, span))
    seen = prior_words * rates
    terms = gammaln(seen + amounts) - gammaln(seen)
    np.add.at(steps[:, 0], blocks, terms - amounts * np.log(rates))
    uses = np.arange(len(blocks))
    for back in range(1, span):
        uses = uses[uses >= back]
        uses = uses[(words[uses - back] == words[uses]) & (blocks[uses] - blocks[uses - back] < span)]
        if not len(uses):
            break
        seen[uses] += amounts[uses - back]
        new_terms = gammaln(seen[uses] + amounts[uses]) - gammaln(seen[uses])
        np.add.at(steps, (blocks[uses], blocks[uses] - blocks[uses - back]), new_terms - terms[uses])
        terms[uses] = new_terms
    band = np.cumsum(steps, axis=1, out=steps)
    for block in range(1, block_count):
        band[block, 1:] += band[block - 1, :-1]
    return band - (gammaln(prior_words + band_sums(counts.sum(axis=1), span)) - gammaln(prior_words))


def band_sums(values: Floats, span: int) -> Floats:
    """The sum of values j - d to j at [j, d], or from the first if there are not so many."""
    reach = np.concatenate([[0], np.cumsum(values, dtype=np.float64)])
    return reach[1:, None] - reach[np.maximum(np.arange(len(values))[:, None] - np.arange(span), 0)]
