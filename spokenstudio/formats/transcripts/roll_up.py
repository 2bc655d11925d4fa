"""Captions that show the same words again and again: rolling up, growing word by word, or highlighting each word."""

from collections.abc import Sequence
from itertools import pairwise

from spokenstudio.formats.source import Interpretation, Source
from spokenstudio.formats.transcripts.cues import Cue, Line

_ONCE = Interpretation("roll-up", "each line of the roll-up captions once")
_EVERY_CUE = Interpretation("every-cue", "every cue as it stands")

_LONGEST_GAP = 0.5  # Seconds between cues that are one display.
_FLASH = 0.05  # Seconds. YouTube shows a finished line this briefly while it moves up.
_MOST_ROWS = 8


def unrolled(cues: list[Cue], source: Source) -> list[Cue]:
    """The cues with each line only in the one that first showed it."""
    pairs = [(before, cue) for before, cue in pairwise(cues) if before.lines and cue.lines]
    repeats = [(before, cue, count) for before, cue in pairs if (count := _repeated(before, cue))]
    growing = sum(_grows(before, cue) for before, cue in pairs)
    does_grow = growing >= max(0.3 * len(pairs), 2)
    # People repeat themselves too, but then no line moves up and no cue flashes.
    does_roll = any(
        count < len(cue.lines) or (_is_flash(cue) and not _is_flash(before)) or cue.lines[0].words
        for before, cue, count in repeats
    )
    if not (does_grow or does_roll) or 2 * (len(repeats) + growing) < len(pairs):
        return cues
    if source.choose(_ONCE, _EVERY_CUE) is _EVERY_CUE:
        return cues
    kept: list[Cue] = []
    for before, cue in pairwise([Cue(None, None, 0, []), *cues]):
        if does_grow and kept and _grows(before, cue):
            at = _grown_row(before, cue)
            kept[-1].lines[-1:] = map(_copy, cue.lines[at:])
            kept[-1].end = cue.end
        elif fresh := cue.lines[_repeated(before, cue) :]:
            kept.append(Cue(cue.start, cue.end, cue.number, list(map(_copy, fresh))))
        elif kept and cue.lines and not _is_flash(cue):
            kept[-1].end = cue.end
            kept[-1].lines[-1].words += (word for line in cue.lines for word in line.words)
    return kept


def _repeated(before: Cue, cue: Cue) -> int:
    """How many of its first lines ended the cue before."""
    if not _follows(before, cue):
        return 0
    shown, now = _texts(before.lines[-_MOST_ROWS:]), _texts(cue.lines[:_MOST_ROWS])
    counts = [count for count in range(1, min(len(shown), len(now)) + 1) if shown[-count:] == now[:count]]
    # Someone who says the same twice fills two rows with it, and the second is new.
    return max(counts, key=lambda count: (count < len(cue.lines) or _is_flash(cue), count), default=0)


def _grows(before: Cue, cue: Cue) -> bool:
    return _follows(before, cue) and _grown_row(before, cue) >= 0


def _grown_row(before: Cue, cue: Cue) -> int:
    """The row that is the last one of the cue before with more words, or -1."""
    last = "".join(_texts(before.lines[-1:]))
    rows = _texts(cue.lines[:_MOST_ROWS])
    if not last or last in rows:
        return -1
    return next((at for at, text in enumerate(rows) if text.startswith(last)), -1)


def _follows(before: Cue, cue: Cue) -> bool:
    return before.end is not None and cue.start is not None and abs(cue.start - before.end) <= _LONGEST_GAP


def _is_flash(cue: Cue) -> bool:
    return (cue.end or 0) - (cue.start or 0) <= _FLASH


def _texts(lines: Sequence[Line]) -> list[str]:
    return [" ".join([line.speaker, *line.text.split()]) for line in lines]


def _copy(line: Line) -> Line:
    return Line(line.text.removeprefix(">> "), line.speaker, list(line.words))
