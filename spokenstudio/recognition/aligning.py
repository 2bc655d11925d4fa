"""Giving an existing transcript the times and networks of what was recognised. It needs no model and no sound."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, groupby
from typing import NamedTuple

from spokenstudio.corpus.decision import UNSTAMPED, Stamp
from spokenstudio.corpus.editing.merging import merge
from spokenstudio.corpus.folding import fold
from spokenstudio.corpus.language import JAPANESE, detect_language, join_words
from spokenstudio.corpus.network import Slot, best_words
from spokenstudio.corpus.tokenizer import language_of
from spokenstudio.corpus.utterance import Utterance
from spokenstudio.recognition.anchors import matched_letters

_JAPANESE_RUN, _SPACED_RUN = 3, 9  # Letters in an anchor.
_LEAST_MATCHED = 0.25  # Of a line's letters, for it to count as found.
_SLACK = 8  # Letters that nobody typed, such as a filler, which a line takes with it up to the next pause.


class _Pair(NamedTuple):
    letter: int  # Of the transcript.
    slot: int
    source: int  # The recognised utterance.
    is_same: bool


def aligned(
    transcript: Sequence[Utterance], recognised: Sequence[Utterance], stamp: Stamp = UNSTAMPED
) -> list[Utterance]:
    """One utterance for each of the transcript's, with its text and decisions. Those not found come back unchanged.

    Speech that the transcript lacks is left out. A time, speaker or network that a line has already is kept.
    """
    slots = [(source, slot) for source, utterance in enumerate(recognised) for slot in utterance.network]
    typed = [_letters(utterance.text) for utterance in transcript]
    heard = [_letters(slot.best.word) for _, slot in slots]
    run = _JAPANESE_RUN if detect_language(" ".join(u.text for u in recognised)) == JAPANESE else _SPACED_RUN
    line_at, slot_at = ([number for number, own in enumerate(texts) for _ in own] for texts in (typed, heard))
    all_typed, all_heard = "".join(typed), "".join(heard)
    pairs: list[list[_Pair]] = [[] for _ in transcript]
    for at, heard_at in matched_letters(all_typed, all_heard, run):
        slot = slot_at[heard_at]
        pairs[line_at[at]].append(_Pair(at, slot, slots[slot][0], all_typed[at] == all_heard[heard_at]))
    pairs = [_without_strays(own) for own in pairs]
    line_starts = list(accumulate(map(len, typed), initial=0))
    found = [line for line, own in enumerate(pairs) if own and len(own) >= _LEAST_MATCHED * len(typed[line])]
    result = list(transcript)
    reached = 0
    for number, line in enumerate(found):
        (first_letter, first, _, _), (last_letter, last, _, _) = pairs[line][0], pairs[line][-1]
        limit = pairs[found[number + 1]][0].slot if number + 1 < len(found) else len(slots)
        first = max(first, reached)
        if first > last:
            continue
        first = _extended(slots, heard, first, reached - 1, first_letter - line_starts[line])
        last = _extended(slots, heard, last, max(limit, last + 1), line_starts[line + 1] - 1 - last_letter)
        reached = last + 1
        result[line] = merge(transcript[line], _part(recognised, slots, first, last), stamp).utterance
    return result


def _letters(text: str) -> str:
    return "".join(letter for letter in fold(text) if letter.isalnum())


def _without_strays(pairs: list[_Pair]) -> list[_Pair]:
    """Drop a line's letters beyond a pause, unless they mostly agree with what was heard."""
    groups = [list(group) for _, group in groupby(pairs, key=lambda pair: pair.source)]
    for edge in (0, -1):
        if len(groups) > 1 and len(groups[edge]) <= _SLACK:
            same = sum(pair.is_same for pair in groups[edge])
            if same < 2 or same < 0.7 * len(groups[edge]):
                del groups[edge]
    return [pair for group in groups for pair in group]


def _extended(slots: Sequence[tuple[int, Slot]], heard: Sequence[str], edge: int, limit: int, unmatched: int) -> int:
    """Move a line's edge towards `limit`: to the pause if one is near, else over as many letters as are unmatched."""
    step = 1 if limit > edge else -1
    reach = edge
    letters = 0
    for at in range(edge + step, limit, step):
        if slots[at][0] != slots[at - step][0] and letters + _SLACK > unmatched:
            return at - step
        letters += len(heard[at])
        if letters > unmatched + _SLACK:
            break
        if letters <= unmatched:
            reach = at
    else:
        if limit in (-1, len(slots)) or slots[limit][0] != slots[limit - step][0]:
            return limit - step
    return reach


def _part(recognised: Sequence[Utterance], slots: Sequence[tuple[int, Slot]], first: int, last: int) -> Utterance:
    """The slots from `first` to `last` as one utterance, without what the other side of a call said meanwhile."""
    speaker = Counter(recognised[source].speaker for source, _ in slots[first : last + 1]).most_common(1)[0][0]
    own = [at for at in range(first, last + 1) if recognised[slots[at][0]].speaker == speaker]
    first, last = own[0], own[-1]
    opening, closing = recognised[slots[first][0]], recognised[slots[last][0]]
    network = tuple(slots[at][1] for at in own)
    return replace(
        opening,
        text=join_words(best_words(network), language_of(opening))[0],
        network=network,
        start=opening.start if network[0] is opening.network[0] else network[0].start,
        end=closing.end if network[-1] is closing.network[-1] else network[-1].end,
    )
