"""What a stage knows of each gap besides its words: pauses, and the chunks that earlier stages have found.

Chunks are described from every gap, as if one ended there, so that a stage can overrule the one before it.
"""

from collections.abc import Sequence

import numpy as np

from spokenstudio.boundaries.gaps import INSIDE, NOWHERE, STREAM_END, Gaps, holds, then
from spokenstudio.learning.arrays import Bools, Floats, Ints
from spokenstudio.learning.features import ABSENT, Table, code
from spokenstudio.learning.word_attributes import ATTRIBUTES

_NONE = "<none>"
_EDGES = ("inside", "utterance end", "turn end", "last word")
_SECONDS = (0.05, 0.15, 0.3, 0.5, 0.8, 1.3, 2.5)
_DEVIATIONS = (-1.5, -0.75, -0.25, 0.25, 0.75, 1.5)
_CHANCES = (0.01, 0.05, 0.2, 0.5, 0.8, 0.95)
_COUNTS = (1, 2, 3, 4, 6, 9, 14)
_FUNCTION_WORDS = "助詞 助動詞 補助記号"


class Columns:
    """Named columns of codes, a row a gap, which grow as the cascade goes on."""

    def __init__(self, gaps: Gaps) -> None:
        self.gaps = gaps
        self.codes: dict[str, Table] = {name: gaps.column(name) for name in ATTRIBUTES}
        self.spellings = {code(_NONE): _NONE}  # Of the codes that are no word's attribute.
        is_untimed = np.isnan(gaps.seconds)
        # Untimed text often ends every utterance with a sentence, which says nothing of speech cut at pauses.
        is_timed_end = ~is_untimed & (gaps.edges != INSIDE)
        self.add_choice("edge", (*_EDGES, *(f"timed {edge}" for edge in _EDGES)), gaps.edges + 4 * is_timed_end)
        self.add_bands("seconds", gaps.seconds, _SECONDS)
        self.add_bands("pause", gaps.pauses, _DEVIATIONS)
        self.add_flag("filler", gaps.is_filler)
        self.add_flag("space", ~gaps.follows_closely & holds(gaps.edges == INSIDE, gaps.moved(gaps.here, -1)))
        self.add_words("onward", self._onward(), "word", "pos2")
        self.add_words("backward", gaps.last_where(~gaps.is_filler), "word", "pos2")

    def add_choice(self, name: str, choices: Sequence[str], chosen: Ints) -> None:
        self.spellings |= {code(choice): choice for choice in choices}
        self.codes[name] = np.array([code(choice) for choice in choices], np.uint32)[chosen]

    def add_flag(self, name: str, mask: Bools) -> None:
        self.add_choice(name, ("no", "yes"), mask.astype(np.int64))

    def add_bands(self, name: str, values: Floats | Ints, limits: Sequence[float]) -> None:
        names = [*(f"<{limit}" for limit in limits), f"≥{limits[-1]}"]
        self.add_choice(name, names, np.digitize(values, limits))
        self.codes[name][np.isnan(values)] = ABSENT

    def add_chance(self, name: str, chances: Floats) -> None:
        self.add_bands(name, chances, _CHANCES)

    def add_words(self, name: str, rows: Ints, *attributes: str) -> None:
        """Add other rows' columns, as `name_attribute`."""
        for attribute in attributes:
            self.codes[f"{name}_{attribute}"] = np.where(
                rows == NOWHERE, np.uint32(code(_NONE)), self.codes[attribute][rows]
            )

    def add_bunsetsu(self, is_end: Bools) -> None:
        """Add columns for the bunsetsu before the gap, and the next ones that could be its head, which no filler is."""
        gaps = self.gaps
        is_end = is_end | (gaps.edges == STREAM_END)
        previous = then(gaps.moved(gaps.here, -1), gaps.last_where(is_end))
        first = np.where(previous == NOWHERE, gaps.stream_firsts, previous + 1)
        head = np.maximum(gaps.last_where(~gaps.has("pos1", _FUNCTION_WORDS)), first)
        is_predicate = gaps.last_where(gaps.is_predicate) >= first
        self.add_words("head", head, "lemma", "pos", "pos1", "last1")
        self.add_words("first", first, "lemma", "pos2")
        self.add_words("tail", np.where(head < gaps.here, gaps.here, NOWHERE), "word")
        self.add_words("inner", np.where(head < gaps.here - 1, gaps.here - 1, NOWHERE), "word")
        self.add_flag("predicate", is_predicate)
        self.add_bands("words", gaps.here - first + 1, _COUNTS)
        following = then(self._onward(), gaps.next_where(is_end))
        second = then(following, following)
        brief = ("tail_word", "head_pos1", "form", "predicate")
        self.add_words("next", following, *brief, "head_lemma", "head_pos", "head_last1", "inner_word", "pos2", "words")
        self.add_words("second", second, *brief, "head_lemma", "head_pos")
        self.add_words("third", then(second, following), *brief)
        self.add_words("previous", previous, *brief, "head_lemma")
        counts = np.cumsum(is_end)
        for name, mask in (("verb", is_predicate), ("topic", gaps.has("word", "は"))):
            ahead = then(self._onward(), gaps.next_where(is_end & mask))
            behind = then(previous, gaps.last_where(is_end & mask))
            self.add_bands(f"to_{name}", np.where(ahead == NOWHERE, 99, counts[ahead] - counts), _COUNTS)
            self.add_bands(f"since_{name}", np.where(behind == NOWHERE, 99, counts - counts[behind]), _COUNTS)
            if name == "verb":
                self.add_words("verb", ahead, "tail_word", "form", "head_lemma")
                self.add_words("last_verb", behind, "tail_word", "form")
        self._before_predicate = holds(is_predicate, following)
        self._neighbours = {"next": following, "previous": previous}

    def add_neighbours(self, *attributes: str) -> None:
        """Add what these columns say at the ends of the bunsetsu before and after."""
        for name, rows in self._neighbours.items():
            self.add_words(name, rows, *attributes)

    def add_constituents(self, is_bunsetsu_end: Bools, is_linked: Bools) -> Bools:
        """Add phrases (linked bunsetsu) and constituents (phrases cut before each predicate). Returns their ends."""
        gaps = self.gaps
        ends_phrase = (is_bunsetsu_end & ~is_linked) | (gaps.edges == STREAM_END)
        ends_constituent = ends_phrase | (is_bunsetsu_end & self._before_predicate)
        self.add_flag("constituent", ends_constituent)
        for name, is_end in (("constituent", ends_constituent), ("phrase", ends_phrase)):
            following = then(self._onward(), gaps.next_where(is_end & ~gaps.is_filler))
            previous = then(gaps.moved(gaps.here, -1), gaps.last_where(is_end & ~gaps.is_filler))
            self.add_words(f"next_{name}", following, "tail_word", "pos2", "form")
            self.add_words(f"previous_{name}", previous, "tail_word", "pos2")
        return ends_constituent

    def _onward(self) -> Ints:
        """The first word after each gap that is no filler."""
        return then(self.gaps.moved(self.gaps.here, 1), self.gaps.next_where(~self.gaps.is_filler))
