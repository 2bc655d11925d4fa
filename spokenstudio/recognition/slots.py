"""A phrase's confusion network, from its best path and the alternatives found for its uncertain spans."""

import math
from collections.abc import Iterable, Iterator, Sequence

from spokenstudio.corpus.language import JAPANESE, separator
from spokenstudio.corpus.network import EMPTY_WORD, Arc, Network, Slot, make_slot
from spokenstudio.corpus.tokenizer import spoken_words
from spokenstudio.networks.word_times import TimedWord, carry_times
from spokenstudio.recognition.alternatives import Alternatives
from spokenstudio.recognition.confidence import with_confidence
from spokenstudio.recognition.differences import Difference, PlacedVariant, Units, Variant, differences
from spokenstudio.recognition.pieces import Piece

_FIRST_PASS_WEIGHT = 0.1  # The best path's own vote: it alone was heard with the whole window.
_SHAPING_WEIGHT = 0.1  # A variant this likely joins the slots that one of its words lies across.
_OPEN_WEIGHT = 0.4  # For a variant that has not been seen to fit what follows it.
_CHANGE_WEIGHT = 0.2  # For each word that it drops, adds, copies from nearby, or replaces beyond the first.
_LEAST_POSTERIOR = 0.002
_MOST_ARCS = 8


def network_of(pieces: Sequence[Piece], alternatives: Iterable[Alternatives], language: str) -> Network:
    """Build the network. Slots are the best path's words, timed as the pieces are; an inserted word gets its own."""
    best = Units("".join(piece.text for piece in pieces), language)
    polls = [_poll(best, own) for own in alternatives]
    placed = {variant: PlacedVariant(best, variant) for poll in polls for variant in poll if variant}
    likely = (variant for poll in polls for variant in poll if variant and poll[variant] >= _SHAPING_WEIGHT)
    joined = {cut for variant in likely for cut in placed[variant].straddled()}
    words = list(_with_gaps(_joined(_words(best), joined, language)))
    heard = [TimedWord(p.text, p.start, p.end, p.probability if p.is_spoken else None) for p in pieces]
    slots, first_pass = [], []
    for (word, start, end), timed in zip(words, carry_times([word for word, _, _ in words], heard), strict=True):
        is_punctuation = word and start == end
        votes = {} if is_punctuation else _votes(polls, placed, word, start, end)
        arcs = sorted((arc for arc in votes.items() if arc[1] >= _LEAST_POSTERIOR), key=lambda arc: -arc[1])
        if word or arcs:
            kept = (word, max(1 - sum(votes.values()), _FIRST_PASS_WEIGHT))
            slots.append(_rounded(make_slot([kept, *arcs[: _MOST_ARCS - 1]], timed.start, timed.end)))
            first_pass.append(timed.confidence)
    return with_confidence(tuple(slots), first_pass)


def _votes(
    polls: Iterable[dict[Variant, float]], placed: dict[Variant, PlacedVariant], word: str, start: int, end: int
) -> dict[str, float]:
    """The alternatives to one word. Where searches overlap, each has the posterior of the one that favours it most."""
    votes: dict[str, float] = {}
    for poll in polls:
        own: dict[str, float] = {}
        for variant, weight in poll.items():
            if variant and (other := placed[variant].word(word, start, end)).casefold() != word.casefold():
                own[other] = own.get(other, 0.0) + weight
        votes |= {other: max(weight, votes.get(other, 0.0)) for other, weight in own.items()}
    return votes


def _rounded(slot: Slot) -> Slot:
    """The slot with short posteriors that still sum to 1, since every digit is stored."""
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
            weight = math.exp((score or 0.0) - top) * math.prod(_prior(own, best) for own in variant)
            weights[variant] = weights.get(variant, 0.0) + weight
    total = sum(weights.values()) or 1.0
    return {variant: (1 - _FIRST_PASS_WEIGHT) * weight / total for variant, weight in weights.items()}


def _prior(difference: Difference, best: Units) -> float:
    """A difference's prior. A search hears only a few seconds and can drift, so like for like is trusted most."""
    replaced, offered = difference.end - difference.start, len(difference.spellings)
    if best.language == JAPANESE:  # Spellings of one word differ in length, so only what is left out counts.
        changes = 0 if offered else replaced
    else:
        changes = abs(replaced - offered) + max(min(replaced, offered) - 1, 0)
        nearby = best.keys[max(difference.start - 2, 0) : difference.start] + best.keys[difference.end :][:2]
        changes += sum(word.casefold() in nearby for word in difference.spellings)
    return _CHANGE_WEIGHT**changes * (_OPEN_WEIGHT if difference.is_open else 1.0)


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
