"""Cutting a recogniser's long or undivided segments into readable utterances."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from rapidfuzz.distance import Levenshtein

from spokenstudio.corpus.editing.punctuation import sentence_ends
from spokenstudio.corpus.language import detect_language
from spokenstudio.corpus.tokenizer import analyse
from spokenstudio.formats.recognisers.segments import Segment, Word

DEFAULT_PAUSE_SECONDS = 1.0

_LONGEST_SECONDS = 31.0  # Whisper's window and a little more, so that its own segments stay whole.
_MOST_BYTES = 400  # In UTF-8: about 75 English words or 130 Japanese characters.
_COMMA_SECONDS = 0.3  # Where a cut has to be made, a comma is as good as such a pause.
_OPENING_MARKS = "「『（(［[【〈《“‘¿¡$¥￥€£#"
_LETTER = re.compile(r"[^\W_]")


def cut(segment: Segment, pause: float) -> list[Segment]:
    """Pieces that end where the speaker changes and, if it is undivided or long, at sentence ends and pauses."""
    is_timed = any(word.start is not None for word in segment.words)
    start, end = times_of(segment)
    # Without word times, the pieces of a timed segment would have none.
    is_open = (segment.is_undivided or (end or 0) - (start or 0) > _LONGEST_SECONDS) and (is_timed or start is None)
    speakers = {word.speaker for word in segment.words} - {""} if not segment.speaker else set()
    if not segment.text or (not is_open and len(speakers) < 2):
        return [segment._replace(speaker=segment.speaker or min(speakers, default=""))]
    text = segment.text
    words = segment.words or [Word(word.entry.surface) for word in analyse(text, detect_language(text))]
    offsets = word_offsets(words, text)
    points = _cut_points(text, words, offsets)
    cuts = set() if segment.speaker else _turns(words, points)
    if is_open:
        cuts |= {at for at, silence in points.items() if silence >= pause}
        cuts |= _sentence_starts(text, offsets, points)
        cuts |= {at for run in pairwise([0, *sorted(cuts), len(words)]) for at in _forced(*run, text, offsets, points)}
    edges = [0, *sorted(cuts), len(words)]
    text_edges = [0, *(offsets[at] for at in edges[1:-1]), len(text)]
    others = [[0, *_carried(text, other.text, text_edges[1:-1]), len(other.text)] for other in segment.alternatives]
    return [
        segment._replace(
            text=text[text_edges[at] : text_edges[at + 1]].strip(),
            words=words[first:last],
            start=segment.start if first == 0 else None,
            end=segment.end if last == len(words) else None,
            speaker=segment.speaker or next((word.speaker for word in words[first:last] if word.speaker), ""),
            alternatives=[
                other._replace(text=other.text[own[at] : own[at + 1]].strip())
                for other, own in zip(segment.alternatives, others, strict=True)
            ],
        )
        for at, (first, last) in enumerate(pairwise(edges))
    ]


def times_of(segment: Segment) -> tuple[float | None, float | None]:
    start, end = segment.start, segment.end
    if start is None:
        start = min((word.start for word in segment.words if word.start is not None), default=None)
    if end is None:
        end = max((word.end for word in segment.words if word.end is not None), default=None)
    return start, end if start is None or end is None else max(start, end)


def shared_out(words: Sequence[Word], segments: Sequence[Segment]) -> list[Segment]:
    """The segments, each with its share of the whole recording's words."""
    ends = list(accumulate(len(segment.text) + 1 for segment in segments))
    shares: list[list[Word]] = [[] for _ in segments]
    at = 0
    for word, offset in zip(words, word_offsets(words, " ".join(s.text for s in segments)), strict=True):
        if _LETTER.search(word.text):  # Punctuation stays with the word before it.
            at = min(bisect_right(ends, offset), len(ends) - 1)
        shares[at].append(word)
    return [segment._replace(words=share) for segment, share in zip(segments, shares, strict=True)]


