"""A confusion network from several hypotheses, by ROVER voting: an N-best list, or several ASR outputs."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from spokenstudio.corpus.language import JAPANESE, join_words, separator
from spokenstudio.corpus.network import EMPTY_WORD, Arc, Hypothesis, Network, Slot, best_words, make_slot
from spokenstudio.corpus.tokenizer import analyse, spoken_words
from spokenstudio.networks.multiple_alignment import GAP, Column, align, bare

# Without scores the hypotheses are close to equal, so that two outvote one and rank only breaks ties.
_RANK_DECAY = 0.1
_EMPTY_HYPOTHESIS_WEIGHT = 0.1  # More often a recogniser that failed than one that heard silence.
_EMPTY_WORD_BONUS = 1.15  # A word that only half of them heard is usually wrong.
_VARIANT_SHARE = 0.1  # What "Yes," keeps of its own votes where "yes" leads.
_LEAD = 1.1  # Of the characters' choice over the word with the most votes.
_LOWEST_LOG_WEIGHT = -700.0  # Above underflow, so that every hypothesis stays a path.
_SHAPING_WEIGHT = 0.05  # Less likely hypotheses have no say in where Japanese slots are cut.
_LATIN_PAIR = re.compile("[A-Za-z]{2}")


def network_of(hypotheses: Sequence[Hypothesis], language: str, scale: float = 1.0) -> Network:
    """The network through which every hypothesis is a path. `scale` multiplies the scores before the softmax."""
    weights: dict[str, float] = {}
    for hypothesis, weight in zip(hypotheses, hypothesis_posteriors(hypotheses, scale), strict=True):
        text = " ".join(hypothesis.text.split())
        weights[text] = weights.get(text, 0.0) + weight
    texts = sorted(weights, key=lambda text: -weights[text])
    if len(texts) < 2:
        return tuple(_certain(word) for text in texts for word in spoken_words(text, language))
    is_frequency_vote = len(hypotheses) > 2 and any(hypothesis.score is None for hypothesis in hypotheses)
    voters = _Voters([weights[text] for text in texts], is_frequency_vote)
    if language == JAPANESE:
        return _japanese_network(texts, voters)
    return tuple(map(voters.slot, align([text.split() for text in texts])))


def best_text(network: Network, language: str, hypotheses: Iterable[Hypothesis] = ()) -> str:
    """The text of the best path.

    Japanese slots know nothing of spaces, so a hypothesis that is the path gives its own.
    """
    text, _ = join_words(best_words(network), language)
    spaced = (h.text.strip() for h in hypotheses if "".join(h.text.split()) == "".join(text.split()))
    return next(spaced, text) if language == JAPANESE else text


def hypothesis_posteriors(hypotheses: Sequence[Hypothesis], scale: float = 1.0) -> list[float]:
    """Posteriors from the scores if every hypothesis has one, otherwise from the ranks."""
    scores = [hypothesis.score for hypothesis in hypotheses if hypothesis.score is not None]
    if scores and len(scores) == len(hypotheses):
        best = max(scores)
        weights = [math.exp(max(_LOWEST_LOG_WEIGHT, (score - best) * scale)) for score in scores]
    else:
        weights = [
            rank**-_RANK_DECAY * (1.0 if hypothesis.text.strip() else _EMPTY_HYPOTHESIS_WEIGHT)
            for rank, hypothesis in enumerate(hypotheses, 1)
        ]
    total = sum(weights)
    return [weight / total for weight in weights]


class _Voters(NamedTuple):
    """The distinct hypotheses, as they vote in each column of their alignment."""

    weights: list[float]  # Highest first.
    is_frequency_vote: bool  # The hypotheses have no scores. Only then are the votes adjusted.

    def votes(self, column: Iterable[str]) -> dict[str, float]:
        votes: dict[str, float] = {}
        for word, weight in zip(column, self.weights, strict=True):
            votes[word] = votes.get(word, 0.0) + weight
        if not self.is_frequency_vote:
            return votes
        if EMPTY_WORD in votes:
            votes[EMPTY_WORD] *= _EMPTY_WORD_BONUS
        leaders: dict[str, str] = {}
        for word in sorted(votes, key=lambda word: -votes[word]):
            if (leader := leaders.setdefault(bare(word), word)) != word:
                votes[leader] += votes[word] * (1 - _VARIANT_SHARE)
                votes[word] *= _VARIANT_SHARE
        return votes

    def slot(self, column: Column) -> Slot:
        return _certain(column[0]) if _is_unanimous(column) else make_slot(self.votes(column).items())


def _is_unanimous(column: Sequence[str]) -> bool:
    return column.count(column[0]) == len(column)


def _certain(word: str) -> Slot:
    return Slot((Arc(word, 1.0),))


def _japanese_network(texts: list[str], voters: _Voters) -> Network:
    """Vote character by character, then gather the characters into words."""
    columns = align([_characters(text) for text in texts])
    winners = [column[0] if _is_unanimous(column) else voters.slot(column).best.word for column in columns]
    rows = list(zip(*columns, strict=True))
    cuts = _word_edges(winners)
    for row, weight in zip(rows, voters.weights, strict=True):
        if weight >= min(_SHAPING_WEIGHT, voters.weights[0]) and list(row) != winners:
            for start, end in pairwise(sorted(_word_edges(row))):
                if list(row[start:end]) != winners[start:end]:
                    cuts -= set(range(start + 1, end))
    cuts -= {cut for row in (winners, *rows) for cut in _inside_latin_words(row)}
    return tuple(
        _word_slot(["".join(row[start:end]).strip() for row in rows], "".join(winners[start:end]).strip(), voters)
        for start, end in pairwise(sorted(cuts))
    )


def _word_slot(words: list[str], winner: str, voters: _Voters) -> Slot:
    """The slot for one word. `winner`, the characters' vote, may be no word: 意師 from 意思, 医師 and 技師."""
    if _is_unanimous(words):
        return _certain(words[0])
    votes = voters.votes(words)
    best = max(votes, key=lambda word: votes[word])
    if winner in (best, EMPTY_WORD):
        return make_slot(votes.items())
    is_word = winner in votes or _is_in_dictionary(winner)
    if voters.is_frequency_vote and (is_word or not all(map(_is_in_dictionary, votes))):
        winner = _minimum_risk([*votes, winner] if is_word else list(votes), votes)
    elif not is_word:
        winner = best
    if winner != best:
        # Whole words scatter votes that their characters share, so the characters' choice leads.
        votes[winner] = votes[best] * _LEAD
    return make_slot(votes.items())


