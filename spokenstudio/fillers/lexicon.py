"""What is known of fillers before anyone has marked one: two word lists, Sudachi's tag, and a trailing hyphen."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from spokenstudio.bundled import word_list
from spokenstudio.corpus.folding import fold
from spokenstudio.corpus.tokenizer import Word

SURE, POSSIBLE, TAGGED, BROKEN = "sure", "possible", "tagged", "broken"

_LENGTHENING = re.compile("[ー〜~]+")
_COMPOUND = re.compile("[A-Za-z]-[A-Za-z]")


class Candidate(NamedTuple):
    first: int  # Word indices, end excluded.
    end: int
    kind: str


@lru_cache(maxsize=100_000)
def sound_of(text: str) -> str:
    """One spelling for エー, えーー and え〜."""
    return _LENGTHENING.sub("ー", "".join(fold(text).split()))


def is_sure_filler(text: str) -> bool:
    return _listed().get(sound_of(text)) == SURE


def candidates(text: str, words: Sequence[Word]) -> Iterator[Candidate]:
    """Possible fillers from left to right, the longest at each word. The tokenizer may have cut one into several."""
    beginnings = _beginnings()
    reached = 0
    for first, word in enumerate(words):
        if first < reached:
            continue
        found = Candidate(first, first + 1, TAGGED) if word.entry.pos[1] == "フィラー" else None
        end = first
        while end < len(words) and (sound := sound_of(text[word.start : words[end].end])) in beginnings:
            end += 1
            kind = _listed().get(sound)
            is_tagged = found == Candidate(first, end, TAGGED)
            if kind and _stands_alone(text, word.start, words[end - 1].end) and not (kind == POSSIBLE and is_tagged):
                found = Candidate(first, end, kind)
        if text[word.end : word.end + 1] == "-" and _breaks_off(text, words, first):
            found = Candidate(first, first + 2, BROKEN)
        elif len(word.entry.surface) > 1 and word.entry.surface.endswith("-"):
            found = Candidate(first, first + 1, BROKEN)
        if found:
            reached = found.end
            yield found


def _stands_alone(text: str, start: int, end: int) -> bool:
    """Whether it is a word by itself: not a name such as "ER", nor half of "uh-huh"."""
    is_name = text[start + 1 : end].isupper() and not text.isupper()
    return not is_name and not _COMPOUND.search(text, max(start - 2, 0), end + 2)


def _breaks_off(text: str, words: Sequence[Word], at: int) -> bool:
    """Whether the word is broken off, as in "the- the" and not in "well-known"."""
    end = words[at].end + 1
    is_hyphen_a_word = at + 1 < len(words) and words[at + 1].end == end
    return is_hyphen_a_word and words[at].entry.surface.isascii() and not text[end : end + 1].strip()


@cache
def _listed() -> dict[str, str]:
    return {sound_of(entry): kind for kind in (POSSIBLE, SURE) for entry in word_list(f"fillers-{kind}")}


@cache
def _beginnings() -> frozenset[str]:
    return frozenset(sound[:length] for sound in _listed() for length in range(1, len(sound) + 1))
