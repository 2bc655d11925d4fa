"""The features of each slot's candidates: its arcs, and after them "none of these"."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from spokenstudio.corpus.language import JAPANESE
from spokenstudio.corpus.network import Network, Slot
from spokenstudio.corpus.path import confidence_of, confirmed_slots, path_of
from spokenstudio.corpus.tokenizer import analyse, language_of
from spokenstudio.corpus.utterance import Passage, Utterance
from spokenstudio.corrections.branches import Branches, Keys, keys_of
from spokenstudio.corrections.language import LanguageEvidence
from spokenstudio.corrections.phrases import is_content_word
from spokenstudio.corrections.ranker import CandidatesBuilder
from spokenstudio.corrections.task import TASK
from spokenstudio.corrections.voters import Voters

# With no reference to learn from, the posteriors stand, and the other evidence only tips a close call.
PRIOR = {
    "recogniser: posterior": 1.0,
    "recogniser: alternative": -0.3,
    "recogniser: insertion": -0.4,
    "recogniser: deletion": -0.4,
    "recogniser: confidence": 1.0,
    "recogniser: entropy": 1.0,
    "terms: listed": 1.5,
    "terms: best word listed": -1.0,
    "language model: in context": 0.15,
    "language model: out of context": -0.1,  # The recogniser has favoured common words already.
    "topic: articles": 0.2,
    "topic: content word nearby": 0.4,
}

_LEAST_POSTERIOR = 1e-4
_UNSEEN_ERRORS = 0.02  # The share of wrong words among those of which a recogniser is certain.
_OF_BEST_WORD = (
    "language model: of the best word",
    "language model: after the best word",
    "language model: best word unknown",
)
_EDGE = "|"

Row = list[tuple[str, float]]


def is_lexical(feature: str) -> bool:
    """Whether it names words, as "choices: pair = acne > acme" does."""
    return " = " in feature


def is_specific(feature: str) -> bool:
    """Whether a single correction may move it: it says nothing of slots with other words."""
    return feature.startswith(("choices: pair", "choices: content word", "choices: after", "choices: before"))


class SlotFeatures:
    def __init__(self, terms: Iterable[str]) -> None:
        self._term_words = {
            key
            for term in terms
            for language in ("en", JAPANESE)
            for key in keys_of(term, language)
            if _has_content(key, language) or len(keys_of(term, language)) == 1
        }

    def add(
        self,
        builder: CandidatesBuilder,
        segment: Passage,
        wanted: Sequence[Collection[int]],
        evidence: LanguageEvidence,
        sees_corrections: bool,
    ) -> None:
        """Add a group for the `wanted` slots of each utterance of a topic segment.

        In training `sees_corrections` is off, so that a slot's context is what the recogniser heard.
        """
        languages = list(map(language_of, segment))
        paths = [_path_keys(u, language, sees_corrections) for u, language in zip(segment, languages, strict=True)]
        scored = [at for at, slots in enumerate(wanted) if slots]
        if not scored:
            return
        arcs = [
            [[keys_of(arc.word, languages[at]) for arc in slot.arcs] for slot in segment[at].network] for at in scored
        ]
        columns = evidence.columns(Branches.of(arcs, [paths[at] for at in scored]), segment)
        of_arcs = [(name, values.tolist()) for name, values in columns.items() if name not in _OF_BEST_WORD]
        of_best = [(name, values.tolist()) for name, values in columns.items() if name in _OF_BEST_WORD]
        offset = 0
        for at, keys, nearby in zip(scored, arcs, _nearby_ngrams(paths, scored), strict=True):
            network, slots = segment[at].network, set(wanted[at])
            voters = Voters(segment[at])
            lefts, rights = _neighbours(paths[at]), _neighbours([word[::-1] for word in paths[at][::-1]])[::-1]
            for number, slot in enumerate(network):
                if number in slots:
                    context = (lefts[number], rights[number])
                    rows = self._arc_rows(slot, keys[number], context, nearby, languages[at])
                    if len(rows) > 1:
                        for arc, row in enumerate(rows):
                            row += voters.features(number, arc)
                            row += ((name, values[offset + arc] - values[offset]) for name, values in of_arcs)
                    none = self._none_row(network, number, keys[number][0], context, nearby)
                    builder.add_group([*rows, [*none, *((name, values[offset]) for name, values in of_best)]])
                offset += len(slot.arcs)

    def _arc_rows(
        self, slot: Slot, keys: Sequence[Keys], context: tuple[str, str], nearby: Counter[Keys], language: str
    ) -> list[Row]:
        if len(slot.arcs) == 1:
            return [[]]
        left, right = context
        best = slot.best.word
        measures = [self._measures(own, left, right, nearby) for own in keys]
        rows = []
        for (word, posterior), own, own_keys in zip(slot.arcs, measures, keys, strict=True):
            row: Row = [("recogniser: posterior", math.log(max(posterior, _LEAST_POSTERIOR)))]
            if word != best:
                row += ((name, value - base) for (name, value), (_, base) in zip(own, measures[0], strict=True))
                is_topical = _has_content(word, language) and _has_content(best, language)
                familiarity = _familiarity(own_keys, nearby) - _familiarity(keys[0], nearby)
                row += (
                    ("topic: content word nearby", is_topical * familiarity),
                    ("recogniser: alternative", 1),
                    ("recogniser: deletion", not word),
                    ("recogniser: insertion", not best),
                    ("recogniser: more words", len(own_keys) - len(keys[0])),
                    (f"choices: pair = {best} > {word}", 1),
                    (f"choices: replaced = {best}", 1),
                )
            kind = "content word" if _has_content(word, language) else "word"
            row += (
                (f"choices: {kind} = {word}", 1),
                (f"choices: after = {left} {word}", bool(word)),
                (f"choices: before = {word} {right}", bool(word)),
            )
            rows.append(row)
        return rows

    def _measures(self, keys: Keys, left: str, right: str, nearby: Counter[Keys]) -> Row:
        words = (left, *keys, right)
        pairs = [nearby[pair] for pair in pairwise(words)]
        count = min((nearby[key,] for key in keys), default=0)
        return [
            ("terms: listed", any(key in self._term_words for key in keys)),
            ("topic: word nearby", _familiarity(keys, nearby)),
            ("topic: word common nearby", math.log1p(count)),
            ("topic: pair nearby", sum(map(math.log1p, pairs)) / len(pairs)),
            ("topic: repeats its neighbour", bool(keys) and (keys[0] == left or keys[-1] == right)),
        ]

    def _none_row(self, network: Network, at: int, keys: Keys, context: tuple[str, str], nearby: Counter[Keys]) -> Row:
        slot = network[at]
        # What a stated confidence leaves unexplained by the alternatives goes to words that no arc has.
        unexplained = slot.best.posterior / max(confidence_of(slot), _LEAST_POSTERIOR) - 1
        entropy = -sum(p * math.log(p) for _, p in slot.arcs if p > 0)
        around = network[max(at - 1, 0) : at] + network[at + 1 : at + 2]
        pairs = pairwise((context[0], *keys, context[1]))
        return [
            ("recogniser: confidence", math.log(max(unexplained, 0) + _UNSEEN_ERRORS)),
            ("recogniser: no arc", 1),
            ("recogniser: one arc", len(slot.arcs) == 1),
            ("recogniser: entropy", entropy),
            ("recogniser: best is empty", not slot.best.word),
            ("recogniser: unsure neighbours", sum(1 - other.best.posterior for other in around)),
            ("recogniser: at an edge", len(around) < 2),
            (f"choices: wrong = {slot.best.word}", 1),
            ("terms: best word listed", any(key in self._term_words for key in keys)),
            ("topic: best word nearby", any(nearby[key,] for key in keys)),
            ("topic: best pair nearby", sum(nearby[pair] > 0 for pair in pairs)),
        ]


@lru_cache(maxsize=100_000)
def _has_content(word: str, language: str) -> bool:
    return any(is_content_word(part.entry) for part in analyse(word, language))


def _familiarity(keys: Keys, nearby: Counter[Keys]) -> float:
    return min(3, *(nearby[key,] for key in keys)) ** 0.5 if keys else 1


def _path_keys(utterance: Utterance, language: str, sees_corrections: bool) -> list[Keys]:
    """The words of the path slot by slot, or of a text with no network one by one."""
    if not utterance.network:
        text = utterance.text if sees_corrections or utterance.original is None else utterance.original
        return [keys_of(word.entry.surface, language) for word in analyse(text, language)]
    words = [slot.best.word for slot in utterance.network]
    for number in confirmed_slots(utterance) if sees_corrections else ():
        start, end, _ = path_of(utterance)[number]
        words[number] = utterance.text[start:end]
    return [keys_of(word, language) for word in words]


def _neighbours(path: Sequence[Keys]) -> list[str]:
    """For each slot, the last word before it."""
    found, last = [], _EDGE
    for keys in path:
        found.append(last)
        last = keys[-1] if keys else last
    return found


def _nearby_ngrams(paths: Sequence[Sequence[Keys]], wanted: Sequence[int]) -> Iterator[Counter[Keys]]:
    """For each wanted utterance, the words and pairs of those around it: a cache model of the topic."""
    ngrams: list[list[Keys]] = []
    for path in paths:
        words = [_EDGE, *(key for keys in path for key in keys), _EDGE]
        ngrams.append([*zip(words[1:-1]), *pairwise(words)])
    reach = TASK.context or 0
    counts: Counter[Keys] = Counter()
    counted: set[int] = set()
    for at in wanted:
        around = set(range(max(at - reach, 0), min(at + reach + 1, len(paths)))) - {at}
        for other in counted - around:
            counts.subtract(ngrams[other])
        for other in around - counted:
            counts.update(ngrams[other])
        counted = around
        yield counts