def _minimum_risk(candidates: list[str], votes: dict[str, float]) -> str:
    """The candidate with the fewest expected character errors."""
    return min(candidates, key=lambda word: sum(vote * Levenshtein.distance(word, w) for w, vote in votes.items()))


def _is_in_dictionary(word: str) -> bool:
    return any(first.unit.surface == word and not first.unit.is_unknown for first in analyse(word, JAPANESE)[:1])


def _characters(text: str) -> list[str]:
    """The units to align. A space travels with the letter after it, where joining words would put it back."""
    characters: list[str] = []
    for word in text.split():
        characters += [separator(characters[-1] if characters else "", word, JAPANESE) + word[0], *word[1:]]
    return characters


def _word_edges(row: Sequence[str]) -> set[int]:
    """The cuts between columns that lie inside none of the row's words."""
    inside = {at for word in analyse("".join(row), JAPANESE) for at in range(word.start + 1, word.end)}
    return {cut for cut, at in enumerate(accumulate(map(len, row), initial=0)) if at not in inside}


def _inside_latin_words(row: Sequence[str]) -> Iterable[int]:
    """The cuts between columns that lie inside a Latin word, where they would come back as a space."""
    if not _LATIN_PAIR.search("".join(row)):
        return
    filled = [(index, unit) for index, unit in enumerate(row) if unit != GAP]
    for (left, before), (right, after) in pairwise(filled):
        if separator(before, after, JAPANESE):
            yield from range(left + 1, right + 1)
