"""A phrase's confusion network, from its best path and the alternatives found for its uncertain spans."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from spokenstudio.corpus.language import JAPANESE, separator
from spokenstudio.corpus.network import EMPTY_WORD, Arc, Network, Slot, make_slot
from spokenstudio.corpus.tokenizer import spoken_words
from spokenstudio.networks.word_times import TimedWord, carry_times
from spokenstudio.recognition.alternatives import Alternatives
from spokenstudio.recognition.confidence import with_confidence
from spokenstudio.recognition.differences import Difference, Units, differences
from spokenstudio.recognition.pieces import Piece

_FIRST_PASS_WEIGHT = 0.1  # The best path's own vote: it alone was heard with the whole window.
_SHAPING_WEIGHT = 0.1  # A variant this likely joins the slots that one of its words lies across.
_OPEN_WEIGHT = 0.4  # For a variant that has not been seen to fit what follows it.
_LEAST_POSTERIOR = 0.002
_MOST_ARCS = 8

Variant = tuple[Difference, ...]


def network_of(pieces: Sequence[Piece], alternatives: Iterable[Alternatives], language: str) -> Network:
    """Slots are the words of the best path, timed as the pieces are. An inserted word gets a slot of its own."""
    best = Units("".join(piece.text for piece in pieces), language)
    polls = [_poll(best, own) for own in alternatives]
    placed = {variant: _Placed(best, variant) for poll in polls for variant in poll if variant}
    words = _words(best)
    joined = {cut for poll in polls for r in poll if r and poll[r] >= _SHAPING_WEIGHT for cut in placed[r].straddled()}
    words = list(_with_gaps(_joined(words, joined, language)))
    heard = [TimedWord(p.text, p.start, p.end, p.probability if p.is_spoken else None) for p in pieces]
    slots, first_pass = [], []
    for (word, start, end), timed in zip(words, carry_times([word for word, _, _ in words], heard), strict=True):
        votes: dict[str, float] = {}
        for poll in polls if start < end or not word else ():
            own: Counter[str] = Counter()
            for variant, weight in poll.items():
                if variant and (alternative := placed[variant].word(word, start, end)).casefold() != word.casefold():
                    own[alternative] += weight  # type: ignore[assignment]
            votes |= {alternative: max(weight, votes.get(alternative, 0.0)) for alternative, weight in own.items()}
        arcs = sorted((arc for arc in votes.items() if arc[1] >= _LEAST_POSTERIOR), key=lambda arc: -arc[1])
        if word or arcs:
            kept = (word, max(1 - sum(votes.values()), _FIRST_PASS_WEIGHT))
            slots.append(_rounded(make_slot([kept, *arcs[: _MOST_ARCS - 1]], timed.start, timed.end)))
            first_pass.append(timed.confidence)
    return with_confidence(tuple(slots), first_pass)


def _rounded(slot: Slot) -> Slot:
    """Short numbers that still sum to 1, since every digit is stored."""
    others = [Arc(word, math.floor(posterior * 10_000) / 10_000) for word, posterior in slot.arcs[1:]]
    return slot._replace(arcs=(Arc(slot.best.word, round(1.0 - sum(arc.posterior for arc in others), 4)), *others))


def _poll(best: Units, alternatives: Alternatives) -> dict[Variant, float]:
    """The posterior of each variant. Those that differ only in punctuation, or in how they go on, are one."""
    start, end = best.at(alternatives.start), best.at(alternatives.end)
    top = max((hypothesis.score or 0.0 for hypothesis in alternatives.hypotheses), default=0.0)
    following = Units(alternatives.following, best.language).keys
    weights: dict[Variant, float] = {}
    for text, score in alternatives.hypotheses:
        if (variant := differences(best, start, end, Units(text, best.language), following)) is not None:
            weight = math.exp((score or 0.0) - top) * (_OPEN_WEIGHT if variant and variant[-1].is_open else 1.0)
            weights[variant] = weights.get(variant, 0.0) + weight
    total = sum(weights.values()) or 1.0
    return {variant: (1 - _FIRST_PASS_WEIGHT) * weight / total for variant, weight in weights.items()}


def _words(best: Units) -> Iterator[tuple[str, int, int]]:
    """Each word with its units. Punctuation has none."""
    end = 0
    for word in spoken_words(best.text, best.language):
        start = best.text.index(word, end)
        end = start + len(word)
        yield word, best.at(start), best.at(end)


def _joined(words: Iterable[tuple[str, int, int]], cuts: set[int], language: str) -> list[tuple[str, int, int]]:
    kept: list[tuple[str, int, int]] = []
    for word, start, end in words:
        if kept and start in cuts and kept[-1][1] < start < end:
            before, start, _ = kept.pop()
            word = before + separator(before, word, language) + word
        kept.append((word, start, end))
    return kept


def _with_gaps(words: Iterable[tuple[str, int, int]]) -> Iterator[tuple[str, int, int]]:
    for word, start, end in words:
        if start < end:
            yield EMPTY_WORD, start, start
        yield word, start, end


class _Placed:
    """A variant written out in full, and where each place between the best path's units lies in it."""

    def __init__(self, best: Units, variant: Variant) -> None:
        self._best = best
        self._variant = variant
        self._spellings = list(best.spellings)
        for start, end, spellings, _ in reversed(variant):
            self._spellings[start:end] = spellings
        self._edges = Units(self._spelt(0, len(self._spellings)), best.language).word_edges

    def straddled(self) -> Iterator[int]:
        """The places inside a difference that lie inside one of the variant's words."""
        if self._best.language == JAPANESE:
            for start, end, spellings, _ in self._variant:
                first = self._place(start)[0]
                if spellings and self._edges.isdisjoint(range(first + 1, first + len(spellings))):
                    yield from range(start + 1, end)

    def word(self, word: str, start: int, end: int) -> str:
        """What the variant has for the best path's `word`, with that word's punctuation."""
        first, last = self._place(start) if start == end else (self._place(start)[1], self._place(end)[0])
        if self._spellings[first:last] == self._best.spellings[start:end]:
            return word
        alternative = self._spelt(first, last)
        if alternative and start < end and self._best.language != JAPANESE:
            before, _, after = word.partition(self._best.spellings[start])
            return before + alternative + after
        return alternative

    def _place(self, cut: int) -> tuple[int, int]:
        """One place twice, or the two ends of what is inserted there."""
        shift = 0
        for start, end, spellings, _ in self._variant:
            first, last = start + shift, start + shift + len(spellings)
            if cut == start == end:
                if first not in self._edges:
                    return last, last
                return (first, last) if last in self._edges else (first, first)
            if cut <= start:
                break
            if cut < end:
                even = first + (cut - start) * len(spellings) / (end - start)
                inner = self._edges.intersection(range(first + 1, last)) or {first, last}
                nearest = min(sorted(inner), key=lambda edge: abs(edge - even))
                return nearest, nearest
            shift += len(spellings) - (end - start)
        return cut + shift, cut + shift

    def _spelt(self, first: int, last: int) -> str:
        return ("" if self._best.language == JAPANESE else " ").join(self._spellings[first:last])
