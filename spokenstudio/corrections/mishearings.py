"""Remembered mishearings: phrases that people corrected, and listed terms, found again by spelling or by reading."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from spokenstudio.corpus.language import detect_language
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.corrections.phrases import LONGEST_PHRASE, Change, Comparison, Phrase, Words, similarity
from spokenstudio.corrections.ranker import Candidates, CandidatesBuilder, Features
from spokenstudio.learning.arrays import Ints

INTERCEPT = "choices: any phrase"

# Before any reference says otherwise, a name that was corrected once is about 85% likely to be wrong again, another
# content word 60%, and a grammatical word 10%. One rejection brings a name below a half.
PRIOR = {
    INTERCEPT: -4.0,
    "choices: corrected here": 2.0,
    "choices: corrected elsewhere": 1.7,
    "choices: kept here": -3.0,
    "choices: kept elsewhere": -1.5,
    "choices: beside the same word": 1.2,
    "choices: becomes a name": 1.6,
    "choices: becomes a content word": 1.8,
    "choices: sounds alike": 1.2,
    "choices: replaces a grammatical word": -2.5,
    "choices: replaces a confirmed word": -0.7,
    "choices: replaces one character": -1.0,
    "choices: by reading alone": -2.4,
    "choices: by reading, of a name": 1.8,
    "choices: by a near reading": -0.8,
    "terms: listed": 1.0,
}

_MOST_KEPT = 20  # Times for each correction. Words that are right more often than that are left alone.
_ENDINGS = ("s", "es", "'s", "’s", "d", "ed", "ing", "ly")
_LONG_SOUND = 5  # Kana.
_ATTACHED = ("助詞", "助動詞", "補助記号")


@dataclass(eq=False)
class Mishearing:
    """Words that a recogniser writes where others were said."""

    spelling: str  # Of what is heard.
    sounds: list[str]  # Readings under which it is looked for too.
    said: str
    is_name: bool
    has_content: bool
    is_term: bool = False
    counts: dict[str, list[int]] = field(default_factory=dict)  # By document: times kept as heard, and corrected.
    totals: list[int] = field(default_factory=lambda: [0, 0])
    neighbours: dict[str, int] = field(default_factory=dict)  # How often it was corrected beside each.


class Match(NamedTuple):
    mishearing: Mishearing
    first: int  # Indices of words.
    last: int
    heard: Phrase
    said: Phrase
    is_by_reading: bool

    def is_always_offered(self, document: str) -> bool:
        """Whether it is a name, or a word corrected in this document, that has never turned out wrong."""
        known = self.mishearing
        is_wanted = known.is_name or (known.has_content and document in known.counts)
        return is_wanted and not known.totals[0] and not _is_grammatical(self.heard) and len(self.heard.text) > 1


class Mishearings:
    def __init__(self, terms: Iterable[str]) -> None:
        self._known: dict[tuple[str, str], Mishearing] = {}
        self._by_spelling: dict[str, list[Mishearing]] = {}
        self._by_sound: dict[str, list[Mishearing]] = {}
        self._beginnings: set[str] = set()
        self._phrases: dict[str, Phrase] = {}
        self._confirmed: Counter[str] = Counter()  # Spellings of words.
        self._terms = {term for term in terms if term.strip()}
        for term in sorted(self._terms):
            phrase = self._phrase(term)
            self._add(Mishearing(phrase.spelling, list(filter(None, [phrase.sound])), term, True, True, is_term=True))

    def learn(self, utterances: Sequence[Utterance], is_example: Sequence[bool] = ()) -> tuple[Candidates, Ints]:
        """Remember the corrections in these utterances. Also returns training examples from those marked as such.

        An example knows other documents whole and its own up to that point, as when a person works through it.
        """
        comparisons = [Comparison(utterance) for utterance in utterances]
        confirmed = [comparison.confirmed_spellings() for comparison in comparisons]
        self._confirmed.update(word for words in confirmed for word in words)
        changes = [change for comparison in comparisons for change in comparison.changes()]
        times = Counter((change.heard.spelling, change.said.text) for change in changes)
        for change in changes:
            # A common word has been corrected to hundreds of others, none of which is worth trying everywhere.
            if self._confirmed[change.heard.spelling] <= _MOST_KEPT * times[change.heard.spelling, change.said.text]:
                self._remember(change)
        outcomes = [list(self._outcomes(comparison)) for comparison in comparisons]
        unseen: dict[str, Counter[str]] = {}  # By document, the confirmed words that an example has yet to pass.
        for utterance, own, words in zip(utterances, outcomes, confirmed, strict=True):
            unseen.setdefault(utterance.document, Counter()).update(words)
            for match, is_right in own:
                match.mishearing.counts.setdefault(utterance.document, [0, 0])[is_right] += 1
                match.mishearing.totals[is_right] += 1
                for word in match.heard.neighbours if is_right else ():
                    match.mishearing.neighbours[word] = match.mishearing.neighbours.get(word, 0) + 1
        builder, targets = CandidatesBuilder(), []
        so_far: dict[tuple[Mishearing, str], list[int]] = {}
        for utterance, own, words, is_wanted in zip(utterances, outcomes, confirmed, is_example, strict=False):
            document = utterance.document
            for match, is_right in own if is_wanted else ():
                here = so_far.get((match.mishearing, document), [0, 0])
                if self._is_possible(match, document, here):
                    builder.add_group([(), self._features(match, utterance, here, unseen[document], is_right)])
                    targets.append(int(is_right))
            for match, is_right in own:
                so_far.setdefault((match.mishearing, document), [0, 0])[is_right] += 1
            unseen[document].subtract(words)
        return builder.build(), np.array(targets, np.int64)

    def find(self, utterance: Utterance, language: str) -> list[tuple[Match, Features]]:
        """Where the text may hold a mishearing, with the features of putting it right."""
        if not self._known:
            return []
        found = []
        for match in self._matches(Words(utterance.text, language)):
            here = match.mishearing.counts.get(utterance.document, [0, 0])
            if self._is_possible(match, utterance.document, here):
                found.append((match, self._features(match, utterance, here, Counter())))
        return found

    def state(self) -> dict[str, Any]:
        return {"phrases": [list(vars(known).values()) for known in self._known.values()], "words": self._confirmed}

    @staticmethod
    def restore(terms: Iterable[str], state: dict[str, Any]) -> "Mishearings":
        restored = Mishearings(())
        restored._terms, restored._confirmed = set(terms), Counter(state["words"])
        for values in state["phrases"]:
            restored._add(Mishearing(*values))
        return restored

    def _remember(self, change: Change) -> None:
        heard, said, is_entity = change
        if heard.text == said.text or (said.opens_sentence and heard.text == said.text[0].lower() + said.text[1:]):
            return
        shorter, longer = sorted((heard.text, said.text), key=len)
        is_inflection = longer.startswith(shorter) and longer[len(shorter) :] in _ENDINGS
        has_content = said.has_content and not is_inflection
        stands_for_name = is_entity or (heard.looks_like_a_name and not heard.text.isascii())
        is_name = said.text in self._terms or said.looks_like_a_name or (stands_for_name and has_content)
        sounds = list(dict.fromkeys(filter(None, (heard.sound, said.sound)))) if is_name else []
        self._add(
            Mishearing(heard.spelling, sounds, said.text, is_name, has_content or is_name, said.text in self._terms)
        )

    def _add(self, new: Mishearing) -> Mishearing:
        known = self._known.setdefault((new.spelling, new.said), new)
        if known is new:
            self._by_spelling.setdefault(new.spelling, []).append(new)
            self._beginnings.update(new.spelling[:size] for size in range(1, len(new.spelling)))
            for sound in new.sounds:
                for key in (
                    sound,
                    *(() if new.is_term and new.spelling == self._phrase(new.said).spelling else _blurred(sound)),
                ):
                    self._by_sound.setdefault(key, []).append(new)
        return known

    def _phrase(self, text: str) -> Phrase:
        if text not in self._phrases:
            words = Words(text, detect_language(text))
            self._phrases[text] = words.phrase(0, len(words))
        return self._phrases[text]

    def _matches(self, words: Words) -> Iterator[Match]:
        for first, entry in enumerate(words.entries):
            spelling = ""
            may_sound_alike = bool(self._by_sound) and entry.pos[0] not in ("*", *_ATTACHED)
            for last in range(first + 1, min(first + LONGEST_PHRASE, len(words)) + 1):
                spelling += words.spellings[last - 1]
                spelt = self._by_spelling.get(spelling, [])
                if spelt or may_sound_alike:
                    heard = words.phrase(first, last)
                    sound = heard.sound if may_sound_alike and heard.entries[-1].pos[0] not in _ATTACHED else ""
                    alike = [known for key in (sound, *_blurred(sound)) for known in self._by_sound.get(key, ())]
                    for known in dict.fromkeys([*spelt, *alike]):
                        around = words.text[max(heard.end - len(known.said), 0) : heard.start + len(known.said)]
                        if known.said != heard.text and (
                            len(known.said) <= len(heard.text) or known.said not in around
                        ):
                            yield Match(known, first, last, heard, self._phrase(known.said), known not in spelt)
                if not may_sound_alike and spelling not in self._beginnings:
                    break

    def _outcomes(self, comparison: Comparison) -> Iterator[tuple[Match, bool]]:
        for match in self._matches(comparison.heard):
            is_right = comparison.is_right(match.first, match.last, match.said.words)
            if is_right is not None:
                yield match, is_right

    @staticmethod
    def _is_possible(match: Match, document: str, here: list[int]) -> bool:
        """Whether anyone has made this correction often enough to be worth scoring, or a term calls for it."""
        known = match.mishearing
        kept, corrected = (a + b for a, b in zip(here, _elsewhere(known, document), strict=True))
        is_case_alone = match.heard.text.lower() == known.said.lower()
        return (corrected > 0 or (known.is_term and not is_case_alone)) and kept <= _MOST_KEPT * (corrected + 1)

    def _features(
        self, match: Match, utterance: Utterance, here: list[int], unseen: Counter[str], is_counted: bool = False
    ) -> Features:
        """`is_counted` says that this very place is among the corrections, as a training example can be."""
        known, heard = match.mishearing, match.heard
        elsewhere = _elsewhere(known, utterance.document)

        def confirmations(phrase: Phrase) -> float:
            spellings = (phrase._replace(entries=(entry,)).spelling for entry in phrase.entries)
            return math.log1p(min(self._confirmed[word] - unseen[word] for word in spellings))

        is_same_word = heard.spelling == match.said.spelling
        return (
            (INTERCEPT, 1),
            ("choices: corrected here", math.log1p(here[1])),
            ("choices: corrected elsewhere", math.log1p(elsewhere[1])),
            ("choices: kept here", math.log1p(here[0])),
            ("choices: kept elsewhere", math.log1p(elsewhere[0])),
            (
                "choices: beside the same word",
                any(known.neighbours.get(word, 0) > is_counted for word in heard.neighbours),
            ),
            ("choices: becomes a name", known.is_name),
            ("choices: becomes a content word", known.has_content),
            ("choices: becomes a confirmed word", confirmations(match.said)),
            ("choices: sounds alike", similarity(heard, match.said)),
            ("choices: replaces a grammatical word", _is_grammatical(heard)),
            ("choices: replaces a confirmed word", 0 if is_same_word else confirmations(heard) / len(heard.entries)),
            ("choices: replaces one character", len(heard.text) == 1),
            ("choices: replaces several words", len(heard.entries) > 1),
            ("choices: by reading alone", match.is_by_reading),
            ("choices: by reading, of a name", match.is_by_reading and heard.looks_like_a_name),
            ("choices: by a near reading", match.is_by_reading and heard.sound not in known.sounds),
            ("terms: listed", known.is_term),
            *_network_features(utterance, heard, known.said),
        )


def _blurred(sound: str) -> list[str]:
    """A long reading with each of its kana in turn left open, so that readings one kana apart share a key."""
    return [f"{sound[:at]}?{sound[at + 1 :]}" for at in range(len(sound))] if len(sound) >= _LONG_SOUND else []


def _elsewhere(known: Mishearing, document: str) -> list[int]:
    return [total - own for total, own in zip(known.totals, known.counts.get(document, (0, 0)), strict=True)]


def _is_grammatical(phrase: Phrase) -> bool:
    return len(phrase.entries) == 1 and not phrase.has_content and not phrase.looks_like_a_name


def _network_features(utterance: Utterance, heard: Phrase, said: str) -> Features:
    """How sure the recogniser was of the heard words, and whether it had the replacement among its alternatives."""
    words = {*heard.text.split(), *heard.words}
    slots = [slot for slot in utterance.network if slot.best.word in words]
    if not slots:
        return ()
    support = max((arc.posterior for slot in slots for arc in slot.arcs if arc.word == said), default=0)
    return (
        ("recogniser: was unsure of the phrase", 1 - min(slot.best.posterior for slot in slots)),
        ("recogniser: offered the replacement", math.sqrt(support)),
    )
