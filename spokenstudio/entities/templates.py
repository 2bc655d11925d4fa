"""The feature templates of the entity models."""

from collections.abc import Sequence
from typing import NamedTuple

from spokenstudio.corpus.tokenizer import Word
from spokenstudio.learning.features import Templates, Values
from spokenstudio.learning.word_attributes import ATTRIBUTES, character_type

# The paper's LR looks at the characters on each side of the word: `left1` is the nearest one before it.
_SIDES = ("left3", "left2", "left1", "right1", "right2", "right3")
CHARACTER_ATTRIBUTES = (*_SIDES, *(f"type_{side}" for side in _SIDES))

_PAPER_LR = (
    *("", "word", "left1", "right1", "left2 left1", "left1 right1", "right1 right2"),
    *("left2 left1 right1", "left1 right1 right2"),
    *("type_left1", "type_right1", "type_left2 type_left1", "type_left1 type_right1", "type_right1 type_right2"),
    *("type_left3 type_left2 type_left1", "type_left2 type_left1 type_right1"),
    *("type_left1 type_right1 type_right2", "type_right1 type_right2 type_right3"),
)
_PAPER_CRF = (
    *("", "word", "word-1", "word+1", "word-2 word-1", "word-1 word+1", "word+1 word+2"),
    *("shape", "shape-1", "shape+1", "shape-2 shape-1", "shape-1 shape+1", "shape+1 shape+2"),
    *("shape-2 shape-1 shape+1", "shape-1 shape+1 shape+2"),
)
_RICH = (
    *("", "word", "lower", "word-1", "word+1", "word-2", "word+2", "word-1 word", "word word+1"),
    *("shape", "size", "shape-1 shape", "shape shape+1", "shape-1 shape shape+1"),
    *("first1", "first2", "last1", "last2", "last1-1", "last1+1", "first1+1"),
    *("pos", "pos-1", "pos+1", "pos-2", "pos+2", "pos-1 pos", "pos pos+1", "pos2-1 pos2 pos2+1"),
    *("pos word+1", "word-1 pos", "size pos", "unknown"),
    *("unit", "unit_pos", "unit_last", "unit_pos-1", "unit_pos+1"),
    *("run_last", "run_last run_place", "run_place pos", "run_first_pos run_place", "run_after run_place"),
    *("run_last_pos run_place", "run_last_pos run_place pos"),
)
# Few, because the LR's probabilities already say the rest; with all of the above the second stage scored lower.
_RICH_CONTEXT = (
    *("", "word", "word-1", "word+1", "shape", "pos", "pos-1", "pos+1"),
    *("unit_pos", "run_place", "run_last run_place"),
)


class FeatureSet(NamedTuple):
    first: Templates
    context: Templates
    needs_characters: bool


def feature_set(name: str, method: str) -> FeatureSet:
    if name == "rich":
        return FeatureSet(Templates(ATTRIBUTES, _RICH), Templates(ATTRIBUTES, _RICH_CONTEXT), False)
    attributes = (*ATTRIBUTES, *CHARACTER_ATTRIBUTES)
    first = _PAPER_CRF if method == "crf" else _PAPER_LR
    return FeatureSet(Templates(attributes, first), Templates(attributes, _PAPER_CRF), True)


def character_values(text: str, words: Sequence[Word]) -> list[Values]:
    """CHARACTER_ATTRIBUTES for each word."""
    padded = f"\0\0\0{text}\0\0\0"
    sides = (padded[word.start : word.start + 3] + padded[word.end + 3 : word.end + 6] for word in words)
    return [(*characters, *map(character_type, characters)) for characters in sides]
