"""Matching two long texts that say nearly the same, although either may lack whole passages."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator

from rapidfuzz.distance import Levenshtein

_SMALL = 40  # Letters. Stretches that differ by less than this in length are taken to be the same passage,
_LEAST_LIKENESS = 0.3  # and longer ones must also be this alike.
_MOST_CELLS = 10**9  # Of one edit-distance table, which is filled 64 cells at a time.


def matched_letters(one: str, other: str, run: int) -> list[tuple[int, int]]:
    """Rising pairs of offsets that answer to each other. Runs of `run` letters that each text has once are anchors."""
    pairs: list[tuple[int, int]] = []
    waiting = [(0, len(one), 0, len(other))]
    while waiting:
        start, end, other_start, other_end = waiting.pop()
        own, others = one[start:end], other[other_start:other_end]
        anchors = _anchors(own, others, run)
        if not anchors:
            pairs += ((start + at, other_start + other_at) for at, other_at in _edited(own, others))
            continue
        reached, other_reached = start, other_start
        for at, other_at in anchors:
            at, other_at = start + at, other_start + other_at
            if at > reached and other_at > other_reached:
                waiting.append((reached, at, other_reached, other_at))
            skipped = max(reached - at, other_reached - other_at, 0)
            pairs += ((at + step, other_at + step) for step in range(skipped, run))
            reached, other_reached = at + run, other_at + run
        waiting.append((reached, end, other_reached, other_end))
    return sorted(pairs)


def _anchors(one: str, other: str, run: int) -> list[tuple[int, int]]:
    own, others = _unique_runs(one, run), _unique_runs(other, run)
    chain = _longest_rising([(at, others[letters]) for letters, at in own.items() if letters in others])
    # Unrelated passages share a run here and there by chance, but seldom several close together.
    return [
        (at, other_at)
        for number, (at, other_at) in enumerate(chain)
        if sum(
            abs(at - near) < _SMALL and abs(at - near - other_at + other_near) < run
            for near, other_near in chain[max(number - 3, 0) : number + 4]
        )
        > 3
    ]


def _unique_runs(text: str, run: int) -> dict[str, int]:
    runs = [text[at : at + run] for at in range(len(text) - run + 1)]
    counts = Counter(runs)
    return {letters: at for at, letters in enumerate(runs) if counts[letters] == 1}


def _longest_rising(pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The longest subsequence that rises in its second number too."""
    lowest_ends: list[int] = []
    lengths = []
    for _, value in pairs:
        lengths.append(length := bisect_left(lowest_ends, value))
        lowest_ends[length : length + 1] = [value]
    chain: list[tuple[int, int]] = []
    for pair, length in zip(reversed(pairs), reversed(lengths), strict=True):
        if length == len(lowest_ends) - 1 - len(chain):
            chain.append(pair)
    return chain[::-1]


def _edited(one: str, other: str) -> Iterator[tuple[int, int]]:
    """The pairs of a stretch without anchors, if its two sides can be the same passage."""
    shorter, longer = sorted((len(one), len(other)))
    if not shorter or longer > 1.5 * shorter + _SMALL / 2 or shorter * longer > _MOST_CELLS:
        return
    if longer > _SMALL and Levenshtein.normalized_similarity(one, other) < _LEAST_LIKENESS:
        return
    for tag, start, end, other_start, other_end in Levenshtein.opcodes(one, other).as_list():
        if tag in ("equal", "replace"):
            yield from zip(range(start, end), range(other_start, other_end), strict=True)