def word_offsets(words: Sequence[Word], text: str) -> list[int]:
    """Where each word starts in the text, which may differ from the words in case, punctuation and numerals."""
    starts = list(accumulate((len(word.text) for word in words), initial=0))
    return _carried("".join(word.text for word in words), text, starts[:-1])


def _carried(source: str, target: str, offsets: Sequence[int]) -> list[int]:
    """For each offset, that of the target's letter which answers to the source's next one, with its opening marks."""
    own, other = ([letter.start() for letter in _LETTER.finditer(text)] for text in (source, target))
    letters = [[text[at].lower() for at in found] for text, found in ((source, own), (target, other))]
    images: list[int] = []
    # The hint makes the cost grow with the number of differences instead of the square of the length.
    for _, start, end, image, image_end in Levenshtein.opcodes(*letters, score_hint=64).as_list():
        images += (min(image + step, image_end) for step in range(end - start))
    images.append(len(other))
    other.append(len(target))
    carried = []
    for offset in offsets:
        at = other[images[bisect_right(own, offset - 1)]]
        before = target[max(at - 4, 0) : at]
        opening = len(before) - len(before.rstrip(_OPENING_MARKS))
        carried.append(at - (opening or before[-2:] in (' "', " '")))
    return carried


def _cut_points(text: str, words: Sequence[Word], offsets: Sequence[int]) -> dict[int, float]:
    """The words before which the text may be cut, each with the silence before it."""
    points = {}
    reached: float | None = None
    last = offsets[0] if offsets else 0
    for at, (word, offset) in enumerate(zip(words, offsets, strict=True)):
        if not _LETTER.search(word.text):
            continue
        if last < offset < len(text):
            pair = text[offset - 1 : offset + 1]
            if not pair.isascii() or pair[0].isspace():
                points[at] = 0.0 if reached is None or word.start is None else round(word.start - reached, 3)
                last = offset
        reached = reached if word.end is None else word.end
    return points


def _turns(words: Sequence[Word], points: dict[int, float]) -> set[int]:
    turns = set()
    speaker = ""
    for at, word in enumerate(words):
        if word.speaker and word.speaker != speaker and (at in points or not speaker):
            turns |= {at} if speaker else set()
            speaker = word.speaker
    return turns


def _sentence_starts(text: str, offsets: Sequence[int], points: dict[int, float]) -> set[int]:
    ends = sentence_ends(text)
    # Before a small letter, a full stop is that of an abbreviation.
    return {
        at
        for before, at in pairwise([0, *points])
        if bisect_right(ends, offsets[at]) > bisect_right(ends, offsets[before])
        and not (text[offsets[at]].islower() and text[offsets[at] - 2 : offsets[at]] == ". ")
    }


def _forced(first: int, last: int, text: str, offsets: Sequence[int], points: dict[int, float]) -> Iterator[int]:
    """Cuts that keep a stretch without sentence ends short, each at the best pause or comma within reach."""
    inner = [at for at in range(first + 1, last) if at in points]
    if not inner:
        return
    bounds = [*(offsets[at] for at in (first, *inner)), offsets[last] if last < len(offsets) else len(text)]
    sizes = list(accumulate((len(text[start:end].encode()) for start, end in pairwise(bounds)), initial=0))

    def merit(index: int) -> tuple[float, int]:
        before = text[max(bounds[index] - 2, 0) : bounds[index]].rstrip()
        is_in_a_word = before[-1:].isalpha() and "ぁ" <= text[bounds[index]] <= "ゖ"  # An ending or a particle follows.
        return points[inner[index - 1]] + _COMMA_SECONDS * (before.endswith((",", "、", "，")) - is_in_a_word), index

    done = 0
    while done < len(inner) and sizes[-1] - sizes[done] > _MOST_BYTES:
        nearest = min(bisect_right(sizes, sizes[done] + _MOST_BYTES // 4), len(inner))
        furthest = bisect_right(sizes, min(sizes[done] + _MOST_BYTES, sizes[-1] - _MOST_BYTES // 4))
        done = max(range(nearest, max(min(furthest, len(inner) + 1), nearest + 1)), key=merit)
        yield inner[done - 1]
