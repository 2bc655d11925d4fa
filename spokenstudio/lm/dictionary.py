"""A model's words for a recogniser: a plain list, or a Julius dictionary."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from spokenstudio.corpus.language import JAPANESE, detect_language
from spokenstudio.lm.lines import write_lines
from spokenstudio.lm.ngrams import Ngrams
from spokenstudio.lm.pronunciation import pronunciations
from spokenstudio.lm.stream import UNKNOWN
from spokenstudio.lm.vocabulary import Vocabulary
from spokenstudio.lm.words import OTHER_FILLER

# The pause is scored as the unknown word, and its braces make it transparent: it is in no word's history.
_SILENCES = ("<s>\t[]\tsilB", "</s>\t[]\tsilE", "<unk>\t{}\tsp")
_PAUSES = ("、", "。", "，", "．")  # Words of some ARPA bases.


def is_japanese(vocabulary: Vocabulary) -> bool:
    return detect_language(" ".join(vocabulary.keys[UNKNOWN + 1 :])) == JAPANESE


def write_word_list(path: Path, model: Ngrams, vocabulary: Vocabulary) -> None:
    write_lines(path, (spelling for spelling, _ in sorted(_words(model, vocabulary))))


def write_julius_dictionary(path: Path, model: Ngrams, vocabulary: Vocabulary) -> set[str]:
    """Write a dictionary in HTK format, and return the words that are left out for want of a reading."""
    lines, unread = list(_SILENCES), set()
    for spelling, key in sorted(_words(model, vocabulary)):
        shown = spelling.strip("<>")
        readings = tuple(vocabulary.readings.get(key, ()))
        found = ("sp",) if spelling in _PAUSES else pronunciations(shown.rstrip("-_"), readings)
        lines += (f"{spelling}\t[{shown}]\t{phones}" for phones in found)
        if not found:
            unread.add(spelling)
    write_lines(path, lines)
    return unread


def _words(model: Ngrams, vocabulary: Vocabulary) -> Iterator[tuple[str, str]]:
    spellings = vocabulary.spellings()
    for number in np.flatnonzero(model.is_known).tolist():
        if number > UNKNOWN and vocabulary.keys[number] != OTHER_FILLER:
            yield spellings[number], vocabulary.keys[number]
