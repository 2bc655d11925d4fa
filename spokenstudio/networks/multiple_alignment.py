"""Setting several sequences of words or characters under one another."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from rapidfuzz.distance import Indel, Levenshtein

GAP = ""

Column = tuple[str, ...]  # One unit, or a gap, from each sequence.

# After this many comparisons in a stretch, the remaining sequences are aligned to the first alone, in compiled code.
_MAX_COMPARISONS = 1_000_000
_GAP_COST = 0.8
_SHARED_GAP_COST = 0.3  # In a column where another sequence has a gap too.
_LIKENESS_DISCOUNT = 0.5


@lru_cache(maxsize=100_000)
def bare(unit: str) -> str:
    """A unit without the case and the punctuation in which recognisers differ although they heard the same."""
    punctuation = "".join(letter for letter in set(unit) if unicodedata.category(letter).startswith("P"))
    return unit.strip(punctuation).casefold() or unit


def align(sequences: Sequence[Sequence[str]]) -> list[Column]:
    """Columns whose rows, gaps apart, are the sequences. Those that come first shape the result most."""
    columns: list[Column] = []
    reached = [0] * len(sequences)
    for anchor in [*_anchors(sequences), [len(sequence) for sequence in sequences]]:
        if anchor != reached:
            columns += _align_stretch([tuple(s[a:b]) for s, a, b in zip(sequences, reached, anchor, strict=True)])
        if anchor[0] < len(sequences[0]):
            columns.append(tuple([sequence[at] for sequence, at in zip(sequences, anchor, strict=True)]))
        reached = [at + 1 for at in anchor]
    return columns


def _anchors(sequences: Sequence[Sequence[str]]) -> list[list[int]]:
    """The units on which all sequences agree, as a position in each.

    Most of the work is then done, and the rest is short stretches.
    """
    first = [bare(unit) for unit in sequences[0]]
    positions = [[index] for index in range(len(first))]
    for sequence in sequences[1:]:
        for block in Levenshtein.opcodes(first, [bare(unit) for unit in sequence]).as_matching_blocks():
            for step in range(block.size):
                positions[block.a + step].append(block.b + step)
    return [anchor for anchor in positions if len(anchor) == len(sequences)]


def _align_stretch(sequences: list[tuple[str, ...]]) -> list[Column]:
    distinct = list(dict.fromkeys(sequences))
    comparisons = 0
    rows = [list(distinct[0])]
    for sequence in distinct[1:]:
        if comparisons <= _MAX_COMPARISONS:
            columns = [set(column) for column in zip(*rows, strict=True)]
            comparisons += sum(map(len, columns)) * len(sequence) + len(rows)
        is_affordable = comparisons <= _MAX_COMPARISONS
        steps = _steps_to_all(columns, sequence) if is_affordable else _steps_to_first(rows[0], sequence)
        if len(steps) > len(rows[0]):
            rows = [[GAP if column is None else row[column] for column, _ in steps] for row in rows]
        rows.append([unit for _, unit in steps])
    row_of = dict(zip(distinct, rows, strict=True))
    return list(zip(*(row_of[sequence] for sequence in sequences), strict=True))


def _steps_to_all(columns: list[set[str]], sequence: tuple[str, ...]) -> list[tuple[int | None, str]]:
    """The cheapest way through the columns: for each step a column (None for a new one) and the unit put in it."""
    skips = [_SHARED_GAP_COST if GAP in column else _GAP_COST for column in columns]
    pairings = [[min([_distance(other, unit) for other in column if other]) for unit in sequence] for column in columns]
    costs = [[_GAP_COST * index for index in range(len(sequence) + 1)]]
    for skip, pairing in zip(skips, pairings, strict=True):
        above = costs[-1]
        row = [above[0] + skip]
        for index, cost in enumerate(pairing):
            row.append(min(above[index] + cost, above[index + 1] + skip, row[index] + _GAP_COST))
        costs.append(row)
    steps: list[tuple[int | None, str]] = []
    at, left = len(columns), len(sequence)
    while at or left:
        if at and left and costs[at][left] == costs[at - 1][left - 1] + pairings[at - 1][left - 1]:
            at, left = at - 1, left - 1
            steps.append((at, sequence[left]))
        elif at and costs[at][left] == costs[at - 1][left] + skips[at - 1]:
            at -= 1
            steps.append((at, GAP))
        else:
            left -= 1
            steps.append((None, sequence[left]))
    return steps[::-1]


def _steps_to_first(first: list[str], sequence: tuple[str, ...]) -> list[tuple[int | None, str]]:
    steps: list[tuple[int | None, str]] = []
    for tag, start, end, own_start, own_end in Levenshtein.opcodes(first, sequence).as_list():
        if tag == "insert":
            steps += ((None, unit) for unit in sequence[own_start:own_end])
        else:
            steps += zip(range(start, end), sequence[own_start:own_end] or [GAP] * (end - start), strict=True)
    return steps


@lru_cache(maxsize=100_000)
def _distance(one: str, other: str) -> float:
    """The cost of aligning two words, which is lower the more alike they are spelt."""
    one, other = bare(one), bare(other)
    return 0.0 if one == other else 1 - _LIKENESS_DISCOUNT * Indel.normalized_similarity(one, other)
