"""Words as numbers, each with a pointer to the word before it."""

from typing import NamedTuple

import numpy as np

from spokenstudio.learning.arrays import Bools, Ints

BEGIN, END, UNKNOWN = range(3)  # The first three words of every vocabulary.
NOWHERE = -1


class Stream(NamedTuple):
    """Words with pointers back, so that one scorer serves text, text without its fillers, and a tree of n-grams."""

    words: Ints
    previous: Ints  # The position of each word's predecessor, or NOWHERE.

    @staticmethod
    def of(words: Ints) -> "Stream":
        """A stream of sentences that lie end to end, each between BEGIN and END."""
        return Stream(words, np.where(words == BEGIN, NOWHERE, np.arange(len(words)) - 1))

    def before(self, values: Ints) -> Ints:
        """For each position, its predecessor's value, or NOWHERE."""
        return np.append(values, NOWHERE)[self.previous]

    def follows(self, is_chosen: Bools) -> Bools:
        """Whether each position comes right after one of the chosen words of the vocabulary."""
        return np.append(is_chosen[self.words], False)[self.previous]

    def skipping(self, is_skipped: Bools) -> "Stream":
        """The stream with these words still predicted, but in no word's history."""
        stream = Stream(self.words, self.previous.copy())
        while len(late := np.flatnonzero(stream.follows(is_skipped))):
            stream.previous[late] = stream.previous[stream.previous[late]]
        return stream
